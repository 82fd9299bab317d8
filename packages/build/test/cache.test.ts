import * as fs from 'node:fs';
import { beforeEach, expect, test, vi } from 'vitest';
import { tempProject } from '../../../test/support/index.ts';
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
