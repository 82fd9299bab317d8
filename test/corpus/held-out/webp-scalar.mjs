// C (Emscripten). libwebp's lossy encoder without SIMD: small transforms on bytes and shorts.
import { digest, packageFile, randomIntegers } from '../lib/inputs.mjs';

const SIDE = 256;
const next = randomIntegers();
const pixels = Uint8Array.from({ length: SIDE * SIDE * 4 }, (_, i) =>
  (i & 3) === 3 ? 255 : ((i >> 4) & 127) + next(24),
);

export async function setup() {
  const { default: createEncoder } = await import('@jsquash/webp/codec/enc/webp_enc.js');
  const { defaultOptions } = await import('@jsquash/webp/meta.js');
  const encoder = await createEncoder({ wasmBinary: packageFile('@jsquash/webp/codec/enc/webp_enc.wasm') });
  return () => digest(encoder.encode(pixels, SIDE, SIDE, defaultOptions));
}
