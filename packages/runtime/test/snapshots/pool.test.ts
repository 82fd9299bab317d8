import { expect, it } from 'vitest';
import { createPool, instantiate, LimitError, UsageError } from 'wasmport';
import { stateful, statefulImports } from '../stateful.ts';
import { assetOf, expectError, onEachBackend, rejection, thrown, wat } from '../support.ts';

onEachBackend(({ backend }) => {
  const poolOf = async (options, imports = statefulImports, text = stateful(6)) =>
    createPool(await wat(text), imports, { backend, size: 1, ...options });

  it('lends each slot once, and lets callers wait in turn', async () => {
    const pool = await poolOf({ size: 2 });
    const [a, b] = [pool.acquire({ data: 'a' }), pool.acquire()];
    expect([a.store.data, b.store.data, pool.available, pool.size]).toEqual(['a', undefined, 0, 2]);
    expectError(
      thrown(() => pool.acquire()),
      LimitError,
      'PoolExhausted',
    );
    const controller = new AbortController();
    const [aborted, second, third] = [{ signal: controller.signal }, { data: 2 }, {}].map((it) =>
      pool.acquireAsync(it),
    );
    controller.abort('enough');
    expect(await rejection(aborted)).toBe('enough');
    a.dispose();
    a.dispose();
    expect([(await second).store.data, pool.available]).toEqual([2, 0]);
    const { numbers } = b.exports;
    pool.dispose();
    expectError(await rejection(third), UsageError, 'Disposed');
    expectError(thrown(numbers), UsageError, 'Disposed');
  });

  it('revokes a released handle and all that was taken from it', async () => {
    using pool = await poolOf();
    const first = pool.acquire();
    const { numbers, memory, table, shown } = first.exports;
    const [view, entry, { store }] = [new Uint8Array(memory.buffer), table.get(0), first];
    first.dispose();
    using second = pool.acquire();
    for (const use of [
      numbers,
      entry,
      () => memory.buffer,
      () => table.get(0),
      () => shown.value,
      () => store.usage,
      () => first.reset(),
    ]) {
      expectError(thrown(use), UsageError, 'Disposed');
    }
    expect(view.length).toBe(0);
    store.dispose();
    expect(second.exports.callTable(0)).toBe(1);
  });

  it('replaces an instance that was released in the middle of a call, or with its store', async () => {
    let tenant;
    const text = `(module (import "e" "f" (func $f)) (memory (export "memory") 1)
      (func (export "f") (call $f) (i32.store (i32.const 0) (i32.const 1))))`;
    using pool = await poolOf({}, { e: { f: () => tenant.dispose() } }, text);
    (tenant = pool.acquire()).exports.f();
    expect((tenant = pool.acquire()).memory.read(0, 1)[0]).toBe(0);
    tenant.memory.write(0, [1]);
    tenant.store.dispose();
    expect(pool.acquire().memory.read(0, 1)[0]).toBe(0);
  });

  it("ends a tenant's other instances, and undoes what they wrote", async () => {
    using pool = await poolOf();
    const tenant = pool.acquire();
    const bytes = await wat(
      '(module (import "a" "memory" (memory 1)) (data (i32.const 200000) "x") (func (export "f")))',
    );
    const guest = await instantiate(bytes, { a: tenant.exports }, { store: tenant.store });
    const { f } = guest.exports;
    tenant.dispose();
    expectError(thrown(f), UsageError, 'Disposed');
    expect(pool.acquire().memory.read(200000, 1)[0]).toBe(0);
  });

  it('checks its limits when it is made', async () => {
    expectError(
      await rejection(poolOf({ limits: { memoryBytes: 65536 } })),
      LimitError,
      'MemoryLimit',
      /393216.*65536/,
    );
    expectError(await rejection(poolOf({ size: 0 })), UsageError, 'InvalidOption', /size/);
    expectError(
      await rejection(poolOf({}, {}, '(module (import "a" "m" (memory 1)))')),
      UsageError,
      'Unsavable',
      /"a"."m"/,
    );
  });

  it('takes an asset, baked or not', async () => {
    for (const options of [{}, { snapshots: true }]) {
      using pool = await createPool(await assetOf(stateful(6), options), statefulImports, { backend, size: 1 });
      for (const _ of [1, 2]) {
        using tenant = pool.acquire();
        expect(tenant.memory.read(300000, 1)[0]).toBe(0);
        tenant.exports.store8(300000, 1);
      }
    }
  });

  it('refills fuel, restarts the deadline and abandons a paused call for each tenant', async () => {
    const text = `(module (global $n (mut i32) (i32.const 0)) (func (export "n") (result i32) (global.get $n))
      (func (export "spin") (loop (global.set $n (i32.const 1)) (br 0))))`;
    using pool = await poolOf({ fuel: 1000, suspend: true, deadline: { ticks: 1 } }, {}, text);
    let future;
    for (const fuel of [undefined, 500, undefined]) {
      using tenant = pool.acquire(fuel && { fuel });
      expect([tenant.store.fuel, tenant.store.fuelConsumed, tenant.exports.n()]).toEqual([fuel ?? 1000, 0, 0]);
      future = tenant.async.spin();
      expect(future.resume({ fuel: 100 })).toBe(true);
      tenant.store.engine.incrementEpoch();
    }
    expect(future.isDisposed).toBe(true);
  });
});
