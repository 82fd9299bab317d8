import { decodeModule, encodeModule, InstructionReader } from '@wasmport/binary';
import { describe, expect, it } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { BACKEND } from '../src/backend.ts';
import { precompile } from '../src/precompile.ts';
import { compilers, nativeExports, outcome } from './compiled.ts';

const times = (count, text) => Array.from({ length: count }, (_, i) => text(i)).join('\n');

describe.each(compilers)('$name', ({ name, namespace, compile, exportsOf }) => {
  async function agree(text, inputs) {
    const bytes = await wat(text);
    const [ours, host] = [exportsOf(bytes), nativeExports(bytes)];
    for (const input of inputs)
      expect(
        outcome(() => ours.run(input)),
        `run(${input})`,
      ).toEqual(outcome(() => host.run(input)));
  }

  it.each([
    ['a local that is set', '(local.get 0) (local.set 0 (i32.const 5)) (local.get 0) i32.sub'],
    ['a store', '(i32.load (i32.const 0)) (i32.store (i32.const 0) (local.get 0)) (i32.load (i32.const 0)) i32.sub'],
    ['a global that a call sets', '(i32.sub (global.get $g) (call $bump))'],
    ['a call in the condition of a select', '(select (global.get $g) (i32.const 9) (call $bump))'],
    ['calls that a select does not choose', '(drop (select (call $bump) (call $bump) (local.get 0))) (global.get $g)'],
    [
      'a trap that a branch passes over',
      '(block (result i32) (i32.div_u (i32.const 1) (local.get 0)) (br 0 (i32.const 3)))',
    ],
    ['a trap in a dropped high word', '(i32.wrap_i64 (i64.load (i32.add (local.get 0) (i32.const 65532))))'],
    ['a trap under a mask of zero', '(i32.and (i32.load (i32.sub (local.get 0) (i32.const 1))) (i32.const 0))'],
    ['an address that wraps', '(i32.load offset=8 (i32.sub (local.get 0) (i32.const 4)))'],
    ['growth while a store waits', '(i32.store (i32.const 65536) (call $grow)) (i32.load (i32.const 65536))'],
    ['growth in an address', '(i32.load offset=65536 (call $grow))'],
    [
      'a copy of NaN bits',
      '(i64.store (i32.const 0) (i64.const 0xfff0000000000001)) (i64.store (i32.const 4) (i64.load (i32.const 0))) (i32.load (i32.const 8))',
    ],
    [
      'a signalling f32 in a local',
      '(local f32) (i32.store (i32.const 0) (i32.const 0x7f800001)) (local.set 1 (f32.load (i32.const 0))) (f32.store (i32.const 4) (local.get 1)) (i32.add (i32.load (i32.const 4)) (i32.reinterpret_f32 (local.get 1)))',
    ],
    [
      'loop parameters that swap',
      '(local i32 i32) (i32.const 1) (i32.const 2) (loop (param i32 i32) (result i32) (local.set 1) (local.set 2) (local.get 1) (local.get 2) (br_if 0 (local.tee 0 (i32.shr_u (local.get 0) (i32.const 1)))) i32.sub)',
    ],
    [
      'a handler that sees a local',
      '(local i32) try (call $throw) (local.set 1 (i32.const 7)) drop catch_all end (local.get 1)',
    ],
  ])('keeps the order of %s', (_, body) => {
    const text = `(module (memory 1) (global $g (mut i32) (i32.const 1)) (tag $t)
      (func $bump (result i32) (global.set $g (i32.add (global.get $g) (i32.const 1))) (global.get $g))
      (func $grow (result i32) (memory.grow (i32.const 1)))
      (func $throw (result i32) (throw $t))
      (func (export "run") (param i32) (result i32) ${body}))`;
    return agree(text, [0, 1, 2, 7]);
  });

  it.each([
    ['a constant', '(f32.const nan:0x200001)'],
    ['a select', '(select (local.get $signalling) (local.get $sum) (local.get 0))'],
    ['an if', '(if (result f32) (local.get 0) (then (local.get $signalling)) (else (local.get $sum)))'],
    [
      'an else',
      '(if (result f32) (local.get 0) (then (local.tee $signalling (local.get $sum))) (else (local.get $signalling)))',
    ],
    ['a branch', '(block (result f32) (drop (br_if 0 (local.get $signalling) (local.get 0))) (local.get $sum))'],
    ['a local that is set afterwards', '(local.get $signalling) (local.set $signalling (local.get $sum))'],
    ['a local that held a sum', '(local.tee $sum (local.get $signalling))'],
    [
      'a loop',
      '(loop (result f32) (local.get $sum) (local.set $sum (local.get $signalling)) (br_if 0 (local.tee 0 (i32.shr_u (local.get 0) (i32.const 1)))))',
    ],
  ])('keeps the bits of a signalling f32 that comes from %s', (_, value) => {
    const start = `(local $signalling f32) (local $sum f32)
      (local.set $signalling (f32.load (i32.const 0))) (local.set $sum (f32.add (f32.load (i32.const 8)) (f32.const 1)))`;
    const text = `(module (memory 1) (data (i32.const 0) "\\01\\00\\80\\7f")
      (func $stored (param i32) (result i32) ${start} (i32.const 4) ${value} f32.store (i32.load (i32.const 4)))
      (func $cast (param i32) (result i32) ${start} ${value} i32.reinterpret_f32)
      (func (export "run") (param i32) (result i32 i32) (call $stored (local.get 0)) (call $cast (local.get 0))))`;
    return agree(text, [0, 1, 2]);
  });

  const count = '(local.set 1 (i32.add (i32.mul (local.get 1) (i32.const 3)) (i32.const 1)))';
  it.each([
    [
      'blocks',
      `${times(10_000, () => 'block')} (br_table ${times(10_000, (i) => i)} (local.get 0)) ${times(10_000, () => `end ${count}`)}`,
    ],
    [
      'ifs',
      `${times(3000, (i) => `(i32.gt_u (local.get 0) (i32.const ${i})) if`)} ${times(3000, (i) => `${count} ${i % 2 ? 'else (local.set 1 (i32.const 2))' : ''} end`)}`,
    ],
    [
      'loops',
      `${times(2000, () => `loop ${count}`)} ${times(2000, () => '(br_if 0 (local.tee 0 (i32.shr_u (local.get 0) (i32.const 1)))) end')}`,
    ],
    [
      'try blocks',
      `${times(1000, () => 'try')} (throw $t) ${times(1000, (i) => `catch $t ${count} (i32.gt_u (local.get 0) (i32.const ${i})) if rethrow 1 end end`)}`,
    ],
    [
      'expressions',
      `(local.get 0) ${times(5000, (i) => `(i32.const ${i}) ${i % 2 ? 'i32.add' : 'i32.xor'}`)} (local.set 1)`,
    ],
    [
      'operands',
      `${times(5000, (i) => `(local.tee 0 (i32.add (local.get 0) (i32.const ${i})))`)} ${times(4999, () => 'i32.xor')} (local.set 1)`,
    ],
  ])('runs thousands of nested %s', (_, body) => {
    return agree(
      `(module (tag $t) (func (export "run") (param i32) (result i32) (local i32) ${body} (local.get 1)))`,
      [0, 1, 700, 950, 2500, 9999],
    );
  });

  it('runs an interpreter loop that is too large for one function', () => {
    const arm = (
      i,
    ) => `end ${times(6, (k) => `(local.set 1 (i64.add (i64.rotl (local.get 1) (i64.const ${i + k})) (i64.load offset=${k} (local.get 0))))`)}
      (i64.store (local.get 0) (local.get 1))
      (if (i32.eqz (local.tee 2 (i32.sub (local.get 2) (i32.const 1)))) (then (return (local.get 1))))
      (local.set 0 (i32.and (i32.wrap_i64 (i64.add (local.get 1) (i64.const ${i + 1}))) (i32.const 127))) (br ${i % 3 ? '$next' : 0})`;
    const text = `(module (memory 1) (data (i32.const 0) "some seed") (func (export "run") (param i32) (result i64) (local i64 i32)
      (local.set 2 (i32.const 500))
      loop $next ${times(128, () => 'block')} (br_table ${times(128, (i) => i)} (local.get 0)) ${times(128, arm)} end unreachable))`;
    return agree(text, [0, 5, 127]);
  });

  it('keeps instances of one module apart', async () => {
    const module = compile(
      await wat(`(module (memory 1) (global (mut i32) (i32.const 0))
      (func (export "run") (result i32) (global.set 0 (i32.add (global.get 0) (memory.grow (i32.const 1)))) (i32.store (i32.const 65536) (global.get 0)) (i32.load (i32.const 65536))))`),
    );
    const [a, b] = [0, 1].map(() => new namespace.Instance(module).exports);
    expect([a.run(), a.run(), b.run(), a.run()]).toEqual([1, 3, 1, 6]);
  });

  it('gives the frames of a trap', async () => {
    const bytes = await wat(`(module (memory 1)
      (func $inner (param i32) (result i32) ${times(20, () => '(i32.store (i32.const 0) (local.get 0))')} (i32.add (i32.load (i32.const 0)) (i32.load8_u (local.get 0))))
      (func (export "run") (param i32) (result i32) (i32.div_u (call $inner (local.get 0)) (local.get 0))))`);
    const { run } = exportsOf(bytes);
    const trapOf = (input) => {
      try {
        return run(input);
      } catch (error) {
        const { code, frames } = namespace[BACKEND].trapOf(error);
        return [
          code,
          ...frames.map(({ funcIndex, offset }) => [
            funcIndex,
            offset && new InstructionReader(bytes.subarray(offset)).read().name,
          ]),
        ];
      }
    };
    const at = (instruction) => (name === 'precompiled' ? undefined : instruction);
    expect(trapOf(-1)).toEqual(['MemoryOutOfBounds', [0, at('i32.load8_u')], [1, at('call')]]);
    expect(trapOf(0)).toEqual(['IntegerDivisionByZero', [1, at('i32.div_u')]]);
  });
});

