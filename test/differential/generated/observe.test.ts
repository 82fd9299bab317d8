// The comparison must be able to fail.
import { expect, test } from 'vitest';
import { Engine, instantiate, Module } from 'wasmport';
import { wat } from '../../support/index.ts';
import { firstDifference, observe } from './observe.mjs';

async function logOf(body) {
  const bytes = await wat(`(module (import "env" "tell" (func $tell (param i32))) (memory (export "m") 1)
    (func $f (export "f") (param i32) (result i32) ${body}))`);
  return observe(await Module.compile(new Engine(), bytes), async ({ imports }) => {
    const { exports } = await instantiate(bytes, imports());
    return { call: (name, args) => exports[name](...args), exports: () => exports };
  });
}

test.each([
  ['a result', '(i32.const 1)', 'expected f: 0, got f: 1'],
  ['a trap', 'unreachable', 'expected f: 0, got f: trap'],
  ['a call of an import', '(call $tell (i32.const 5)) (local.get 0)', 'got tell(5)'],
  ['a byte of memory', '(i32.store8 (i32.const 9) (i32.const 1)) (local.get 0)', 'at 4:'],
])('sees a difference in %s', async (_, body, message) => {
  expect(firstDifference(await logOf('(local.get 0)'), await logOf(body))).toContain(message);
});

test("sees none in equal runs, or past the host's stack", async () => {
  const plain = await logOf('(local.get 0)');
  expect(firstDifference(plain, await logOf('(local.get 0) nop'))).toBeUndefined();
  expect(firstDifference(plain, await logOf('(call $f (local.get 0))'))).toBeUndefined();
});
