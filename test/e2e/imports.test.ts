import { expect, test } from 'vitest';
import { wat } from '../support/index.ts';
import { ADD, app, cases, esbuildBuild, inChromium, large, open, resultOf, serve, viteBuild, WAYS } from './harness.ts';

const EVERY_FORM = {
  'math.wat': ADD,
  'my café.WASM': await large('(global (export "count") (mut i32) (i32.const 7))'),
  'names.wat': `(module (func $f (result i32) (i32.const 9))
    (export "a-b" (func $f)) (export "class" (func $f)) (export "__proto__" (func $f)) (export "</script>\\"" (func $f)))`,
  'default.wat': '(module (func (export "default") (result i32) (i32.const 4)))',
  'uses.wat': `(module
    (import "./log.js" "log" (func $log (param i32)))
    (import "./math.wat" "add" (func $add (param i32 i32) (result i32)))
    (import "twice" "twice" (func $twice (param i32) (result i32)))
    (import "env" "base" (global $base i32))
    (func $start (call $log (call $twice (call $add (global.get $base) (i32.const 1))))) (start $start))`,
  'log.js': 'export const logged = []; export const log = (x) => logged.push(x);',
  'env.ts': 'export const base: number = 20;',
  'node_modules/twice/package.json': '{ "name": "twice", "main": "index.js" }',
  'node_modules/twice/index.js': 'exports.twice = (x) => 2 * x;',
  'ping.wat': `(module (import "./pong.wat" "pong" (func $pong (param i32) (result i32)))
    (func (export "ping") (param i32) (result i32) (if (result i32) (local.get 0)
      (then (call $pong (i32.sub (local.get 0) (i32.const 1)))) (else (i32.const 100)))))`,
  'pong.wat': `(module (import "./ping.wat" "ping" (func $ping (param i32) (result i32)))
    (func (export "pong") (param i32) (result i32) (i32.add (i32.const 1) (call $ping (local.get 0)))))`,
  'script.wat': `(module (import "host" "get" (func $get (result i32))) (import "a" "b" (func))
    (func (export "run") (result i32) (call $get)))`,
  'plain.wasm': await wat(ADD),
  'wasmport.config.js': "export default { overrides: [{ include: 'uses.wat', imports: { env: './env.ts' } }] };",
  'main.js': `
    import { backendOf, instantiate } from 'wasmport';
    import math, { add } from './math.wat';
    import * as big from './my café.WASM';
    import * as names from './names.wat';
    import four from './default.wat';
    import './uses.wat';
    import { logged } from './log.js';
    import { ping } from './ping.wat';
    import script, { run } from './script.wat';
    import asset from './plain.wasm?asset';
    import module from './plain.wasm?module';
    import source viaSource from './math.wat';
    import init from './plain.wasm?init';
    import url from './plain.wasm?url';
    import raw from './math.wat?raw';
    const attempt = (action) => { try { action(); } catch (error) { return error.message; } };
    const sum = (compiled) => new WebAssembly.Instance(compiled).exports.add(1, 2);
    globalThis.result = {
      shared: [math.add(1, 2), add === math.add, backendOf(math), Object.keys(math)],
      big: [big.add(2, 3), big.count.value, big.default.memory === big.memory, backendOf(big.default)],
      names: ['a-b', 'class', '</script>"'].map((name) => names[name]()).concat(names.default['__proto__'](), four()),
      logged,
      cycle: ping(3),
      unshared: [attempt(() => script.run()), attempt(run)],
      hosted: (await instantiate(script, { host: { get: () => 5 }, a: { b() {} } })).exports.run(),
      asset: [Object.keys(asset), (await instantiate(asset)).exports.add(1, 2)],
      modules: [module, viaSource, await import.source('./plain.wasm')].map(sum),
      init: [(await init()).exports.add(1, 2), (await init({})) instanceof WebAssembly.Instance],
      url: sum(await WebAssembly.compile(await (await fetch(url)).arrayBuffer())),
      raw,
    };`,
};

const missing = expect.stringMatching(/script\.wat has no shared instance.*"host", "a".*instantiate.*`imports` option/);
const EXPECTED = {
  shared: [3, true, 'native', ['add']],
  big: [5, 7, true, 'native'],
  names: [9, 9, 9, 9, 4],
  logged: [42],
  cycle: 103,
  unshared: [missing, missing],
  hosted: 5,
  asset: [[], 3],
  modules: [3, 3, 3],
  init: [3, true],
  url: 3,
  raw: ADD,
};

