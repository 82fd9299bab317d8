// The spec suite passes operands as parameters. These are the forms in which the compiler simplifies them.
import { opcodes, typeName } from '@wasmport/binary';
import { expect, it } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { compilers, nativeExports, outcome } from './compiled.ts';

const VALUES = {
  i32: [0, 1, -1, 2, 31, 32, 255, 0x7fff_ffff, -0x8000_0000, 0x1234_5678],
  i64: [0n, 1n, -1n, 7n, 31n, 32n, 33n, 64n, 0xffff_ffffn, 1n << 32n, -(1n << 63n), 0x1234_5678_9abc_def1n],
  f32: [0, -0, 1, -1.5, 2 ** 31, 2 ** 63, -Infinity],
  f64: [0, -0, 1, -1.5, 2 ** 32 - 0.5, 2 ** 64, -Infinity],
};
const literal = (type, value) =>
  `(${type}.const ${Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'inf')})`;

/** Ways to give an operand about which the compiler knows something. */
function shapes(type, get) {
  const derived = {
    i32: [
      `(i32.shr_u ${get} (i32.const 1))`,
      `(i32.sub ${get} (i32.const 7))`,
      `(i32.lt_s ${get} (i32.const 2))`,
      `(i32.shl ${get} (i32.const 31))`,
      `(i32.and (i32.or (i32.lt_s ${get} (i32.const 2)) (i32.shl ${get} (i32.const 8))) (i32.const 255))`,
    ],
    i64: [`(i64.extend_i32_u (i32.wrap_i64 ${get}))`, `(i64.shl ${get} (i64.const 32))`, `(i64.extend32_s ${get})`],
    f32: [`(f32.neg ${get})`, `(f32.reinterpret_i32 (i32.reinterpret_f32 ${get}))`],
    f64: [
      `(f64.neg ${get})`,
      `(f64.convert_i32_u (i32.trunc_sat_f64_s ${get}))`,
      `(f64.convert_i32_s (i32.trunc_sat_f64_s ${get}))`,
    ],
  };
  return [...derived[type], ...VALUES[type].map((value) => literal(type, value))];
}

const scalar = opcodes.filter(({ type, immediates, feature, name }) => {
  return type?.params.length && immediates === 'none' && /^[if](32|64)\./.test(name) && feature !== 'wideArithmetic';
});

it.each(scalar.map((op) => [op.name, op]))(
  '%s agrees with the host for operands of every shape',
  async (name, { type }) => {
    const param = typeName(type.params[0]);
    const [x, y] = ['(local.get 0)', '(local.get 1)'];
    const operands =
      type.params.length === 1
        ? shapes(param, x)
        : shapes(param, x).flatMap((shape, i, all) => [
            `${shape} ${y}`,
            `${y} ${shape}`,
            `${shape} ${all[(i + 3) % all.length]}`,
          ]);
    const funcs = operands.map(
      (text, i) =>
        `(func (export "${i}") (param ${param} ${param}) (result ${typeName(type.results[0])}) (${name} ${text}))`,
    );
    const bytes = await wat(`(module ${funcs.join('\n')})`);
    const results = (exports, i) =>
      VALUES[param].flatMap((a) => VALUES[param].map((b) => outcome(() => exports[i](a, b))));
    const [ours, host] = [compilers[0].exportsOf(bytes), nativeExports(bytes)];
    operands.forEach((text, i) => expect(results(ours, i), text).toEqual(results(host, i)));
  },
);

it('gives a number for a flag that is packed into a word and read back', async () => {
  const flag = `(i32.and (i32.const 255)
    (i32.or (i32.lt_s (local.get 1) (i32.const 2)) (i32.shl (local.get 0) (i32.const 8))))`;
  const uses = ['(f64.convert_i32_u (i32.gt_u # (i32.const 0)))', '(f64.convert_i32_u #)'].map(
    (use, i) => `(func (export "${i}") (param i32) (result f64) (local i32)
      (local.set 1 (i32.add (local.get 0) (i32.const 1))) ${use.replace('#', flag)})`,
  );
  const exports = compilers[0].exportsOf(await wat(`(module ${uses.join('\n')})`));
  expect([exports[0](0), exports[0](5), exports[1](0), exports[1](5)]).toEqual([1, 0, 1, 0]);
});

it('stores constants whole or not at all, whatever their bits are as doubles', async () => {
  const bits = ['0', '1', '0x8000000000000000', '0x7ff0000000000000', '0x7ff0000000000001', '-1', '0x123456789abcdef1'];
  const stores = bits.flatMap((value) => [
    `(i64.store offset=1 (local.get 0) (i64.const ${value}))`,
    `(v128.store offset=1 (local.get 0) (v128.const i64x2 5 ${value}))`,
  ]);
  const bytes = await wat(`(module (memory (export "memory") 1)
    ${stores.map((store, i) => `(func (export "${i}") (param i32) ${store})`).join('\n')})`);
  const results = (exports) =>
    stores.flatMap((_, i) =>
      [65_519, 65_525, 65_530, -1].map((address) => {
        const end = new Uint8Array(exports.memory.buffer, 65_512).fill(7);
        return [outcome(() => exports[i](address)), end.join()];
      }),
    );
  expect(results(compilers[0].exportsOf(bytes))).toEqual(results(nativeExports(bytes)));
});

it('folds masks, and unsigned comparisons near the ends of the range, as the host computes them', async () => {
  const x = '(local.get 0)';
  const parts = [
    x,
    `(i32.shl ${x} (i32.const 8))`,
    `(i32.shr_u ${x} (i32.const 24))`,
    `(i32.and ${x} (i32.const 0xff0))`,
  ];
  const values = parts.flatMap((a) => [a, ...parts.flatMap((b) => [`(i32.or ${a} ${b})`, `(i32.xor ${a} ${b})`])]);
  const bodies = [
    ...values.flatMap((value) => [1, 255, 0xf00, -256].map((mask) => `(i32.and ${value} (i32.const ${mask}))`)),
    ...['lt', 'le', 'gt', 'ge'].flatMap((name) =>
      [0, 1, -2, -1].map((bound) => `(i32.${name}_u ${x} (i32.const ${bound}))`),
    ),
  ];
  const bytes = await wat(
    `(module ${bodies.map((body, i) => `(func (export "${i}") (param i32) (result i32) ${body})`).join('\n')})`,
  );
  const results = (exports) => bodies.map((_, i) => [...VALUES.i32, -2].map((value) => exports[i](value)));
  expect(results(compilers[0].exportsOf(bytes))).toEqual(results(nativeExports(bytes)));
});

it('swizzles by constant indices as the host does', async () => {
  const funcs = [0, 1, 2, 3].map((seed) => {
    const indices = Array.from({ length: 16 }, (_, i) => [(5 * i + seed) % 16, 3 * i, 255 - 9 * i, 15 - i][seed]);
    return `(func (export "${seed}") (param i64 i64) (result i64 i64) (local v128)
      (local.set 2 (i8x16.swizzle (i64x2.replace_lane 1 (i64x2.splat (local.get 0)) (local.get 1))
        (v128.const i8x16 ${indices.join(' ')})))
      (i64x2.extract_lane 0 (local.get 2)) (i64x2.extract_lane 1 (local.get 2)))`;
  });
  const bytes = await wat(`(module ${funcs.join('\n')})`);
  const results = (exports) => funcs.map((_, i) => exports[i](0x8776_6554_c3b2_2110n, 0xffee_0d0c_9b0a_f908n));
  expect(results(compilers[0].exportsOf(bytes))).toEqual(results(nativeExports(bytes)));
});
