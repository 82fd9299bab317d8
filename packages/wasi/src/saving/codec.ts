// WASI's state to JSON and back. Each codec checks what it reads, since a snapshot may be damaged or forged.
import { UsageError } from '@wasmport/runtime/errors';

/** How one kind of value is stored. Bytes stay beside the JSON, in `blobs`. */
export interface Codec<T> {
  write(value: T, blobs: Uint8Array[]): unknown;
  read(stored: unknown, blobs: readonly Uint8Array[]): T;
}

/** The type of a codec's values. */
export type ValueOf<Of> = Of extends Codec<infer T> ? T : never;

/** Refuses a snapshot whose WASI state makes no sense. */
export function expectSound(sound: unknown, what: string): asserts sound {
  if (!sound)
    throw new UsageError('Damaged', `The snapshot is damaged: its WASI state has ${what}. Use another copy of it.`);
}

function plain<T>(isValid: (stored: unknown) => boolean, what: string): Codec<T> {
  return {
    write: (value) => value,
    read(stored): T {
      expectSound(isValid(stored), `something else in place of ${what}`);
      return stored as T;
    },
  };
}

function isCount(stored: unknown): boolean {
  return Number.isSafeInteger(stored) && (stored as number) >= 0;
}

export const flag: Codec<boolean> = plain((stored) => typeof stored === 'boolean', 'a flag');
export const count: Codec<number> = plain(isCount, 'a count');
export const text: Codec<string> = plain((stored) => typeof stored === 'string' && !stored.includes('\0'), 'text');
export const countOrText: Codec<number | string> = plain(
  (stored) => typeof stored === 'string' || isCount(stored),
  'a name',
);

export function oneOf<const Name extends string>(...names: Name[]): Codec<Name> {
  return plain((stored) => names.includes(stored as Name), names.join(' or '));
}

/** Wide enough for a time of any preview, in nanoseconds. */
export const integer: Codec<bigint> = {
  write: String,
  read(stored): bigint {
    expectSound(typeof stored === 'string' && /^-?\d{1,30}$/.test(stored), 'something else in place of an integer');
    return BigInt(stored);
  },
};

export const bytes: Codec<Uint8Array> = {
  write: (value, blobs) => blobs.push(value) - 1,
  read(stored, blobs): Uint8Array {
    const blob = blobs[count.read(stored, blobs)];
    expectSound(blob, 'bytes missing');
    return blob;
  },
};

export function optional<T>(codec: Codec<T>): Codec<T | undefined> {
  return {
    write: (value, blobs) => (value === undefined ? undefined : codec.write(value, blobs)),
    // JSON has null where a list has `undefined`.
    read: (stored, blobs) => (stored === undefined || stored === null ? undefined : codec.read(stored, blobs)),
  };
}

export function list<T>(codec: Codec<T>): Codec<readonly T[]> {
  return {
    write: (values, blobs) => values.map((value) => codec.write(value, blobs) ?? null),
    read(stored, blobs): T[] {
      expectSound(Array.isArray(stored), 'something else in place of a list');
      return stored.map((item) => codec.read(item, blobs));
    },
  };
}

/** An object with a codec for each field. */
export function record<T extends object>(fields: { readonly [Name in keyof T]-?: Codec<T[Name]> }): Codec<T> {
  const codecs = Object.entries(fields) as [keyof T & string, Codec<unknown>][];
  return {
    write(value, blobs): unknown {
      const written = codecs.map(([name, codec]) => [name, codec.write(value[name], blobs)]);
      return Object.fromEntries(written.filter(([, stored]) => stored !== undefined));
    },
    read(stored, blobs): T {
      expectSound(typeof stored === 'object' && stored !== null, 'something else in place of a record');
      return Object.fromEntries(codecs.map(([name, codec]) => [name, codec.read((stored as T)[name], blobs)])) as T;
    },
  };
}
