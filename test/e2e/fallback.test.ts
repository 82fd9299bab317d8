import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  ADD,
  app,
  esbuildBuild,
  inChromium,
  large,
  open,
  resultOf,
  runNode,
  serve,
  STRICT_CSP,
  viteBuild,
  viteDev,
} from './harness.ts';

/** Glue that makes a Tag and a Memory at its top level, before the wasm that imports them is compiled. */
const FILES = {
  'small.wat': ADD,
  'glue.js': `export const tag = new WebAssembly.Tag({ parameters: ['i32'] });
    export const shared = new WebAssembly.Table({ element: 'anyfunc', initial: 1 });
    export function fail() { throw new WebAssembly.Exception(tag, [7]); }`,
  'big.wasm': await large(`(import "./glue.js" "tag" (tag $tag (param i32))) (import "./glue.js" "fail" (func $fail))
    (import "./glue.js" "shared" (table 1 funcref))
    (func (export "caught") (result i32) try (result i32) (call $fail) (i32.const 0) catch $tag end)`),
  'main.js': `import { backendOf } from 'wasmport';
    import './glue.js'; import small from './small.wat'; import big from './big.wasm';
    globalThis.result = [small.add(1, 2), big.caught(), backendOf(small), backendOf(big), typeof WebAssembly];`,
};

const on = (backend, type = 'object') => [3, 7, backend, backend, type];
const fallbacks = (requests) => requests.filter((url) => /wasmport.fallback/.test(url)).length;

inChromium('the fallback', () => {
  test.each([
    ['Vite', (project) => viteBuild(project)],
    ['esbuild', (project) => esbuildBuild(project)],
  ])('%s: one build runs natively, under a CSP and without a JIT', async (_, build) => {
    const project = app(FILES);
    await build(project);
    const url = await serve(project.path('dist'));
    const native = await open(url);
    expect([await native.result(), fallbacks(native.requests)]).toEqual([on('native'), 0]);
    expect(await resultOf(url, { jitless: true })).toEqual(on('js', 'undefined'));

    const strict = await open(await serve(project.path('dist'), { headers: STRICT_CSP }));
    expect([await strict.result(), fallbacks(strict.requests)]).toEqual([on('interpreter'), 1]);
    expect(strict.requests.filter((request) => request.endsWith('.wasm'))).toHaveLength(1);
  });

  test.each(['Vite build', 'esbuild'])(
    '%s: so does what is linked by hand, or by glue that gets a URL',
    async (way) => {
      const project = app({
        'x.wasm': await large(),
        'node_modules/given/package.json': '{ "type": "module" }',
        'node_modules/given/given_bg.wasm': await large(),
        'node_modules/given/index.js': `export default async (url) =>
        (await WebAssembly.instantiateStreaming(fetch(url), { __wbindgen_placeholder__: {} })).instance;`,
        'main.js': `import source compiled from './x.wasm';
        import init from 'given'; import url from 'given/given_bg.wasm?url';
        globalThis.result = [new WebAssembly.Instance(compiled), await init(url)].map(({ exports }) => exports.add(1, 2));`,
      });
      await (way === 'esbuild' ? esbuildBuild : viteBuild)(project);
      expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toEqual([3, 3]);
    },
  );

  test('`?init` keeps its file and the fallback under a target without top-level await', async () => {
    const main = "import init from './x.wasm?init'; globalThis.result = init().then((it) => it.exports.add(1, 2));";
    const project = app({ 'x.wasm': await large(), 'main.js': main });
    await viteBuild(project, {}, { build: { target: 'es2020' } });
    expect(project.list()).toContainEqual(expect.stringMatching(/\.wasm$/));
    expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toBe(3);
  });

  test('the dev server falls back too', async () => {
    expect(await resultOf(await viteDev(app(FILES)), { jitless: true })).toEqual(on('js', 'undefined'));
  });

  test.each(['js', 'interpreter'])("`backend: '%s'` needs neither eval nor WebAssembly", async (backend) => {
    const project = app(FILES);
    await viteBuild(project, { backend });
    expect(project.list().join()).not.toContain('wasmport-fallback');
    const url = await serve(project.path('dist'), { headers: STRICT_CSP });
    expect(await resultOf(url, { jitless: true })).toEqual(on(backend, 'undefined'));
  });

  test('synchronous output names the option that adds it, which does', async () => {
    const project = app(FILES);
    await esbuildBuild(project, {}, { format: 'iife' });
    const url = await serve(project.path('dist'), { headers: STRICT_CSP });
    await expect(resultOf(url)).rejects.toThrow("Set the wasmport option `fallback: 'inline'`");
    await esbuildBuild(project, { fallback: 'inline' }, { format: 'iife' });
    expect(await resultOf(url)).toEqual(on('interpreter'));
  });

  test('a single-file build inlines it', async () => {
    const project = app(FILES);
    const build = { assetsInlineLimit: 1e8, rollupOptions: { output: { codeSplitting: false } } };
    await viteBuild(project, {}, { build });
    expect(project.list()).toHaveLength(2);
    expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toEqual(on('interpreter'));
  });
});

