// The helpers that never trap and touch no state. The compiler may move or drop calls to anything exported here.
export * from './float.ts';
export * from './lanes.ts';

export const { abs, ceil, clz32, floor, fround, imul, max, min, sqrt, trunc } = Math;

export function popcnt32(value: number): number {
  const pairs = (value - ((value >>> 1) & 0x5555_5555)) | 0;
  const nibbles = (pairs & 0x3333_3333) + ((pairs >>> 2) & 0x3333_3333);
  return imul((nibbles + (nibbles >>> 4)) & 0x0f0f_0f0f, 0x0101_0101) >>> 24;
}

/** The high word of a number's integer part. Its low word is `value | 0`. */
export function highWord(value: number): number {
  return floor(trunc(value) / 2 ** 32) | 0;
}
