import type { ValueLayout } from './layout.ts';
import type { Context, CoreValue, Root } from './state.ts';

/**
 * Moves the values of one type between JavaScript and a guest. Only `check` looks for a wrong JavaScript value: `store`
 * and `lower` take those that have passed it, or that were lifted.
 */
export interface Conversions<T = unknown> {
  /** What is wrong with the value, if anything, as the path to it and the complaint: `.x[2]: expected …`. */
  check(value: unknown, root: Root): string | undefined;
  load(cx: Context, pointer: number): T;
  store(cx: Context, pointer: number, value: T): void;
  lift(cx: Context, flat: readonly CoreValue[], index: number): T;
  lower(cx: Context, flat: CoreValue[], value: T): void;
}

export interface Codec extends ValueLayout, Conversions {
  /** The codecs of a record's or tuple's fields. */
  parts: (Codec | undefined)[];
  /** About what the objects of one lifted value cost the host, besides the contents of its strings and lists. */
  overhead: number;
}

/** An object of which nothing is known yet. */
export type Members = Record<PropertyKey, unknown>;

export const isObject = (value: unknown): value is Members => typeof value === 'object' && value !== null;

/** A property of a value that may be of any type. */
export const propertyOf = (value: unknown, key: PropertyKey): unknown => (value as Members | undefined)?.[key];

export function wrongValue(message: string): never {
  throw Object.assign(new TypeError(message), { code: 'TypeMismatch' });
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (Array.isArray(value)) return `an array of ${value.length}`;
  return isObject(value) ? `an object (${value.constructor?.name})` : String(value);
}

export const mismatch = (expected: string, value: unknown): string => `: expected ${expected}, got ${describe(value)}`;

/** Passing a key through an object makes the engine intern it, which keeps lookups fast. */
export const interned = (key: string): string => Object.keys({ [key]: 0 })[0];

/** Reads an unsigned integer. */
export function loadInt({ view }: Context, pointer: number, size: number): number {
  if (size === 4) return view.getUint32(pointer, true);
  return size === 1 ? view.getUint8(pointer) : view.getUint16(pointer, true);
}

export function storeInt({ view }: Context, pointer: number, size: number, value: number): void {
  if (size === 4) view.setUint32(pointer, value, true);
  else if (size === 1) view.setUint8(pointer, value);
  else view.setUint16(pointer, value, true);
}

/** A type that is one `i32`, and `size` bytes in memory. */
export function word<T>(
  size: number,
  check: Conversions['check'],
  from: (core: number, cx: Context) => T,
  to: (value: T, cx: Context) => number,
): Conversions<T> {
  return {
    check,
    load: (cx, pointer) => from(loadInt(cx, pointer, size), cx),
    store: (cx, pointer, value) => storeInt(cx, pointer, size, to(value, cx)),
    lift: (cx, flat, index) => from(flat[index] as number, cx),
    lower: (cx, flat, value) => void flat.push(to(value, cx)),
  };
}

/** A type that is a pointer and a length. `write` gives the pointer, and leaves the length in `out[0]`. */
export function span<T>(
  check: Conversions['check'],
  read: (cx: Context, pointer: number, length: number) => T,
  write: (cx: Context, value: T, out: number[]) => number,
): Conversions<T> {
  const out = [0];
  return {
    check,
    load: (cx, pointer) => read(cx, loadInt(cx, pointer, 4), loadInt(cx, pointer + 4, 4)),
    store(cx, pointer, value) {
      storeInt(cx, pointer, 4, write(cx, value, out));
      storeInt(cx, pointer + 4, 4, out[0]);
    },
    lift: (cx, flat, index) => read(cx, flat[index] as number, (flat[index + 1] as number) >>> 0),
    lower: (cx, flat, value) => void flat.push(write(cx, value, out), out[0]),
  };
}

/** The number of the check in progress. */
export let checks = 0;

/** Starts checking the values of one call, among which an owned resource may occur only once. */
export function beginCheck(): void {
  checks++;
}
