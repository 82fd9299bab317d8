import { expect, test } from 'vitest';
import { ExitError, framesOf, Future, Linker, reenter, Store, Trap, UsageError } from 'wasmport';
import { compile, expectError, onEachBackend, rejection, thrown } from '../support.ts';

const GUEST = `(module
  (import "a" "host" (func $host (param i32) (result i32)))
  (func $sum (export "sum") (param i32) (result i32) (local i32)
    (loop (local.set 1 (i32.add (local.get 1) (local.get 0))) (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1)))))
    local.get 1)
  (func (export "spin") (loop (br 0)))
  (func $inner (param i32) (result i32) (i32.div_s (i32.const 100) (call $host (local.get 0))))
  (func $ask (export "ask") (param i32) (result i32) (i32.add (i32.const 1000) (call $inner (local.get 0))))
  (func (export "guarded") (result i32) try (result i32) (call $inner (i32.const 0)) catch_all i32.const -1 end)
  (func $deep (export "deep") call $deep)
  (export "host" (func $host)))`;

onEachBackend(({ start, engineWith }) => {
  const guest = (host = (x) => x, options = {}) => start(GUEST, { a: { host } }, { suspend: true, ...options });

  test('runs nothing until resumed, then a slice at a time, and gives its result once', async () => {
    const instance = await guest(undefined, { fuel: 1e6 });
    const future = instance.async.sum(1000);
    expect([future instanceof Future, instance.store.fuelConsumed, future.tryGetResult()]).toEqual([
      true,
      0,
      undefined,
    ]);
    let slices = 1;
    while (future.resume({ fuel: 900 })) slices++;
    expect([slices, instance.store.fuelConsumed, future.hasResult, future.resume()]).toEqual([10, 9002, true, false]);
    expect(future.tryGetResult()).toEqual({ value: 500500 });
    expect([future.isDisposed, future.hasResult]).toEqual([true, false]);
    for (const use of ['resume', 'wait', 'tryGetResult', 'toJob'])
      expectError(
        thrown(() => future[use]()),
        UsageError,
        'Disposed',
      );
    expectError(await rejection(future), UsageError, 'Disposed');
  });

  test("the store's fuel is the total", async () => {
    const future = (await guest(undefined, { fuel: 1000 })).async.spin();
    let slices = 1;
    while (future.resume({ fuel: 300 })) slices++;
    expect(slices).toBe(4);
    expectError(
      thrown(() => future.tryGetResult()),
      Trap,
      'OutOfFuel',
    );
  });

  test('resumes by time, waits, iterates and is awaited', async () => {
    const { async } = await guest();
    {
      using spinning = async.spin();
      expect(spinning.resume({ ms: 1 })).toBe(true);
      for (const slice of [{ fuel: 0 }, { ms: -1 }, { millis: 1 }, 5]) {
        expectError(
          thrown(() => spinning.resume(slice)),
          UsageError,
          'InvalidOption',
        );
      }
    }
    expect(async.sum(100).wait()).toBe(5050);
    function* coroutine() {
      return [yield* async.sum(300_000), yield* async.sum(10).steps({ fuel: 1 })];
    }
    const running = coroutine();
    let [steps, step] = [0, running.next()];
    for (; !step.done; step = running.next()) steps++;
    expect(step.value).toEqual([45000150000 | 0, 55]);
    expect(steps).toBeGreaterThan(10);
    const future = async.sum(4);
    expect([await future, await future]).toEqual([10, 10]);
  });

  test.each(['fast', 'frame'])('a %s job lets timers run, and can be cancelled in three ways', async (pace) => {
    const { async, exports } = await guest();
    const controller = new AbortController();
    setTimeout(() => controller.abort('bored'), 20);
    expect(await rejection(async.spin().toJob({ signal: controller.signal, pace }))).toBe('bored');
    expect(await rejection(async.spin().toJob({ signal: controller.signal, pace }))).toBe('bored');
    for (const stop of [(job) => job.cancel(), (_, future) => future.dispose()]) {
      const future = async.spin();
      const job = future.toJob({ pace });
      expectError(
        thrown(() => future.resume()),
        UsageError,
        'FutureRunning',
      );
      setTimeout(stop, 5, job, future);
      expectError(await rejection(job), UsageError, 'Cancelled');
    }
    expect(exports.sum(3)).toBe(6);
  });

  test('a busy store refuses a second call, and queues awaited ones in order', async () => {
    const order = [];
    const { async, exports } = await guest(async (x) => (order.push(x), x));
    const first = async.spin();
    first.resume({ fuel: 10 });
    expectError(
      thrown(() => exports.sum(1)),
      UsageError,
      'StoreBusy',
    );
    expectError(
      thrown(() => async.sum(1).resume()),
      UsageError,
      'StoreBusy',
    );
    const dropped = async.ask(9).toJob();
    const queued = Promise.all([1, 2, 4].map((x) => async.ask(x)));
    dropped.cancel('no');
    await rejection(dropped);
    expect(order).toEqual([]);
    first.dispose();
    expect([await queued, order]).toEqual([
      [1100, 1050, 1025],
      [1, 2, 4],
    ]);
  });

  test('a pending promise holds up resume, and wait refuses it', async () => {
    let settle;
    const { async, exports } = await guest(() => new Promise((resolve) => (settle = resolve)));
    const future = async.ask(0);
    expect([future.resume(), future.resume(), future.isWaiting]).toEqual([true, true, true]);
    expectError(
      thrown(() => future.wait()),
      UsageError,
      'PromisePending',
    );
    settle('4');
    expect(await future).toBe(1025);
    expectError(
      thrown(() => exports.ask(0)),
      UsageError,
      'UnexpectedPromise',
    );
  });

  test('a rejection comes out unchanged, and a guest can catch it unless it is a trap or an exit', async () => {
    let reason;
    const { async } = await guest(() => Promise.reject(reason));
    for (reason of [new RangeError('mine'), 'text', undefined]) {
      expect(await async.ask(0).catch((error) => [error])).toEqual([reason]);
      expect(await async.guarded()).toBe(-1);
    }
    reason = new Error('with frames');
    expect(framesOf(await rejection(async.ask(0))).map((frame) => frame.funcName)).toEqual(['inner', 'ask']);
    for (reason of [new ExitError(3), new Trap('Mine', 'stop')]) expect(await rejection(async.guarded())).toBe(reason);
  });

  test('a trap after a pause lists the frames that were still paused', async () => {
    const error = await rejection((await guest(async () => 0)).async.ask(0));
    expectError(error, Trap, 'IntegerDivisionByZero');
    expect(error.frames.map((frame) => frame.funcName)).toEqual(['inner', 'ask']);
  });

  test('a trap has its code and frames after any number of calls', async () => {
    const instance = await start(
      '(module (func $f (export "f") (param i32) (drop (i32.div_u (i32.const 1) (local.get 0)))))',
      {},
      { suspend: true },
    );
    for (let i = 0; i < 300; i++) instance.async.f(1).wait();
    const trap = thrown(() => instance.async.f(0).wait());
    expect([trap.code, trap.frames[0].funcName]).toEqual(['IntegerDivisionByZero', 'f']);
  });

  test('endless recursion overflows, however often it pauses', async () => {
    const future = (await guest()).async.deep();
    while (future.resume({ fuel: 2000 }));
    expectError(
      thrown(() => future.tryGetResult()),
      Trap,
      'StackOverflow',
    );
  });

  test("a call cannot pause across a host function's own call, but that may run past the slice", async () => {
    const able = [];
    const { async } = await guest(function (x) {
      able.push(this.canPause);
      return x === 0 ? this.exports.sum(4) : x === 1 ? this.exports.ask(2) : Promise.resolve(1);
    });
    expect(await async.ask(0).toJob({ slice: { fuel: 1 } })).toBe(1010);
    expectError(await rejection(async.ask(1)), UsageError, 'PauseAcrossHostFrame');
    expect(able).toEqual([true, true, false]);
  });

  test('an async host function calls back in with reenter, and learns that its call was abandoned', async () => {
    let signal;
    const instance = await guest(async function (x) {
      signal = this.signal;
      await (x ? null : new Promise(() => {}));
      return reenter(this.store, () => this.exports.sum(x));
    });
    expect([await instance.async.ask(4), await instance.async.host(3), signal.aborted]).toEqual([1010, 6, false]);
    const job = instance.async.ask(0).toJob();
    setTimeout(() => instance.dispose(), 10);
    expectError(await rejection(job), UsageError, 'Cancelled');
    expect(signal.aborted).toBe(true);
  });

  test('a start function waits for a promise', async () => {
    const text = `(module (import "a" "get" (func $get (result i64 f32))) (global (export "l") (mut i64) (i64.const 0))
      (global (export "f") (mut f32) (f32.const 0)) (func $start call $get global.set 1 global.set 0) (start $start))`;
    const { exports } = await start(text, { a: { get: async () => [-5n, 0.1] } }, { suspend: true });
    expect([exports.l.value, exports.f.value]).toEqual([-5n, Math.fround(0.1)]);
    expect(await rejection(start(text, { a: { get: async () => [5, 1] } }, { suspend: true }))).toBeInstanceOf(
      TypeError,
    );
  });

  test('a paused call spans instances', async () => {
    const engine = engineWith({ suspend: true });
    const store = new Store(engine);
    const linker = new Linker(engine).func('a', 'host', async (x) => x);
    const inner = await linker.instantiate(store, await compile(engine, GUEST));
    const text = `(module (import "inner" "ask" (func $ask (param i32) (result i32))) (import "inner" "sum" (func $sum (param i32) (result i32)))
      (func (export "both") (result i32) (i32.sub (call $ask (i32.const 5)) (call $sum (i32.const 10)))))`;
    const outer = await linker.instance('inner', inner).instantiate(store, await compile(engine, text));
    expect(await outer.async.both().toJob({ slice: { fuel: 1 } })).toBe(965);
  });

  test("a promise's value is converted to the import's type, also with no wasm frame left to take it", async () => {
    expect(await (await guest(async () => 2 ** 32 + 1.5)).async.host(0)).toBe(1);
  });
});
