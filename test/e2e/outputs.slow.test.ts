import { cpSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { wat } from '../support/index.ts';
import {
  ADD,
  app,
  cases,
  esbuildBuild,
  esbuildOptions,
  inChromium,
  large,
  page,
  open,
  resultOf,
  runNode,
  serve,
  STRICT_CSP,
  viteBuild,
  viteDev,
  WAYS,
} from './harness.ts';

const LARGE = await large();
const PRINT = "import { add } from './x.wasm'; console.log(add(1, 2));";
const SHOW = "import { add } from './x.wasm'; globalThis.result = add(1, 2);";

describe('synchronous outputs', () => {
  test.each([
    { format: 'cjs', platform: 'node', outfile: 'dist/main.cjs' },
    { format: undefined, outfile: 'dist/main.cjs' },
    { target: 'es2020', outfile: 'dist/main.js' },
    { target: ['chrome80', 'safari16'], outfile: 'dist/main.js' },
  ])('esbuild %j', async (config) => {
    const project = app({ 'x.wasm': LARGE, 'main.js': PRINT });
    await esbuildBuild(project, {}, config);
    expect(project.read(config.outfile)).not.toContain('await');
    expect(await runNode(project.path(config.outfile))).toBe(3);
  });

  test.each(cases([8, 7, 6]))('Vite %i: a library in every format', async (version) => {
    const project = app({
      'x.wasm': LARGE,
      'lib.js': "import { add } from './x.wasm'; export const three = add(1, 2);",
      'use.cjs': `const iife = new Function(require('fs').readFileSync(__dirname + '/dist/lib.iife.js') + '; return Lib')();
        import('./dist/lib.js').then((es) =>
          console.log(JSON.stringify([es, require('./dist/lib.cjs'), require('./dist/lib.umd.cjs'), iife].map((it) => it.three))));`,
    });
    const lib = { entry: 'lib.js', name: 'Lib', fileName: 'lib', formats: ['es', 'cjs', 'umd', 'iife'] };
    await viteBuild(project, {}, { version, build: { lib } });
    expect(await runNode(project.path('use.cjs'))).toEqual([3, 3, 3, 3]);
  });

  test('Vite: an old target', async () => {
    const project = app({ 'x.wasm': LARGE, 'main.js': PRINT });
    await viteBuild(project, {}, { build: { target: 'es2020' } });
    const [script] = project.list().filter((file) => file.endsWith('.js'));
    expect(project.read(`dist/${script}`)).not.toContain('await');
    expect(await runNode(project.path('dist', script))).toBe(3);
  });
});

/** A package as wasm-bindgen once made them: its entry sets up the glue, and it denies side effects. */
const GLUED = {
  'node_modules/glued/package.json': '{ "name": "glued", "type": "module", "main": "x.js", "sideEffects": false }',
  'node_modules/glued/x.js': `import * as wasm from './x_bg.wasm'; import { setWasm } from './x_bg.js';
    setWasm(wasm); export * from './x_bg.js';`,
  'node_modules/glued/x_bg.js': `let wasm; export function setWasm(value) { wasm = value; }
    export function step() { return wasm ? 1 : NaN; } export function next() { return wasm.next(); }`,
  'node_modules/glued/x_bg.wasm': await large(`(import "./x_bg.js" "step" (func $step (result i32)))
    (global $n (mut i32) (i32.const 0))
    (func (export "next") (result i32) (global.set $n (i32.add (global.get $n) (call $step))) (global.get $n))`),
};

const WAYS_AND_VERSIONS = cases([
  ['Vite dev', 8],
  ['Vite dev', 6],
  ['Vite build', 8],
  ['Vite build', 7],
  ['esbuild', undefined],
]);

inChromium('dependencies', () => {
  test.each(WAYS_AND_VERSIONS)(
    '%s %s: a deep import shares the instance, and a URL keeps working',
    async (way, version) => {
      const project = app({
        ...GLUED,
        'node_modules/own/package.json': '{ "name": "own", "type": "module", "main": "index.js" }',
        'node_modules/own/own.wasm': LARGE,
        'node_modules/own/index.js': `export const load = () =>
        WebAssembly.instantiateStreaming(fetch(new URL('own.wasm', import.meta.url)));`,
        'main.js': `import { next as deep } from 'glued/x_bg.wasm'; import { next } from 'glued'; import { load } from 'own';
        globalThis.result = [next(), deep(), next(), (await load()).instance.exports.add(1, 2)];`,
      });
      expect(await resultOf(await WAYS[way](project, {}, { version }))).toEqual([1, 2, 3, 3]);
      expect(project.warnings).toEqual([]);
    },
  );

  test.each(WAYS_AND_VERSIONS)('%s %s: a CommonJS package requires the glue', async (way, version) => {
    const project = app({
      ...GLUED,
      'node_modules/old/package.json': '{ "name": "old", "main": "index.js" }',
      'node_modules/old/index.js': "const glued = require('glued'); exports.first = glued.next();",
      'main.js': "import { first } from 'old'; import { next } from 'glued'; globalThis.result = [first, next()];",
    });
    expect(await resultOf(await WAYS[way](project, {}, { version }))).toEqual([1, 2]);
  });
});

describe('a `require` of the glue that the bundler finds long after the wasm', () => {
  const FILES = {
    ...GLUED,
    'node_modules/old/package.json': '{ "name": "old", "main": "index.js" }',
    'node_modules/old/index.js': "exports.first = require('glued').next();",
    'slow.js': "export { first } from './inner';",
    'inner/index.js': "export { first } from 'old';",
    'main.js': `import { first } from './slow.js'; import { next } from 'glued';
      console.log(JSON.stringify([first, next()]));`,
  };
  const delay = () => new Promise((done) => setTimeout(done, 400));

  test('Vite', async () => {
    const project = app(FILES);
    const slow = { name: 'slow', transform: (_, id) => (id.endsWith('slow.js') ? delay() : null) };
    const output = { entryFileNames: 'main.js' };
    await viteBuild(project, {}, { plugins: [slow], build: { rollupOptions: { output } } });
    expect(await runNode(project.path('dist/main.js'))).toEqual([1, 2]);
  });

  test('esbuild', async () => {
    const project = app(FILES);
    const options = esbuildOptions(project);
    options.plugins.unshift({ name: 'slow', setup: ({ onLoad }) => onLoad({ filter: /slow\.js$/ }, delay) });
    await esbuild.build(options);
    expect(await runNode(project.path('dist/main.js'))).toEqual([1, 2]);
  });
});

inChromium('a dependency that is not pre-bundled', () => {
  test("works, and its file is served to a browser that kept the module from the server's last run", async () => {
    const project = app({ ...GLUED, 'main.js': "import { next } from 'glued'; globalThis.result = next();" });
    const config = { optimizeDeps: { exclude: ['glued'] } };
    const first = await viteDev(project, {}, config);
    const { result, requests } = await open(first);
    expect(await result()).toBe(1);
    const file = requests.find((url) => url.includes('@wasmport/')).replace(first, await viteDev(project, {}, config));
    expect((await fetch(file)).headers.get('content-type')).toBe('application/wasm');
  });
});

inChromium('libraries', () => {
  test.each(cases([8, 7]))('Vite %i keeps the wasm as a file, which a second app bundles', async (version) => {
    const library = app({
      'x.wat': ADD,
      'lib.js': "export { default as asset, add } from './x.wat'; export { instantiate } from 'wasmport';",
    });
    const lib = { entry: 'lib.js', fileName: 'lib', formats: version === 8 ? ['es', 'cjs'] : ['es'] };
    await viteBuild(library, {}, { version, build: { lib } });
    expect(library.list().filter((file) => file.endsWith('.wasm'))).toHaveLength(1);

    const project = app({
      'node_modules/lib/package.json': '{ "name": "lib", "type": "module", "main": "lib.js" }',
      'trap.wat': '(module (func (export "f") unreachable))',
      'main.js': `import * as lib from 'lib'; import { instantiate, Trap } from 'wasmport'; import trap from './trap.wat?asset';
        let caught; try { (await lib.instantiate(trap)).exports.f(); } catch (error) { caught = error instanceof Trap; }
        globalThis.result = [lib.add(1, 2), (await instantiate(lib.asset)).exports.add(2, 3), caught];`,
      'node.js': "import { add } from 'lib'; console.log(add(1, 2));",
    });
    cpSync(library.path('dist'), project.path('node_modules/lib'), { recursive: true });
    for (const way of Object.values(WAYS))
      expect(await resultOf(await way(project, {}, { version }))).toEqual([3, 5, true]);
    expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toEqual([3, 5, true]);
    expect(await runNode(project.path('node.js'))).toBe(3);
    await viteBuild(project, {}, { version, ssr: { noExternal: ['lib'] }, build: { ssr: 'node.js' } });
    expect(await runNode(project.path('dist/node.js'))).toBe(3);
  });

  test('a UMD build runs from a script element', async () => {
    const library = app({
      'x.wasm': LARGE,
      'lib.js': "export { add } from './x.wasm';",
      'public/index.html': '<script src="lib.umd.cjs"></script><script>globalThis.result = Lib.add(1, 2)</script>',
    });
    await viteBuild(library, {}, { build: { lib: { entry: 'lib.js', name: 'Lib', fileName: 'lib' } } });
    expect(await resultOf(await serve(library.path('dist'), { types: { '.cjs': 'text/javascript' } }))).toBe(3);
  });

  test('one that lists wasmport as external carries no runtime', async () => {
    const library = app({ 'x.wat': ADD, 'lib.js': "export { add } from './x.wat';" });
    const lib = { entry: 'lib.js', fileName: 'lib', formats: ['es'] };
    await viteBuild(
      library,
      { fuel: true, shared: true },
      { build: { lib, rollupOptions: { external: ['wasmport'] } } },
    );
    expect(library.read('dist/lib.js')).toMatch(/from "wasmport"/);
    library.write('use.js', "import { add } from './dist/lib.js'; console.log(add(1, 2));");
    expect(await runNode(library.path('use.js'))).toBe(3);
  });
});

inChromium('workers', () => {
  const FILES = {
    'x.wasm': LARGE,
    'y.wat': ADD,
    'sum.js': "import { add } from './x.wasm'; import y from './y.wat'; export const sum = (n) => y.add(add(n, 1), 1);",
    'worker.js': "import { sum } from './sum.js'; onmessage = ({ data }) => postMessage(sum(data));",
    'shared.js': "import { sum } from './sum.js'; onconnect = ({ ports: [port] }) => port.postMessage(sum(20));",
    'worklet.js': `import { sum } from './sum.js';
      registerProcessor('sum', class extends AudioWorkletProcessor {
        constructor() { super(); this.port.postMessage(sum(30)); }
        process() {}
      });`,
  };
  const FIRST = 'const first = (port) => new Promise((done) => { port.onmessage = ({ data }) => done(data); });';

  test.each(WAYS_AND_VERSIONS.slice(0, -1))(
    '%s %s: a Worker, a SharedWorker and an AudioWorklet',
    async (way, version) => {
      const project = app({
        ...FILES,
        'main.js': `import { sum } from './sum.js'; import worklet from './worklet.js?worker&url'; ${FIRST}
        const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
        worker.postMessage(10);
        const shared = new SharedWorker(new URL('./shared.js', import.meta.url), { type: 'module' });
        const answers = [sum(0), first(worker), first(shared.port)];
        const audio = new OfflineAudioContext(1, 128, 44100);
        await audio.audioWorklet.addModule(worklet);
        globalThis.result = await Promise.all([...answers, first(new AudioWorkletNode(audio, 'sum').port)]);`,
      });
      expect(await resultOf(await WAYS[way](project, {}, { version }))).toEqual([2, 12, 22, 32]);
    },
  );

  test.each([
    ['esm', 'auto'],
    ['esm', 'js'],
    ['iife', 'auto'],
  ])('esbuild %s, backend %s: a Worker and a SharedWorker', async (format, backend) => {
    const project = app({
      ...FILES,
      'main.js': `${FIRST} const type = '${format === 'esm' ? 'module' : 'classic'}';
        const worker = new Worker('worker.js', { type });
        worker.postMessage(10);
        globalThis.result = Promise.all([first(worker), first(new SharedWorker('shared.js', { type }).port)]);`,
    });
    await esbuildBuild(project, { backend }, { format, entryPoints: ['main.js', 'worker.js', 'shared.js'] });
    expect(await resultOf(await serve(project.path('dist')))).toEqual([12, 22]);
  });

  test.each([
    ['the fallback', {}, STRICT_CSP],
    ['decompression', { compress: 'gzip', inlineLimit: 0 }, {}],
  ])('a module worker that waits for %s gets each message once, in order', async (_, options, headers) => {
    const project = app({
      ...FILES,
      // This one listens before it waits, and so misses nothing.
      'early.js': `const got = [];
        addEventListener('message', async ({ data }) => {
          got.push(data);
          const { add } = await import('./x.wasm');
          if (data === 1) postMessage(add(0, 0));
          if (data === 3) postMessage(got);
        });`,
      'main.js': `${FIRST}
        const [worker, early] = ['worker.js', 'early.js'].map((script) => new Worker(script, { type: 'module' }));
        const sums = [];
        const all = new Promise((done) => (worker.onmessage = ({ data }) => sums.push(data) === 3 && done(sums)));
        for (const n of [10, 20, 30]) worker.postMessage(n);
        for (const n of [1, 2]) early.postMessage(n);
        const got = first(early).then(() => (setTimeout(() => early.postMessage(3), 50), first(early)));
        globalThis.result = Promise.all([all, got, first(new SharedWorker('shared.js', { type: 'module' }).port)]);`,
    });
    await esbuildBuild(project, options, { entryPoints: ['main.js', 'worker.js', 'early.js', 'shared.js'] });
    expect(await resultOf(await serve(project.path('dist'), { headers }))).toEqual([[12, 22, 32], [1, 2, 3], 22]);
  });

  test('so does one of the dev server', async () => {
    const project = app({
      ...FILES,
      'main.js': `${FIRST} const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
        worker.postMessage(10);
        globalThis.result = first(worker);`,
    });
    expect(await resultOf(await viteDev(project), { jitless: true })).toBe(12);
  });
});

inChromium("esbuild's outputs", () => {
  test.each([
    { outfile: 'dist/js/main.js' },
    { outdir: 'dist/js', assetNames: '../files/[name]-[hash]' },
    { outdir: 'dist/js', publicPath: '/js' },
    { outdir: 'dist/js', splitting: true, chunkNames: 'deep/[name]-[hash]' },
  ])('%j finds the file from the script, not the page', async (config) => {
    const project = app({
      'x.wasm': LARGE,
      'main.js': "import('./show.js');",
      'show.js': SHOW,
      'dist/some/page/index.html': page('/js/main.js'),
    });
    const { metafile } = await esbuildBuild(project, {}, { ...config, metafile: true });
    expect(Object.keys(metafile.inputs)).toContain('x.wasm');
    expect(Object.entries(metafile.outputs).find(([file]) => file.endsWith('.wasm'))[1].bytes).toBe(LARGE.length);
    expect(await resultOf(`${await serve(project.path('dist'))}some/page/`)).toBe(3);
  });
});

describe('esbuild in Node', () => {
  test('a package that passes wasm on by `export *` works below an `import()`', async () => {
    const project = app({
      'x.wasm': LARGE,
      'three.js': "import { add } from './x.wasm'; export const three = add(1, 2);",
      'barrel.js': "export * from './three.js';",
      'main.js': "import('./barrel.js').then(({ three }) => console.log(three));",
    });
    await esbuildBuild(project, {}, { platform: 'node' });
    expect(await runNode(project.path('dist/main.js'))).toBe(3);
    expect(await runNode(project.path('dist/main.js'), ['--jitless'])).toBe(3);
  });

  test('a `require` in a comment changes nothing', async () => {
    const project = app({ 'x.wasm': LARGE, 'main.js': `${PRINT} // or require('./x.wasm')` });
    await esbuildBuild(project, {}, { platform: 'node' });
    expect(project.list()).toContainEqual(expect.stringMatching(/\.wasm$/));
  });

  test('reads the file beside the script, also without a JIT', async () => {
    const project = app({ 'x.wasm': LARGE, 'main.js': PRINT });
    await esbuildBuild(project, {}, { platform: 'node' });
    expect(await runNode(project.path('dist/main.js'))).toBe(3);
    expect(await runNode(project.path('dist/main.js'), ['--jitless'])).toBe(3);
  });

  test('one object of options serves two builds', async () => {
    const project = app({ 'x.wasm': LARGE, 'main.js': "import x from './x.wasm'; console.log(x.add(1, 2));" });
    const options = esbuildOptions(project, {}, { platform: 'node' });
    await esbuild.build(options);
    await esbuild.build(options);
    expect(await runNode(project.path('dist/main.js'))).toBe(3);
  });

  test('a file whose name has a meaning in URLs is found', async () => {
    const project = app({ '100% a+b#c.wasm': LARGE, 'main.js': PRINT.replace('x.wasm', '100% a+b#c.wasm') });
    await esbuildBuild(project, {}, { platform: 'node' });
    expect(await runNode(project.path('dist/main.js'))).toBe(3);
  });

  test('`write: false` gives every file, and with no output path a single one', async () => {
    const project = app({ 'x.wasm': LARGE, 'main.js': PRINT });
    const { outputFiles } = await esbuildBuild(project, {}, { write: false });
    expect(outputFiles.find(({ path }) => path.endsWith('.wasm')).contents).toEqual(LARGE);
    expect(project.list()).toEqual(['index.html']);

    const stdin = { contents: PRINT, resolveDir: project.dir };
    const single = await esbuildBuild(project, {}, { write: false, outdir: undefined, entryPoints: undefined, stdin });
    expect(single.outputFiles).toHaveLength(1);
    project.write('single.js', single.outputFiles[0].text);
    expect(await runNode(project.path('single.js'), ['--jitless'])).toBe(3);
  });

  test('watch mode sees an edit, also after an error', async () => {
    const project = app({ 'x.wat': ADD, 'main.js': PRINT.replace('wasm', 'wat') });
    const errors = [];
    const options = esbuildOptions(project);
    options.plugins.push({
      name: 'spy',
      setup: (build) => build.onEnd((result) => void errors.push(result.errors.length)),
    });
    const context = await esbuild.context(options);
    onTestFinished(() => context.dispose());
    await context.watch();
    const settles = (count) => vi.waitFor(() => expect(errors.at(-1)).toBe(count), { timeout: 30_000 });
    await settles(0);
    project.write('x.wat', '(module (func');
    await settles(1);
    project.write('x.wat', ADD.replace('i32.add', 'i32.sub'));
    await settles(0);
    expect(await runNode(project.path('dist/main.js'))).toBe(-1);
  });
});

describe('size', () => {
  const bytes = wat(ADD);
  const gzipped = (project) =>
    project
      .list()
      .filter((file) => file.endsWith('.js') && !file.includes('fallback'))
      .reduce((size, file) => size + gzipSync(project.read(`dist/${file}`)).length, 0);

  test.each([
    ['Vite', (project) => viteBuild(project)],
    ['esbuild', (project) => esbuildBuild(project, {}, { minify: true })],
    ['esbuild as an IIFE', (project) => esbuildBuild(project, {}, { minify: true, format: 'iife' })],
  ])('%s: a whole app with one small function is at most 1 KiB, gzipped', async (_, build) => {
    const project = app({ 'x.wasm': await bytes, 'main.js': SHOW });
    await build(project);
    expect(gzipped(project)).toBeLessThanOrEqual(1024);
  });

  test('each fallback file is at most 70 KiB, gzipped', async () => {
    const project = app({ 'x.wasm': await bytes, 'main.js': SHOW });
    await viteBuild(project);
    const files = project.list().filter((file) => file.includes('fallback'));
    expect(files).toHaveLength(2);
    for (const file of files) expect(gzipSync(project.read(`dist/${file}`)).length).toBeLessThanOrEqual(70 * 1024);
  });
});
