import { LimitError } from '@wasmport/runtime/errors';
import { DISPOSE } from '@wasmport/runtime/protocol';
import type { Session } from './session.ts';

/** A name and a value, with each byte of the value as one character, as `Headers` has it. */
export type Field = readonly [name: string, value: string];

/** RFC 9110's `token`, which names a field or a method. */
export const TOKEN: RegExp = /^[\w!#$%&'*+.^`|~-]+$/;

/** These describe one connection, which is the host's and not the guest's. */
const FORBIDDEN = new Set([
  'connection',
  'host',
  'http2-settings',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authorization',
  'proxy-connection',
  'transfer-encoding',
  'upgrade',
]);

/** What HTTP/2 counts for each field beside its text. It also bounds their number. */
const FIELD_OVERHEAD = 32;

export const sizeOfFields = (fields: readonly Field[]): number =>
  fields.reduce((size, [name, value]) => size + name.length + value.length + FIELD_OVERHEAD, 0);

/** The headers of a Request or a Response that a guest may see. */
export const visibleFields = (headers: Headers): Field[] => [...headers].filter(([name]) => !FORBIDDEN.has(name));

function toBytes(value: string): Uint8Array {
  const bytes = new Uint8Array(value.length);
  for (let i = 0; i < value.length; i++) bytes[i] = value.charCodeAt(i);
  return bytes;
}

function toValue(bytes: Uint8Array): string {
  let value = '';
  for (const byte of bytes) {
    if ((byte < 0x20 && byte !== 0x09) || byte === 0x7f) throw { tag: 'invalid-syntax' };
    value += String.fromCharCode(byte);
  }
  return value;
}

function checkName(name: string): void {
  if (!TOKEN.test(name)) throw { tag: 'invalid-syntax' };
  if (FORBIDDEN.has(name.toLowerCase())) throw { tag: 'forbidden' };
}

/** Who makes fields: a guest, through one version of wasi:http. */
export interface FieldsOwner {
  readonly session: Session;
  readonly version: '0.2' | '0.3';
}

/** The resource `fields` of both versions. Its methods throw cases of `header-error`. */
export class Fields {
  readonly owner: FieldsOwner;
  /** A name that comes again is spelt as it was the first time. */
  list: readonly Field[] = [];
  readonly #isMutable: boolean;
  #size = 0;

  constructor(owner: FieldsOwner, list: readonly Field[] = [], isMutable: boolean = true) {
    this.owner = owner;
    this.#isMutable = isMutable;
    this.#keep(list);
  }

  /** A copy that refuses changes. */
  frozen(): Fields {
    return new Fields(this.owner, this.list, false);
  }

  /** The length that the fields promise for a body, if they do. */
  get contentLength(): number | undefined {
    const [value] = this.#valuesOf('content-length');
    return value !== undefined && /^\s*\d+\s*$/.test(value) ? Number(value) : undefined;
  }

  get(name: string): Uint8Array[] {
    return this.#valuesOf(name).map(toBytes);
  }

  has(name: string): boolean {
    return this.#valuesOf(name).length > 0;
  }

  set(name: string, values: readonly Uint8Array[]): void {
    this.#checkChange(name);
    this.#add(
      this.#without(name),
      values.map((value) => [name, value]),
    );
  }

  delete(name: string): void {
    this.#checkChange(name);
    this.#keep(this.#without(name));
  }

  getAndDelete(name: string): Uint8Array[] {
    const values = this.get(name);
    this.delete(name);
    return values;
  }

  append(name: string, value: Uint8Array): void {
    this.appendAll([[name, value]]);
  }

  appendAll(entries: readonly (readonly [string, Uint8Array])[]): void {
    for (const [name] of entries) this.#checkChange(name);
    this.#add(this.list, entries);
  }

  entries(): [string, Uint8Array][] {
    return this.list.map(([name, value]) => [name, toBytes(value)]);
  }

  copyAll(): [string, Uint8Array][] {
    return this.entries();
  }

  clone(): Fields {
    return new Fields(this.owner, this.list);
  }

  /** Gives back what it counts against the guest. */
  release(): void {
    this.#keep([]);
  }

  [DISPOSE](): void {
    this.release();
  }

  #checkChange(name: string): void {
    if (!this.#isMutable) throw { tag: 'immutable' };
    checkName(name);
  }

  #valuesOf(name: string): string[] {
    if (!TOKEN.test(name)) return [];
    const wanted = name.toLowerCase();
    return this.list.flatMap(([other, value]) => (other.toLowerCase() === wanted ? [value] : []));
  }

  #without(name: string): Field[] {
    const unwanted = name.toLowerCase();
    return this.list.filter(([other]) => other.toLowerCase() !== unwanted);
  }

  #add(kept: readonly Field[], entries: readonly (readonly [string, Uint8Array])[]): void {
    const { session, version } = this.owner;
    const size = entries.reduce(
      (sum, [name, value]) => sum + name.length + value.length + FIELD_OVERHEAD,
      sizeOfFields(kept),
    );
    if (size > session.maxHeaderBytes) {
      if (version === '0.3') throw { tag: 'size-exceeded' };
      // WASI 0.2 has no case for it.
      throw new LimitError(
        'HttpLimit',
        `the guest's headers exceed \`maxHeaderBytes\`, which is ${session.maxHeaderBytes}`,
      );
    }
    const list = [...kept];
    const spellings = new Map(kept.map(([name]) => [name.toLowerCase(), name]));
    for (const [name, value] of entries) {
      const key = name.toLowerCase();
      spellings.set(key, spellings.get(key) ?? name);
      list.push([spellings.get(key) ?? name, toValue(value)]);
    }
    this.#keep(list);
  }

  #keep(list: readonly Field[]): void {
    const size = sizeOfFields(list);
    this.owner.session.hold(size - this.#size);
    this.#size = size;
    this.list = list;
  }
}

/** The class that a guest constructs. `owner` is asked each time, since a pooled instance has one for each tenant. */
export function fieldsClassFor(owner: () => FieldsOwner): new () => Fields {
  return class GuestFields extends Fields {
    static override [Symbol.hasInstance](value: unknown): boolean {
      return Object.prototype.isPrototypeOf.call(Fields.prototype, Object(value));
    }

    static fromList(entries: [string, Uint8Array][]): Fields {
      const fields = new Fields(owner());
      fields.appendAll(entries);
      return fields;
    }

    constructor() {
      super(owner());
    }
  };
}
