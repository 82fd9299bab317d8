import { expect, it } from 'vitest';
import { WebAssembly as interpreter } from 'wasmport/interpreter';
import { WebAssembly as js } from 'wasmport/js';
import { wat } from '../../../test/support/index.ts';
import { BACKEND } from '../src/backend.ts';

const backends = Object.entries({ js, interpreter });

it.each(backends)('%s copies ranges that overlap either way, short and long', async (_, W) => {
  const bytes = await wat(`(module (memory (export "memory") 1)
    (func (export "copy") (param i32 i32 i32) (memory.copy (local.get 0) (local.get 1) (local.get 2))))`);
  const { memory, copy } = (await W.instantiate(bytes)).instance.exports as any;
  const start = Uint8Array.from({ length: 128 }, (_, i) => i);
  const contents = new Uint8Array(memory.buffer, 0, start.length);
  for (const length of [3, 9, 48, 49]) {
    for (const to of [11, 19, 20, 21, 25]) {
      contents.set(start);
      copy(to, 20, length);
      expect(contents, `${length} bytes to ${to}`).toEqual(start.slice().copyWithin(to, 20, 20 + length));
    }
  }
});

it.each(backends)('%s traps on a null reference, and lets a host’s TypeError be', async (_, W) => {
  const bytes = await wat(`(module (import "host" "f" (func $host))
    (type $s (struct (field (mut i64)))) (type $a (array i8)) (type $f (func))
    (func (export "get") (param (ref null $s)) (drop (struct.get $s 0 (local.get 0))))
    (func (export "set") (param (ref null $s)) (struct.set $s 0 (local.get 0) (i64.const 1)))
    (func (export "length") (param (ref null $a)) (drop (array.len (local.get 0))))
    (func (export "call") (param (ref null $f)) try (call_ref $f (local.get 0)) catch_all end)
    (func (export "constant") (drop (struct.get $s 0 (ref.null $s))))
    (func (export "host") (call $host)))`);
  const { host, ...others } = (await W.instantiate(bytes, { host: { f: () => (null as any).x } })).instance
    .exports as any;
  const codeOf = (func) => {
    try {
      return func(null);
    } catch (error: any) {
      return W[BACKEND].trapOf(error)?.code ?? error.name;
    }
  };
  expect([...Object.values(others), host].map(codeOf)).toEqual([...Array(5).fill('NullReference'), 'TypeError']);
});
