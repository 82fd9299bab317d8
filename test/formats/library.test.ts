// Each zip is a library that a release built, with its sources and its configuration. None is ever rebuilt. Its assets
// carry that release's image, and it exports that release's own `instantiate` and `Trap`.
import { describe, expect, test } from 'vitest';
import { createPool, instantiate, Snapshot, Trap } from 'wasmport';
import { openRelease, thrownBy } from './releases.ts';

const imports = { env: { step: () => 2 } };

describe.each(['library-v1.zip', 'library-v2.zip'])('%s', (zip) => {
  const { library } = openRelease(zip);

  describe.each(['native', 'js', 'interpreter'])('on %s', (backend) => {
    test('a module runs, and its traps have frames', async () => {
      const { exports } = await instantiate(library.plain, imports, { backend });
      expect(exports.count(3)).toBe(6);
      const trap = thrownBy(exports.fail);
      expect(trap).toBeInstanceOf(Trap);
      expect(trap.frames[0]).toMatchObject({ funcIndex: 2 });
    });

    test('a module takes options that were not baked in', async () => {
      const { exports } = await instantiate(library.plain, imports, { backend, fuel: 100 });
      expect(thrownBy(() => exports.count(1000))).toMatchObject({ code: 'OutOfFuel' });
    });

    test('baked-in fuel, pausing and snapshots work', async () => {
      const make = () => instantiate(library.baked, imports, { backend, fuel: 1e4 });
      const [first, second] = [await make(), await make()];
      const future = first.async.count(100);
      expect(future.resume({ fuel: 50 })).toBe(true);
      const { call } = second.restore(Snapshot.fromBytes(first.snapshot().toBytes()));
      future.dispose();
      expect(await call).toBe(200);
      expect(thrownBy(() => second.exports.count(1e6))).toMatchObject({ code: 'OutOfFuel' });
    });

    test('a pool resets its instances', async () => {
      const pool = await createPool(library.baked, imports, { backend, size: 1, fuel: 1e4 });
      for (let round = 0; round < 2; round++) {
        using tenant = pool.acquire();
        expect(tenant.exports.count(2)).toBe(4);
      }
    });

    test('a component runs', async () => {
      expect((await instantiate(library.component, {}, { backend })).exports.greet()).toBe('hello');
    });
  });

  test('a module that was compiled to JavaScript runs', async () => {
    const instance = await instantiate(library.precompiled, imports);
    expect([instance.backend, instance.exports.count(3)]).toEqual(['js', 6]);
    expect(thrownBy(instance.exports.fail)).toMatchObject({ code: 'UnreachableCodeReached' });
  });

  test("each copy recognises the other's errors", async () => {
    const theirs = thrownBy((await library.instantiate(library.plain, imports)).exports.fail);
    const ours = thrownBy((await instantiate(library.plain, imports)).exports.fail);
    expect(theirs).toBeInstanceOf(Trap);
    expect(ours).toBeInstanceOf(library.Trap);
  });
});
