// Helpers of the SIMD templates that are too long to stand inline.

/** Four lanes of `i8x16.swizzle`: the bytes of `a, b, c, d` that the bytes of `indices` name. */
export function swizzleWord(a: number, b: number, c: number, d: number, indices: number): number {
  let result = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const index = (indices >>> shift) & 255;
    const word = index < 8 ? (index < 4 ? a : b) : index < 12 ? c : index < 16 ? d : 0;
    result |= ((word >>> (index << 3)) & 255) << shift;
  }
  return result;
}
