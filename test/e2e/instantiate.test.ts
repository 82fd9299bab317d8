import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { wat } from '../support/index.ts';
import { ADD, app, esbuildBuild, inChromium, large, open, serve, STRICT_CSP, viteBuild } from './harness.ts';

const BUILDS = [
  ['Vite', (project) => viteBuild(project)],
  ['esbuild', (project) => esbuildBuild(project, {}, { minify: true })],
  ['esbuild with splitting', (project) => esbuildBuild(project, {}, { minify: true, splitting: true })],
];

const scriptsIn = (requests) => requests.map((url) => new URL(url).pathname).filter((path) => path.endsWith('.js'));

inChromium('instantiate', () => {
  test.each(BUILDS)('%s: a whole app that uses it natively loads at most 12 KiB, gzipped', async (_, build) => {
    const project = app({
      'script.wasm': await large('(import "env" "log" (func (param i32)))'),
      'main.js': `import { instantiate } from 'wasmport';
        import script from './script.wasm';
        globalThis.result = (await instantiate(script, { env: { log() {} } })).exports.add(1, 2);`,
    });
    await build(project);
    const { result, requests } = await open(await serve(project.path('dist')));
    expect(await result()).toBe(3);
    const sizes = scriptsIn(requests).map((path) => gzipSync(project.read(`dist${path}`)).length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(12 * 1024);
  });

  test.each(BUILDS.slice(0, 2))('%s: it fetches what else it needs, also under a strict CSP', async (_, build) => {
    const component = await wat(`(component (core module $m ${ADD.slice(8)} (core instance $i (instantiate $m))
      (func (export "add") (param "a" u32) (param "b" u32) (result u32) (canon lift (core func $i "add"))))`);
    const project = app({
      'guest.wat': `(module (import "env" "f" (func $f (result i32))) (memory 1)
        (func $call (export "call") (result i32) (call $f)) (func $spin (export "spin") (loop (br 0))))`,
      'main.js': `import { createPool, framesOf, Future, instantiate, LinkError, Snapshot, Trap } from 'wasmport';
        import guest from './guest.wat';
        const caught = async (action) => { try { await action(); } catch (error) { return error; } };
        const mine = new RangeError('Maximum call stack size exceeded');
        let f = async () => 7;
        const instance = await instantiate(guest, { env: { f: () => f() } }, { fuel: 1e4, suspend: true });
        const future = instance.async.call();
        const value = await future;
        const saved = instance.snapshot();
        f = () => { throw mine; };
        const error = await caught(() => instance.async.call());
        const trap = await caught(instance.exports.spin);
        const pool = await createPool(guest, { env: { f: () => 8 } }, { size: 1 });
        const tenant = pool.acquire();
        tenant.restore(Snapshot.fromBytes(saved.toBytes()));
        const adder = await instantiate(new Uint8Array([${component}]));
        globalThis.result = [
          instance.backend, value, future instanceof Future, saved instanceof Snapshot, error === mine, framesOf(error)[0].funcName,
          trap instanceof Trap && trap.code, trap.frames[0].funcName, (await caught(() => instantiate(guest))) instanceof LinkError,
          tenant.exports.call(), adder.exports.add(4, 5),
        ];`,
    });
    await build(project);
    for (const [backend, headers] of [
      ['native', {}],
      ['interpreter', STRICT_CSP],
    ]) {
      const { result } = await open(await serve(project.path('dist'), { headers }));
      expect(await result()).toEqual([backend, 7, true, true, true, 'call', 'OutOfFuel', 'spin', true, 8, 9]);
    }
  });
});
