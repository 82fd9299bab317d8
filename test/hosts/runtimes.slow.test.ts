import { describe, expect, test } from 'vitest';
import { esbuildBuild, viteBuild } from '../e2e/harness.ts';
import { FORMS, SELF_LOADING } from './apps.ts';
import { hostApp, resultFrom, withTools } from './tools.ts';

const MAIN = `import app from './app.js'; console.log('RESULT', JSON.stringify(await app()));`;

const HOSTS = {
  bun: ['run', '--no-install'],
  deno: ['run', '--allow-read', '--allow-env', '--no-remote', '--no-lock'],
};

const BUILDS = {
  'esbuild, for Node': (project, options) => esbuildBuild(project, options, { platform: 'node' }),
  'esbuild, for browsers': (project, options) => esbuildBuild(project, options),
  'Vite, for a server': (project, options) =>
    viteBuild(project, options, { ssr: { noExternal: true }, build: { ssr: 'main.js' } }),
};

const EMBEDDING = `
  import { attempt, createPool, instantiate, Snapshot } from 'wasmport';
  import { run } from 'wasmport/wasi';
  import { parseWat } from 'wasmport/wat';
  import { spawn } from 'wasmport/worker';
  const bytes = await parseWat(\`(import "env" "later" (func $later (result i32))) (memory (export "memory") 1)
    (func $divide (export "divide") (param i32) (result i32) (i32.div_u (i32.const 1) (local.get 0)))
    (func (export "spin") (loop (br 0))) (func (export "wait") (result i32) call $later)\`);
  const imports = { env: { later: async () => 7 } };
  const results = [];
  for (const backend of ['native', 'js', 'interpreter']) {
    const instance = await instantiate(bytes, imports, { backend, fuel: 1e4, suspend: true });
    instance.restore(Snapshot.fromBytes(instance.snapshot().toBytes()));
    const { code, frames } = attempt(() => instance.exports.divide(0)).trap;
    results.push([instance.backend, code, frames[0]?.funcName, await instance.async.wait(), attempt(instance.exports.spin).trap.code]);
  }
  const remote = await spawn(bytes, imports);
  const command = await parseWat(\`(import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32))) (memory (export "memory") 1)
    (func (export "_start") (call $exit (i32.const 3)))\`);
  const pool = await createPool(bytes, imports, { size: 1 });
  results.push([await remote.exports.wait(), (await run(command)).exitCode, pool.acquire().exports.divide(1)]);
  remote.terminate();
  console.log('RESULT', JSON.stringify(results));`;

withTools('other runtimes', () => {
  describe.each(Object.entries(HOSTS))('%s', (host, args) => {
    test.each(Object.entries(BUILDS))('runs the output of %s', async (_, build) => {
      const project = hostApp({
        ...FORMS.files,
        ...SELF_LOADING.files,
        'forms.js': FORMS.files['app.js'],
        'loaders.js': SELF_LOADING.files['app.js'],
        'app.js': `import forms from './forms.js'; import loaders from './loaders.js';
          export default async () => [await forms(), (await loaders()).map(([value]) => value)];`,
        'main.js': MAIN,
      });
      await build(project, FORMS.options);
      expect(await resultFrom(host, [...args, 'dist/main.js'], project.dir)).toEqual([
        FORMS.result,
        SELF_LOADING.values,
      ]);
    });

    test('runs the embedding API', async () => {
      const project = hostApp({
        'main.js': EMBEDDING,
        'package.json': '{ "type": "module", "dependencies": { "wasmport": "*" } }',
      });
      // Bun does not say which native function a frame is of.
      const frame = (backend) => (host === 'bun' && backend === 'native' ? null : 'divide');
      const each = ['native', 'js', 'interpreter'].map((backend) => [
        backend,
        'IntegerDivisionByZero',
        frame(backend),
        7,
        'OutOfFuel',
      ]);
      expect(await resultFrom(host, [...args, 'main.js'], project.dir)).toEqual([...each, [7, 3, 1]]);
    });
  });
});
