import * as fs from 'node:fs';
import { REWRITE_OPTIONS } from '@wasmport/runtime/options';
import { beforeEach, expect, test, vi } from 'vitest';
import { tempProject, wat } from '../../../test/support/index.ts';
import { evict, readEntry, writeEntry } from '../src/cache.ts';
import { makeImage } from '../src/make-image.ts';
import { Project } from '../src/project.ts';

vi.mock('../src/make-image.ts', { spy: true });
beforeEach(() => void vi.mocked(makeImage).mockClear());

const CACHE = 'node_modules/.cache/wasmport';
const FILES = { 'src/x.wat': '(func (export "f") (result f32) (f32.sqrt (f32.const -1)))' };
const MODE = { debug: true, production: false };
const made = () => vi.mocked(makeImage).mock.calls.length;
const build = async (project, options, warn) =>
  (await Project.open(project.dir, options, warn)).build(project.path('src/x.wat'), MODE);

test('an image is made once for its contents and the options that shape it', async () => {
  using project = tempProject(FILES);
  const first = await build(project);
  const second = await build(project, { hmr: 'reset' });
  expect(made()).toBe(1);
  expect(second.data).toEqual(first.data);
  expect([...second.blobs[0]]).toEqual([...first.blobs[0]]);

  await build(project, { deterministic: true });
  project.write('src/x.wat', '(func (export "g"))');
  expect((await build(project)).data.exports).toEqual([{ name: 'g', kind: 'function' }]);
  expect(made()).toBe(3);
});

test('a cache serves a checkout in another folder', async () => {
  using here = tempProject(FILES);
  using there = tempProject(FILES);
  await build(here);
  for (const name of fs.readdirSync(here.path(CACHE))) expect(here.read(`${CACHE}/${name}`)).not.toContain(here.dir);
  fs.cpSync(here.path(CACHE), there.path(CACHE), { recursive: true });
  await build(there);
  expect(made()).toBe(1);
});

test.each([
  ['empty', () => new Uint8Array()],
  ['truncated', (bytes) => bytes.subarray(0, -1)],
  ['altered', (bytes) => bytes.with(-1, ~bytes.at(-1))],
])('an entry that is %s is made again', async (_, damage) => {
  using project = tempProject(FILES);
  const { blobs } = await build(project);
  const [entry] = fs.readdirSync(project.path(CACHE));
  project.write(`${CACHE}/${entry}`, damage(fs.readFileSync(project.path(CACHE, entry))));
  expect((await build(project)).blobs).toEqual(blobs);
  await build(project);
  expect(made()).toBe(2);
});

test('a cache that cannot be written is a warning', async () => {
  using project = tempProject({ ...FILES, file: '' });
  const warn = vi.fn();
  expect((await build(project, { cacheDir: 'file/cache' }, warn)).data.exports).toHaveLength(1);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('set `cacheDir`'));
});

test('the least recently used entries go first, and foreign files never', () => {
  using project = tempProject({ 'cache/notes.image': 'mine' });
  const folder = project.path('cache');
  const keys = ['a', 'b', 'c'].map((letter) => letter.repeat(64));
  keys.forEach((key, age) => {
    writeEntry(folder, key, { data: key, blobs: { blob: new Uint8Array(1000) } });
    fs.utimesSync(project.path('cache', `${key}.image`), 100 - age, 100 - age);
  });
  evict(folder, 2500);
  expect(fs.readdirSync(folder).sort()).toEqual([`${keys[0]}.image`, `${keys[1]}.image`, 'notes.image']);
  evict(folder, Infinity, 1);
  expect(keys.map((key) => readEntry(folder, key)?.data)).toEqual([keys[0], undefined, undefined]);
});

test('a cached image does not get past `features`', async () => {
  using project = tempProject({ 'src/x.wat': '(func (result v128) (v128.const i64x2 0 0))' });
  await build(project);
  await expect(build(project, { features: { simd: false } })).rejects.toThrow('"simd" feature');
});

test('every option that an Engine can bake has an image of its own', async () => {
  using project = tempProject(FILES);
  const values = { fuelCosts: { call: 5 }, maxCallDepth: 9 };
  await build(project);
  for (const name of REWRITE_OPTIONS) {
    const { data } = await build(project, { [name]: values[name] ?? true });
    expect(data.contents.module.info.rewrite.options[name]).toEqual(values[name] ?? true);
  }
  const { data } = await build(project, { maxCallDepth: 10 });
  expect(data.contents.module.info.rewrite.options.maxCallDepth).toBe(10);
});

const SEEDED = `(import "env" "seed" (func $seed (result i32))) (global $g (export "g") (mut i32) (i32.const 0))
  (func (export "init") (global.set $g (call $seed))) (func (export "idle"))`;
const seedIn = ({ data, blobs }) =>
  new WebAssembly.Instance(new WebAssembly.Module(blobs[data.contents.module.bytes]), { env: { seed: () => 0 } })
    .exports.g.value;

test('an initialiser that calls an import runs in every build', async () => {
  using project = tempProject({
    'src/x.wat': SEEDED,
    'host.mjs': 'export const env = { seed: () => globalThis.seed };',
  });
  for (const seed of [1, 2]) {
    vi.stubGlobal('seed', seed);
    for (const imports of [{ env: { seed: () => seed } }, './host.mjs']) {
      expect(seedIn(await build(project, { preinit: { export: 'init', imports } }))).toBe(seed);
    }
  }
  vi.unstubAllGlobals();
});

test('an initialiser that calls none is cached', async () => {
  using project = tempProject({ 'src/x.wat': SEEDED });
  for (const seed of [1, 2])
    await build(project, { preinit: { export: 'idle', imports: { env: { seed: () => seed } } } });
  expect(made()).toBe(1);
});

test('the names in a folder are an input', async () => {
  using project = tempProject({ 'src/x.wat': '(func (export "_initialize"))', 'data/a.txt': 'same' });
  const options = { preinit: { wasi: { preopens: { '/': './data' } } } };
  await build(project, options);
  await build(project, options);
  expect(made()).toBe(1);
  fs.renameSync(project.path('data/a.txt'), project.path('data/b.txt'));
  await build(project, options);
  fs.mkdirSync(project.path('data/empty'));
  await build(project, options);
  expect(made()).toBe(3);
});

test('a source map that was absent is an input', async () => {
  using project = tempProject({ 'src/x.wat': await wat('(func) (@custom "sourceMappingURL" "\\05x.map")') });
  expect((await build(project)).data.contents.module.lines).toBeUndefined();
  project.write('src/x.map', '{ "sources": ["x.c"], "mappings": "uBAAA" }');
  expect((await build(project)).data.contents.module.lines.files).toEqual(['x.c']);
});

test("an entry under another's name is not taken", () => {
  using project = tempProject({}, { link: {} });
  const [a, b] = ['a', 'b'].map((letter) => letter.repeat(64));
  writeEntry(project.dir, a, { data: 1, blobs: {} });
  fs.copyFileSync(project.path(`${a}.image`), project.path(`${b}.image`));
  expect([a, b].map((key) => readEntry(project.dir, key)?.data)).toEqual([1, undefined]);
});
