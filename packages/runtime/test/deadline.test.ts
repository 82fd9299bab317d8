import { Worker } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import { createPool, instantiate, Trap } from 'wasmport';
import { compile, expectError, onEachBackend, rejection, thrown } from './support.ts';

const SPIN = '(module (func $spin (export "spin") (loop (br 0))))';

const doubling = Array.from({ length: 60 }, (_, i) => `(func $f${i} call $f${i + 1} call $f${i + 1})`).join(' ');

/** Guests whose `run` would never end. */
const ENDLESS = {
  'a loop': '(func (export "run") (loop (br 0)))',
  'a loop with parameters': '(func (export "run") i32.const 0 loop (param i32) br 0 end)',
  catch_all: '(func $spin (loop (br 0))) (func (export "run") loop try call $spin catch_all end br 0 end)',
  exceptions: '(tag $t) (func $throw throw $t) (func (export "run") loop try call $throw catch_all end br 0 end)',
  'tail calls': '(func $a (export "run") return_call $b) (func $b return_call $a)',
  'indirect tail calls': '(table funcref (elem $a)) (func $a (export "run") (return_call_indirect (i32.const 0)))',
  'calls without a loop or a cycle': `${doubling} (func $f60) (export "run" (func $f0))`,
  fills:
    '(memory 200) (func (export "run") (loop (memory.fill (i32.const 0) (i32.const 1) (i32.const 13000000)) (br 0)))',
  'a wait':
    '(memory 1 1 shared) (func (export "run") (drop (memory.atomic.wait32 (i32.const 0) (i32.const 0) (i64.const -1))))',
  'a host function that calls back': `(import "a" "back" (func $back)) (func (export "spin") (loop (br 0)))
    (func (export "run") loop try call $back catch_all end br 0 end)`,
};

