import { expect, onTestFinished, test } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { BACKEND } from '../src/backend.ts';
import { ENTRY_NAME } from '../src/interpreter/strategy.ts';
import { createNamespace } from '../src/js-api/namespace.ts';
import { tieredStrategy } from '../src/tiered/strategy.ts';

const W = createNamespace(tieredStrategy({ minimumBytes: 0, workPerByte: 10, budget: 50 }));
/** Makes a function too large to be compiled along with its caller. */
const PADDING = 'nop '.repeat(130);

const instantiate = async (text, imports?): Promise<any> =>
  (await W.instantiate(await wat(`(module ${text})`), imports)).instance.exports;

/** For a host function: which tier called it. */
const callerTier = () => (/wasm\$\w+/.exec(new Error().stack!)![0] === ENTRY_NAME ? 'interpreter' : 'compiler');

test('compiles a function once it is hot', async () => {
  const tiers: string[] = [];
  const { f } = await instantiate('(import "m" "see" (func $see)) (func (export "f") (call $see))', {
    m: { see: () => tiers.push(callerTier()) },
  });
  for (let i = 0; i < 20; i++) f();
  expect([tiers[0], tiers.at(-1)]).toEqual(['interpreter', 'compiler']);
});

test('moves a running loop to compiled code with its locals', async () => {
  const tiers: string[] = [];
  const { sum } = await instantiate(
    `(import "m" "see" (func $see))
     (func $sum (param i32) (result i64 f64) (local i64 f64)
       (call $see)
       (if (local.get 0) (then (loop
         (local.set 1 (i64.add (local.get 1) (i64.const 0x100000001)))
         (local.set 2 (f64.add (local.get 2) (f64.const 0.5)))
         (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1)))))))
       (call $see) (local.get 1) (local.get 2))
     (func (export "sum") (param i32) (result i32 i64 f64) (i32.const 7) (call $sum (local.get 0)))`,
    { m: { see: () => tiers.push(callerTier()) } },
  );
  expect(sum(10_000)).toEqual([7, 10_000n * 0x1_0000_0001n, 5000]);
  expect(tiers).toEqual(['interpreter', 'compiler']);
});

test('gives the frames of both tiers in order', async () => {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 50;
  onTestFinished(() => void (Error.stackTraceLimit = stackTraceLimit));
  const { hot, outer } = await instantiate(`
    (func $trap ${PADDING} unreachable)
    (func $cold ${PADDING} (call $trap))
    (func $hot (export "hot") (param i32) (if (local.get 0) (then (call $cold))))
    (func (export "outer") (call $hot (i32.const 1)))`);
  for (let i = 0; i < 100; i++) hot(0);
  const error = await (async () => outer())().catch((thrown) => thrown);
  expect(error.stack).toMatch(/wasm\$interpreted[^]*wasm\$\d+\$2[^]*wasm\$interpreted/);
  expect(W[BACKEND].trapOf(error)!.frames.map(({ funcIndex }) => funcIndex)).toEqual([0, 1, 2, 3]);
});

test('recurses deeply between a hot function and a cold one', async () => {
  const { hot } = await instantiate(`
    (func $cold (param i32) (result i32) ${PADDING.repeat(100)} (i32.add (call $hot (local.get 0)) (i32.const 1)))
    (func $hot (export "hot") (param i32) (result i32)
      (if (result i32) (local.get 0) (then (call $cold (i32.sub (local.get 0) (i32.const 1)))) (else (i32.const 0))))`);
  for (let i = 0; i < 100; i++) hot(0);
  expect(hot(3000)).toBe(3000);
});

test('compiles a function on vectors at once, and passes them through interpreted ones', async () => {
  const tiers: string[] = [];
  const { f } = await instantiate(
    `(import "m" "see" (func $see))
     (func $make (result v128) (call $see) (v128.const i32x4 1 2 3 4))
     (func $pass (result v128) (local v128) (call $see) (local.set 0 (call $make)) (local.get 0) ${PADDING})
     (func (export "f") (result i32) (i32x4.extract_lane 3 (call $pass)))`,
    { m: { see: () => tiers.push(callerTier()) } },
  );
  expect(f()).toBe(4);
  expect(tiers).toEqual(['interpreter', 'compiler']);
});
