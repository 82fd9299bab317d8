import { createRequire } from 'node:module';
import { symlinkSync } from 'node:fs';
import * as esbuild from 'esbuild';
import { describe, expect, test } from 'vitest';
import { testBundler } from './bundler-cases.ts';
import { DRIVERS, rollupPlugin } from './bundlers.ts';
import { ADD, app, esbuildOptions, esbuildPlugin, large, runNode, vite, viteBuild, vitePlugin } from './harness.ts';

const { rollup } = createRequire(import.meta.url)('rollup');
const LARGE = await large();
const PRINT = "import { add } from './x.wasm'; console.log(add(1, 2));";

// The others run with the slow tests.
for (const name of ['esbuild', 'Rollup']) testBundler(name);

describe('a plugin that is given to another bundler names the right one', () => {
  const PLUGINS = { vite: vitePlugin, esbuild: esbuildPlugin, rollup: rollupPlugin };
  const BUNDLERS = {
    vite: (project, plugins) => vite().build({ root: project.dir, configFile: false, logLevel: 'silent', plugins }),
    esbuild: (project, plugins) => esbuild.build({ ...esbuildOptions(project), plugins }),
    rollup: (project, plugins) => rollup({ input: project.path('main.js'), plugins }),
  };
  const names = Object.keys(PLUGINS);
  test.each(names.flatMap((a) => names.filter((b) => a !== b).map((b) => [a, b])))(
    '%s in %s',
    async (given, needed) => {
      const build = BUNDLERS[needed](app({ 'main.js': '' }), [PLUGINS[given]()]);
      await expect(build).rejects.toThrow(`Import it from 'wasmport/${needed}'`);
    },
  );
});

describe.each(['Vite 8', 'Rolldown'])('%s decides where to await by the whole graph', (name) => {
  const FILES = {
    'x.wasm': LARGE,
    'sum.js': "export { add } from './x.wasm';",
    'late.cjs': 'HIDDEN',
    'main.js': "import { add } from './sum.js'; import late from './late.cjs'; console.log(late.add(1, add(1, 1)));",
  };
  const run = async (plugin) => {
    const project = app(FILES);
    await DRIVERS[name].build(project, {}, { plugins: [{ name: 'other', ...plugin }] });
    return runNode(project.path('dist/main.js'));
  };
  const REQUIRES = "exports.add = require('./sum.js').add;";

  test('a `require` that a transform adds, once the wasm has long been loaded', async () => {
    const transform = async function (_, id) {
      if (!id.endsWith('late.cjs')) return null;
      // As plugins do that look at what a script imports.
      await this.load(await this.resolve('./x.wasm', id));
      await new Promise((done) => setTimeout(done, 150));
      return REQUIRES;
    };
    expect(await run({ transform })).toBe(3);
  });

  test('a module that fails ends the wait', async () => {
    const transform = (_, id) => (id.endsWith('late.cjs') ? Promise.reject(new Error('no good')) : null);
    await expect(run({ transform })).rejects.toThrow('no good');
  });

  test('an external one is not waited for', async () => {
    const resolveId = (id) => (id === 'made-up' ? { id: 'node:os', external: true } : null);
    const load = (id) => (id.endsWith('late.cjs') ? `require('./sum.js'); import('made-up'); ${REQUIRES}` : null);
    expect(await run({ resolveId, load })).toBe(3);
  });
});

