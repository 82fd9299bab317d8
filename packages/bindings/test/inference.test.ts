import { describe, expect, test } from 'vitest';
import { bindModule, spellSignature, spellStruct } from '../src/index.ts';
import { commentAbove } from '../src/sources.ts';
import { compiled, fixture, NO_SOURCES } from './support.ts';

const SIGNATURES = {
  mid: '(a: Point, b: Point) => Point',
  wrap: '(value: Wrapped, z: Complex32) => Wrapped',
  pad: '(value: Padded) => Padded',
  sign: '(mask: Mask, flip: bool, small: i8, big: u64) => Sign',
  by_type: '(data: u8[]) => void',
  by_name: '(values: mut f32[]) => void',
  by_prefix: '(key: string, value: u8[]) => void',
  by_start: '(dictionary: string) => void',
  sized: '(key: ptr<u8>, out: mut f32[]) => void',
  not_index: '(values: ptr<i32>, index: u32) => void',
  not_other: '(key: ptr<u8>, out_len: i32, out: ptr<u8>) => void',
  not_times: '(text: cstring, count: i32) => void',
  not_size: '(base: ptr, nmemb: u32, size: u32) => void',
  not_bytes: '(values: ptr<f32>, nbytes: u32) => void',
  not_handle: '(list: ptr<Node>, n: u32) => void',
  buffer_free: '(block: ptr<u8>, len: u32) => void',
  points: '(all: mut Point[], one: const Point) => void',
  name_of: '(handle: ptr<Hidden>, names: mut cstring[]) => ptr<char>',
  walk: '(node: const Node, visit: (arg0: cstring, arg1: Point) => i32, print: ptr<function>) => i32',
  odd: '(result: ptr<Either>, either: ptr<Either>, alone: i32, wide_low: u64, wide_high: u64, flexible: Flexible, anonymous: Anonymous, args: ptr) => void',
  malloc: '(size: u32) => ptr',
  free: '(pointer: ptr) => void',
  report: '(arg0: string, arg2: u32) => void',
};

describe.each([4, 5])('inference from DWARF %i', (version) => {
  const bound = bindModule(compiled(version), {}, NO_SOURCES);
  const functions = [...bound.exports, ...bound.imports];
  const find = (name) => functions.find((entry) => entry.name === name);

  test('gives each function its signature', () => {
    const spelt = functions.map(({ name, signature }) => [name, signature && spellSignature(signature)]);
    expect(Object.fromEntries(spelt)).toEqual(SIGNATURES);
  });

  test('gives structs their fields, and enums their values', () => {
    const structs = [...bound.members.typeNames].filter(([type]) => type.fields);
    expect(Object.fromEntries(structs.map(([struct, name]) => [name, spellStruct(struct)]))).toMatchObject({
      Node: '{ next: ptr<Node>, name: string(4), text: ptr<char>, text_len: u32 }',
      Anonymous: '{ tag: i32, low: i16, high: i16 }',
      Wrapped: '{ only: f64[1] }',
    });
    const constants = bound.members.constants.map(({ name, value }) => [name, value]);
    expect(Object.fromEntries(constants)).toEqual({ MINUS: -1n, PLUS: 1n, TOP: 2n ** 32n - 1n });
  });

  test('says why something stays a pointer or a number', () => {
    expect(find('odd').notes.join('\n')).toMatch(/union[^]*raw number[^]*long double[^]*variadic/);
    expect(find('name_of').notes.join('\n')).toContain('who frees it');
    expect(find('walk').notes.join('\n')).toContain('variadic function');
  });

  test('takes comments, the sizes of arrays and the names of what is only declared from the source', () => {
    const read = (path) =>
      path.endsWith('kinds.c') ? fixture('kinds.c').toString().replaceAll('\n', '\r\n') : undefined;
    const { exports, imports } = bindModule(compiled(version), {}, { read });
    expect(exports.filter(({ comment }) => comment).map(({ name, comment }) => [name, comment])).toEqual([
      ['mid', 'The middle.'],
    ]);
    expect(spellSignature(exports.find(({ name }) => name === 'sized').signature)).toBe(
      '(key: u8[32], out: mut f32[4], rest: u32) => void',
    );
    expect(spellSignature(imports[0].signature)).toBe('(text: string, level: u32) => void');
  });

  test('lets a declaration name the types of the source, replace a struct, and leave a function raw', () => {
    const declarations = { by_type: '(all: mut Point[]) => void', Either: '{ whole: i32 }', mid: false };
    const { exports } = bindModule(compiled(version), declarations, NO_SOURCES);
    const signatureOf = (name) => exports.find((entry) => entry.name === name).signature;
    expect([signatureOf('by_type').params[0].type.element.struct.size, signatureOf('mid')]).toEqual([8, undefined]);
    // One field would be passed directly, which the union is not.
    expect(signatureOf('odd')).toBeUndefined();
    expect(() => bindModule(compiled(version), { Point: '{ x: f32 }' }, NO_SOURCES)).toThrow('4 bytes, but has 8');
  });
});

test.each([
  ['// One.\n// Two.\nint f(void)', 'One.\nTwo.'],
  ['/// Rust.\n#[no_mangle]\npub fn f()', 'Rust.'],
  ['/**\n * First.\n *\n *     code\n */\nEXPORT\nint\nf(void)', 'First.\n\n    code'],
  ['//////////\n// Banner.\n//////////\nint f(void)', 'Banner.'],
  ['// Far.\n\nint f(void)', undefined],
  ['int x; /* Of x. */\nint f(void)', undefined],
  ['// Of g.\nint g(void);\nint f(void)', undefined],
  ['//! Of the crate.\nfn f()', undefined],
])('the comment above %j', (source, comment) => {
  const lines = source.split('\n');
  expect(commentAbove(lines, lines.length - 1)).toBe(comment);
});
