import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createPool, instantiate, Snapshot } from 'wasmport';
import { apply, GUEST_OPERATIONS, HOST_OPERATIONS, observe, stateful, statefulImports } from '../stateful.ts';
import { BACKENDS, onEachBackend, wat } from '../support.ts';

const RUNS = { seed: 7, numRuns: process.env.CI ? 100 : 20 };

/** Addresses anywhere, and often just before the edge of a chunk. */
const operations = (size) =>
  fc.array(
    fc.tuple(
      fc.constantFrom(...GUEST_OPERATIONS, ...Object.keys(HOST_OPERATIONS)),
      fc.oneof(
        fc.noBias(fc.nat(size + 65536)),
        fc.tuple(fc.noBias(fc.nat(size / 1024)), fc.nat(16)).map(([chunk, back]) => chunk * 1024 - back),
      ),
      fc.oneof(fc.nat(300), fc.noBias(fc.nat(size))),
    ),
    { maxLength: 6 },
  );

function expectSame(instance, expected) {
  const { memory, ...rest } = observe(instance);
  expect(rest).toEqual({ ...expected, memory: undefined });
  expect(memory === expected.memory, 'the memories are equal').toBe(true);
}

onEachBackend(({ backend }) => {
  // The larger is tracked, and the smaller is copied whole.
  it.each([
    [1, false],
    [6, true],
  ])('makes a reset or pooled instance of %i pages equal a fresh one', async (pages, start) => {
    const bytes = await wat(stateful(pages, start));
    const fresh = observe(await instantiate(bytes, statefulImports, { backend }));
    using pool = await createPool(bytes, statefulImports, { backend, size: 1 });
    const rounds = fc.array(operations(pages * 65536), { minLength: 2, maxLength: 2 });
    await fc.assert(
      fc.asyncProperty(rounds, async (runs) => {
        using single = await instantiate(bytes, statefulImports, { backend, snapshots: true, trackWrites: true });
        for (const run of runs) {
          for (const operation of run) apply(single, operation);
          single.reset();
          expectSame(single, fresh);
          using tenant = pool.acquire();
          expectSame(tenant, fresh);
          for (const operation of run) apply(tenant, operation);
        }
      }),
      RUNS,
    );
  });

  it('undoes a store that reaches from one tracked chunk into the next', async () => {
    const text = `(module (memory (export "memory") 64)
      (func (export "write") (param i32) (i64.store offset=1000 (local.get 0) (i64.const -1))))`;
    using instance = await instantiate(await wat(text), {}, { backend, snapshots: true, trackWrites: true });
    instance.exports.write(65535);
    instance.reset();
    expect(instance.memory.read(65535 + 1000, 8)).toEqual(new Uint8Array(8));
  });

  it('restores what an unrewritten instance would hold, on any backend, whatever was there', async () => {
    const bytes = await wat(stateful(5));
    const fresh = observe(await instantiate(bytes, statefulImports, { backend }));
    const run = operations(5 * 65536);
    await fc.assert(
      fc.asyncProperty(run, run, fc.constantFrom(...BACKENDS), async (saved, other, target) => {
        using model = await instantiate(bytes, statefulImports, { backend });
        using source = await instantiate(bytes, statefulImports, { backend, snapshots: true });
        using copy = await instantiate(bytes, statefulImports, { backend: target, snapshots: true, trackWrites: true });
        for (const operation of saved) for (const instance of [model, source]) apply(instance, operation);
        for (const operation of other) apply(copy, operation);
        copy.restore(Snapshot.fromBytes(source.snapshot().toBytes()));
        expectSame(copy, observe(model));
        copy.reset();
        expectSame(copy, fresh);
      }),
      RUNS,
    );
  });
});
