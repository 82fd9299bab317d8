import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { instantiate } from 'wasmport';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../support/index.ts';
import { withClang } from '../toolchains/support.ts';
import { bundle, configOf, fixture } from './support.ts';

const DECLARED = {
  shout: '(...) => owned cstring',
  divide: '(a: i32, b: i32, remainder: out i32) => i32',
  copy: '(into: out u8[room], room: mut usize, from: u8[]) => i32',
  dot: '(a: f32[n], b: f32[n], n: usize) => f32',
};

const HOSTED = `#include "hosted.h"
  __attribute__((import_module("host"), import_name("print"))) void host_print(const char *text, int len, unsigned level);
  __attribute__((import_module("host"))) Size measure(const char *text);
  __attribute__((constructor)) static void start(void) { host_print("started!", 7, -1); }
  int area(const char *text) { Size size = measure(text); return size.width * size.height; }`;

const HEADER = `typedef struct { short width, height; } Size;
  /** The area of some text. */
  int area(const char *text);`;

const CPP = `struct Base { int id; };
  struct Item : Base { double weight; static int made; };
  struct Handle { Handle(const Handle &); int fd; };
  enum class Mode : unsigned char { Fast, Small };
  extern "C" Item heavier(const Item &item, Mode mode) { Item next = item; next.weight += int(mode); return next; }
  extern "C" int close_handle(Handle handle) { return handle.fd; }`;

