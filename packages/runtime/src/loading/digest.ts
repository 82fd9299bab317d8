import type { WasmModule } from '@wasmport/binary/module';

/**
 * A 64-bit digest, as 16 hex digits, for telling contents apart and noticing damage. It is part of stored formats, so
 * it never changes. It is no defence against forgery.
 */
export function digest(...parts: readonly Uint8Array[]): string {
  let [a, b] = [0x243f6a88, 0x13198a2e];
  // Each step is a bijection of the state, so a change to one word always changes the result.
  const mix = (word: number): void => {
    a = Math.imul(a ^ word, 0x9e3779b1);
    a = (a << 13) | (a >>> 19);
    b = Math.imul(b + a, 0x85ebca77);
    b ^= b >>> 15;
    a = (a + b) | 0;
  };
  for (const bytes of parts) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4) mix(view.getInt32(at, true));
    for (; at < bytes.length; at++) mix(bytes[at]);
    mix(bytes.length);
  }
  mix(0);
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

/** Names a module in snapshots. Custom sections are left out, so that debug information makes no difference. */
export const moduleHash = (bytes: Uint8Array, { sections }: WasmModule): string =>
  digest(...sections.filter(({ id }) => id !== 0).map(({ offset, size }) => bytes.subarray(offset, offset + size)));
