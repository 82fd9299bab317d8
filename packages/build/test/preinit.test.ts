import { expect, test } from 'vitest';
import { instantiate } from 'wasmport';
import { tempProject, wat } from '../../../test/support/index.ts';
import { apply, observe, stateful, statefulImports } from '../../runtime/test/stateful.ts';
import { Project } from '../src/project.ts';

/** The bytes and the image data that a build makes of a .wat file. */
async function build(text, options, files = {}) {
  using folder = tempProject({ 'x.wat': text, ...files }, { link: {} });
  const project = await Project.open(folder.dir, { types: false, ...options });
  const built = await project.build(folder.path('x.wat'), { debug: true, production: false });
  const { module } = built.data.contents;
  return { bytes: built.blobs[module.bytes], module, watchFiles: built.watchFiles };
}

test('bakes every kind of state into a standard module', async () => {
  const steps = ['grow', 'initTable', 'growTable', 'setGlobals', 'store128', 'init', 'dropData', 'dropElem'];
  const calls = steps.map((name, i) => `(call $${name} (i32.const ${66000 + 50 * i}) (i32.const 7))`).join(' ');
  const text = stateful(1)
    .replace(/\(func \(export "(\w+)"\)/g, '(func $$$1 (export "$1")')
    .replace(/\)$/, `(func (export "wizer.initialize") ${calls}))`);
  const { bytes } = await build(text, { preinit: true });
  expect(WebAssembly.Module.exports(new WebAssembly.Module(bytes)).map(({ name }) => name)).not.toContain(
    'wizer.initialize',
  );
  for (const backend of ['native', 'js', 'interpreter']) {
    const model = await instantiate(await wat(text), statefulImports, { backend });
    steps.forEach((name, i) => apply(model, [name, 66000 + 50 * i, 7]));
    expect(observe(await instantiate(bytes, statefulImports, { backend }))).toEqual(observe(model));
  }
});

test('runs the start function, _initialize and the named export once each, in order', async () => {
  const step = (digit) => `(global.set $n (i32.add (i32.mul (global.get $n) (i32.const 10)) ${digit}))`;
  const text = `(module (import "env" "digit" (func $digit (result i32))) (global $n (export "n") (mut i32) (i32.const 0))
    (func $start ${step('(i32.const 1)')}) (start $start) (func (export "_initialize") ${step('(i32.const 2)')})
    (func $setup (export "setup") ${step('(call $digit)')})
    (func (export "self") (result funcref) (ref.func $setup))
    (func (export "fail")
      unreachable))`;
  const files = { 'imports.mjs': 'export default { env: { digit: () => 3 } };' };
  for (const imports of ['./imports.mjs', { env: { digit: () => 3 } }]) {
    const { bytes, module, watchFiles } = await build(text, { preinit: { export: 'setup', imports } }, files);
    const { exports } = await instantiate(bytes, { env: { digit: () => 9 } });
    exports._initialize();
    expect([exports.n.value, 'setup' in exports]).toEqual([123, false]);
    expect(watchFiles.some((file) => file.endsWith('imports.mjs'))).toBe(typeof imports === 'string');

    const { locator } = await import('@wasmport/runtime/source');
    const [{ funcIndex, offset }] = (await (async () => exports.fail())().catch((trap) => trap)).frames;
    expect(locator(module.lines)(funcIndex, offset).line).toBe(6);
  }
});

test('bakes typed tables, i31s and 64-bit memories', async () => {
  const { bytes } = await build(
    `(module (type $f (func (result i32))) (memory i64 1) (table $t 2 (ref $f) (ref.func $one)) (table $small 2 anyref)
      (func $one (type $f) (i32.const 1)) (func $two (type $f) (i32.const 20)) (elem declare func $two)
      (func (export "wizer-initialize") (table.set $t (i32.const 1) (ref.func $two))
        (table.set $small (i32.const 1) (ref.i31 (i32.const -300))) (i32.store (i64.const 9) (i32.const 4000)))
      (func (export "sum") (result i32) (i32.add (i32.add (call_indirect $t (type $f) (i32.const 0)) (call_indirect $t (type $f) (i32.const 1)))
        (i32.add (i31.get_s (ref.cast i31ref (table.get $small (i32.const 1)))) (i32.load (i64.const 9))))))`,
    { preinit: true },
  );
  expect((await instantiate(bytes)).exports.sum()).toBe(3721);
});

const init = (body, fields = '') => `(module ${fields} (func $init (export "wizer-initialize") ${body}))`;

test.each([
  [init('unreachable'), true, /x\.wat.*preinit.*UnreachableCodeReached[^]*at init/],
  [init('(call 0)', '(import "env" "now" (func))'), true, /"env"."now".*preinit\.imports/],
  [
    init('(call 0 (i32.const 0))', '(import "wasi_snapshot_preview1" "proc_exit" (func (param i32)))'),
    true,
    /preinit\.wasi/,
  ],
  [init('', '(import "env" "g" (global i32))'), true, /"env"."g": expected global i32/],
  [init('(loop (br 0))'), { timeout: 20 }, /time limit of 20 ms/],
  [
    init(
      '(global.set 0 (call 0))',
      '(import "e" "get" (func (result externref))) (global (mut externref) (ref.null extern))',
    ),
    { imports: { e: { get: () => ({}) } } },
    /global 0 holds a host reference/,
  ],
  [init(''), { export: 'setup' }, /no function "setup"/],
  ['(module)', true, /preinit\.export/],
])('fails the build by name: %#', async (text, preinit, message) => {
  await expect(build(text, { preinit })).rejects.toThrow(message);
});

test('gives a flattened module the snapshots of the original', async () => {
  const text = `(module (memory (export "memory") 1) (data (i32.const 0) "a${'\\00'.repeat(500)}b"))`;
  const { bytes, module } = await build(text, {});
  expect(bytes.length).toBeLessThan(400);
  const asset = { [Symbol.for('wasmport.image')]: { version: 1, ...module.info, bytes: () => bytes } };
  const [built, original] = await Promise.all(
    [asset, wat(text)].map((source) => instantiate(source, {}, { snapshots: true })),
  );
  original.memory.write(9000, [1]);
  built.restore(original.snapshot());
  expect(built.memory.bytes).toEqual(original.memory.bytes);
});