it('gives the positions of build-time output, which is otherwise the same', async () => {
  const bytes = await wat(`(module (memory 1) (func $idle)
    (func (param i32) (result i32) (local i32)
      (local.set 1 (i32.add (local.get 0) (i32.const 5))) (call $idle) (i32.mul (local.get 1) (i32.load (local.get 1)))))`);
  const { source, positions } = precompile(bytes, undefined, undefined, { positions: true });
  const found = Array.from({ length: positions!.length / 3 }, (_, i) => {
    const [at, funcIndex, offset] = positions!.slice(3 * i);
    return `${funcIndex} ${new InstructionReader(bytes.subarray(offset)).read().name} ${source.slice(at, at + 5)}`;
  });
  expect(source).toBe(precompile(bytes).source);
  expect(found).toEqual(
    expect.arrayContaining(['1 local.set b=a+5', '1 call f0();', '1 i32.load (v=m0', '1 end retur']),
  );
});

it('puts none of the module’s text into build-time output, and none of its code into the skeleton', async () => {
  const bytes = await wat(
    '(module (import "a\\22b" "*/alert(1)" (func)) (func $secret (export "</script>") (call 0) (call 0)))',
  );
  const { source, skeleton } = precompile(bytes);
  expect(source).not.toMatch(/alert|script|secret|eval|WebAssembly/);
  expect(skeleton.length).toBe(encodeModule(decodeModule(bytes)).length - 4);
});