withClang('bindings from the DWARF of C', () => {
  let project, m, hosted, host, cpp;
  beforeAll(async () => {
    const files = {
      'text.c': fixture('text.c'),
      'hosted.c': HOSTED,
      'hosted.h': HEADER,
      'items.cpp': CPP,
      'host.js': `export const printed = [];
        export const print = (...args) => printed.push(args);
        export const measure = (text) => ({ width: text.length, height: -2 });`,
      'wasmport.config.js': configOf({ 'text.c': DECLARED }, "imports: { host: './host.js' }"),
    };
    ({
      project,
      modules: [m, hosted, host, cpp],
    } = await bundle(files, ['text.c', 'hosted.c', 'host.js', 'items.cpp']));
  });

  test('numbers have their sign and width, and enums their names', () => {
    expect([m.negate(-128), m.all_bits(), m.is_even(2 ** 32 - 2)]).toEqual([-128, 2n ** 64n - 1n, true]);
    expect(m.crc(Buffer.from('wasmport'))).toBe(crc32('wasmport'));
    expect([m.GREEN, m.Color.CLEAR, m.color_name(m.GREEN), m.color_name(m.CLEAR)]).toEqual([5, -1, 'grün', null]);
    expect(() => m.negate(128)).toThrow('negate(): value must be an integer from -128 to 127, but is 128');
  });

  test('a pointer and its count are one argument, and any other number stays its own', () => {
    const pixels = Uint8Array.of(0, 1);
    m.invert(pixels);
    expect([...pixels, m.bytes_in('é\0'), m.total(Float64Array.of(1, 2)), m.longest(['a', 'abc'])]).toEqual([
      255, 254, 3, 3, 3,
    ]);
    const at = m.$alloc(8);
    m.$view(Int32Array, at, 2).set([4, 5]);
    expect([m.pick(at, 1), m.repeat('ab', 3), m.address_of(m.$view(Float32Array, at, 2))]).toEqual([5, 6, at]);
    const grown = new Uint8Array(5000);
    m.grow_and_fill(grown);
    expect(grown.every((byte) => byte === 7)).toBe(true);
  });

  test('structs go by value, in arrays and behind pointers', () => {
    expect(m.mid({ x: 1, y: 2 }, { x: 3, y: 4 })).toEqual({ x: 2, y: 3 });
    const points = [
      { x: 1, y: 2 },
      { x: 3, y: 4 },
    ];
    const [first] = points;
    m.shift(points, 10);
    expect([first, m.norm(points[1]), m.norm(m.Point.alloc({ y: 3 }))]).toEqual([{ x: 11, y: 2 }, 185, 9]);
    const shape = { name: '', corners: points, tags: [1, 2, 3], note: 'nötig' };
    expect(m.rename_shape(shape, 'rectangle')).toEqual({ ...shape, name: 'rectangl', tags: Int16Array.of(1, 2, 4) });
    const wrong = { ...shape, corners: [first, { x: 1, y: '2' }] };
    expect(() => m.rename_shape(wrong, '')).toThrow('rename_shape(): shape.corners[1].y must be a number, but is "2"');
    const list = m.push(m.push(null, 1), 2);
    m.Node.write(m.Node.read(list).next, { value: 40 });
    expect(m.sum_list(list)).toBe(42);
  });

  test('declarations add ownership and out-parameters', () => {
    expect([m.shout('abc'), m.divide(7, 2)]).toEqual(['ABC', { result: 3, remainder: 1 }]);
    expect(m.copy(9, Uint8Array.of(1, 2))).toEqual({ result: 0, into: Uint8Array.of(1, 2) });
    expect(m.dot(Float32Array.of(1, 2), Float32Array.of(3, 4))).toBe(11);
    expect(() => m.dot(new Float32Array(2), new Float32Array(3))).toThrow('dot(): b.length must be 2, but is 3');
  });

  test('a function pointer takes a function, which gets strings', () => {
    const words = [];
    expect([m.each_word('one twö', (word) => words.push(word)), words]).toEqual([3, ['one', 'twö']]);
  });

  test('imports get strings and give structs, also while constructors run', () => {
    expect([host.printed, hosted.area('abc')]).toEqual([[['started', 2 ** 32 - 1]], -6]);
  });

  test('C++ has references, base classes and scoped enums', () => {
    expect(cpp.heavier({ id: 1, weight: 2 }, cpp.Mode.Small)).toEqual({ id: 1, weight: 3 });
    expect(project.read('items.cpp.d.ts')).toContain('a class that copying bytes would break');
  });

  test('100,000 calls, and traps with frames on the stack, leave the memory as it was', () => {
    const long = 'word '.repeat(2000);
    m.shout(long);
    const before = [m.memory.buffer.byteLength, m.$raw.$sp.value];
    for (let i = 0; i < 100_000; i++) m.shout(i % 100 ? 'short' : long);
    for (let i = 0; i < 3000; i++) expect(() => m.crash(long)).toThrow(/unreachable/);
    expect([m.memory.buffer.byteLength, m.$raw.$sp.value]).toEqual(before);
  });

  test('declarations have names, comments, and the reason for what stays a pointer', () => {
    const text = project.read('text.c.d.ts');
    expect(text).toContain(
      '/**\n * The CRC-32 of some bytes.\n * It is that of zlib.\n */\nexport declare function crc(data: Uint8Array): number;',
    );
    expect(text).toContain('/** Counts the words. */\nexport declare function words(text: string): number;');
    expect(text).toContain('export declare function mid(a: Point, b: Point): Point;');
    expect(text).toMatch(/holds a union\. \*\/\nexport declare function either\(value: Pointer<'Either'>/);
    expect(text).toMatch(/bit fields\. \*\/\nexport declare function bits\(/);
    expect(text).toMatch(/It is variadic.*\nexport declare function add_all\(count: number, args: Pointer/);
    expect(project.read('hosted.c.d.ts')).toContain('/** The area of some text. */\nexport declare function area(');
    expect(project.read('hosted.c.d.ts')).toContain('print: (text: string, level: number) => void;');
  });

  const cli = (...args) =>
    execFileSync(process.execPath, [join(root, 'dist/cli/bin.js'), ...args], {
      cwd: project.dir,
      encoding: 'utf8',
      stdio: 'pipe',
    });

  test('`inspect` shows signatures as they can be declared', () => {
    expect(cli('inspect', 'text.c')).toMatch(
      /\n +invert +\(pixels: mut u8\[\]\) => void\n[^]*\n +Point +\{ x: f32, y: f32 \}\n/,
    );
  });

  test('`compile` gives a module that has the wrappers', async () => {
    cli('compile', 'text.c', '-o', 'compiled.js');
    const compiled = await import(/* @vite-ignore */ pathToFileURL(project.path('compiled.js')).href);
    expect([compiled.shout('abc'), compiled.each_word('a b', () => 1)]).toEqual(['ABC', 2]);
  });

  test("a trap's frames keep their lines, though callbacks have moved every function", async () => {
    const files = { 'text.c': fixture('text.c'), 'wasmport.config.js': configOf() };
    const { modules } = await bundle(files, ['text.c'], { sourcemap: true });
    const { exports } = await instantiate(modules[0].default);
    const line =
      fixture('text.c')
        .split('\n')
        .findIndex((text) => text.includes('__builtin_trap')) + 1;
    const frame = expect.objectContaining({ funcName: 'crash', source: expect.objectContaining({ line }) });
    expect(() => exports.crash('a')).toThrow(expect.objectContaining({ frames: [frame] }));
  });
});
