import { expect, it } from 'vitest';
import { createPool, instantiate, LimitError, Linker, Store, Trap, UsageError } from 'wasmport';
import { compile, expectError, onEachBackend, rejection, thrown, wat } from '../support.ts';

const GUEST = `(module (import "env" "config" (func $config (result i32)))
  (memory (export "memory") 1) (global $seed (export "seed") (mut i32) (i32.const 0))
  (func (export "boot") (drop (memory.grow (i32.const 15))) (i32.store (i32.const 900000) (call $config)))
  (func (export "next") (result i32)
    (i32.store (i32.const 900000) (i32.add (i32.load (i32.const 900000)) (i32.const 1)))
    (i32.load (i32.const 900000)))
  (func (export "config") (result i32) (call $config))
  (func (export "grow") (result i32) (memory.grow (i32.const 1)))
  (func (export "spin") (loop (br 0))))`;

const env = { config: () => 40 };
const init = (instance) => instance.exports.boot();

const REACTOR = `(module (import "env" "load" (func $load (result i32))) (global $n (mut i32) (i32.const 0))
  (func (export "_initialize") (global.set $n (call $load)))
  (func (export "config") (result i32) (global.set $n (i32.add (global.get $n) (i32.const 1))) (global.get $n)))`;
const CLIENT = GUEST.replace('"env"', '"lib"');

