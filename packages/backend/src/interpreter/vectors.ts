// Vector moves within the stack, for the instructions whose lanes come at run time.

const scratch = /* @__PURE__ */ new Int32Array(8);

export function copyVector(ints: Int32Array, to: number, from: number): void {
  for (let i = 0; i < 4; i++) ints[to + i] = ints[from + i];
}

/** `i8x16.shuffle`, with the lanes in the four words from `at`. */
export function shuffle(ints: Int32Array, to: number, a: number, b: number, at: number): void {
  for (let i = 0; i < 4; i++) {
    scratch[i] = ints[a + i];
    scratch[i + 4] = ints[b + i];
  }
  for (let i = 0; i < 4; i++) {
    let word = 0;
    for (let shift = 0, lanes = ints[at + i]; shift < 32; shift += 8, lanes >>= 8) {
      word |= ((scratch[(lanes >> 2) & 7] >> (lanes << 3)) & 255) << shift;
    }
    ints[to + i] = word;
  }
}
