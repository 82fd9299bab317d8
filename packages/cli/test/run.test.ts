import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../../test/support/index.ts';
import { parseDuration } from '../src/run/numbers.ts';
import { BIN, COMPONENT, MATH, node, wasmport } from './cli.ts';

async function invoke(text, ...words) {
  using project = tempProject({ 'a.wat': text }, { link: {} });
  const result = await wasmport(project, 'run', 'a.wat', '--invoke', ...words);
  expect(readdirSync(project.dir).sort()).toEqual(['a.wat', 'package.json']);
  return result;
}

describe('--invoke on a core module', () => {
  it.each([
    ['add 2 3', '5'],
    ['add -7 0x10', '9'],
    ['add 4294967295 -- 0', '-1'],
    ['echo 9007199254740993 0.1 -1e-3', '9007199254740993 0.1 -0.001'],
    ['echo 0xffff_ffff_ffff_ffff nan -inf', '-1 NaN -inf'],
    ['echo 0 -0 .5', '0 -0 0.5'],
  ])('%s', async (line, results) => {
    expect(await invoke(MATH, ...line.split(' '))).toEqual({
      status: 0,
      stdout: `${results.replaceAll(' ', '\n')}\n`,
      stderr: '',
    });
  });

  it.each(['native', 'js', 'interpreter'])('reports a trap with its lines on %s', async (backend) => {
    const { status, stderr } = await invoke(MATH, 'inverse', '0', '--backend', backend);
    expect(status).toBe(134);
    expect(stderr).toMatch(
      /IntegerDivisionByZero.*\n +at divide \(a\.wat:[89]:\d+\)\n +at inverse \(a\.wat:1[01]:\d+\)\n$/,
    );
  });

  it.each([
    ['--fuel=1000', '(OutOfFuel): all fuel was consumed; raise --fuel'],
    ['--timeout=20ms', '(Interrupt): the time ran out; raise --timeout'],
  ])('stops an endless loop with %s', async (flag, words) => {
    expect(await invoke(MATH, 'spin', flag)).toMatchObject({ status: 134, stderr: expect.stringContaining(words) });
  });

  it.each([
    [MATH, 'sub', 'exports no function "sub"; it exports add, echo'],
    ['(func (export "f") (result v128) unreachable)', 'f', 'v128'],
    ['(import "env" "log" (func)) (func (export "f"))', 'f', 'log'],
  ])('says what is in the way', async (text, name, words) => {
    expect(await invoke(text, name)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
  });

  it('links what the plugins would', () => {
    using project = tempProject({
      'wasmport.config.js': `export default { imports: { env: './env.js' } };`,
      'env.js': 'export const base = () => 40;',
      'math.wat': MATH,
      'a.wat': `(import "env" "base" (func (result i32))) (import "./math.wat" "add" (func (param i32 i32) (result i32)))
        (func (export "f") (result i32) (call 1 (call 0) (i32.const 2)))`,
    });
    expect(node(project, [BIN, 'run', 'a.wat', '--invoke', 'f'])).toEqual({ status: 0, stdout: '42\n', stderr: '' });
  });
});

it('gives imports their bindings, and calls the export raw', async () => {
  using project = tempProject({
    'wasmport.config.js': `export default { bindings: { './log.js.log': '(text: cstring) => void', f: '(on: bool) => bool' } };`,
    'log.js': 'export const log = (text) => console.log(text);',
    'a.wat': `(module (import "./log.js" "log" (func $log (param i32))) (memory 1) (data (i32.const 8) "hello")
      (func (export "f") (param i32) (result i32) (call $log (i32.const 8)) (local.get 0)))`,
  });
  const result = node(project, [BIN, 'run', 'a.wat', '--invoke', 'f', '7']);
  expect(result).toEqual({ status: 0, stdout: 'hello\n7\n', stderr: '' });
});

describe('--invoke on a component', () => {
  it.each([
    [['add', '-1', '9007199254740994'], '9007199254740993'],
    [['math#add', '1', '2'], '3'],
    [['demo:calc/math@1.0.0#add(1, "2")'], '3'],
    [['same-text', 'größe 1'], 'größe 1'],
    [['sameList', '[1, "18446744073709551615"]'], '[1,18446744073709551615]'],
  ])('%j', async (words, result) => {
    expect(await invoke(COMPONENT, ...words)).toEqual({ status: 0, stdout: `${result}\n`, stderr: '' });
  });

  it('refuses a value outside its type', async () => {
    expect(await invoke(COMPONENT, 'add', '2147483648', '0')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('s32'),
    });
  });

  it('reports a trap', async () => {
    expect(await invoke(COMPONENT, 'fail')).toMatchObject({
      status: 134,
      stderr: expect.stringMatching(/Unreachable.*\n.*a\.wat:9:7/),
    });
  });
});

describe('a WASI program', () => {
  // Prints its arguments, its environment, the name of its first folder and its input, and exits with 7.
  const PROGRAM = `(module
    (import "wasi_snapshot_preview1" "args_get" (func $args (param i32 i32) (result i32)))
    (import "wasi_snapshot_preview1" "environ_get" (func $env (param i32 i32) (result i32)))
    (import "wasi_snapshot_preview1" "fd_prestat_dir_name" (func $dir (param i32 i32 i32) (result i32)))
    (import "wasi_snapshot_preview1" "fd_read" (func $read (param i32 i32 i32 i32) (result i32)))
    (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
    (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
    (memory (export "memory") 1)
    (data (i32.const 0) "\\00\\04\\00\\00\\00\\04\\00\\00" "\\00\\07\\00\\00\\10\\00\\00\\00")
    (func (export "_start")
      (drop (call $args (i32.const 64) (i32.const 0x400)))
      (drop (call $env (i32.const 64) (i32.const 0x500)))
      (drop (call $dir (i32.const 3) (i32.const 0x600) (i32.const 5)))
      (drop (call $read (i32.const 0) (i32.const 8) (i32.const 1) (i32.const 64)))
      (drop (call $write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 64)))
      (call $exit (i32.const 7))))`;

  it('gets what is named, and nothing else', () => {
    using project = tempProject({ 'bin/a.wat': PROGRAM });
    const words = 'run --env A=1=2 bin/a.wat one --env SHOWN --dir bin::/data -- --fuel -x'.split(' ');
    const { status, stdout } = node(project, [BIN, ...words], { input: 'typed', env: { SHOWN: 'yes', HIDDEN: 'no' } });
    expect(stdout.split('\0').filter(Boolean)).toEqual([
      'a.wat',
      'one',
      '--fuel',
      '-x',
      'A=1=2',
      'SHOWN=yes',
      '/data',
      'typed',
    ]);
    expect(status).toBe(7);
  });

  it('does not succeed with a status whose low byte is zero', () => {
    using project = tempProject({ 'a.wat': PROGRAM.replace('(i32.const 7))))', '(i32.const 256))))') });
    expect(node(project, [BIN, 'run', 'a.wat'], { input: '' }).status).toBe(1);
  });

  it.each([
    [[], /does not export `_start`\n.*--invoke: add/],
    [['--dir', 'absent'], /absent is not a folder/],
  ])('is refused by name', async (flags, message) => {
    using project = tempProject({ 'a.wat': MATH }, { link: {} });
    expect(await wasmport(project, 'run', 'a.wat', ...flags)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });
});

it('reads a time in its units, and a bare number as seconds', () => {
  expect(['500ms', '2s', '1m30s', '1.5'].map(parseDuration)).toEqual([500, 2000, 90_000, 1500]);
});
