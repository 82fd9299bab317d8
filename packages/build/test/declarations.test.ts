import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root, tempProject } from '../../../test/support/index.ts';
import { declareQuery, describeTypes, printDeclarations, writeDeclarations } from '../src/declarations/index.ts';
import { readSource } from '../src/input/read.ts';
import { EQUAL, tsconfig, typeErrors } from './tsc.ts';

const MATH = `(module
  (type $point (struct))
  (memory (export "memory") 1)
  (memory (export "shared") 1 1 shared)
  (memory (export "wide") i64 1)
  (table (export "table") 1 funcref)
  (global (export "count") (mut i64) (i64.const 0))
  (global (export "pi") f64 (f64.const 3))
  (tag (export "oops"))
  (func (export "add") (param $left i32) (param $right f32) (result f64) unreachable)
  (func (export "split") (param $class i64) (param $my-name i32) (param $myName i32) (param i32) (result i32 i64) unreachable)
  (func (export "refs") (param externref (ref extern) i31ref) (result (ref $point)) unreachable)
  (func (export "vector") (param v128)))`;

const HOST = `(module
  (import "env" "log" (func (param i32 i64)))
  (import "env" "pair" (func (result i32 i64)))
  (import "env" "base" (global i32))
  (import "env" "memory" (memory 1))
  (import "wasm:js-string" "length" (func (param externref) (result i32)))
  (import "./glue.js" "f" (func))
  (func (export "run")))`;

const ODD_NAMES = [
  ['', ' ', 'a-b', 'a.b', '0', 'größe', '😀', "it's", '"', '\\', '\\"', '\n', '\u2028', '*/', '${x}', '`'],
  ['new', 'class', 'await', 'then', 'constructor', '__proto__', 'toString', 'undefined', 'globalThis', 'Symbol'],
  ['asset', '_', 'Asset', 'Exports', 'Imports', 'Memory', 'Function', 'type', 'as', "'; export const evil = 1; //"],
].flat();
const escaped = (name) => Array.from(Buffer.from(name), (byte) => `\\${byte.toString(16).padStart(2, '0')}`).join('');
const ODD = `${ODD_NAMES.map((name) => `(func (export "${escaped(name)}") (result i64) unreachable)`).join('\n')}
  (memory (export "m") 1)`;

async function declare(project, path, options = { shared: true }, types = true) {
  const file = project.path(path);
  const source = await readSource(file, readFileSync(file), { root: project.dir, debug: false });
  return writeDeclarations(file, printDeclarations(describeTypes(source), options), { root: project.dir, types });
}

