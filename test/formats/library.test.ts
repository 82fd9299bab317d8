// library-v1.zip is a library that wasmport 0.1.0 built, with its sources and its configuration. It is never rebuilt.
// Its assets carry version 1 of the image, and it exports that release's own `instantiate` and `Trap`.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { unzipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { createPool, instantiate, Snapshot, Trap } from 'wasmport';
import { tempProject } from '../support/index.ts';

const project = tempProject(unzipSync(readFileSync(new URL('library-v1.zip', import.meta.url))), { link: {} });
afterAll(() => project.dispose());
const library = createRequire(import.meta.url)(project.path('dist/index.js'));
const imports = { env: { step: () => 2 } };

const thrownBy = (action) => {
  try {
    action();
  } catch (error) {
    return error;
  }
};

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
