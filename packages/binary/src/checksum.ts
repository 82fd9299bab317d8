/** Tells the bytes that were built from a truncated or altered copy. It is quick even without a JIT. */
export function checksum(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { imul } = Math;
  const lastWord = bytes.length - 4;
  let sum = bytes.length;
  let at = 0;
  for (; at <= lastWord; at += 4) sum = imul(sum ^ (sum >>> 15) ^ view.getInt32(at), 0x2c1b3c6d);
  for (; at < bytes.length; at++) sum = imul(sum ^ (sum >>> 15) ^ bytes[at], 0x2c1b3c6d);
  return sum;
}
