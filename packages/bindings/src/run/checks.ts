/** Checks of what JavaScript passes. Each gives the value as wasm takes it, or throws a TypeError that has its path. */
import type { Value } from './guest.ts';

let latest: unknown;

export function wrong(path: string, expected: string, value: Value): never {
  const type = typeof value;
  const found =
    type === 'string'
      ? JSON.stringify(value.slice(0, 40))
      : Object(value) === value
        ? {}.toString.call(value)
        : String(value);
  throw (latest = new TypeError(`${path} must be ${expected}, but is ${found}${type === 'bigint' ? 'n' : ''}`));
}

/** What to throw for an error from the part of a value that lies at `path`. Paths cost nothing until they are needed. */
export const within = (path: string, error: unknown): unknown =>
  error === latest ? (latest = new TypeError(path + (error as Error).message)) : error;

const outside = (path: string, type: string, low: unknown, high: unknown, value: Value): never =>
  wrong(path, `${type} from ${low} to ${high}`, value);

export const i32 = (value: Value, path: string): number =>
  typeof value === 'number' && (value | 0) === value
    ? value
    : outside(path, 'an integer', -(2 ** 31), 2 ** 31 - 1, value);

export const u32 = (value: Value, path: string): number =>
  typeof value === 'number' && value >>> 0 === value ? value | 0 : outside(path, 'an integer', 0, 2 ** 32 - 1, value);

/** An integer of 8 or 16 bits. */
export const narrow = (value: Value, path: string, low: number, high: number): number =>
  typeof value === 'number' && (value | 0) === value && value >= low && value <= high
    ? value
    : outside(path, 'an integer', low, high, value);

export const i64 = (value: Value, path: string): bigint =>
  typeof value === 'bigint' && BigInt.asIntN(64, value) === value
    ? value
    : Number.isSafeInteger(value)
      ? BigInt(value)
      : outside(path, 'a bigint', -(2n ** 63n), 2n ** 63n - 1n, value);

export const u64 = (value: Value, path: string): bigint =>
  typeof value === 'bigint' && BigInt.asUintN(64, value) === value
    ? value
    : Number.isSafeInteger(value) && value >= 0
      ? BigInt(value)
      : outside(path, 'a bigint', 0, 2n ** 64n - 1n, value);

export const float = (value: Value, path: string): number =>
  typeof value === 'number' ? value : wrong(path, 'a number', value);

export const bool = (value: Value, path: string): number =>
  value === true ? 1 : value === false ? 0 : wrong(path, 'a boolean', value);

/** A raw export gives an address past 2 GiB as a negative number, which is taken too. */
export const pointer = (value: Value, path: string): number =>
  typeof value === 'number' && (value >>> 0 === value || (value | 0) === value)
    ? value | 0
    : value === null
      ? 0
      : wrong(path, 'a pointer or null', value);

export const object = (value: Value, path: string): Value =>
  typeof value === 'object' && value ? value : wrong(path, 'an object', value);

/** The length of an array, which must be `length` if that is given. */
export function listLength(value: Value, path: string, length?: number): number {
  if (!Array.isArray(value)) wrong(path, 'an array', value);
  return length === undefined ? value.length : exactly(value.length, path, length);
}

export const exactly = (length: number, path: string, wanted: number): number =>
  length === wanted ? length : wrong(`${path}.length`, String(wanted), length);

export const atLeast = (length: number, path: string, wanted: number): number =>
  length >= wanted ? length : wrong(`${path}.length`, `at least ${wanted}`, length);

export const unsigned64 = (value: bigint): bigint => BigInt.asUintN(64, value);

/** A count of elements that a declaration works out from other values. */
export function count(value: number, path: string): number {
  if (value >= 0 && value < 2 ** 32) return Math.floor(value);
  throw new RangeError(`${path} would have ${value} elements`);
}
