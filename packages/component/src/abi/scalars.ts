/** Numbers, booleans and characters. */
import { type Conversions, mismatch, word } from './codec.ts';
import { trap } from './state.ts';

/** The name that typed arrays and DataView give a numeric kind, such as `BigUint64` for `u64`. */
export function viewName(kind: string): string | undefined {
  const [, sign, bits] = /^([suf])(\d+)$/.exec(kind) ?? [];
  if (!sign) return undefined;
  return sign === 'f' ? `Float${bits}` : `${bits === '64' ? 'Big' : ''}${sign === 's' ? 'Int' : 'Uint'}${bits}`;
}

export function integer(kind: string, size: number): Conversions<number> {
  const shift = 32 - 8 * size;
  const wrap =
    kind[0] === 's' ? (core: number) => (core << shift) >> shift : (core: number) => (core << shift) >>> shift;
  return word(
    size,
    (value) => (typeof value === 'number' && wrap(value) === value ? undefined : mismatch(`a ${kind}`, value)),
    wrap,
    (value) => value | 0,
  );
}

export function integer64(kind: string): Conversions<bigint | number> {
  const wrap = (core: bigint): bigint => (kind[0] === 's' ? BigInt.asIntN(64, core) : BigInt.asUintN(64, core));
  return {
    check(value) {
      const wide = Number.isSafeInteger(value) ? BigInt(value as number) : value;
      return typeof wide === 'bigint' && wrap(wide) === wide ? undefined : mismatch(`a ${kind}`, value);
    },
    load: (cx, pointer) => wrap(cx.view.getBigInt64(pointer, true)),
    store: (cx, pointer, value) => cx.view.setBigInt64(pointer, BigInt(value), true),
    lift: (_, flat, index) => wrap(flat[index] as bigint),
    lower: (_, flat, value) => void flat.push(BigInt.asIntN(64, BigInt(value))),
  };
}

/** The canonical ABI has one NaN, whereas JavaScript engines carry a NaN's bits along. */
export const canonical = (value: number): number => (value === value ? value : NaN);

export function float(size: number): Conversions<number> {
  return {
    check: (value) => (typeof value === 'number' ? undefined : mismatch('a number', value)),
    load: ({ view }, pointer) =>
      canonical(size === 4 ? view.getFloat32(pointer, true) : view.getFloat64(pointer, true)),
    store: ({ view }, pointer, value) =>
      size === 4 ? view.setFloat32(pointer, value, true) : view.setFloat64(pointer, value, true),
    lift: (_, flat, index) => canonical(flat[index] as number),
    lower: (_, flat, value) => void flat.push(value),
  };
}

export const checkBoolean = (value: unknown): string | undefined =>
  typeof value === 'boolean' ? undefined : mismatch('a boolean', value);

export const bool = (): Conversions<boolean> => word<boolean>(1, checkBoolean, Boolean, Number);

export const char = (): Conversions<string> =>
  word(
    4,
    (value) => (typeof value === 'string' && /^\P{Cs}$/u.test(value) ? undefined : mismatch('one character', value)),
    (core) =>
      core >>> 0 > 0x10ffff || core >> 11 === 0xd800 >> 11
        ? trap('InvalidChar', `invalid \`char\` bit pattern ${core >>> 0}`)
        : String.fromCodePoint(core),
    (value) => value.codePointAt(0)!,
  );
