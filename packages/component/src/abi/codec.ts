import { camelCase } from '../names.ts';
import type { Layout } from './layout.ts';
import type { Context, Root, Value } from './state.ts';

/** Moves the values of one type between JavaScript and a guest. Only `check` looks for a wrong JavaScript value. */
export interface Conversions {
  /** What is wrong with the value, if anything, as the path to it and the complaint: `.x[2]: expected …`. */
  check(value: Value, root: Root): string | undefined;
  load(cx: Context, pointer: number): Value;
  store(cx: Context, pointer: number, value: Value): void;
  lift(cx: Context, flat: Value[], index: number): Value;
  lower(cx: Context, flat: Value[], value: Value): void;
}

export interface Codec extends Layout, Conversions {
  /** The codecs of a record's or tuple's fields. */
  parts: (Codec | undefined)[];
  /** About what the objects of one lifted value cost the host, besides the contents of its strings and lists. */
  overhead: number;
}

export function wrongValue(message: string): never {
  throw Object.assign(new TypeError(message), { code: 'TypeMismatch' });
}

export function mismatch(expected: string, value: Value): string {
  const kind = typeof value;
  let got = value === null || kind === 'undefined' ? value : `a ${kind}`;
  if (kind === 'string') got = JSON.stringify(value.slice(0, 40));
  else if (kind === 'number' || kind === 'boolean' || kind === 'bigint') got = value + (kind === 'bigint' ? 'n' : '');
  else if (Array.isArray(value)) got = `an array of ${value.length}`;
  else if (value && kind === 'object') got = `an object (${value.constructor?.name})`;
  return `: expected ${expected}, got ${got}`;
}

/** A label's JavaScript name. Passing it through an object makes the engine intern it, which keeps lookups fast. */
export const propertyKey = (label: string): string => Object.keys({ [camelCase(label)]: 0 })[0];

export const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;

/** Reads an unsigned integer. */
export function loadInt({ view }: Context, pointer: number, size: number): number {
  return size === 4
    ? view.getUint32(pointer, true)
    : size === 1
      ? view.getUint8(pointer)
      : view.getUint16(pointer, true);
}

export function storeInt({ view }: Context, pointer: number, size: number, value: number): void {
  if (size === 4) view.setUint32(pointer, value, true);
  else if (size === 1) view.setUint8(pointer, value);
  else view.setUint16(pointer, value, true);
}

/** A type that is one `i32`, and `size` bytes in memory. */
export function word(
  size: number,
  check: Conversions['check'],
  from: (core: number, cx: Context) => Value,
  to: (value: Value, cx: Context) => number,
): Conversions {
  return {
    check,
    load: (cx, pointer) => from(loadInt(cx, pointer, size), cx),
    store: (cx, pointer, value) => storeInt(cx, pointer, size, to(value, cx)),
    lift: (cx, flat, index) => from(flat[index], cx),
    lower: (cx, flat, value) => void flat.push(to(value, cx)),
  };
}

/** A type that is a pointer and a length. `write` gives the pointer, and leaves the length in `out[0]`. */
export function span(
  check: Conversions['check'],
  read: (cx: Context, pointer: number, length: number) => Value,
  write: (cx: Context, value: Value, out: number[]) => number,
): Conversions {
  const out = [0];
  return {
    check,
    load: (cx, pointer) => read(cx, loadInt(cx, pointer, 4), loadInt(cx, pointer + 4, 4)),
    store(cx, pointer, value) {
      storeInt(cx, pointer, 4, write(cx, value, out));
      storeInt(cx, pointer + 4, 4, out[0]);
    },
    lift: (cx, flat, index) => read(cx, flat[index], flat[index + 1] >>> 0),
    lower: (cx, flat, value) => void flat.push(write(cx, value, out), out[0]),
  };
}

/** The number of the check in progress. */
export let checks = 0;

/** Starts checking the values of one call, among which an owned resource may occur only once. */
export function beginCheck(): void {
  checks++;
}