test('only the module that the host cannot compile falls back', async () => {
  const project = app({
    'small.wat': ADD,
    // No release of Node has custom page sizes.
    'new.wat': '(module (memory 3 (pagesize 1)) (func (export "size") (result i32) (memory.size)))',
    'strings.wat': `(module (import "wasm:js-string" "length" (func $length (param externref) (result i32)))
      (import "wasm:js/string-constants" "four" (global $four externref))
      (func (export "length") (result i32) (call $length (global.get $four))))`,
    'main.js': `import { backendOf } from 'wasmport';
      import small from './small.wat'; import recent from './new.wat'; import { length } from './strings.wat';
      console.log(JSON.stringify([backendOf(small), backendOf(recent), recent.size(), length()]));`,
  });
  const main = project.path('dist/main.js');
  for (const inlineLimit of [0, 4096]) {
    await esbuildBuild(project, { inlineLimit }, { platform: 'node' });
    expect(await runNode(main)).toEqual(['native', 'js', 3, 4]);
    expect(await runNode(main, ['--disallow-code-generation-from-strings'])).toEqual(['native', 'interpreter', 3, 4]);
  }
  await esbuildBuild(project, { backend: 'native' }, { platform: 'node' });
  await expect(runNode(main)).rejects.toThrow(/new\.wat cannot be compiled here.*`backend: 'auto'`/);
});

test('files that share a memory across backends get a named error', async () => {
  const project = app({
    'owner.wat': '(memory (export "memory") 1)',
    'user.wat': '(import "./owner.wat" "memory" (memory 1))',
    'main.js': "import './user.wat';",
  });
  await esbuildBuild(project, { overrides: [{ include: 'owner.wat', backend: 'interpreter' }] });
  await expect(runNode(project.path('dist/main.js'))).rejects.toThrow(
    /user\.wat imports the Memory[^]*BackendMismatch/,
  );
});

test('`deterministic` gives the canonical NaN on every backend', async () => {
  const project = app({
    'x.wat': `(func (export "bits") (param i32) (result i32)
        (i32.reinterpret_f32 (f32.add (f32.reinterpret_i32 (local.get 0)) (f32.const 1))))
      (global $started (export "started") (mut i32) (i32.const 0))
      (func $start (global.set $started (i32.const 1))) (start $start)`,
    'main.js':
      "import x from './x.wat'; console.log(JSON.stringify([x.bits(0xffc01234 | 0), x.started.value, Object.keys(x)]));",
  });
  for (const backend of ['native', 'js', 'interpreter']) {
    await esbuildBuild(project, { backend, deterministic: true });
    expect(await runNode(project.path('dist/main.js'))).toEqual([0x7fc00000, 1, ['bits', 'started']]);
  }
});

test.each([
  ['an inlined module', {}],
  ['its precompiled code', { fallback: 'precompiled' }],
])('a fallback that was not deployed is `LoadFailed`, for %s', async (_, options) => {
  const project = app({
    'x.wat': ADD,
    'main.js': "export { add } from './x.wat';",
    'run.js': `import { CompileError } from 'wasmport';
      const error = await import('./dist/main.js').catch((thrown) => thrown);
      console.log(JSON.stringify([error instanceof CompileError, error.code, error.message]));`,
  });
  await esbuildBuild(project, options, { platform: 'node' });
  for (const file of project.list().filter((name) => name.startsWith('wasmport-'))) rmSync(project.path('dist', file));
  const result = await runNode(project.path('run.js'), ['--jitless']);
  expect(result).toEqual([true, 'LoadFailed', expect.stringContaining('wasmport-')]);
});
