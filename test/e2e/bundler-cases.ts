/** The one table of cases, which every bundler must pass. */
import { execFileSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { wat } from '../support/index.ts';
import { DRIVERS } from './bundlers.ts';
import { ADD, app, large, runNode } from './harness.ts';

const LARGE = await large();
const print = (expression) => `console.log(JSON.stringify(${expression}));`;
const PLACEHOLDERS = [
  '__VITE_PRELOAD__',
  '__VITE_ASSET__x__',
  `__WASMPORT_FILE_${'0'.repeat(16)}__`,
  '!~{000}~',
  '__wasmportText',
];

/** Each has the files of a project, what main.js prints, and perhaps `options`, `settings`, Node's `flags` and `check`. */
const CASES = {
  'every form of import': {
    files: {
      'package.json': '{ "type": "module", "imports": { "#big": "./big.wasm", "#log": "./log.js" } }',
      'math.wat': ADD,
      'big.wasm': LARGE,
      'log.js': 'export const logged = []; export const log = (x) => logged.push(x);',
      'uses.wat': `(import "#log" "log" (func $log (param i32))) (import "./math.wat" "add" (func $add (param i32 i32) (result i32)))
        (func $start (call $log (call $add (i32.const 20) (i32.const 22)))) (start $start)`,
      'data/a.txt': 'text',
      'main.js': `import { readFileSync } from './node.js';
        import { instantiate } from 'wasmport';
        import math, { add } from './math.wat'; import * as big from './big.wasm';
        import './uses.wat'; import { logged } from './log.js';
        import asset from './big.wasm?asset'; import module from './big.wasm?module'; import init from './big.wasm?init';
        import source direct from './math.wat'; import source mapped from '#big';
        import url from './big.wasm?url'; import raw from './math.wat?raw'; import folder from './data?zip';
        const sum = (compiled) => new WebAssembly.Instance(compiled).exports.add(1, 2);
        const instances = [await instantiate(asset, {}, { fuel: 100 }), await init(), await import('./math.wat').then((exports) => ({ exports }))];
        ${print(`[
          [math.add(1, 2), add(1, 2), big.add(1, 2), ...instances.map(({ exports }) => exports.add(1, 2))],
          [module, direct, mapped, await import.source('./big.wasm')].map(sum),
          logged, readFileSync(new URL(url, import.meta.url)).length, raw, typeof folder,
        ]`)}`,
      'node.js': "export const { readFileSync } = process.getBuiltinModule('node:fs');",
    },
    prints: [[3, 3, 3, 3, 3, 3], [3, 3, 3, 3], [42], LARGE.length, ADD, 'object'],
    check: (project) =>
      expect(project.read('math.wat.d.ts') + project.read('wasmport-queries.d.ts')).toMatch(/add[^]*\?asset/),
  },

  'the fallback, with glue that is found before its distant wasm': {
    files: {
      'js/env.js':
        'export const memory = new globalThis.WebAssembly.Memory({ initial: 2 }), table = new WebAssembly.Table({ element: "anyfunc", initial: 1 });',
      'late.js': "export { default } from './deep/er/x.wat';",
      'deep/er/x.wat': `(import "../../js/env.js" "memory" (memory 1)) (import "../../js/env.js" "table" (table 1 funcref))
        (func (export "size") (result i32) memory.size)`,
      'big.wasm': LARGE,
      'main.js': `import './js/env.js'; import { backendOf } from 'wasmport'; import x from './late.js'; import big from './big.wasm';
        ${print('[x.size(), big.add(1, 2), backendOf(x), backendOf(big)]')}`,
    },
    flags: ['--jitless'],
    prints: [2, 3, 'js', 'js'],
  },

  'globals as plain values': {
    files: {
      'x.wat': '(global (export "fixed") i32 (i32.const 7)) (global (export "moving") (mut i64) (i64.const 1))',
      'y.wat': '(import "./x.wat" "moving" (global $g (mut i64))) (func (export "move") (global.set $g (i64.const 2)))',
      'main.js': `import x, { fixed, moving } from './x.wat'; import { move } from './y.wat'; move();
        ${print('[fixed, String(moving), String(x.moving.value)]')}`,
    },
    options: { globals: 'values' },
    prints: [7, '1', '2'],
    check: (project) => expect(project.read('x.wat.d.ts')).toContain("const fixed: Global<number>['value']"),
  },

  'a project whose type is commonjs': {
    files: {
      'package.json': '{ "type": "commonjs" }',
      'x.wasm': LARGE,
      'show.js': `import { add } from './x.wasm'; ${print('add(1, 2)')}`,
      'main.js': "import './show.js';",
    },
    after: (project) => project.write('dist/package.json', '{ "type": "module" }'),
    flags: ['--jitless'],
    prints: 3,
  },

  'CommonJS output': {
    files: {
      'x.wasm': LARGE,
      'main.js': `import { instantiate } from 'wasmport'; import x from './x.wasm';
        instantiate(x, {}, { fuel: 100 }).then(({ exports }) => { ${print('[x.add(1, 2), exports.add(2, 3)]')} });`,
    },
    settings: { format: 'cjs' },
    prints: [3, 5],
  },

  'names that look like placeholders': {
    files: {
      'x.wat': `(func $f (result i32) i32.const 1) ${PLACEHOLDERS.map((name) => `(export "${name}" (func $f))`).join('')}`,
      'y.wat': '(import "./x.wat" "__VITE_PRELOAD__" (func $f (result i32))) (export "f" (func $f))',
      'main.js': `import x, { __VITE_PRELOAD__ as f } from './x.wat'; import y from './y.wat';
        const all = await import('./x.wat');
        ${print('[Object.keys(x), Object.keys(x).map((name) => all[name]()), f(), y.f()]')}`,
    },
    prints: [PLACEHOLDERS, PLACEHOLDERS.map(() => 1), 1, 1],
  },

  'glue that fetches its wasm by `new URL`': {
    files: {
      'pkg/x_bg.wasm': LARGE,
      'pkg/x.js': `export default async function __wbg_init() {
        return (await WebAssembly.instantiateStreaming(fetch(new URL('x_bg.wasm', import.meta.url)))).instance.exports;
      }`,
      'main.js': `import init from './pkg/x.js'; ${print('(await init()).add(1, 2)')}`,
    },
    settings: { server: true },
    prints: 3,
  },
};

export function testBundler(name) {
  const driver = DRIVERS[name];

  // Vite 6 differs from 7 in nothing that this needs, and takes long to bundle all of wasmport.
  const titles = Object.keys(CASES).filter((title) => name !== 'Vite 6' || title !== 'CommonJS output');
  test.each(titles)(`${name}: %s`, async (title) => {
    const { files, options = {}, settings = {}, flags, prints, after, check } = CASES[title];
    const project = app(files);
    await driver.build(project, options, settings);
    after?.(project);
    expect(await runNode(project.path(settings.format === 'cjs' ? 'dist/main.cjs' : 'dist/main.js'), flags)).toEqual(
      prints,
    );
    expect(project.warnings).toEqual([]);
    check?.(project);
  });

  test(`${name}: a bad file is named with its place`, async () => {
    const project = app({ 'x.wat': '(module\n  (func get_local 0))', 'main.js': "import './x.wat';" });
    await expect(driver.build(project, {})).rejects.toThrow(/x\.wat:2:[89][^]*local\.get/);
  });

  test(`${name}: an edited script keeps its places in the source map`, async () => {
    const line = "import source m from './x.wasm'; import.source('./x.wasm'); throw new Error(String(m));";
    const project = app({ 'x.wasm': LARGE, 'main.js': `\n${line}` });
    await driver.build(project, {}, { sourcemap: true });
    const run = () =>
      execFileSync(process.execPath, ['--enable-source-maps', project.path('dist/main.js')], { stdio: 'pipe' });
    expect(run).toThrow(`main.js:2:${line.indexOf('new Error') + 1})`);
  });

  test(`${name}: watch mode sees every input, also after an error`, async () => {
    const answering = (n) => `(func (export "get") (result i32) (i32.const ${n}))`;
    const outside = app({ '[x] y.wat': answering(1) });
    const project = app({
      'value.txt': '1',
      'x.custom': '',
      'own.wasm': await wat(answering(1)),
      'glue.js': "export const url = new URL('./own.wasm', import.meta.url);",
      'main.js': `import a from ${JSON.stringify(outside.path('[x] y.wat'))}; import b from './x.custom'; import { url } from './glue.js';
        const bytes = url.protocol === 'data:' ? Buffer.from(url.href.split(',')[1], 'base64') : process.getBuiltinModule('fs').readFileSync(url);
        ${print('[a.get(), b.get(), new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports.get()]')}`,
    });
    const compile = () => ({ wasm: answering(project.read('value.txt')), watch: [project.path('value.txt')] });
    const state = {};
    await driver.watch(project, { compilers: { '**/*.custom': compile }, types: false }, state);
    // A watcher starts some time after its first build, so an edit is repeated until it is seen.
    const until = (edit, check) =>
      vi.waitFor(
        () =>
          Promise.resolve()
            .then(check)
            .catch((error) => (edit(), Promise.reject(error))),
        { timeout: 60_000, interval: 700 },
      );
    const prints = (values) => async () => expect(await runNode(project.path('dist/main.js'))).toEqual(values);
    await until(() => {}, prints([1, 1, 1]));
    await until(
      () => outside.write('[x] y.wat', '(func'),
      () => expect(state.failed).toBe(true),
    );
    await until(() => outside.write('[x] y.wat', answering(2)), prints([2, 1, 1]));
    await until(() => project.write('value.txt', '3'), prints([2, 3, 1]));
    const four = await wat(answering(4));
    await until(() => project.write('own.wasm', four), prints([2, 3, 4]));
  });
}