onEachBackend(({ start, engineWith }) => {
  describe.each([
    ['OutOfFuel', { fuel: 20_000 }],
    ['Interrupt', { deadline: true }],
    ['Interrupt', { deadline: true, suspend: true }],
  ])('%s with %o', (code, options) => {
    test.each(Object.keys(ENDLESS))('stops %s', async (name) => {
      function back() {
        this.exports.spin();
      }
      const { exports, store } = await start(`(module ${ENDLESS[name]})`, { a: { back } }, options);
      if (options.deadline) store.setDeadline({ ms: 5 });
      expectError(thrown(exports.run), Trap, code);
    });

    test('stops a start function', async () => {
      const given = { ...options, ...(options.deadline && { deadline: { ms: 5 } }) };
      expectError(await rejection(start('(module (func $spin (loop (br 0))) (start $spin))', {}, given)), Trap, code);
    });
  });

  test('a large fill or copy is interrupted on its way, and is exact when it is not', async () => {
    const size = 150 * 65536;
    const { exports, store, memory } = await start(
      `(module (memory (export "memory") 150)
        (func (export "fill") (param i32 i32 i32) (memory.fill (local.get 0) (local.get 1) (local.get 2)))
        (func (export "copy") (param i32 i32 i32) (memory.copy (local.get 0) (local.get 1) (local.get 2))))`,
      {},
      { deadline: true },
    );
    const expected = new Uint8Array(size);
    for (let at = 0; at < size; at += 97) memory.bytes[at] = expected[at] = at % 251;
    for (const [to, from, length] of [
      [5, 0, size - 5],
      [0, 1001, size - 2000],
    ]) {
      exports.copy(to, from, length);
      expected.copyWithin(to, from, from + length);
    }
    exports.fill(3, 7, 9_000_000);
    expected.fill(7, 3, 9_000_003);
    expectError(
      thrown(() => exports.fill(1, 9, size)),
      Trap,
      'MemoryOutOfBounds',
    );
    expectError(
      thrown(() => exports.copy(0, 1, size)),
      Trap,
      'MemoryOutOfBounds',
    );
    expect(Buffer.compare(memory.bytes, expected)).toBe(0);

    store.setDeadline({ ticks: 0, onExpire: () => (memory.bytes[0] === 9 ? undefined : { ticks: 0 }) });
    expectError(
      thrown(() => exports.fill(0, 9, size)),
      Trap,
      'Interrupt',
    );
    expect([memory.bytes[0], memory.bytes[size - 1]]).toEqual([9, expected[size - 1]]);
  });

  test('no host function is called once a host call has passed the deadline', async () => {
    let calls = 0;
    function tick() {
      calls++;
      this.store.engine.incrementEpoch();
    }
    const text = '(module (import "a" "tick" (func $tick)) (func (export "run") (loop (call $tick) (br 0))))';
    const { exports } = await start(text, { a: { tick } }, { deadline: { ticks: 3 } });
    expectError(thrown(exports.run), Trap, 'Interrupt');
    expect(calls).toBe(3);
  });

  test('another thread advances the epoch', async () => {
    const { exports, store } = await start(SPIN, {}, { deadline: { ticks: 1 } });
    const script = 'Atomics.add(require("node:worker_threads").workerData, 0, 1)';
    new Worker(script, { eval: true, workerData: store.engine.epoch });
    expectError(thrown(exports.spin), Trap, 'Interrupt');
  });

  test('a callback extends the deadline, and what it throws comes out', async () => {
    const { exports, store } = await start(SPIN, {}, { deadline: true });
    let asked = 0;
    store.setDeadline({ ms: 0, onExpire: (given) => (given === store && ++asked < 3 ? { ms: 1 } : undefined) });
    expectError(thrown(exports.spin), Trap, 'Interrupt');
    expect(asked).toBe(3);
    const error = new Error('enough');
    store.setDeadline({
      ms: 0,
      onExpire() {
        throw error;
      },
    });
    expect(thrown(exports.spin)).toBe(error);
    store.setDeadline({
      ms: 0,
      onExpire() {
        throw 'enough';
      },
    });
    expect(thrown(exports.spin)).toMatchObject({ code: 'Interrupt', cause: 'enough' });
  });

  test('a deadline pauses an async call each time, and traps a plain one', async () => {
    const instance = await start(SPIN, {}, { suspend: true, deadline: { ms: 1, onExpire: 'pause' } });
    const future = instance.async.spin();
    expect([future.resume({}), future.resume({}), future.resume({})]).toEqual([true, true, true]);
    future.dispose();
    expectError(thrown(instance.exports.spin), Trap, 'Interrupt');
  });

  test('a deadline that pauses lets host functions and their own calls finish, however short it is', async () => {
    const text = `(module (import "a" "host" (func $host))
      (func $count (export "count") (param i32) (loop (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))))
      (func (export "run") (result i32) call $host call $host (call $count (i32.const 20000)) i32.const 7))`;
    function host() {
      this.exports.count(5000);
    }
    const options = { suspend: true, fuel: 1e6, deadline: { ticks: 0, onExpire: 'pause' } };
    const future = (await start(text, { a: { host } }, options)).async.run();
    let pauses = 0;
    while (future.resume({}) && pauses < 100) pauses++;
    expect([future.tryGetResult(), pauses > 1]).toEqual([{ value: 7 }, true]);
  });

  test.each([{}, { suspend: true }])('not even the shortest export starts after it, with %o', async (options) => {
    const { exports, store } = await start(
      '(module (func $f (export "f")))',
      {},
      { deadline: { ticks: 1 }, ...options },
    );
    exports.f();
    store.engine.incrementEpoch();
    const trap = thrown(exports.f);
    expectError(trap, Trap, 'Interrupt');
    expect(trap.frames[0].funcName).toBe('f');
  });

  test("the epoch of a Module's engine reaches instances and pools with further options", async () => {
    const engine = engineWith({ deadline: true });
    const module = await compile(engine, SPIN);
    const options = { fuel: 1e6, deadline: { ticks: 1 } };
    using pool = await createPool(module, {}, { size: 1, ...options });
    const instances = [pool.acquire(), await instantiate(module, {}, options)];
    engine.incrementEpoch();
    for (const { exports } of instances) expectError(thrown(exports.spin), Trap, 'Interrupt');
  });

  // The most rounds that each may run after its deadline, where the next look at the clock is 10,000 units away.
  test.each([
    ['calls of a function with no check', 'call $work', 200],
    ['exceptions', 'try throw $t catch_all end', 0],
    ['growth that fails', '(drop (memory.grow (i32.const 1)))', 0],
  ])('%s cannot put off the look at the clock', async (_, code, most) => {
    const text = `(module (tag $t) (memory 1 1) (global $n (export "n") (mut i32) (i32.const 0))
      (func $work ${'nop '.repeat(490)})
      (func (export "run") (loop ${code} (global.set $n (i32.add (global.get $n) (i32.const 1))) (br 0))))`;
    const { exports, store } = await start(text, {}, { deadline: true });
    const onExpire = () => (looks++ ? undefined : { ticks: 0 });
    let looks = 0;
    store.setDeadline({ ticks: 0, onExpire });
    expectError(thrown(exports.run), Trap, 'Interrupt');
    expect(exports.n.value).toBeLessThanOrEqual(most);
  });
});
