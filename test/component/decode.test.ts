import { expect, test } from 'vitest';
import { decodeComponent } from '../../packages/component/src/decode.ts';
import { wat } from '../support/index.ts';
import { decodeMutations } from './decoding.ts';
import { fixture } from './fixtures/index.mjs';

const HEADER = [0, 0x61, 0x73, 0x6d, 0x0d, 0, 1, 0];
const leb = (value) => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...leb(value >>> 7)]);
const section = (id, bytes) => [id, ...leb(bytes.length), ...bytes];
const repeat = (count, text) => Array.from({ length: count }, (_, i) => text(i)).join('\n');
const nest = (count, start, wrap) => Array.from({ length: count }).reduce(wrap, start);

test('nested components resolve into one list of steps', async () => {
  const { plan, modules } = decodeComponent(await fixture('nested'));
  expect(modules).toHaveLength(1);
  expect(plan.steps.filter(({ op }) => op === 'instantiate')).toHaveLength(2);
});

test.each([
  ['levels in a type', () => wat(`(component (type u8) ${repeat(200, (i) => `(type (list ${i}))`)})`)],
  ['parts in a type', () => wat(`(component (type u8) ${repeat(40, (i) => `(type (result ${i} (error ${i})))`)})`)],
  ['bytes in a value', () => wat('(component (type (list u64 100000000)))')],
  [
    'levels in a type',
    () => wat(`(component (instance) ${repeat(200, (i) => `(instance (export "a" (instance ${i})))`)})`),
  ],
  ['levels of nesting', () => nest(1000, HEADER, (inner) => [...HEADER, ...section(4, inner)])],
  [
    'levels of nesting',
    () => [...HEADER, ...section(7, [1, ...nest(5000, [0x7f], (inner) => [0x42, 1, 1, ...inner])])],
  ],
  [
    'levels of nesting',
    () =>
      wat(
        `(component (component $c0) ${repeat(200, (i) => `(component $c${i + 1} (instance (instantiate $c${i})))`)} (instance (instantiate $c200)))`,
      ),
  ],
  [
    'definitions to instantiate',
    () =>
      wat(
        `(component (component $c0) ${repeat(40, (i) => `(component $c${i + 1} ${`(instance (instantiate $c${i}))`.repeat(2)})`)} (instance (instantiate $c40)))`,
      ),
  ],
  [
    'too complex',
    () => {
      const types = (name) =>
        `(type $${name}0 (list u8)) ${repeat(17, (i) => `(type $${name}${i + 1} (tuple $${name}${i} $${name}${i}))`)}`;
      return wat(`(component ${types('a')} ${types('b')} (component $c (import "t" (type (eq $b17))))
        ${repeat(200, () => '(instance (instantiate $c (with "t" (type $a17))))')})`);
    },
  ],
  [
    'too complex',
    () =>
      wat(`(component (import "f" (func $f ${repeat(5000, (i) => `(param "p${i}" u8)`)}))
        (core module $m (memory (export "m") 0)) (core instance $i (instantiate $m)) (alias core export $i "m" (core memory))
        ${repeat(2000, () => '(core func (canon lower (func $f) (memory 0)))')})`),
  ],
  [
    'too complex',
    () =>
      wat(`(component (type (enum ${repeat(5000, (i) => `"e${i}"`)}))
        ${repeat(2000, (i) => `(export "t${i}" (type 0))`)})`),
  ],
  [
    'parts in a type',
    () =>
      wat(`(component (type (record (field "${'a'.repeat(50_000)}" u8)))
        ${repeat(12, (i) => `(type (tuple ${i} ${i}))`)})`),
  ],
  [
    'instantiated too often',
    () =>
      wat(`(component (core module $m (data "${'a'.repeat(50_000)}"))
        ${repeat(200, () => '(core instance (instantiate $m))')})`),
  ],
  ['items are announced', () => [...HEADER, ...section(7, [0xff, 0xff, 0xff, 0xff, 0x0f])]],
  ['not supported', () => [...HEADER, ...section(9, [0, 0, 0])]],
])('a small file cannot ask for too much: %s', async (message, make) => {
  const bytes = Uint8Array.from(await make());
  expect(() => decodeComponent(bytes)).toThrow(message);
});

test('the GC form of the canonical ABI is refused by name', async () => {
  const bytes = await wat('(component (import "f" (func $f)) (core func (canon lower (func $f) gc)))');
  expect(() => decodeComponent(bytes)).toThrow('GC types are not supported');
});

test('a long chain of aliases is no deeper than a short one', async () => {
  const bytes =
    await wat(`(component (component $c (type (resource (rep i32))) ${repeat(20_000, (i) => `(export "t${i}" (type ${i}))`)})
    (instance $i (instantiate $c)) (export "last" (type $i "t19999")))`);
  expect(decodeComponent(bytes).plan.exports).toHaveLength(1);
});

test('a mutated component is valid, or refused with our own error', async () => {
  const { valid, refused } = await decodeMutations(1, 2000);
  expect(Math.min(valid, refused)).toBeGreaterThan(20);
});
