import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readNames } from '../../packages/binary/src/index.ts';
import { readSource } from '../../packages/build/src/input/read.ts';
import { app, esbuildBuild, runNode } from '../e2e/harness.ts';
import { root, tempProject } from '../support/index.ts';

const WASTEFUL = `(func $unused (result i32) ${'(drop (i32.const 123456))'.repeat(50)} (i32.const 0))
  (func $twice (export "twice") (param i32) (result i32) (local i32)
    (local.set 1 (i32.add (i32.const 1) (i32.const 1)))
    (i32.mul (local.get 0) (local.get 1)))`;

const read = (contents, optimize) =>
  readSource(join(import.meta.dirname, 'a.wat'), Buffer.from(contents), {
    root: import.meta.dirname,
    debug: true,
    optimize,
  });

test.each([true, 1, 3, 's', 'z', 'O2', '-Oz'])('level %j shrinks a module, and keeps its names', async (level) => {
  const [plain, { bytes, module, lines }] = [await read(WASTEFUL), await read(WASTEFUL, level)];
  expect(bytes.length).toBeLessThan(plain.bytes.length / 2);
  expect((await WebAssembly.instantiate(bytes)).instance.exports.twice(21)).toBe(42);
  expect([...readNames(module).funcs.values()]).toEqual(['twice']);
  expect(lines).toBeUndefined();
});

test.each([
  [
    'none',
    '(func (export "f") (param i32) (result i32) (i32.shr_s (i32.shl (local.get 0) (i32.const 24)) (i32.const 24)))',
  ],
  ['simd', '(func (export "f") (param i32) (result i32) (i32x4.extract_lane 1 (i8x16.splat (local.get 0))))'],
  ['gc', '(type $a (array i8)) (func (export "f") (param i32) (result anyref) (array.new_default $a (local.get 0)))'],
  ['legacy exceptions', '(import "a" "b" (func)) (func (export "f") (try (do (call 0)) (catch_all)))'],
  ['exceptions', '(import "a" "b" (func)) (func (export "f") (block (try_table (catch_all 0) (call 0))))'],
  ['threads', '(memory 1 1 shared) (func (export "f") (result i32) (i32.atomic.load (i32.const 0)))'],
  [
    'memory64',
    '(memory i64 1) (func (export "f") (param i64) (memory.fill (local.get 0) (i32.const 0) (local.get 0)))',
  ],
  ['typed references', '(type $t (func)) (func (export "f") (param (ref $t)) (return_call_ref $t (local.get 0)))'],
])('adds no feature to a module that uses %s', async (_, text) => {
  const before = (await read(text)).features;
  expect([...(await read(text, 3)).features].filter((feature) => !before.has(feature))).toEqual([]);
});

test('drops DWARF, which would no longer hold', async () => {
  const dwarf = readFileSync(join(root, 'packages/runtime/test/fixtures/lines/dwarf4.wasm'));
  const { bytes, module } = await read(dwarf, 2);
  expect(module.customSections.filter(({ name }) => name.startsWith('.debug'))).toEqual([]);
  expect((await WebAssembly.instantiate(bytes)).instance.exports.average(12, 4)).toBe(3);
});

test('reaches the modules inside a component', async () => {
  const text = `(component (component (core module ${WASTEFUL})))`;
  expect((await read(text, 'z')).bytes.length).toBeLessThan((await read(text)).bytes.length / 2);
});

test('is an option of the plugin, and keeps the names of parameters in the declarations', async () => {
  const named = WASTEFUL.replace('(param i32)', '(param $amount i32)');
  const project = app({ 'a.wat': named, 'main.js': `import { twice } from './a.wat'; console.log(twice(4));` });
  symlinkSync(join(import.meta.dirname, 'node_modules/binaryen'), project.path('node_modules/binaryen'), 'junction');
  await esbuildBuild(project);
  const { length } = project.read('dist/main.js');
  await esbuildBuild(project, { optimize: 'z' });
  expect(project.read('dist/main.js').length).toBeLessThan(length - 200);
  expect(await runNode(project.path('dist/main.js'))).toBe(8);
  expect(project.read('a.wat.d.ts')).toContain('twice(amount: number)');
});

test('says what to install', () => {
  // A copy, since the checkout has binaryen within reach.
  const links = ['fflate', 'picomatch', 'js-tokens'].map((name) => [name, join(root, 'node_modules', name)]);
  const files = { 'a.wat': WASTEFUL, 'wasmport.config.js': 'export default { optimize: 3 };' };
  using project = tempProject(files, { link: Object.fromEntries(links) });
  cpSync(join(root, 'dist'), project.path('dist'), { recursive: true });
  const options = { cwd: project.dir, encoding: 'utf8', env: {} };
  const { stderr } = spawnSync(process.execPath, ['dist/cli/bin.js', 'compile', 'a.wat'], options);
  expect(stderr).toMatch(/needs the package binaryen\n.*npm install/);
});
