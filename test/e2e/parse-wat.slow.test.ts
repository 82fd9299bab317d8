import * as esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { ADD, app, inChromium, open, page, resultOf, runNode, serve, STRICT_CSP, vite, viteDev } from './harness.ts';

const MAIN = `import { instantiate } from 'wasmport';
  import { parseWat } from 'wasmport/wat';
  (async () => {
    const { exports, backend } = await instantiate(await parseWat(${JSON.stringify(ADD)}));
    const { line } = await parseWat('(func\\n oops)').catch((error) => error);
    globalThis.result = [exports.add(1, 2), line, backend];
    console.log(JSON.stringify(globalThis.result));
  })();`;

test.each([
  ['js', ['--jitless']],
  ['interpreter', ['--jitless', '--disallow-code-generation-from-strings']],
])('works in Node without WebAssembly, on %s', async (backend, flags) => {
  expect(await runNode(app({ 'main.js': MAIN }).path('main.js'), flags)).toEqual([3, 2, backend]);
});

inChromium('wasmport/wat', () => {
  test('works in a dev server', async () => {
    expect(await resultOf(await viteDev(app({ 'main.js': MAIN })))).toEqual([3, 2, 'native']);
  });

  test('is built by Vite without the plugin, and works under a strict CSP and without a JIT', async () => {
    const project = app({ 'main.js': MAIN });
    await vite().build({ root: project.dir, configFile: false, logLevel: 'silent' });
    const url = await serve(project.path('dist'));
    const { result, requests } = await open(url);
    expect(await result()).toEqual([3, 2, 'native']);
    expect(requests.filter((request) => /interpreter|\/js-/.test(request))).toEqual([]);
    expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toEqual([3, 2, 'interpreter']);
    expect(await resultOf(url, { jitless: true })).toEqual([3, 2, 'js']);
  });

  test('is built by esbuild without the plugin, as one classic script', async () => {
    const project = app({ 'main.js': MAIN, 'dist/index.html': page('main.js', '') });
    const { warnings } = await esbuild.build({
      absWorkingDir: project.dir,
      entryPoints: ['main.js'],
      bundle: true,
      outdir: 'dist',
    });
    expect(warnings).toEqual([]);
    expect(await resultOf(await serve(project.path('dist')))).toEqual([3, 2, 'native']);
  });
});
