// What only webpack and Rspack have. The cases that all bundlers share are in ../bundler-cases.ts.
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { DRIVERS } from '../bundlers.ts';
import { app, inChromium, large, page, resultOf, runNode, serve, STRICT_CSP } from '../harness.ts';
import { ANSWERS, FILES, names } from '../real-packages.ts';

const LARGE = await large();
const PRINT = "import { add } from './x.wasm'; console.log(add(1, 2));";
const COMMONJS = { format: 'cjs' };

describe.each(['webpack', 'Rspack'])('%s', (name) => {
  const { build } = DRIVERS[name];

  test('does not await below `require`, also when its cache is warm and the graph changes', async () => {
    const project = app({ 'x.wasm': LARGE, 'sum.js': "export { add } from './x.wasm';", 'main.js': PRINT });
    project.write('late.cjs', "console.log(require('./sum.js').add(1, 2));");
    const cache =
      name === 'webpack'
        ? { type: 'filesystem', cacheDirectory: project.path('cache') }
        : { type: 'persistent', storage: { type: 'filesystem', directory: project.path('cache') } };
    for (const main of [PRINT, "import './late.cjs';", PRINT]) {
      project.write('main.js', main);
      await build(project, { backend: 'native' }, { ...COMMONJS, config: { cache } });
      expect(await runNode(project.path('dist/main.cjs'))).toBe(3);
      expect(project.read('dist/main.cjs').includes('compileFile')).toBe(main === PRINT);
    }
  });

  test("keeps an earlier loader's source map where it only adds to a script", async () => {
    const project = app({
      'x.wasm': LARGE,
      'main.js': "import './glue.js';",
      'glue.js': "import { add } from './x.wasm'; export const tag = new WebAssembly.Tag({ parameters: [] }, add);",
      'loader.cjs': `module.exports = function (code) {
        this.callback(null, code, { version: 3, sources: ['first.ts'], sourcesContent: ['first'], names: [], mappings: 'AAAA,gCAAC' });
      };`,
    });
    const module = { rules: [{ test: /glue\.js$/, loader: project.path('loader.cjs') }] };
    await build(project, { imports: { env: './glue.js' } }, { ...COMMONJS, sourcemap: true, config: { module } });
    expect(project.read('dist/main.cjs')).toMatch(/nativeFor/);
    expect(project.read('dist/main.cjs.map')).toContain('first.ts');
  });

  test('a CommonJS library exports its members, and no promise', async () => {
    const project = app({ 'x.wasm': LARGE, 'main.js': "export { add } from './x.wasm';" });
    await build(project, {}, { ...COMMONJS, config: { output: { library: { type: 'commonjs2' } } } });
    project.write('use.cjs', "console.log(require('./dist/main.cjs').add(1, 2));");
    expect(await runNode(project.path('use.cjs'))).toBe(3);
  });

  test("a file that the user's rule makes an asset stays one, unless its members are imported", async () => {
    const main =
      "import url from './x.wasm'; import { add } from './y.wasm'; console.log(JSON.stringify([typeof url, add(1, 2)]));";
    const project = app({ 'x.wasm': LARGE, 'y.wasm': LARGE, 'main.js': main });
    const module = { rules: [{ test: /\.wasm$/, type: 'asset/resource' }] };
    await build(project, { backend: 'native' }, { ...COMMONJS, config: { module } });
    expect(await runNode(project.path('dist/main.cjs'))).toEqual(['string', 3]);
  });

  test('a service worker adds its listeners at once', async () => {
    const project = app({
      'x.wasm': LARGE,
      'main.js': "import { add } from './x.wasm'; addEventListener('fetch', () => add(1, 2));",
    });
    await build(project, { backend: 'native' }, { ...COMMONJS, config: { target: 'webworker' } });
    project.write(
      'run.cjs',
      `let listener; globalThis.self = globalThis; globalThis.addEventListener = (_, given) => (listener = given);
      require('./dist/main.cjs'); console.log(listener());`,
    );
    expect(await runNode(project.path('run.cjs'))).toBe(3);
  });

  inChromium('in a browser', () => {
    const forPage = (config) => ({
      format: 'cjs',
      config: {
        target: 'web',
        module: {},
        ...config,
        output: { filename: 'main.js', chunkFilename: '[id].js', ...config?.output },
      },
    });

    test('a minified page fetches its wasm and, under a strict CSP, the fallback', async () => {
      const main =
        "import { backendOf } from 'wasmport'; import x from './x.wasm'; globalThis.result = [x.add(1, 2), backendOf(x)];";
      const project = app({ 'x.wasm': LARGE, 'main.js': main, 'dist/index.html': page('main.js', '') });
      await build(
        project,
        {},
        forPage({ optimization: {}, output: { assetModuleFilename: 'files/[name].[hash:8][ext]' } }),
      );
      expect(project.warnings).toEqual([]);
      expect(project.list()).toContainEqual(expect.stringMatching(/^files\/x\.\w{8}\.wasm$/));
      expect(await resultOf(await serve(project.path('dist')))).toEqual([3, 'native']);
      expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toEqual([3, 'interpreter']);
    });

    test('`polyfill` gives the page a WebAssembly that works', async () => {
      const main =
        'globalThis.result = WebAssembly.Module.exports(new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)));';
      const project = app({ 'main.js': main, 'dist/index.html': page('main.js', '') });
      await build(project, { polyfill: true }, forPage());
      expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toEqual([]);
    });

    test('real packages run, also under a strict CSP', async () => {
      const project = app({ ...FILES, 'dist/index.html': page('main.js', '') }, names);
      await build(project, {}, forPage());
      expect(project.warnings).toEqual([]);
      for (const headers of [{}, STRICT_CSP]) {
        expect(await resultOf(await serve(project.path('dist'), { headers }))).toEqual(ANSWERS);
      }
    });
  });
});

test('a CommonJS configuration can require the plugin', () => {
  const script = "const wasm = require('wasmport/webpack'); console.log(wasm().name, wasm.default().name);";
  expect(execFileSync(process.execPath, ['-e', script], { cwd: app({}).dir, encoding: 'utf8' })).toBe(
    'wasmport wasmport\n',
  );
});
