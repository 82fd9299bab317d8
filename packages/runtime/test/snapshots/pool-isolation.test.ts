import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createPool, instantiate, reenter } from 'wasmport';
import { apply, GUEST_OPERATIONS, HOST_OPERATIONS, observe, stateful, statefulImports } from '../stateful.ts';
import { onEachBackend, wat } from '../support.ts';

const RUNS = { seed: 15, numRuns: process.env.CI ? 60 : 12 };

const THROWING = `(tag $t (param i32))
  (func (export "throwAndCatch") (param i32 i32) try (throw $t (local.get 0)) catch_all end)
  (func (export "throwOut") (param i32 i32) (throw $t (local.get 0)))
  (func (export "rethrowNew") (result i32) (local $n i32)
    try (result i32)
      try (call $vector (v128.const i64x2 0 0))
      catch_all
        (loop (br_if 0 (i32.lt_u (local.tee $n (i32.add (local.get $n) (i32.const 1))) (i32.const 3))))
        rethrow 0
      end
      (i32.const 0)
    catch $t
    catch_all (i32.const -1) end)`;

const GUEST = stateful(5)
  .replace('(memory', '(import "env" "vector" (func $vector (param v128))) (memory')
  .replace(/\)$/, `${THROWING})`);

const HELPER = `(module (import "a" "memory" (memory 1)) (import "a" "table" (table 1 funcref))
  (import "a" "shown" (global (mut i32))) (import "a" "store8" (func $store (param i32 i32)))
  (export "memory" (memory 0)) (table $own (export "own") 1 funcref) (elem (table $own) (i32.const 0) func $store)
  (func (export "write") (param i32)
    (i32.store8 (local.get 0) (i32.const 9)) (global.set 0 (i32.const 9)) (table.set 0 (i32.const 0) (ref.null func))))`;

const KEEPER = `(module (table (export "kept") 1 funcref)
  (func (export "keep") (param funcref) (table.set (i32.const 0) (local.get 0))))`;

onEachBackend(({ backend }) => {
  it.each(['fresh', 'warm'])('nothing that a tenant did or kept reaches the next one of a %s pool', async (kind) => {
    const [guest, helper, keeper] = await Promise.all([GUEST, HELPER, KEEPER].map(wat));
    let onWait;
    const env = {
      vector() {},
      poke(at) {
        if (!this.canPause) return statefulImports.env.poke.call(this, at);
        onWait(this);
        return new Promise(() => {});
      },
    };
    /** Each does something as a tenant, and gives what it tries once the next tenant has the instance. */
    const LEAKS = {
      async linkElsewhere(tenant, at) {
        const { exports } = await instantiate(helper, { a: tenant.exports }, { backend });
        return () => exports.write(at);
      },
      async linkInStore(tenant, at) {
        const other = await instantiate(helper, { a: tenant.exports }, { store: tenant.store });
        const [memory, store] = [other.exports.memory, other.exports.own.get(0)];
        if (at % 2) other.dispose();
        return () => [(new Uint8Array(memory.buffer)[at] = 9), store(at + 1, 9)];
      },
      async passFunction(tenant, at) {
        const { exports } = await instantiate(keeper, {}, { store: tenant.store });
        exports.keep(tenant.exports.store8);
        const store = exports.kept.get(0);
        return () => store(at, 9);
      },
      abandon(tenant, at) {
        let caller, bytes;
        onWait = (it) => ([caller, bytes] = [it, it.memory.bytes]);
        const future = tenant.async.callHost(at, 0);
        future.resume();
        if (at % 2) future.dispose();
        return () => [(bytes[at] = 9), reenter(caller.store, () => caller.exports.store8(at, 9))];
      },
      queue(tenant, at) {
        const future = tenant.async.store8(at, 9);
        return () => future.wait();
      },
    };
    const names = [...GUEST_OPERATIONS, 'throwAndCatch', 'throwOut', ...Object.keys(HOST_OPERATIONS)];
    const name = fc.oneof(fc.constantFrom(...names), fc.constantFrom(...Object.keys(LEAKS)));
    const operations = fc.array(fc.tuple(name, fc.noBias(fc.nat(5 * 65536 - 9)), fc.nat(300)), { maxLength: 4 });
    const boot = (instance) =>
      ['grow', 'setGlobals', 'fill', 'dropData'].forEach((it) => apply(instance, [it, 70000, 9000]));
    const init = kind === 'warm' ? boot : undefined;
    const model = await instantiate(guest, { env }, { backend });
    init?.(model);
    const { memory: expectedMemory, ...expected } = observe(model);

    using pool = await createPool(guest, { env }, { backend, size: 1, suspend: true, init });
    await fc.assert(
      fc.asyncProperty(operations, async (run) => {
        const later = [];
        {
          using tenant = pool.acquire();
          for (const operation of run) {
            if (!LEAKS[operation[0]]) apply(tenant, operation);
            // A call that is left waiting keeps the store busy.
            else later.push(await (async () => LEAKS[operation[0]](tenant, operation[1]))().catch(isBusy));
          }
        }
        using next = pool.acquire();
        for (const attempt of later) await (async () => attempt?.())().catch(isDisposed);
        const { memory, ...rest } = observe(next);
        expect([rest, memory === expectedMemory]).toEqual([expected, true]);
        const future = next.async.rethrowNew();
        while (future.resume({ fuel: 1 }));
        expect(future.tryGetResult().value).toBe(-1);
      }),
      { ...RUNS, examples: Object.keys(LEAKS).map((leak) => [[[leak, 7, 0]]]) },
    );
  });
});

const isBusy = (error) => void expect(error.code).toBe('StoreBusy');
const isDisposed = (error) => void expect(error.code).toBe('Disposed');