describe('declarations', () => {
  const USE = `${EQUAL}
    import m, { add, split, count, pi, memory, shared, wide, table, refs, vector } from './math.wat';
    import host, { type Imports } from './host.wat';
    import fallback from './default.wat';
    import odd, * as names from './odd.wat';

    equal<typeof add, (left: number, right: number) => number>(true);
    equal<typeof m.add, typeof add>(true);
    equal<ReturnType<typeof split>, [number, bigint]>(true);
    equal<Parameters<typeof refs>, [unknown, {} | undefined, number | null]>(true);
    equal<Parameters<typeof vector>, [never]>(true);
    equal<typeof memory.buffer, ArrayBuffer>(true);
    equal<typeof shared.buffer, SharedArrayBuffer>(true);
    equal<ReturnType<typeof wide.grow>, bigint>(true);
    equal<ReturnType<typeof table.get>, Function | null>(true);
    equal<typeof fallback, () => number>(true);
    equal<keyof typeof host, '~wasmport'>(true);
    count.value = 1n;
    // @ts-expect-error
    pi.value = 1;
    // @ts-expect-error
    m.absent;

    const env = { log(_: number, __: bigint) {}, pair: () => [1, 2n] as const, base: 1, memory };
    ({ env }) satisfies Imports;
    // @ts-expect-error
    ({}) satisfies Imports;
    // @ts-expect-error
    ({ env: { ...env, log(_: 1) {} } }) satisfies Imports;

    ${ODD_NAMES.map((name) => JSON.stringify(name))
      .map((name) => `equal<ReturnType<typeof odd[${name}]> | ReturnType<typeof names[${name}]>, bigint>(true);`)
      .join('\n')}
    equal<keyof typeof names, ${[...ODD_NAMES, 'm', 'default'].map((name) => JSON.stringify(name)).join(' | ')}>(true);

    import untrusted from './math.wat?asset';
    import init from './host.wat?init';
    import compiled from './math.wat?module';
    equal<typeof untrusted, import('./math.wat').Asset>(true);
    void init({ env }).then(({ exports }) => equal<typeof exports.run, () => void>(true));
    // @ts-expect-error
    void init();
    // @ts-expect-error
    compiled.add;`;

  const DOM = `
    memory satisfies WebAssembly.Memory;
    table satisfies WebAssembly.Table;
    count satisfies WebAssembly.Global;
    ({ env: { ...env, memory: new WebAssembly.Memory({ initial: 1 }), base: new WebAssembly.Global({ value: 'i32' }) } }) satisfies Imports;
    new WebAssembly.Exception(m.oops, []);
    void init({ env }).then((instance) => instance satisfies WebAssembly.Instance);`;

  it.each([
    ["bundler resolution, the DOM and Vite's types", { types: ['vite/client'], skipLibCheck: true }, true, DOM],
    ['no DOM', { lib: ['es2022'] }, true, ''],
    ['nodenext', { module: 'nodenext', moduleResolution: 'nodenext', allowArbitraryExtensions: true }, true, DOM],
    ['a rootDirs tree', { rootDirs: ['.', '.types'] }, { dir: '.types' }, DOM],
  ])('are exact under %s', async (_, options, types, more) => {
    using project = tempProject({
      'tsconfig.json': tsconfig(options, ['src', '.types/**/*']),
      'src/math.wat': MATH,
      'src/host.wat': HOST,
      'src/default.wat': '(func (export "default") (result i32) unreachable)',
      'src/odd.wat': ODD,
      'src/main.ts': USE + more,
    });
    for (const name of ['math', 'default', 'odd']) await declare(project, `src/${name}.wat`, { shared: true }, types);
    await declare(project, 'src/host.wat', { shared: false, supplied: ['./glue.js'] }, types);
    for (const specifier of ['./math.wat?asset', './math.wat?module', './host.wat?init']) {
      const query = { importer: project.path('src/main.ts'), file: project.path('src', specifier.split('?')[0]) };
      await declareQuery({ ...query, specifier }, { root: project.dir, types });
    }
    expect(typeErrors(project)).toBe('');
    if (types !== true) expect(readdirSync(project.path('src')).filter((name) => name.includes('.d.'))).toEqual([]);
  });

  it('name parameters as the name section does', async () => {
    using project = tempProject({ 'math.wat': MATH });
    await declare(project, 'math.wat');
    const text = project.read('math.wat.d.ts');
    expect(text).toContain('function add(left: number, right: number): number;');
    expect(text).toContain('function split(_class: bigint, myName: number, myName2: number, arg3: number)');
  });
});

