// Floats and their bits. Widening a signalling f32 NaN to a JS number would quieten it, so it is held as the quiet
// f64 NaN with the same payload and the lowest bit set, which no widened f32 has. Arithmetic ends in `fround`, which
// clears that bit and so quietens the NaN, as wasm asks.
import { doubles, floats, ints } from './scratch.ts';

const QUIET = 0x40_0000;

export function f64FromBits(low: number, high: number): number {
  ints[0] = low;
  ints[1] = high;
  return doubles[0];
}

export function f64Low(value: number): number {
  doubles[0] = value;
  return ints[0];
}

export function f64High(value: number): number {
  doubles[0] = value;
  return ints[1];
}

/** `f32FromBits` for a NaN. */
export function widenNaN(bits: number): number {
  return f64FromBits(
    (bits << 29) | (bits & QUIET ? 0 : 1),
    (bits & (1 << 31)) | 0x7ff8_0000 | ((bits & 0x7f_ffff) >> 3),
  );
}

/** `f32ToBits` for a NaN. */
export function narrowNaN(value: number): number {
  const low = f64Low(value);
  const high = ints[1];
  const bits = (high & (1 << 31)) | 0x7f80_0000 | ((high & 0x7_ffff) << 3) | (low >>> 29);
  return low & 1 && bits & 0x3f_ffff ? bits : bits | QUIET;
}

export function f32FromBits(bits: number): number {
  ints[0] = bits;
  const value = floats[0];
  return value === value ? value : widenNaN(bits);
}

export function f32ToBits(value: number): number {
  if (value !== value) return narrowNaN(value);
  floats[0] = value;
  return ints[0];
}

/** `f32FromBits` for an operand of arithmetic, where a signalling NaN may be quietened. */
export function f32Operand(bits: number): number {
  ints[0] = bits;
  return floats[0];
}

/** `f32ToBits` for a result of arithmetic, which it also rounds. */
export function f32Result(value: number): number {
  floats[0] = value;
  return ints[0];
}

export function copysign(value: number, sign: number): number {
  return (f64High(value) ^ f64High(sign)) < 0 ? -value : value;
}

/** Rounds ties to even. */
export function nearest(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 ? rounded - 1 : rounded - 0;
}

/** An i64 as the nearest f32; `high` is signed or unsigned as the i64 is. */
export function f32FromI64(low: number, high: number): number {
  // Past 2^53 a double would round first. Folding the bits that it loses into one sticky bit prevents that.
  const exact = high >= -0x20_0000 && high < 0x20_0000;
  return Math.fround(high * 2 ** 32 + ((exact || !(low & 0x7ff) ? low : (low & ~0x7ff) | 0x800) >>> 0));
}
