// Vector moves within the stack, for the instructions whose lanes come at run time.

const bytes = /* @__PURE__ */ new Uint8Array(32);
const words = /* @__PURE__ */ (() => new Int32Array(bytes.buffer))();

export function copyVector(ints: Int32Array, to: number, from: number): void {
  for (let i = 0; i < 4; i++) ints[to + i] = ints[from + i];
}

const gather = (lanes: number): number =>
  bytes[lanes & 31] |
  (bytes[(lanes >> 8) & 31] << 8) |
  (bytes[(lanes >> 16) & 31] << 16) |
  (bytes[(lanes >> 24) & 31] << 24);

/** `i8x16.shuffle`, with the lanes in the four words from `at`. V8 unrolls no loop, so there is none. */
export function shuffle(ints: Int32Array, to: number, a: number, b: number, at: number): void {
  words[0] = ints[a];
  words[1] = ints[a + 1];
  words[2] = ints[a + 2];
  words[3] = ints[a + 3];
  words[4] = ints[b];
  words[5] = ints[b + 1];
  words[6] = ints[b + 2];
  words[7] = ints[b + 3];
  ints[to] = gather(ints[at]);
  ints[to + 1] = gather(ints[at + 1]);
  ints[to + 2] = gather(ints[at + 2]);
  ints[to + 3] = gather(ints[at + 3]);
}
