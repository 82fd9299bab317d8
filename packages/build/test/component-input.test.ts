import { locator } from '@wasmport/runtime/source';
import { instantiate } from 'wasmport';
import { describe, expect, it } from 'vitest';
import { tempProject, wat } from '../../../test/support/index.ts';
import { readSource } from '../src/input/read.ts';

const read = (contents, options) =>
  readSource('/app/a.wat', Buffer.from(contents), { root: '/app', debug: false, ...options });

describe('the text of a component', () => {
  // The arrow marks the place that the error must name.
  it.each([
    [
      '(component (core module)\n (core module $m (export "m")\n (func (drop (→i32.eqz (f32.const 0)))))\n (core module))',
      'type mismatch',
    ],
    ['(component (component\n (type u8)\n (core module (func (result i32)\n→))))', 'type mismatch'],
    ['(component (core module $m (import "a" "b" (func)))\n (→core instance (instantiate $m))\n (type u8))', 'a'],
    ['(component (import "a" (func))\n (component (import "b" (func)) (→import "b" (func))))', 'b'],
    ['(component (type →u33))', 'expected'],
  ])('has a place for the fault in %j', async (marked, words) => {
    const text = marked.replace('→', '');
    const { diagnostic } = await read(text).catch((error) => error);
    const before = marked.split('→')[0].split('\n');
    expect(diagnostic).toMatchObject({
      message: expect.stringContaining(words),
      line: before.length,
      column: before.at(-1).length + 1,
      lineText: text.split('\n')[before.length - 1],
    });
  });

  it('gives the lines of each core module', async () => {
    const text = `(component (import "i" (core module))
      (core module (import "j"))
      (core module (func))
      (component
        (core module (import "a" "b" (func))
          (func))))`;
    const { lines } = await read(text, { debug: true });
    expect([locator(lines[0])(0).line, locator(lines[1])(1).line]).toEqual([3, 6]);
  });

  it('loses the debug information of its modules in production', async () => {
    const nested = (section) => `(component (component (core module (func) ${section})))`;
    expect((await read(nested('(@custom ".debug_info" "abc")'))).bytes).toEqual(await wat(nested('')));
  });
});

it('calls a cut component truncated', async () => {
  const bytes = await wat('(component (core module (func)))');
  await expect(read(bytes.subarray(0, -3))).rejects.toThrow('truncated');
});

describe('the wit option', () => {
  const CORE = `(import "demo:dep/log" "log" (func $log (param i32)))
    (memory (export "memory") 1)
    (data (i32.const 0) "\\08\\00\\00\\00\\02\\00\\00\\00h\\00i\\00")
    (func (export "add") (param i32 i32) (result i32)
      (call $log (local.get 0))
      (i32.add (local.get 0) (local.get 1)))
    (func (export "greet") (result i32) (i32.const 0))`;
  const WORLD = `package demo:app;
    world app {
      import demo:dep/log;
      export add: func(a: u32, b: u32) -> u32;
      export greet: func() -> string;
    }`;
  const DEPS = { 'wit/deps/dep/log.wit': 'package demo:dep; interface log { log: func(n: u32); }' };

  async function wrap(files, { core = CORE, path = 'wit', ...wit } = {}) {
    using project = tempProject(files, { link: {} });
    const options = { root: project.dir, debug: true, wit: { path: project.path(path), ...wit } };
    const result = await readSource(project.path('a.wat'), Buffer.from(core), options).catch((error) => error);
    expect((result.diagnostic ?? result).watchFiles).toContain(project.path(path));
    return result;
  }

  it('makes a component that runs, from a folder saved on Windows', async () => {
    const saved = Buffer.from(`\ufeff${WORLD.replaceAll('\n', '\r\n')}`, 'utf16le');
    const source = await wrap({ ...DEPS, 'wit/app.wit': saved }, { stringEncoding: 'utf16' });
    const logged = [];
    const { exports } = await instantiate(source.bytes, { 'demo:dep/log': { log: (n) => void logged.push(n) } });
    expect([exports.add(4294967290, 1), exports.greet(), logged]).toEqual([4294967291, 'hi', [4294967290]]);
    expect(locator(source.lines[0])(1)).toMatchObject({ file: 'a.wat', line: 4 });
  });

  it('takes one file, and the name of a world', async () => {
    const files = { 'é.wit': 'package a:b; world one { export f: func(); } world two {}' };
    const options = { core: '(func (export "f"))', path: 'é.wit' };
    expect((await wrap(files, { ...options, world: 'one' })).component.type.exports).toMatchObject([{ name: 'f' }]);
    expect((await wrap(files, options)).message).toMatch(/^é\.wit: .*multiple worlds.*\n.*\{ path, world \}/);
  });

  it('takes adapters', async () => {
    using adapters = tempProject(
      { 'env.wasm': await wat('(func (export "one") (result i32) (i32.const 1))') },
      { link: {} },
    );
    const core = '(import "env" "one" (func (result i32))) (func (export "f") (result i32) (call 0))';
    const files = { 'wit/a.wit': 'package a:b; world one { export f: func() -> u8; }' };
    const { bytes } = await wrap(files, { core, adapters: { env: adapters.path('env.wasm') } });
    expect((await instantiate(bytes)).exports.f()).toBe(1);
  });

  it.each([
    [{}, /^a\.wat: .*names wit, which does not exist/],
    [{ ...DEPS, 'wit/app.wit': WORLD.replace('a: u32', 'a u32') }, /^wit\/app\.wit:4:26: expected ':'.*\n +4 \|/],
    [
      { ...DEPS, 'wit/app.wit': WORLD.replace('-> string', '-> text') },
      /^wit\/app\.wit:5:31: name `text` does not exist/,
    ],
    [
      { 'wit/app.wit': WORLD, 'wit/deps/dep/log.wit': 'package demo:dep;\ninterfce log {}' },
      /^wit\/deps\/dep\/log\.wit:2:/,
    ],
    [{ 'wit/app.wit': WORLD }, /package 'demo:dep' not found/],
    [
      { ...DEPS, 'wit/app.wit': WORLD.replace('a: u32, ', '') },
      /^a\.wat: it does not implement the world in wit: type mismatch for function `add`/,
    ],
  ])('says what is wrong', async (files, message) => {
    expect((await wrap(files)).message).toMatch(message);
  });

  it('names the adapter that WASI needs', async () => {
    const core = '(import "wasi_snapshot_preview1" "proc_exit" (func (param i32)))';
    expect((await wrap({ 'wit/a.wit': 'package a:b; world w {}' }, { core })).message).toContain('adapters');
  });
});
