import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CompileError, Engine, ExitError, framesOf, instantiate, LinkError, Module, Trap, UsageError } from 'wasmport';
import { root, wat } from '../../../test/support/index.ts';
import { expectError, rejection } from '../../runtime/test/support.ts';

// Only the package build holds the thread's script.
const { spawn } = createRequire(import.meta.url)(join(root, 'dist/load/worker.js'));

const PLAIN = await wat(`(module (memory (export "memory") 1) (global $count (mut i32) (i32.const 0))
  (func (export "add") (param i64 i64) (result i64) (i64.add (local.get 0) (local.get 1)))
  (func (export "peek") (param i32) (result i32) (i32.load8_u (local.get 0)))
  (func (export "next") (result i32) (global.set $count (i32.add (global.get $count) (i32.const 1))) global.get $count)
  (func $inner unreachable) (func $outer (export "fail") call $inner)
  (func (export "spin") (loop (br 0))))`);

const HOSTED =
  await wat(`(module (import "a" "host" (func $host (param i32) (result i32))) (import "a" "base" (global i32))
  (memory (export "memory") 1) (data (i32.const 8) "hello")
  (func (export "double") (param i32) (result i32) (i32.shl (local.get 0) (i32.const 1)))
  (func $ask (export "ask") (param i32) (result i32) (i32.add (global.get 0) (call $host (local.get 0))))
  (func (export "guarded") (result i32) try (result i32) (call $host (i32.const 0)) catch_all i32.const -1 end))`);

describe.each(['native', 'js', 'interpreter'])('on %s', (backend) => {
  test("an abandoned call's host function is told, and cannot reach the instance after a reset", async () => {
    let arrive;
    const arrived = new Promise((resolve) => (arrive = resolve));
    function host(n) {
      if (n) return this.exports.double(n);
      arrive(this);
      return new Promise(() => {});
    }
    using remote = await spawn(HOSTED, { a: { host, base: 0 } }, { backend });
    const call = rejection(remote.exports.ask(0));
    const caller = await arrived;
    await remote.reset();
    expect([(await call).code, caller.signal.aborted]).toEqual(['Cancelled', true]);
    for (const _ of ['before the next call', 'after it']) {
      for (const use of [() => caller.memory.writeString(8, 'stale'), () => caller.exports.double(1)])
        expectError(await rejection(use()), UsageError, 'Disposed');
      expect([await remote.exports.ask(4), await remote.memory.readString(8)]).toEqual([8, 'hello']);
    }
  });

  test('calls, memory, traps and termination', async () => {
    const remote = await spawn(PLAIN, {}, { backend });
    expect([remote.backend, await remote.exports.add(1n, 2n)]).toEqual([backend, 3n]);
    await remote.memory.write(4, new Uint8Array([1, 2, 3]).subarray(1));
    expect([await remote.exports.peek(5), await remote.getMemory('memory').read(3, 3)]).toEqual([
      3,
      Uint8Array.of(0, 2, 3),
    ]);
    expect([
      await remote.memory.writeString(9, 'é'),
      await remote.memory.readString(9),
      await remote.memory.byteLength(),
    ]).toEqual([2, 'é', 65536]);
    expect(remote.getMemory('add')).toBeUndefined();
    expectError(await rejection(remote.memory.read(65536, 1)), Trap, 'MemoryOutOfBounds');
    expect(await rejection(remote.exports.add(1, 2))).toBeInstanceOf(TypeError);
    expectError(await rejection(remote.exports.peek(() => {})), UsageError, 'NotTransferable');
    const trap = await rejection(remote.exports.fail());
    expectError(trap, Trap, 'UnreachableCodeReached');
    expect(trap.frames.map((frame) => frame.funcName)).toEqual(['inner', 'outer']);

    const spinning = rejection(remote.exports.spin());
    remote.terminate();
    expectError(await spinning, UsageError, 'Terminated');
    expectError(await rejection(remote.exports.next()), UsageError, 'Disposed');
  });
});

test('host functions run here, reach back, and their errors come out as they were', async () => {
  let failure;
  async function host(x) {
    if (failure) throw failure;
    return (await this.memory.readString(8)).length + (await this.exports.double(x));
  }
  using remote = await spawn(HOSTED, { a: { host, base: 100 } });
  expect(await Promise.all([remote.exports.ask(1), remote.exports.ask(2)])).toEqual([107, 109]);
  failure = new (class Mine extends Error {})();
  expect(await rejection(remote.exports.ask(0))).toBe(failure);
  expect([framesOf(failure).map((frame) => frame.funcName), await remote.exports.guarded()]).toEqual([['ask'], -1]);
  failure = new ExitError(2);
  expect(await rejection(remote.exports.guarded())).toBe(failure);
});

test('a call that a host function makes may call the host in turn', async () => {
  async function host(x) {
    if (x === 0) return 0;
    const [a, b] = await Promise.all([this.exports.ask(x - 1), this.exports.double(x)]);
    return a + b;
  }
  using remote = await spawn(HOSTED, { a: { host, base: 100 } });
  expect(await remote.exports.ask(2)).toBe(306);
  expectError(await rejection(remote.restore(HOSTED)), UsageError, 'InvalidSource');
});

test("a Module's configuration, fuel, epochs and snapshots carry over", async () => {
  const module = await Module.compile(new Engine({ fuel: true, deadline: true, snapshots: true }), PLAIN);
  using remote = await spawn(module, {}, { fuel: 1000 });
  expectError(await rejection(remote.exports.spin()), Trap, 'OutOfFuel');
  expect([await remote.store.getFuel(), await remote.store.getFuelConsumed()]).toEqual([0, 1000]);
  await remote.store.setFuel(Infinity);
  await remote.store.setDeadline({ ticks: 1 });
  const spinning = rejection(remote.exports.spin());
  remote.store.incrementEpoch();
  expectError(await spinning, Trap, 'Interrupt');
  await remote.store.setDeadline();

  const local = await instantiate(module);
  local.exports.next();
  await remote.restore(local.snapshot());
  expect(await remote.exports.next()).toBe(2);
  local.restore(await remote.snapshot());
  await remote.reset();
  expect([local.exports.next(), await remote.exports.next()]).toEqual([3, 1]);
});

test('what cannot be spawned is refused by name', async () => {
  expectError(await rejection(spawn(new Uint8Array(8))), CompileError, 'InvalidModule');
  expect(await rejection(spawn(HOSTED, { a: { base: 1 } }))).toBeInstanceOf(LinkError);
  expectError(await rejection(spawn(PLAIN, {}, { limiter: () => true })), UsageError, 'NotTransferable');
});

test("it takes a list of imports, and follows the epoch of a Module's engine", async () => {
  const engine = new Engine({ deadline: true });
  using remote = await spawn(await Module.compile(engine, HOSTED), [(x) => x, 100], { deadline: { ticks: 1 } });
  expect(await remote.exports.ask(1)).toBe(101);
  engine.incrementEpoch();
  expectError(await rejection(remote.exports.ask(1)), Trap, 'Interrupt');
});
