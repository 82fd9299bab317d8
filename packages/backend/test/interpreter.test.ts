import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { WebAssembly as W } from 'wasmport/interpreter';
import { root, wat } from '../../../test/support/index.ts';
import { generate } from '../generate/main.ts';
import { BACKEND } from '../src/backend.ts';
import { Driver } from '../src/interpreter/driver.ts';
import { STACK_WORDS } from '../src/interpreter/machine.ts';
import { funcSlot } from '../src/js-api/values.ts';

const instantiate = async (text, imports?): Promise<any> =>
  (await W.instantiate(await wat(`(module ${text})`), imports)).instance.exports;

function trapOf(action) {
  try {
    action();
  } catch (error) {
    return W[BACKEND].trapOf(error)!;
  }
  throw new Error('nothing was thrown');
}

test.each(Object.entries(generate()))('%s is up to date (node packages/backend/generate/run.mjs)', (name, text) => {
  expect(readFileSync(new URL(`../src/interpreter/${name}`, import.meta.url), 'utf8') === text).toBe(true);
});

test('the hot switch is small enough for V8 to optimise, and runs without eval or WebAssembly', async () => {
  const bytes = await wat('(module (func (export "f") (result i32) (i32.const 42)))');
  const script = `const { WebAssembly: W } = await import('wasmport/interpreter');
    process.exitCode = new W.Instance(new W.Module(Uint8Array.of(${bytes.join()}))).exports.f() - 42`;
  const flags = [
    '--jitless',
    '--disallow-code-generation-from-strings',
    '--print-bytecode',
    '--print-bytecode-filter=execute',
  ];
  const listing = execFileSync(process.execPath, [...flags, '--input-type=module', '-e', script], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
    stdio: 'pipe',
  });
  const size = Math.max(...Array.from(listing.matchAll(/Bytecode length: (\d+)/g), (match) => +match[1]));
  expect(size).toBeGreaterThan(10_000);
  // The cap is 61,440. The rest is room for minifiers and other versions.
  expect(size).toBeLessThan(59_000);
});

test('recurses deeper than native code, and ends endless recursion cleanly', async () => {
  const { depth, viaHost } = await instantiate(
    `(import "m" "back" (func $back))
     (func $depth (export "depth") (param i32) (result i32)
       (if (result i32) (local.get 0)
         (then (i32.add (call $depth (i32.sub (local.get 0) (i32.const 1))) (i32.const 1))) (else (i32.const 0))))
     (func (export "viaHost") try (call $back) catch_all end)`,
    { m: { back: () => viaHost() } },
  );
  expect(() => depth(-1)).toThrow(RangeError);
  expect(trapOf(() => depth(-1)).code).toBe('StackOverflow');
  expect(trapOf(viaHost).code).toBe('StackOverflow');
  expect(depth(100_000)).toBe(100_000);
});

test('makes tail calls between instances in constant space', async () => {
  const table = new W.Table({ element: 'anyfunc', initial: 2 });
  const side = (own) =>
    instantiate(
      `(import "m" "table" (table 2 funcref)) (elem (i32.const ${own}) $f) (global $own i32 (i32.const ${own}))
       (func $f (export "f") (param i32) (result i32)
         (if (i32.eqz (local.get 0)) (then (return (global.get $own))))
         (return_call_indirect (param i32) (result i32) (i32.sub (local.get 0) (i32.const 1)) (i32.const ${1 - own})))`,
      { m: { table } },
    );
  const [{ f }] = [await side(0), await side(1)];
  expect([f(300_000), f(300_001)]).toEqual([0, 1]);
});