describe('the declaration file', () => {
  const nodenext = '{ /* a comment */ "compilerOptions": { "module": "NodeNext", "paths": { "//": ["/*"] }, }, }';

  it.each([
    ['no tsconfig', {}, 'a.wat.d.ts'],
    ['bundler resolution', { 'tsconfig.json': tsconfig({}) }, 'a.wat.d.ts'],
    ['a broken tsconfig', { 'tsconfig.json': '{' }, 'a.wat.d.ts'],
    ['a circular tsconfig', { 'tsconfig.json': '{ "extends": "./tsconfig.json" }' }, 'a.wat.d.ts'],
    ['allowArbitraryExtensions', { 'tsconfig.json': tsconfig({ allowArbitraryExtensions: true }) }, 'a.d.wat.ts'],
    ['nodenext, with a BOM and comments', { 'tsconfig.json': `\ufeff${nodenext}` }, 'a.d.wat.ts'],
    ['UTF-16', { 'tsconfig.json': Buffer.from(`\ufeff${nodenext}`, 'utf16le') }, 'a.d.wat.ts'],
    [
      'its own options, if its base is absent',
      { 'tsconfig.json': nodenext.replace('{', '{ "extends": "./.kit/base.json",') },
      'a.d.wat.ts',
    ],
    ['a base', { 'tsconfig.json': '{ "extends": ["./base"] }', 'base.json': nodenext }, 'a.d.wat.ts'],
    [
      'a base from a package',
      { 'tsconfig.json': '{ "extends": "base" }', 'node_modules/base/tsconfig.json': nodenext },
      'a.d.wat.ts',
    ],
    [
      'the reference that includes it',
      {
        'tsconfig.json': '{ "files": [], "references": [{ "path": "./a.json" }, { "path": "./b.json" }] }',
        'a.json': '{ "include": ["vite.config.ts"] }',
        'b.json': '{ "include": ["src/**/*"], "compilerOptions": { "moduleResolution": "node16" } }',
      },
      'a.d.wat.ts',
    ],
  ])('takes its form from %s', async (_, files, name) => {
    using project = tempProject({ ...files, 'src/a.wat': '(module)' });
    await declare(project, 'src/a.wat');
    expect(readdirSync(project.path('src')).filter((file) => file !== 'a.wat')).toEqual([name]);
  });

  it.each([
    [{ 'tsconfig.json': '{\n  "include": ["src"]\n  "files": [] }' }, 'tsconfig.json:3:3: comma expected'],
    [{ 'tsconfig.json': '{ "extends": "./base.json" }', 'base.json': '{' }, 'base.json:1:2: close brace expected'],
    [{ 'tsconfig.json': '{ "extends": "absent" }' }, "tsconfig.json: File 'absent' not found"],
    [{ 'tsconfig.json': '{ "files": [], "references": [{ "path": "./gone" }] }' }, 'gone/tsconfig.json: '],
  ])('comes with a warning of a broken tsconfig: %j', async (files, warning) => {
    using project = tempProject({ ...files, 'src/a.wat': '(module)' });
    expect((await declare(project, 'src/a.wat')).warning).toContain(warning);
  });

  it('replaces the other form, and says what nodenext needs', async () => {
    using project = tempProject({ 'a.wat': '(module)' });
    await declare(project, 'a.wat');
    project.write('tsconfig.json', nodenext);
    expect((await declare(project, 'a.wat')).warning).toContain('allowArbitraryExtensions');
    expect(['a.wat.d.ts', 'a.d.wat.ts'].map((name) => existsSync(project.path(name)))).toEqual([false, true]);
  });

  it.each(['a.wat.d.ts', 'a.d.wat.ts'])('leaves a foreign %s alone', async (name) => {
    for (const text of ['export const mine: 1;', '']) {
      using project = tempProject({ 'a.wat': '(module)', [name]: text });
      expect(await declare(project, 'a.wat')).toMatchObject({ changed: false, warning: expect.stringContaining(name) });
      expect(readdirSync(project.dir).filter((file) => file.endsWith('.ts'))).toEqual([name]);
      expect(project.read(name)).toBe(text);
    }
  });

  it('is not touched while it is current, even after Git gave it CRLF', async () => {
    using project = tempProject({ 'a.wat': '(module)' });
    expect((await declare(project, 'a.wat')).changed).toBe(true);
    project.write('a.wat.d.ts', project.read('a.wat.d.ts').replaceAll('\n', '\r\n'));
    const { ino } = statSync(project.path('a.wat.d.ts'));
    expect((await declare(project, 'a.wat')).changed).toBe(false);
    expect(statSync(project.path('a.wat.d.ts')).ino).toBe(ino);
  });

  it('is not written for a dependency, or when types are off', async () => {
    using project = tempProject({ 'node_modules/x/a.wat': '(module)', 'a.wat': '(module)' });
    expect(await declare(project, 'node_modules/x/a.wat')).toEqual({ changed: false });
    expect(await declare(project, 'a.wat', { shared: true }, false)).toEqual({ changed: false });
  });

  it('is a warning where it cannot be written', async () => {
    using project = tempProject({ 'a.wat': '(module)', blocked: '' });
    expect((await declare(project, 'a.wat', { shared: true }, { dir: 'blocked' })).warning).toContain('cannot write');
  });

  it('of queries forgets a file that is gone, and joins two that share a specifier', async () => {
    using project = tempProject({ 'src/a/x.wat': '', 'src/b/x.wat': '' });
    const add = (folder) =>
      declareQuery(
        { importer: project.path(folder, 'main.ts'), specifier: './x.wat?asset', file: project.path(folder, 'x.wat') },
        { root: project.dir },
      );
    await Promise.all([add('src/a'), add('src/b')]);
    expect(project.read('src/wasmport-queries.d.ts')).toContain(
      "import('./a/x.wat').Asset | import('./b/x.wat').Asset",
    );
    rmSync(project.path('src/a/x.wat'));
    await add('src/b');
    expect(project.read('src/wasmport-queries.d.ts')).not.toContain('a/x.wat');
  });
});

it("works with wasmport's own declarations in a Node project without the DOM library", async () => {
  const options = { lib: ['es2022'], types: ['node'], typeRoots: [join(root, 'node_modules/@types')] };
  using project = tempProject({
    'tsconfig.json': tsconfig(options),
    'math.wat': MATH,
    'main.ts': `${['component', 'wasi', 'wasi/node', 'wat', 'worker'].map((entry) => `import 'wasmport/${entry}';`).join('')}
      import { instantiate } from 'wasmport';
      import math from './math.wat';
      (await instantiate(math)).exports.memory.buffer satisfies ArrayBuffer;`,
  });
  await declare(project, 'math.wat');
  expect(typeErrors(project)).toBe('');
});