describe('Rollup', () => {
  test('one plugin serves several builds and outputs at once', async () => {
    const project = app({ 'x.wasm': LARGE, 'main.js': PRINT });
    const plugins = [rollupPlugin({ types: false, cacheDir: false })];
    const output = (name, format) => ({
      file: project.path(name),
      format,
      assetFileNames: `${format}-[name][extname]`,
    });
    const builds = [[output('a/main.js', 'es'), output('b/main.js', 'es')], [output('c/main.cjs', 'cjs')]];
    await Promise.all(
      builds.map(async (outputs) => {
        const bundle = await rollup({ input: project.path('main.js'), plugins, output: outputs });
        await Promise.all(outputs.map((each) => bundle.write(each)));
      }),
    );
    expect(['a', 'b', 'c'].map((folder) => project.list(folder).length)).toEqual([4, 4, 1]);
    for (const { file } of builds.flat()) expect(await runNode(file)).toBe(3);
  });

  test('a classic script finds the file that its glue names, also later', async () => {
    const main =
      "setTimeout(() => console.log(process.getBuiltinModule('fs').readFileSync(new URL('./x.wasm', import.meta.url)).length));";
    const project = app({ 'x.wasm': LARGE, 'main.js': main });
    const output = { file: project.path('dist/main.cjs'), format: 'umd' };
    await (await rollup({ input: project.path('main.js'), plugins: [rollupPlugin()], output })).write(output);
    expect(await runNode(output.file)).toBe(LARGE.length);
  });

  test('says what to do when the format is known too late', async () => {
    const project = app({ 'x.wasm': LARGE, 'main.js': PRINT });
    const bundle = await rollup({
      input: project.path('main.js'),
      plugins: [rollupPlugin({ types: false, cacheDir: false })],
    });
    await expect(bundle.generate({ format: 'cjs' })).rejects.toThrow(/Give `output` along with .*`sync: true`/);
  });

  test("bundles wasmport's parts into a library that calls every package external", async () => {
    const project = app({ 'x.wasm': LARGE, 'main.js': PRINT });
    const external = (id) => !/^[./]/.test(id) || id.includes('/dist/');
    const plugins = [rollupPlugin({ types: false, cacheDir: false })];
    await (await rollup({ input: project.path('main.js'), external, plugins })).write({ dir: project.path('dist') });
    expect(project.read('dist/main.js')).not.toMatch(/^import /m);
    expect(await runNode(project.path('dist/main.js'))).toBe(3);
  });
});

