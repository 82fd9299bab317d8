/** Tools that run Rollup or Rolldown in their own way. They need a newer Node. */
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { DEPENDENCIES, RESULT } from '../e2e/dependencies.ts';
import { large } from '../e2e/harness.ts';
import { describeWith, findNode24 } from '../support/index.ts';
import { hasTools, hostApp, resultFrom } from './tools.ts';

const node = findNode24();
const env = { ...process.env, DO_NOT_TRACK: '1', NO_COLOR: '1', VITEST: '', NODE_ENV: 'production' };
const run = (project, ...args) => promisify(execFile)(node, args, { cwd: project.dir, env });

describeWith(hasTools && node, 'test/hosts/tools/node_modules, or Node 24')('wasmport/rollup', () => {
  test('tsdown builds a library in two formats', async () => {
    const files = {
      'x.wasm': await large(),
      'index.ts': "export { add } from './x.wasm';",
      'tsdown.config.js': `import wasm from 'wasmport/rollup';
        export default { entry: 'index.ts', format: ['esm', 'cjs'], plugins: [wasm()] };`,
      'use.cjs': `import('./dist/index.mjs').then(({ add }) =>
        console.log('RESULT', JSON.stringify([add(1, 2), require('./dist/index.cjs').add(2, 3)])));`,
    };
    const project = hostApp(files, ['tsdown']);
    await run(project, 'node_modules/tsdown/dist/run.mjs');
    expect(existsSync(project.path('dist/assets'))).toBe(true);
    expect(await resultFrom(process.execPath, ['use.cjs'], project.dir)).toEqual([3, 5]);
  });

  test("Nitro builds a route that uses its own wasm and its dependencies'", async () => {
    const files = {
      ...DEPENDENCIES,
      'routes/index.js': `import { result, sumByUrl } from '../main.js';
        export default defineEventHandler(async () => [result, await sumByUrl()]);`,
      'nitro.config.js': `import wasm from 'wasmport/rollup';
        export default { preset: 'node-listener', compatibilityDate: '2025-01-01', rollupConfig: { plugins: [wasm()] } };`,
      'ask.js': `import { createServer } from 'node:http'; import { listener } from './.output/server/index.mjs';
        const server = createServer(listener).listen(0, '127.0.0.1', async () => {
          console.log('RESULT', JSON.stringify(await (await fetch('http://127.0.0.1:' + server.address().port)).json()));
          process.exit();
        });`,
    };
    const project = hostApp(files, ['nitropack', 'h3']);
    await run(project, 'node_modules/nitropack/dist/cli/index.mjs', 'build');
    expect(await resultFrom(process.execPath, ['ask.js'], project.dir)).toEqual([RESULT, 8]);
  });
});
