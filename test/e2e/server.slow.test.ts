import { spawnSync } from 'node:child_process';
import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../support/index.ts';
import { DEPENDENCIES, RESULT } from './dependencies.ts';
import { app, runNode, viteBuild } from './harness.ts';

const PRINT = `import { result, sumByUrl } from './main.js';
  sumByUrl().then((sum) => sum === 8 && console.log(JSON.stringify(result)));`;

describe.each([6, 7, 8])('SSR in Vite %i', (version) => {
  const name = version === 8 ? 'vite' : `vite${version}`;

  // In a process of its own, since the plugin behaves differently under Vitest.
  test('dev', () => {
    const serve = `import { createServer, createServerModuleRunner } from '${name}';
      import wasm from 'wasmport/vite';
      const server = await createServer({ plugins: [wasm()], server: { middlewareMode: true, ws: false }, logLevel: 'error' });
      const runner = createServerModuleRunner(server.environments.ssr, { hmr: false });
      console.log(JSON.stringify([(await server.ssrLoadModule('/main.js')).result, (await runner.import('/main.js')).result]));
      await server.close();`;
    const project = app({ ...DEPENDENCIES, 'serve.js': serve }, version === 8 ? [] : [name]);
    const { stdout, stderr } = spawnSync(process.execPath, ['serve.js'], {
      cwd: project.dir,
      encoding: 'utf8',
      env: {},
    });
    expect(stdout.trim() + stderr).toBe(JSON.stringify([RESULT, RESULT]));
  });

  test('built, moved, and run from another folder', async () => {
    const project = app({ ...DEPENDENCIES, 'print.js': PRINT });
    await viteBuild(project, {}, { version, build: { ssr: 'print.js' } });
    expect(project.read('dist/print.js')).toMatch(/from "dual"/);
    renameSync(project.path('dist'), project.path('deployed é'));
    expect(await runNode(project.path('deployed é/print.js'))).toEqual(RESULT);
  });
});

test("a framework's server runs when only its scripts are moved", async () => {
  const project = app({ ...DEPENDENCIES, 'print.js': PRINT });
  await viteBuild(project, {}, { appType: 'custom', build: { ssr: 'print.js' } });
  for (const file of project.list().filter((name) => name.endsWith('.wasm'))) rmSync(project.path('dist', file));
  expect(await runNode(project.path('dist/print.js'))).toEqual(RESULT);
});

test('a package that the user lists as external stays so', async () => {
  const project = app({ ...DEPENDENCIES, 'print.js': `import 'counter';` });
  await viteBuild(project, {}, { build: { ssr: 'print.js' }, ssr: { external: ['counter'] } });
  expect(project.read('dist/print.js')).toMatch(/import "counter"/);
});

test('Vitest, under node and jsdom', () => {
  const spec = (environment) => `// @vitest-${'environment'} ${environment}
    import { expect, test } from 'vitest';
    import { result, sumByUrl } from './main.js';
    test('fetches', async () => expect(await sumByUrl()).toBe(8));
    test('imports', () => expect(result).toEqual(${JSON.stringify(RESULT)}));`;
  const project = app(
    {
      ...DEPENDENCIES,
      'vite.config.js': `import wasm from 'wasmport/vite'; export default { plugins: [wasm()] };`,
      'node.test.js': spec('node'),
      'jsdom.test.js': spec('jsdom'),
    },
    ['jsdom'],
  );
  symlinkSync(join(root, 'node_modules/vitest'), project.path('node_modules/vitest'), 'junction');
  const command = ['node_modules/vitest/vitest.mjs', 'run', '--maxWorkers=1'];
  const env = { NO_COLOR: '1', NODE_PATH: project.path('node_modules') };
  const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: project.dir, encoding: 'utf8', env });
  expect(stdout + stderr).toMatch(/Tests +4 passed/);
});