describe('esbuild', () => {
  test.each([
    ['an attribute', "with { type: 'text' }", undefined],
    ['a loader', '', { '.worker.js': 'text' }],
  ])('leaves a script alone that %s makes text', async (_, attributes, loader) => {
    const script = "export const url = new URL('./x.wasm', import.meta.url);";
    const main = `import text from './a.worker.js' ${attributes}; console.log(JSON.stringify(text));`;
    const project = app({ 'x.wasm': LARGE, 'a.worker.js': script, 'main.js': main });
    await esbuild.build(esbuildOptions(project, {}, { loader }));
    expect(await runNode(project.path('dist/main.js'))).toBe(script);
  });

  test('without `bundle`, changes no script and refuses wasm as an entry', async () => {
    const project = app({ 'x.wat': ADD, 'main.js': 'console.log(new URL("./x.wat", import.meta.url));\n' });
    await esbuild.build(esbuildOptions(project, {}, { bundle: false }));
    expect(project.read('dist/main.js')).toBe(project.read('main.js'));
    const build = esbuild.build(esbuildOptions(project, {}, { bundle: false, entryPoints: ['x.wat'] }));
    await expect(build).rejects.toThrow('x.wat: its module imports parts of wasmport');
  });

  test("leaves the caller's options as they were", async () => {
    const project = app({ 'x.wasm': LARGE });
    const stdin = { contents: "import source m from './x.wasm'; console.log(m);", resolveDir: project.dir };
    const options = esbuildOptions(project, {}, { entryPoints: undefined, stdin });
    const before = { ...options };
    const contexts = [await esbuild.context(options), await esbuild.context(options)];
    for (const context of contexts) await context.rebuild().finally(() => context.dispose());
    expect(options).toEqual(before);
  });

  test('reads a large wasm by itself, and the options show no trace of that', async () => {
    const project = app({ 'x.wasm': LARGE, 'main.js': PRINT, 'other.js': "import './x.wasm?inline';" });
    const loader = { '.png': 'file' };
    const options = esbuildOptions(project, {}, { metafile: true, assetNames: 'files/[name]', platform: 'node' });
    const variants = { plain: options, loader: { ...options, loader }, frozen: Object.freeze({ ...options }) };
    for (const [name, given] of Object.entries(variants)) {
      const before = Object.entries(given);
      const contexts = await Promise.all([esbuild.context(given), esbuild.context(given)]);
      expect(Object.entries(given)).toStrictEqual(before);
      for (const context of contexts) {
        const { metafile } = await context.rebuild().finally(() => context.dispose());
        expect(metafile.outputs['dist/files/x.wasm'].bytes).toBe(LARGE.length);
      }
      const { metafile } = await esbuild.build(given);
      expect('x.wasm#' in metafile.inputs, name).toBe(name !== 'frozen');
      expect(await runNode(project.path('dist/main.js'))).toBe(3);
    }
    expect(variants.loader.loader).toBe(loader);
    await expect(esbuild.build({ ...options, entryPoints: ['other.js'] })).rejects.toThrow('No loader is configured');
  });

  test("imports the members of a file that has a loader of the user's by a longer extension", async () => {
    const project = app({ 'x.big.wasm': LARGE, 'main.js': PRINT.replace('x.wasm', 'x.big.wasm') });
    await esbuild.build(esbuildOptions(project, {}, { loader: { '.big.wasm': 'binary' }, platform: 'node' }));
    expect(await runNode(project.path('dist/main.js'))).toBe(3);
  });

  test('maps an edited script to the sources of its own map', async () => {
    const source = "\n\nconst url: URL = new URL('./x.wasm', import.meta.url);\n\nthrow new Error(url.protocol);";
    const { code } = await esbuild.transform(source, { loader: 'ts', sourcemap: 'inline', sourcefile: 'first.ts' });
    const project = app({ 'x.wasm': LARGE, 'main.js': code });
    await esbuild.build(esbuildOptions(project, {}, { sourcemap: true, platform: 'node' }));
    await expect(runNode(project.path('dist/main.js'), ['--enable-source-maps'])).rejects.toThrow('first.ts:5:7');
  });

  test('shows a later plugin no loader and no file that is not the user’s', async () => {
    const project = app({ 'x.wasm': LARGE, 'main.js': PRINT });
    const seen = [];
    function setup(build) {
      seen.push(build.initialOptions.loader);
      build.onLoad({ filter: /\.wasm$/, namespace: 'file' }, ({ path }) => void seen.push(path));
    }
    const options = esbuildOptions(project, {}, { platform: 'node' });
    await esbuild.build({ ...options, plugins: [...options.plugins, { name: 'later', setup }] });
    expect(seen).toEqual([undefined]);
    expect(await runNode(project.path('dist/main.js'))).toBe(3);
  });

  test('notices a new `require` among many scripts whose imports are cached', async () => {
    const links = Array.from({ length: 30 }, (_, i) => [`${i}.js`, `import './${i + 1}.js';`]);
    const project = app({
      ...Object.fromEntries(links),
      '30.js': PRINT,
      'main.js': "import './0.js';",
      'x.wasm': LARGE,
    });
    const awaits = async () => {
      await esbuild.build(esbuildOptions(project));
      return project.read('dist/main.js').includes('compileFile');
    };
    expect([await awaits(), await awaits()]).toEqual([true, true]);
    expect(project.list('node_modules/.cache/wasmport')).toHaveLength(2);
    project.write('15.js', "require('./16.js');");
    expect(await awaits()).toBe(false);
  });

  test('finds a `require` that leads to wasm through a link', async () => {
    const project = app({
      'real/x.wasm': LARGE,
      'real/print.js': PRINT,
      'main.js': "require('./linked.js');",
    });
    symlinkSync(project.path('real/print.js'), project.path('linked.js'));
    await esbuild.build(esbuildOptions(project));
    expect(await runNode(project.path('dist/main.js'))).toBe(3);
  });

  test.each([
    ['has `import` and `module.exports`', { 'main.js': `${PRINT} module.exports = 1;` }, []],
    [
      'another plugin loads',
      { 'main.js': PRINT },
      [{ name: 'other', setup: (build) => build.onLoad({ filter: /main\.js$/ }, () => ({ contents: PRINT })) }],
    ],
  ])('does not await in a script of a commonjs project that %s', async (_, files, plugins) => {
    const project = app({ 'package.json': '{ "type": "commonjs" }', 'x.wasm': LARGE, ...files });
    const options = esbuildOptions(project, {}, { outfile: 'dist/main.mjs' });
    await esbuild.build({ ...options, plugins: [...plugins, ...options.plugins] });
    expect(await runNode(project.path('dist/main.mjs'))).toBe(3);
  });
});

describe('what Vite emits behaves as its own assets do', () => {
  test('the manifest has the source as the key, and lists no part for preloading', async () => {
    const project = app({ 'src/x.wasm': LARGE, 'main.js': PRINT.replace('./', './src/') });
    await viteBuild(project, {}, { build: { manifest: true } });
    const manifest = JSON.parse(project.read('dist/.vite/manifest.json'));
    expect(manifest['index.html'].assets).toEqual([manifest['src/x.wasm'].file]);
  });

  test.each(['files/[hash]', 'a b/[name].[hash].[ext]'])('`assetFileNames` may be %s', async (assetFileNames) => {
    const project = app({ 'x.wasm': LARGE, 'main.js': PRINT });
    const rollupOptions = { input: project.path('main.js'), output: { entryFileNames: 'main.js', assetFileNames } };
    await viteBuild(project, {}, { base: './', build: { rollupOptions } });
    expect(project.list()).toHaveLength(4);
    expect(await runNode(project.path('dist/main.js'), ['--jitless'])).toBe(3);
  });
});
