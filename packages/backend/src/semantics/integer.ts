// Integer instructions that trap or give several words. Result words after the first go to `spillInts`.
import { spillInts } from '../js-api/calls.ts';
import { trap } from '../js-api/errors.ts';
import { highWord } from './pure.ts';

/** The divisors that `i32.div` and `i32.rem` do not handle inline: 0, and -1 for `div_s`. */
export function divideEdge(dividend: number, divisor: number): number {
  if (divisor === 0) trap('IntegerDivisionByZero');
  return dividend === -0x8000_0000 ? trap('IntegerOverflow') : -dividend | 0;
}

export function badConversion(value: number): never {
  return trap(value === value ? 'IntegerOverflow' : 'BadConversionToInteger');
}

export const toBigInt = (low: number, high: number): bigint => (BigInt(high) << 32n) | BigInt(low >>> 0);

export function fromBigInt(value: bigint, words: number): number {
  for (let i = 1; i < words; i++) spillInts[i] = Number(BigInt.asIntN(32, value >> BigInt(32 * i)));
  return Number(BigInt.asIntN(32, value));
}

/** `i64.div` and `i64.rem`. The high words are signed or unsigned, as the instruction is. */
export function divide64(low: number, high: number, byLow: number, byHigh: number, remainder: number): number {
  const divisor = byHigh * 2 ** 32 + (byLow >>> 0);
  if (divisor === 0) trap('IntegerDivisionByZero');
  if (high >= -0x10_0000 && high < 0x10_0000) {
    // Within 2^52 a double's quotient never rounds up to the next integer.
    const dividend = high * 2 ** 32 + (low >>> 0);
    const quotient = Math.trunc(dividend / divisor);
    const result = remainder ? dividend - quotient * divisor : quotient;
    spillInts[1] = highWord(result);
    return result | 0;
  }
  if (high > 0 && divisor > 0 && divisor <= 2 ** 32) return divideByWord(low, high, divisor, remainder);
  if (divisor === -1 && !remainder && low === 0 && high === -0x8000_0000) trap('IntegerOverflow');
  const [a, b] = [toBigInt(low, high), toBigInt(byLow, byHigh)];
  return fromBigInt(remainder ? a % b : a / b, 2);
}

/** Long division in digits of 32, 16 and 16 bits, so that each step is exact in a double. */
function divideByWord(low: number, high: number, divisor: number, remainder: number): number {
  const top = Math.floor(high / divisor);
  const upper = (high - top * divisor) * 0x1_0000 + (low >>> 16);
  const middle = Math.floor(upper / divisor);
  const lower = (upper - middle * divisor) * 0x1_0000 + (low & 0xffff);
  const bottom = Math.floor(lower / divisor);
  spillInts[1] = remainder ? 0 : top;
  return remainder ? (lower - bottom * divisor) | 0 : (middle << 16) | bottom;
}
