import { expect, it } from 'vitest';
import { createPool, instantiate, reenter, UsageError } from 'wasmport';
import { expectError, onEachBackend, rejection, thrown, wat } from '../support.ts';

const ASKING = `(module
  (import "env" "query" (func $query (param funcref) (result i32)))
  (memory (export "memory") 1) (table (export "table") 1 funcref) (global (export "flag") (mut i32) (i32.const 0))
  (elem (i32.const 0) $mark)
  (func $mark (export "mark") (i32.store8 (i32.const 0) (i32.const 1)))
  (func (export "run") (result i32) (call $query (ref.func $mark))))`;

/** Each takes hold of something before the host function waits, and gives what uses it afterwards. */
const HOLDS = {
  'this.exports': (caller) => () => reenter(caller.store, () => caller.exports.mark()),
  'this.async': (caller) => () => caller.async.mark().wait(),
  'this.memory': (caller) => () => caller.memory.write(0, [1]),
  'a function': ({ exports }) => exports.mark,
  'a funcref argument': (_, callback) => callback,
  'a table entry': (caller) => caller.getTable('table').get(0),
  'a memory handle':
    ({ memory }) =>
    () =>
      memory.write(0, [1]),
  'the bytes':
    ({ memory: { bytes } }) =>
    () =>
      (bytes[0] = 1),
  "the backend's memory":
    ({ exports: { memory } }) =>
    () =>
      (new Uint8Array(memory.buffer)[0] = 1),
  "the backend's global":
    ({ exports: { flag } }) =>
    () =>
      (flag.value = 1),
};

const SPIN = '(loop (br_if 0 (i32.lt_u (local.tee $n (i32.add (local.get $n) (i32.const 1))) (i32.const 5))))';

const outcomeOf = (call) => {
  try {
    return call();
  } catch (error) {
    return error.name ?? 'an exception';
  }
};

function inSlices(future) {
  while (future.resume({ fuel: 1 }));
  return future.tryGetResult().value;
}

