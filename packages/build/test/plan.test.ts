import { describe, expect, test, vi } from 'vitest';
import { tempProject, wat } from '../../../test/support/index.ts';
import { linksOf } from '../src/links.ts';
import { hostRequest, hostSpecifier, planHost } from '../src/plan/host.ts';
import { planModule } from '../src/plan/module.ts';
import { Project } from '../src/project.ts';

const TARGET = { sync: false, debug: false, production: true, inlineLimit: 0, emit: () => 'url' };
const FILES = { 'x.wat': '(func (export "f"))', 'needy.wat': '(import "env" "f" (func))' };

describe('a plan', async () => {
  test.each([
    ['streams a file, with the fallback as files', {}, {}, ['file', 'streaming', 'files', 'light']],
    ['inlines a small one', { inlineLimit: 100 }, {}, ['inline', 'at-once', 'files', 'light']],
    [
      'but none of just that size',
      { inlineLimit: (await wat(FILES['x.wat'])).length },
      {},
      ['file', 'streaming', 'files', 'light'],
    ],
    ['waits for decompression', { inlineLimit: 100, compress: 'gzip' }, {}, ['inline', 'streaming', 'files', 'light']],
    ['has no fallback where it cannot wait', {}, { sync: true }, ['inline', 'at-once', 'none', 'light']],
    ['unless that is inline', { fallback: 'inline' }, { sync: true }, ['inline', 'at-once', 'inline', 'light']],
    ['heeds `sync` over the target', { sync: false }, { sync: true }, ['file', 'streaming', 'files', 'light']],
    ['holds all in a single file', {}, { emit: undefined }, ['inline', 'at-once', 'chunk', 'light']],
    ['names no file that is not on disk', {}, { emitsOnlySources: true }, ['inline', 'at-once', 'chunk', 'light']],
    ['interprets if told to', { backend: 'interpreter' }, {}, ['file', 'interpreter', undefined, 'light']],
    ['needs a store for fuel', { fuel: true, shared: true }, {}, ['file', 'streaming', 'files', 'store']],
    ['compiles nothing that it does not run', { shared: false }, {}, ['file', undefined, undefined, 'stand-ins']],
    ['swaps in dev', {}, { hot: { updated: false } }, ['file', 'streaming', 'files', 'swapped']],
  ])('%s', async (_, options, target, expected) => {
    using folder = tempProject(FILES, { link: {} });
    const project = await Project.open(folder.dir, { cacheDir: false, ...options });
    const { plan } = await planModule(project, folder.path('x.wat'), 'default', { ...TARGET, ...target });
    const { bytes, compile } = plan.contents.image;
    expect([bytes.place, compile?.kind, compile?.fallback?.kind, plan.instance.kind]).toEqual(expected);
    expect(structuredClone(plan).exports).toEqual([{ name: 'f', kind: 'function' }]);
  });

  test('gives an import with `?asset` only what the options map', async () => {
    const imports = '(import "./a.js" "f" (func)) (import "env" "f" (func))';
    using folder = tempProject({ 'x.wat': imports, 'a.js': '', 'env.js': '' }, { link: {} });
    const project = await Project.open(folder.dir, { cacheDir: false, imports: { env: './env.js' } });
    const linked = async (form) =>
      (await planModule(project, folder.path('x.wat'), form, TARGET)).plan.links.map(({ name }) => name);
    expect([await linked('default'), await linked('asset')]).toEqual([['./a.js', 'env'], ['env']]);
  });

  test('leaves glue the global where it has no fallback to offer, unless the wasm imports that glue', async () => {
    const kindFor = async (isOptional) => {
      const request = { backend: 'auto', fallback: 'auto', sync: 'auto', features: ['gc'], isOptional };
      expect(hostRequest(hostSpecifier(request))).toEqual(request);
      return (await planHost(request, { ...TARGET, sync: true })).namespace.kind;
    };
    expect([await kindFor(true), await kindFor(false)]).toEqual(['global', 'chosen']);
  });
});

test('edits that come during a build lead to one more, which sees the last of them', async () => {
  using folder = tempProject({ 'x.src': '', 'header.txt': '0' }, { link: {} });
  const read = [];
  let hold = Promise.resolve();
  async function compile() {
    read.push(folder.read('header.txt'));
    await hold;
    return { wasm: `(func (export "f${read.at(-1)}"))`, watch: [folder.path('header.txt')] };
  }
  const project = await Project.open(folder.dir, { cacheDir: false, compilers: { '*.src': compile } });
  const edit = (text) => (folder.write('header.txt', text), project.build(folder.path('x.src'), TARGET));
  await edit('0');
  let release;
  hold = new Promise((done) => (release = done));
  const builds = [edit('11')];
  await vi.waitFor(() => expect(read).toHaveLength(2));
  builds.push(edit('222'), edit('3333'), edit('44444'));
  release();
  expect((await Promise.all(builds)).at(-1).data.exports[0].name).toBe('f44444');
  expect(read).toEqual(['0', '11', '44444']);
});

describe("a wasm file's import names", () => {
  const MODULES = [
    './a.js',
    './a',
    './own.json',
    './other.wat?asset',
    '../lib/b.js',
    'dep',
    'dep/x.js',
    '#a',
    'virtual:x',
  ];
  const OTHERS = `./.env ./.env?raw ./a.js?raw ./a.js?url ./other.wat?url ../lib?zip ../secret.json ./a.js#x
    dep/../../secret.json dep/notes.txt @alias/.env raw-loader!./a.js /@fs/etc/x.js wasmport:folder/lib/index.js
    data:text/javascript,1 file:///x.js https://example.invalid/x.js`.split(/\s+/);
  const imports = (names) => names.map((name) => `(import "${name}" "f" (func))`).join('');
  const files = {
    'package.json': '{ "imports": { "#a": "./src/a.js" } }',
    'src/x.wat': imports([...MODULES, ...OTHERS]),
    'node_modules/dep/package.json': '{ "main": "x.js" }',
    'node_modules/dep/y.wat': imports(['./x.js', '../../src/a.js']),
  };
  for (const name of ['src/a.js', 'src/own.json', 'src/other.wat', 'src/.env', 'lib/b.js', 'secret.json'])
    files[name] = '';
  for (const name of ['x.js', 'notes.txt']) files[`node_modules/dep/${name}`] = '';

  async function look(file, options = {}) {
    using folder = tempProject(files, { link: {} });
    const project = await Project.open(folder.dir, { cacheDir: false, ...options });
    const asked = [];
    // A bundler that finds whatever it is asked for.
    const resolves = async (name) => (
      asked.push(name),
      name.startsWith('@alias') ? folder.path('src/.env') : `\0${name}`
    );
    const { links } = await linksOf(await project.build(folder.path(file), TARGET), resolves);
    return { linked: links.map(({ name }) => name), asked };
  }

  test('lead to modules, and to no other file', async () => {
    expect(await look('src/x.wat')).toEqual({ linked: MODULES, asked: ['virtual:x', '@alias/.env'] });
  });

  test("do not lead out of a dependency's package", async () => {
    expect((await look('node_modules/dep/y.wat')).linked).toEqual(['./x.js']);
  });

  test('are not looked up if the file may be untrusted', async () => {
    expect(await look('src/x.wat', { shared: false })).toEqual({ linked: [], asked: [] });
  });
});
