import { decodeModule, importCount } from '@wasmport/binary';
import { instrument } from '@wasmport/transform';
import { meterPass } from '@wasmport/transform/meter/pass';
import { expect, test } from 'vitest';
import { instantiate, Snapshot, UsageError } from 'wasmport';
import { BACKENDS, expectError, onEachBackend, rejection, thrown, wat } from '../support.ts';

const WAIT = '(import "a" "wait" (func $wait))';
const waiting = { a: { wait: async () => {} } };

onEachBackend(({ backend, start }) => {
  const run = async (text, imports = waiting, ...args) =>
    (await start(`(module ${text})`, imports, { suspend: true })).async.run(...args);
  // Before Node 24, native has no GC to test. CI runs this file on Node 24 too.
  const withGc = backend === 'native' && parseInt(process.versions.node) < 24 ? () => {} : test;

  test('keeps NaN bits, vectors and several results', async () => {
    const text = `${WAIT}
      (func $many (result f32 f64 v128) f32.const -nan:0x1234 f64.const nan:0x1 v128.const i64x2 -1 7 call $wait)
      (func (export "run") (result i32 i64 i64) (local $v v128) (local $d f64)
        call $many call $wait local.set $v local.set $d call $wait i32.reinterpret_f32
        (i64.reinterpret_f64 (local.get $d)) (i64x2.extract_lane 1 (local.get $v)))`;
    expect(await run(text)).toEqual([0xff801234 | 0, 0x7ff0000000000001n, 7n]);
  });

  test('goes on in the function that it was in, though the table changed', async () => {
    const text = `${WAIT} (table (export "table") 1 funcref) (elem (i32.const 0) $old)
      (func $old (result i32) call $wait i32.const 1) (func (export "new") (result i32) i32.const 2)
      (func (export "run") (result i32 i32) (call_indirect (result i32) (i32.const 0)) (call_indirect (result i32) (i32.const 0)))`;
    async function wait() {
      this.getTable('table').set(0, this.exports.new);
    }
    expect(await run(text, { a: { wait } })).toEqual([1, 2]);
  });

  test('a tail call of the host gives the result of the call', async () => {
    const text = `(import "a" "get" (func $get (result externref))) (func $tail (result externref) return_call $get)
      (func (export "run") (param externref) (result externref externref) local.get 0 call $tail)`;
    const token = {};
    expect(await run(text, { a: { get: async () => token } }, undefined)).toEqual([undefined, token]);
  });

  test('rethrows the very exception that a paused catch block held', async () => {
    const error = new Error('held');
    const text = `${WAIT} (import "a" "fail" (func $fail)) (tag $other)
      (func (export "run") try call $fail catch_all try throw $other catch_all call $wait end call $wait rethrow 0 end)`;
    expect(await rejection(run(text, { a: { ...waiting.a, fail: () => Promise.reject(error) } }))).toBe(error);
  });

  withGc('keeps references of every kind, also where they cannot be null', async () => {
    const text = `(type $f (func (result i32))) (type $leaf (array i8)) (type $node (struct (field (ref $leaf)) (field (ref $f)) (field i32)))
      ${WAIT} (import "a" "same" (func $same (param (ref $node)) (result (ref $node)))) (tag $t (param (ref i31)))
      (func $seven (type $f) call $wait i32.const 7) (elem declare func $seven)
      (func $pass (param (ref $node) (ref extern) (ref exn) (ref struct) (ref array) (ref func)) (result (ref $node) (ref exn))
        call $wait (call $same (local.get 0)) local.get 2)
      (func (export "run") (result i32 i32 i32 i32) (local $n (ref $node)) (local $e (ref exn))
        (local.set $n (struct.new $node (array.new_default $leaf (i32.const 3)) (ref.func $seven) (i32.const 5)))
        (local.set $e (block (result (ref exn)) (try_table (catch_all_ref 0) (throw $t (ref.i31 (i32.const 9)))) unreachable))
        (call $pass (local.get $n) (extern.convert_any (local.get $n)) (local.get $e) (local.get $n) (struct.get $node 0 (local.get $n)) (ref.func $seven))
        local.set $e (ref.eq (local.get $n))
        (call_ref $f (struct.get $node 1 (local.get $n)))
        (i31.get_s (block (result (ref i31)) (try_table (catch $t 0) (throw_ref (local.get $e))) unreachable))
        (array.len (struct.get $node 0 (local.get $n))))`;
    expect(await run(text, { a: { ...waiting.a, same: async (node) => node } })).toEqual([1, 7, 9, 3]);
  });

  withGc('a function that can never return cannot pause, but its fuel still runs out', async () => {
    const text =
      '(module (func $never (result (ref none)) (loop (br 0)) unreachable) (func (export "run") call $never drop))';
    const future = (await start(text, {}, { suspend: true, fuel: 1e5 })).async.run();
    expect(future.resume({ fuel: 10 })).toBe(false);
    expect(thrown(() => future.tryGetResult()).code).toBe('OutOfFuel');
  });
});

const STORED = `(module ${WAIT}
  (func $count (param $n i32) (result f64) (local $total f64) (local $v v128)
    (loop (local.set $total (f64.add (local.get $total) (f64.convert_i32_s (i32x4.extract_lane 3 (local.get $v)))))
      (local.set $v (i32x4.splat (local.get $n))) (br_if 0 (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    local.get $total)
  (func (export "run") (param externref) (result i64 f64) i64.const -3 (call $count (i32.const 100)))
  (func (export "hold") (param externref) (result externref) (drop (call $count (i32.const 100))) local.get 0)
  (func (export "wait") call $wait))`;

test('a paused call restores on any backend and under other options, without its dead values', async () => {
  const bytes = await wat(STORED);
  const source = await instantiate(bytes, waiting, { suspend: true });
  const future = source.async.run({ dead: true });
  future.resume({ fuel: 200 });
  const stored = source.snapshot().toBytes();
  expect(future.wait()).toEqual([-3n, 5049]);
  for (const backend of BACKENDS) {
    const other = await instantiate(bytes, waiting, { backend, suspend: true, fuel: 1e4, deterministic: true });
    expect(await other.restore(Snapshot.fromBytes(stored)).call).toEqual([-3n, 5049]);
  }
});

test('a call that holds a host reference is refused by name', async () => {
  const instance = await instantiate(await wat(STORED), waiting, { suspend: true });
  using future = instance.async.hold({});
  future.resume({ fuel: 200 });
  expectError(
    thrown(() => instance.snapshot()),
    UsageError,
    'Unsavable',
    /host reference/,
  );
});

test('functions that cannot reach a pause are left alone', async () => {
  const module = decodeModule(
    await wat(`(module (func $leaf (param i32) (result i32) (i32.add (local.get 0) (local.get 0)))
    (func (export "spin") (loop (br_if 0 (call $leaf (i32.const 1))))))`),
  );
  const rewritten = decodeModule(instrument(module, [(rewriter) => meterPass(rewriter, { suspend: true })]).bytes);
  const [leaf, spin] = rewritten.funcs.slice(importCount(rewritten, 'function'));
  expect(leaf.body).toEqual(module.funcs[0].body);
  expect(spin.body.length).toBeGreaterThan(module.funcs[1].body.length);
});