test('places a trap and the calls that led to it', async () => {
  const bytes = await wat(`(module (import "m" "look" (func $look)) (memory 1)
    (func $inner (param i32) (result i32) (call $look) (i32.load (i32.add (i32.load (i32.const 0)) (local.get 0))))
    (func (export "outer") (param i32) (result i32) (call $inner (local.get 0))))`);
  const shown = (frames) => frames.map(({ funcIndex, offset }) => [funcIndex, bytes[offset], offset]);
  let stack;
  const { instance } = await W.instantiate(bytes, { m: { look: () => (stack = W[BACKEND].callStack()) } });
  const { code, frames } = trapOf(() => (instance.exports as any).outer(-1));
  const [LOAD, CALL] = [0x28, 0x10];
  expect(code).toBe('MemoryOutOfBounds');
  expect(shown(frames)).toEqual([
    [1, LOAD, bytes.lastIndexOf(LOAD, frames[1].offset)],
    [2, CALL, expect.any(Number)],
  ]);
  expect(shown(stack)).toEqual([[1, CALL, expect.any(Number)], shown(frames)[1]]);
});

test('drops idle code from a full cache, and keeps what is running', async () => {
  const leaves = Array.from({ length: 30 }, (_, i) => i);
  const { sum } = await instantiate(`
    ${leaves.map((i) => `(func $leaf${i} (param f64) (result f64) (local.get 0) ${'(f64.add (f64.const 0.5))'.repeat(i)})`).join('')}
    (func $middle (param f64) (result f64) (local.get 0) ${leaves.map((i) => `(call $leaf${i})`).join('')})
    (func (export "sum") (result f64) (call $middle (call $middle (f64.const 0))))`);
  expect(new Driver(STACK_WORDS + 600).run(funcSlot.of(sum), [])).toBe(435);
});

test('reads memory past 2 GiB', async () => {
  const { f } = await instantiate(`(memory 32769)
    (func (export "f") (param i32) (result i64)
      (i64.store offset=8 (local.get 0) (i64.const -7)) (i64.load offset=0x80000000 (i32.const 8)))`);
  expect(f(2 ** 31)).toBe(-7n);
  expect(trapOf(() => f(2 ** 31 + 65_521)).code).toBe('MemoryOutOfBounds');
});

test.each([
  ['words', [20, 21, 22, 23, 0, 1, 2, 3, 12, 13, 14, 15, 16, 17, 18, 19]],
  ['pairs', [2, 3, 4, 5, 30, 31, 0, 1, 14, 15, 16, 17, 8, 9, 8, 9]],
  ['bytes that only look like words', [1, 2, 3, 4, 15, 16, 17, 18, 0, 1, 2, 3, 28, 29, 30, 31]],
])('shuffles %s into one of the operands', async (_, lanes) => {
  const { f, memory } = await instantiate(`(memory (export "memory") 1)
    (func (export "f") (local v128 v128)
      (local.set 1 (v128.load (i32.const 0))) (local.set 0 (v128.load (i32.const 16)))
      (local.set 1 (i8x16.shuffle ${lanes.join(' ')} (local.get 1) (local.get 0)))
      (v128.store (i32.const 0) (local.get 1)))`);
  const bytes = new Uint8Array(memory.buffer, 0, 32);
  bytes.forEach((_, i) => (bytes[i] = 200 + i));
  f();
  expect([...bytes.subarray(0, 16)]).toEqual(lanes.map((lane) => 200 + lane));
});

test.each([
  ['(i32.div_s (i32.shl (local.get 0) (i32.const 31)) (i32.const -1))', 0x6d, 'IntegerOverflow'],
  ['(i32.rem_u (local.get 0) (i32.add (local.get 0) (i32.const -1)))', 0x70, 'IntegerDivisionByZero'],
  ['(i32.trunc_f32_s (f32.mul (f32.convert_i32_s (local.get 0)) (f32.const 1e30)))', 0xa8, 'IntegerOverflow'],
  ['(call_indirect (result i32) (local.get 0))', 0x11, 'IndirectCallToNull'],
  ['(call_ref $t (ref.null $t))', 0x14, 'NullReference'],
])('places the trap of %s, which the hot switch leaves to others', async (code, opcode, cause) => {
  const bytes = await wat(`(module (type $t (func (result i32))) (table 2 funcref)
    (func (export "f") (param i32) (result i32) (i32.add ${code} (local.get 0))))`);
  const trap = trapOf(() => (new W.Instance(new W.Module(bytes)).exports as any).f(1));
  expect([trap.code, bytes[trap.frames[0].offset!]]).toEqual([cause, opcode]);
});