onEachBackend(({ backend, engineWith }) => {
  const poolOf = async (options, imports = { env }) =>
    createPool(await wat(GUEST), imports, { backend, size: 1, ...options });

  it('runs `init` once, lets it wait, and starts each tenant from what it left', async () => {
    let boots = 0;
    let booted;
    const boot = (instance) => (booted = instance).async.boot();
    using pool = await poolOf({ size: 3, suspend: true, init: boot }, { env: { config: async () => 40 + boots++ } });
    expectError(
      thrown(() => booted.exports.next()),
      UsageError,
      'Disposed',
    );
    for (const change of ['next', 'grow', 'next']) {
      const tenants = [pool.acquire(), pool.acquire(), pool.acquire()];
      for (const tenant of tenants) {
        expect([tenant.exports.next(), tenant.memory.byteLength]).toEqual([41, 16 * 65536]);
        tenant.exports[change]();
        tenant.dispose();
      }
    }
    using tenant = pool.acquire();
    // The module declares a memory that is too small to track.
    expect([boots, !!tenant.store.engine.config.trackWrites]).toEqual([1, true]);
  });

  it("a tenant's reset goes back to the warm state, also after it restored a smaller one", async () => {
    const cold = (await instantiate(await wat(GUEST), { env }, { backend, snapshots: true })).snapshot();
    using pool = await poolOf({ init });
    using tenant = pool.acquire();
    tenant.restore(cold);
    expect(tenant.memory.byteLength).toBe(65536);
    tenant.reset();
    expect(tenant.exports.next()).toBe(41);
  });

  it('fails as `init` does, which runs within the bounds of the pool', async () => {
    expectError(await rejection(poolOf({ fuel: 1000, init: (it) => it.exports.spin() })), Trap, 'OutOfFuel');
    const unfinished = (it) => void it.async.spin().resume();
    expectError(await rejection(poolOf({ suspend: true, init: unfinished })), UsageError, 'Busy', /unfinished/);
    expectError(await rejection(poolOf({ init: 'boot' })), UsageError, 'InvalidOption', /init/);
  });

  it("gives a tenant limits of its own, and the next one the pool's", async () => {
    using pool = await poolOf({ init });
    expectError(
      thrown(() => pool.acquire({ limits: { memoryBytes: 65536 } })),
      LimitError,
      'MemoryLimit',
    );
    expectError(
      thrown(() => pool.acquire({ limits: { memory: 1 } })),
      UsageError,
      'InvalidOption',
    );
    for (const [options, expected] of [
      [{ limits: { memoryBytes: 16 * 65536 } }, -1],
      [undefined, 16],
    ]) {
      using tenant = pool.acquire(options);
      expect(tenant.exports.grow()).toBe(expected);
    }
  });

  it('calls `onAcquire` for each tenant, and takes the instance back if that throws', async () => {
    const onAcquire = ({ exports, store }) => (exports.seed.value = store.data.seed);
    using pool = await poolOf({ onAcquire });
    expect(thrown(() => pool.acquire())).toBeInstanceOf(TypeError);
    expect(pool.acquire({ data: { seed: 9 } }).exports.seed.value).toBe(9);
  });

  it('waits for an async `onAcquire`, which `acquire` refuses', async () => {
    async function onAcquire({ exports, store }) {
      const { data } = store;
      await new Promise(setImmediate);
      exports.seed.value = data.seed;
    }
    using pool = await poolOf({ onAcquire, size: 1 });
    expect(thrown(() => pool.acquire({ data: { seed: 1 } })).code).toBe('NeedsAsync');
    await expect(pool.acquireAsync()).rejects.toBeInstanceOf(TypeError);
    expect((await pool.acquireAsync({ data: { seed: 9 } })).exports.seed.value).toBe(9);
  });

  it('takes a linker, or a module that one prepared', async () => {
    const engine = engineWith({ fuel: true });
    const linker = new Linker(engine).func('env', 'config', function () {
      return this.store.data ?? 40;
    });
    const module = await compile(engine, GUEST);
    for (const [source, imports] of [[await wat(GUEST), linker], [module, linker], [linker.prepare(module)]]) {
      using pool = await createPool(source, imports, { size: 1, fuel: 100, init });
      using tenant = pool.acquire({ data: 7 });
      expect([tenant.store.fuel, tenant.exports.next(), tenant.exports.config(), tenant.backend]).toEqual([
        100,
        41,
        7,
        backend,
      ]);
    }
    expect((await rejection(createPool(module, new Linker(engine), { size: 1 }))).code).toBe('UnknownImport');
  });

  it("gives a linker's module the pool's WASI in place of stubs, and its other stubs as they are", async () => {
    const engine = engineWith();
    const module = await compile(
      engine,
      `(module (import "env" "other" (func $other))
      (import "wasi_snapshot_preview1" "sched_yield" (func $yield (result i32)))
      (memory (export "memory") 1)
      (func (export "yield") (result i32) (call $yield)) (func (export "other") (call $other)))`,
    );
    const prepared = new Linker(engine).defineUnknownImportsAsTraps(module).prepare(module);
    using pool = await createPool(prepared, undefined, { size: 1, wasi: true });
    const { exports } = pool.acquire();
    expect([exports.yield(), thrown(exports.other).code]).toEqual([0, 'UnknownImport']);
  });

  it("makes a linker's reactors anew for each tenant", async () => {
    const engine = engineWith({ snapshots: true });
    const linker = new Linker(engine).func('env', 'load', () => 10).module('lib', await compile(engine, REACTOR));
    const module = await compile(engine, CLIENT);
    using pool = await createPool(module, linker, { size: 1 });
    for (const _ of [1, 2]) {
      using tenant = pool.acquire();
      expect([tenant.exports.config(), tenant.exports.config()]).toEqual([11, 12]);
    }
    expectError(await rejection(createPool(module, linker, { size: 1, init })), UsageError, 'Unsavable');
  });

  it('`linker.module` waits for an initialiser, once for each store, and tries again after a failure', async () => {
    const engine = engineWith({ suspend: true });
    let loads = 0;
    const load = async () => (++loads === 1 ? Promise.reject(new Error('offline')) : 10);
    const linker = new Linker(engine).func('env', 'load', load).module('lib', await compile(engine, REACTOR));
    const prepared = linker.prepare(await compile(engine, CLIENT));
    using store = new Store(engine);
    expect([(await rejection(prepared.instantiate(store))).message, store.usage.instances]).toEqual(['offline', 0]);
    const both = Promise.all([prepared.instantiate(store), prepared.instantiate(store)]);
    expectError(
      thrown(() => prepared.instantiateSync(store)),
      UsageError,
      'NeedsAsync',
    );
    expect([(await both).map((it) => it.exports.config()), loads]).toEqual([[11, 12], 2]);
  });
});