onEachBackend(({ backend, start }) => {
  it.each(['reset', 'restore', 'release'])(
    "after %s, an abandoned call's host function reaches nothing",
    async (how) => {
      let hold, use;
      function query(callback) {
        use = hold(this, callback);
        return new Promise(() => {});
      }
      using pool = await createPool(await wat(ASKING), { env: { query } }, { backend, size: 1, suspend: true });
      let instance = how === 'release' ? pool.acquire() : await start(ASKING, { env: { query } }, { suspend: true });
      const clean = instance.snapshot();
      for (const [name, take] of Object.entries(HOLDS)) {
        hold = take;
        instance.async.run().resume();
        if (how === 'reset') instance.reset();
        else if (how === 'restore') instance.restore(clean);
        else {
          instance.dispose();
          instance = pool.acquire();
        }
        outcomeOf(use);
        expect([name, instance.memory.read(0, 1)[0], instance.getGlobal('flag').value]).toEqual([name, 0, 0]);
      }
    },
  );

  it('a host function keeps its signal after an await, and loses its handle with its own call alone', async () => {
    const callers = [];
    async function query() {
      await Promise.resolve();
      callers.push({ caller: this, signal: this.signal });
      return callers.length === 1 ? new Promise(() => {}) : this.memory.byteLength;
    }
    const instance = await start(ASKING, { env: { query } }, { suspend: true, data: 'mine' });
    const first = instance.async.run();
    first.resume();
    await Promise.resolve();
    const [{ caller, signal }] = callers;
    expect([signal.aborted, caller.store]).toEqual([false, instance.store]);
    first.dispose();
    expect([signal.aborted, caller.signal.aborted, caller.store.data]).toEqual([true, true, 'mine']);
    for (const use of [() => caller.memory.read(0, 1), () => reenter(caller.store, instance.exports.mark)])
      expectError(thrown(use), UsageError, 'Disposed');
    expect([await instance.async.run(), await instance.async.run()]).toEqual([65536, 65536]);
    expect([callers[1].signal.aborted, callers[1].caller === callers[2].caller]).toEqual([false, true]);
  });

  it("a host function under a plain call within an async call has that call's handle", async () => {
    const callers = [];
    function query() {
      if (callers.push(this) > 1) return 0;
      this.exports.run();
      return new Promise(() => {});
    }
    const instance = await start(ASKING, { env: { query } }, { suspend: true });
    instance.async.run().resume();
    instance.reset();
    expectError(
      thrown(() => callers[1].memory.write(0, [1])),
      UsageError,
      'Disposed',
    );
  });

  it('the calls that a host function made end with the call that it serves', async () => {
    const inner = [];
    let depth = 0;
    function query() {
      if (depth++ === 0) inner.push(rejection(this.async.run()), rejection(this.async.mark()));
      return new Promise(() => {});
    }
    const instance = await start(ASKING, { env: { query } }, { suspend: true });
    const outer = instance.async.run();
    outer.resume();
    while (depth < 2) await new Promise((resolve) => setTimeout(resolve));
    outer.dispose();
    for (const error of await Promise.all(inner)) expectError(error, UsageError, 'Cancelled');
    expect(instance.memory.read(0, 1)[0]).toBe(0);
    instance.exports.mark();
  });

  it("a tenant's spawned tasks are aborted when it is released", async () => {
    using pool = await createPool(await wat('(module)'), {}, { backend, size: 1 });
    const tenant = pool.acquire();
    const scope = tenant.store.runConcurrent(({ spawn }) => spawn(() => new Promise(() => {})));
    tenant.dispose();
    expect((await rejection(scope)).name).toBe('AbortError');
  });

  it('disposing of a store hands its instance to the tenant that waits, and no more', async () => {
    using pool = await createPool(await wat(ASKING), { env: { query() {} } }, { backend, size: 1 });
    const first = pool.acquire();
    const next = pool.acquireAsync();
    first.store.dispose();
    expect((await next).exports.run()).toBe(0);
  });

  it("catches and rethrows the backend's and other modules' exceptions as a plain call does", async () => {
    const other = await instantiate(await wat('(module (tag $t) (func (export "f") (throw $t)))'), {}, { backend });
    const sources = {
      wrongResult: '(drop (call $wrong))',
      tooFewResults: '(drop (drop (call $few)))',
      vectorParam: '(call $vector (v128.const i64x2 0 0))',
      foreign: '(call_indirect (i32.const 0))',
    };
    const funcs = Object.entries(sources).map(
      ([name, source]) => `
      (func (export "${name} rethrown") (result i32) (local $n i32)
        (try (do (throw $t (i32.const 7))) (catch_all))
        (try (result i32) (do (try (do ${source}) (catch_all ${SPIN} (rethrow 0))) (i32.const 0)) (catch $t)))
      (func $${name} (local $n i32) ${SPIN} ${source})
      (func (export "${name} caught") (result i32)
        (try (result i32) (do (call $${name}) (i32.const 0)) (catch_all (i32.const 1))))`,
    );
    const text = `(module (import "e" "f" (func $wrong (result i64))) (import "e" "few" (func $few (result i32 i32)))
      (import "e" "vector" (func $vector (param v128))) (table (export "table") 1 funcref) (tag $t (param i32))
      ${funcs.join('')})`;
    const instance = await start(text, { e: { f() {}, few: () => [1], vector() {} } }, { suspend: true });
    instance.exports.table.set(0, other.exports.f);
    for (const name of Object.keys(instance.async)) {
      const plain = outcomeOf(instance.exports[name]);
      expect(plain).toBe(name.endsWith('caught') ? 1 : name.startsWith('foreign') ? 'an exception' : 'TypeError');
      expect([name, outcomeOf(() => inSlices(instance.async[name]()))]).toEqual([name, plain]);
    }
  });
});
