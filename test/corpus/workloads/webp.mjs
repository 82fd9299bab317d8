// C (Emscripten). libwebp's lossy encoder in its SIMD build: 8- and 16-bit lanes, shuffles and saturation.
import { digest, packageFile, randomIntegers } from '../lib/inputs.mjs';

const SIDE = 512;
const next = randomIntegers();
const pixels = Uint8Array.from({ length: SIDE * SIDE * 4 }, (_, i) => {
  const [channel, x, y] = [i & 3, (i >> 2) % SIDE, Math.floor(i / 4 / SIDE)];
  return channel === 3 ? 255 : (((x * (channel + 1)) ^ y) >> 2) + next(24);
});

export async function setup() {
  // The package's entry would choose a build without SIMD if it had to, so name this one.
  const { default: createEncoder } = await import('@jsquash/webp/codec/enc/webp_enc_simd.js');
  const { defaultOptions } = await import('@jsquash/webp/meta.js');
  const encoder = await createEncoder({ wasmBinary: packageFile('@jsquash/webp/codec/enc/webp_enc_simd.wasm') });
  return function run() {
    return digest(encoder.encode(pixels, SIDE, SIDE, defaultOptions));
  };
}
