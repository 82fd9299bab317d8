import { decodeModule } from '@wasmport/binary';
import { expect, test } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { BindingsError, bindModule } from '../src/index.ts';
import { NO_SOURCES } from './support.ts';

const MEMORY = '(memory (export "memory") 1)';
const MALLOC = '(func (export "malloc") (param i32) (result i32) unreachable)';
const ALLOCATOR = `${MALLOC} (func (export "free") (param i32))`;

async function refusal(declarations, fields = `${MEMORY} ${ALLOCATOR}`) {
  const text = `(module (import "env" "log" (func (param i32) (result i32))) ${fields}
    (func (export "f") (param i32 i32) (result i32) unreachable))`;
  const module = decodeModule(await wat(text));
  try {
    bindModule(module, declarations, NO_SOURCES);
  } catch (error) {
    expect(error).toBeInstanceOf(BindingsError);
    return `${error.message}\n${error.hint}`;
  }
  return 'accepted';
}

test('a declaration that does not fit shows both types', async () => {
  expect(await refusal({ f: '(text: string, scale: f64) => bool' })).toBe(
    [
      'the declaration of "f" does not fit the function',
      'declared:        (text: string, scale: f64) => bool',
      'which in wasm is (i32, i32, f64) -> (i32)',
      'the function is  (i32, i32) -> (i32)',
    ].join('\n'),
  );
});

test('a mistake in a declaration is underlined', async () => {
  expect(await refusal({ f: '(text: strng) => i32' })).toMatch(/no type `strng`.*\n\(text: strng\) => i32\n {7}\^{5}$/);
});

test.each([
  [{ F: '(a: i32, b: i32) => i32', g: '() => void' }, '"g", which the module neither exports nor imports'],
  [{ log: '(a: i32) => i32' }, 'Did you mean "env.log"?'],
  [{ f: '(a: i32 b: i32) => i32' }, 'expected `,`, but found `b`'],
  [{ f: '(a: i32, b: i32)' }, 'expected `=>`, but found the end'],
  [{ f: '(a: i32, a: i32) => i32' }, '`a` is there twice'],
  [{ f: '(a: u8[n], b: i32) => i32' }, 'the length `n` is no integer parameter'],
  [{ f: '(a: u8[b], b: out i32) => i32' }, 'not known before the call'],
  [{ f: '(a: out u8[]) => i32' }, 'needs its length'],
  [{ f: '(a: mut string) => i32' }, 'a string cannot be changed'],
  [{ f: '(a: owned i32, b: i32) => i32' }, '`owned` is for a string'],
  [{ f: '(a: i32, b: i32) => mut u8[a]' }, 'a result cannot be `mut`'],
  [{ f: '(a: i32, b: i32) => owned(drop) cstring' }, 'names "drop", which the module does not export'],
  [{ f: '(a: i32, b?: i32) => i32' }, 'only AssemblyScript'],
  [{ f: '(...) => i32' }, 'it gives none here'],
  [{ f: `(a: ${'('.repeat(99)}) => i32` }, 'nested too deeply'],
  [{ f: 5 }, 'must be a string'],
  [{ 'env.log': '(a: i32) => cstring' }, 'declare the result as `owned cstring`'],
  [{ 'env.log': '(a: out i32) => i32' }, 'a function of the host cannot have'],
  [{ Loop: '{ next: Loop }' }, 'cannot hold itself; use `ptr<Loop>`'],
  [{ Open: '{ items: u8[count] }' }, 'must be a number above 0'],
  [{ $malloc: 'f' }, 'without `$free`'],
  [{ $malloc: 'free', $free: 'free' }, 'It must be (size, align?) => pointer'],
  [{ $callbacks: 0 }, 'from 1 to'],
])('%j is refused', async (declarations, words) => {
  expect(await refusal(declarations)).toContain(words);
});

test('a missing allocator gives the linker flag, and is missed only where it is needed', async () => {
  const text = { f: '(text: string) => i32' };
  expect(await refusal(text, MEMORY)).toMatch(/^"f" needs memory.*\n.*-Wl,--export=malloc,--export=free/);
  expect(await refusal(text, `${MEMORY} ${MALLOC}`)).toContain('`$free: false`');
  expect(await refusal({ ...text, $free: false }, `${MEMORY} ${MALLOC}`)).toBe('accepted');
  expect(await refusal({ f: '(a: u8, b: bool) => cstring' }, MEMORY)).toBe('accepted');
  const struct = { f: '(a: Pair, b: i32) => i32', Pair: '{ a: u8, b: u8 }' };
  expect(await refusal(struct, `${MEMORY} (global $__stack_pointer (mut i32) (i32.const 4096))`)).toBe('accepted');
  expect(await refusal(struct, MEMORY)).toContain('needs memory');
});

test('what is not supported is named', async () => {
  expect(await refusal({}, '(memory i64 1)')).toContain('64-bit memory');
  expect(await refusal({ f: '(a: () => void, b: i32) => i32' }, '(import "env" "table" (table 1 funcref))')).toContain(
    'imports its table',
  );
  expect(await refusal({ f: '(text: string) => i32' }, ALLOCATOR)).toContain('it has none');
});