inChromium('import forms', () => {
  test.each(
    cases([
      ['Vite dev', 8],
      ['Vite dev', 7],
      ['Vite dev', 6],
      ['Vite build', 8],
      ['Vite build', 7],
      ['Vite build', 6],
      ['esbuild', undefined],
    ]),
  )('%s %s', async (way, version) => {
    const project = app(EVERY_FORM);
    const { result, requests } = await open(await WAYS[way](project, {}, { version, build: { target: 'es2022' } }));
    expect(await result()).toEqual(EXPECTED);
    expect(requests.filter((url) => /fallback/.test(url))).toEqual([]);
    expect(project.warnings).toEqual([]);
    expect(project.read('math.wat.d.ts')).toContain('add');
    expect(project.read('wasmport-queries.d.ts')).toContain('./plain.wasm?asset');
  });

  test('a file that the bundler is told is an asset stays one, unless its members are imported', async () => {
    const project = app({
      'x.wasm': await large(),
      'node_modules/dep/package.json': '{ "name": "dep", "type": "module", "main": "index.js" }',
      'node_modules/dep/index.js': "export { default } from './y.wasm';",
      'node_modules/dep/y.wasm': await large('(type (func))'),
      'main.js': `import url from './x.wasm'; import { add } from './x.wasm'; import other from 'dep';
        globalThis.result = [url, other, add(1, 2)];`,
    });
    const expected = [expect.stringMatching(/\.wasm$/), expect.stringMatching(/\.wasm($|\?)/), 3];
    expect(await resultOf(await WAYS['Vite dev'](project, {}, { assetsInclude: ['**/*.wasm'] }))).toEqual(expected);
    expect(await resultOf(await WAYS['Vite build'](project, {}, { assetsInclude: ['**/*.wasm'] }))).toEqual(expected);
    await esbuildBuild(project, {}, { loader: { '.wasm': 'file' } });
    expect(await resultOf(await serve(project.path('dist')))).toEqual(expected);
  });

  test('a memory that is not ready, in a cycle through a script, is a named error', async () => {
    const project = app({
      'glue.js': "import './x.wat'; export const memory = new WebAssembly.Memory({ initial: 1 });",
      'x.wat': '(module (import "./glue.js" "memory" (memory 1)))',
      'main.js': "import './glue.js';",
    });
    for (const way of Object.values(WAYS)) {
      await expect(resultOf(await way(project))).rejects.toThrow(/x\.wat needs the memory "memory".*import cycle/);
    }
  });
});

inChromium('files beside the scripts', () => {
  const project = async () =>
    app({
      'x.wasm': await large(),
      'main.js': `import './spy.js'; import { add } from './x.wasm'; globalThis.result = [add(1, 2), globalThis.streamed];`,
      'spy.js': `const { compileStreaming } = WebAssembly;
        WebAssembly.compileStreaming = (...args) => compileStreaming(...args).then((it) => (globalThis.streamed = true, it));`,
    });

  test.each(['/deep/base/', './'])('stream under the base %s and a wrong MIME type', async (base) => {
    const site = await project();
    await viteBuild(site, {}, { base });
    expect(site.list()).toContainEqual(expect.stringMatching(/^assets\/x-[\w-]{8}\.wasm$/));
    const url = await serve(site.path('dist'), { base: '/deep/base/', types: { '.wasm': 'text/plain' } });
    const { result, requests } = await open(url);
    expect(await result()).toEqual([3, true]);
    expect(requests.filter((request) => request.endsWith('.wasm'))).toHaveLength(1);
  });

  test('load in dev under a base', async () => {
    expect(await resultOf(await WAYS['Vite dev'](await project(), {}, { base: '/deep/' }))).toEqual([3, true]);
  });

  test.each(['gzip', 'deflate'])('are smaller with %s, and still stream', async (compress) => {
    const site = await project();
    const url = await WAYS['Vite build'](site, { compress, inlineLimit: 0 });
    expect(site.read(`dist/${site.list().find((file) => /\/x-/.test(file))}`).length).toBeLessThan(500);
    expect(await resultOf(url)).toEqual([3, true]);
    expect((await resultOf(await WAYS.esbuild(site, { compress })))[0]).toBe(3);
  });

  test('say what came back when they are missing or damaged, and never fall back', async () => {
    const site = await project();
    await viteBuild(site);
    const file = site.list().find((name) => name.endsWith('.wasm'));
    const failure = async (options) => {
      const { result, requests } = await open(await serve(site.path('dist'), options));
      const { message } = await result().catch((error) => error);
      expect(message).toContain(file);
      expect(requests.join()).not.toContain('fallback');
      return message;
    };
    site.write(`dist/${file}`, (await large()).subarray(0, 3000));
    expect(await failure()).toMatch(/3000 bytes are not those that were built/);
    (await import('node:fs')).rmSync(site.path('dist', file));
    expect(await failure({ spa: true })).toMatch(/status 200 \(text\/html\).*<!doctype html>.*HTML page/);
    expect(await failure()).toMatch(/status 404/);
  });
});

test('an invalid file fails both builds with its place and a code frame', async () => {
  const project = app({ 'bad.wat': '(module\n  (func\n    get_local 0))', 'main.js': "import './bad.wat';" });
  await expect(viteBuild(project)).rejects.toThrow(/bad\.wat:3:5[^]*local\.get[^]*3 \| {5}get_local 0/);
  const { errors } = await esbuildBuild(project).catch((error) => error);
  expect(errors).toMatchObject([
    { text: expect.stringContaining('local.get'), location: { file: 'bad.wat', line: 3, column: 4, length: 9 } },
  ]);
});

test('a cycle of wasm files through a memory fails the build', async () => {
  const project = app({
    'a.wat': '(module (import "./b.wat" "memory" (memory 1)) (func (export "f")))',
    'b.wat': '(module (import "./a.wat" "f" (func)) (memory (export "memory") 1))',
    'main.js': "import './a.wat';",
  });
  await expect(esbuildBuild(project)).rejects.toThrow(
    'import cycle through the memory "memory": a.wat → b.wat → a.wat',
  );
});

test('a proposal that is switched off is refused by name', async () => {
  const project = app({ 'x.wat': '(module (memory 1 1 shared))', 'main.js': "import './x.wat';" });
  await esbuildBuild(project);
  await expect(esbuildBuild(project, { features: { threads: false } })).rejects.toThrow(/x\.wat.*threads/);
});
