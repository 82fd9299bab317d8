import { expect, test } from 'vitest';
import { onEachBackend } from './support.ts';

const [NAN_32, NAN_64] = [0x7fc00000, 0x7ff8000000000000n];
const f32 = (code) => `(result i32) ${code} i32.reinterpret_f32`;
const f64 = (code) => `(result i64) ${code} i64.reinterpret_f64`;
const lane = (code) => `(result i32) ${code} i32x4.extract_lane 0`;
const bytes = (value) => `i32.const ${value} i8x16.splat`;
const floats = (value) => `f32.const ${value} f32x4.splat`;

const CASES = [
  [f32('f32.const 0 f32.const 0 f32.div'), NAN_32],
  [f32('f32.const -nan:0x1 f32.const 1 f32.add f32.sqrt'), NAN_32],
  [f32('f32.const -1 f32.sqrt f32.neg'), 0xffc00000 | 0],
  [f32('f64.const -nan:0xf000000000001 f32.demote_f64'), NAN_32],
  [f32('f32.const nan:0x5 f32.abs'), 0x7f800005],
  [f64('f64.const 1 f64.const -nan:0x7 f64.min'), NAN_64],
  [f64('f64.const -0 f64.const 1 f64.mul'), -(2n ** 63n)],
  [lane(`${floats('inf')} ${floats('inf')} f32x4.sub`), NAN_32],
  ['(result i64) f64.const -1 f64x2.splat f64x2.sqrt i64x2.extract_lane 1', NAN_64],
  [lane(`${floats('-nan:0x3')} ${floats(1)} f32x4.relaxed_max`), NAN_32],
  // A fused multiply-add would keep the low bits of the product.
  [lane(`${floats('0x1.000004p+0')} ${floats('0x1.0002p+0')} ${floats('-0x1.000204p+0')} f32x4.relaxed_madd`), 0],
  [lane(`${floats(2)} ${floats(3)} ${floats(7)} f32x4.relaxed_nmadd`), 0x3f800000],
  [lane(`${floats('inf')} i32x4.relaxed_trunc_f32x4_s`), 0x7fffffff],
  [lane(`${bytes(9)} ${bytes(17)} i8x16.relaxed_swizzle`), 0],
  [lane(`${bytes(-1)} ${bytes(0)} ${bytes(0x81)} i32x4.relaxed_laneselect`), 0x81818181 | 0],
  [lane(`${bytes(-128)} ${bytes(-128)} i16x8.relaxed_dot_i8x16_i7x16_s`), 0x7fff7fff],
  [lane(`${bytes(2)} ${bytes(-3)} i32.const 100 i32x4.splat i32x4.relaxed_dot_i8x16_i7x16_add_s`), 76],
];

onEachBackend(({ start }) => {
  test('NaNs are canonical, and relaxed SIMD has fixed results', async () => {
    const text = `(module ${CASES.map(([code], i) => `(func (export "${i}") ${code})`).join('\n')})`;
    const { exports } = await start(text, {}, { deterministic: true });
    expect(CASES.map((_, i) => exports[i]())).toEqual(CASES.map(([, result]) => result));
  });
});
