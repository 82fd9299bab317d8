// A reset that copies only what was written must undo all that wrappers write, and need not copy the rest.
import { createPool, instantiate } from 'wasmport';
import { beforeAll, describe, expect, test } from 'vitest';
import { STATE, untracked } from '../../dist/runtime/embedding.js';
import { BACKENDS, bundle, configOf } from './support.ts';

// The guest stores nothing itself, and each place lies in a page of its own.
const GUEST = `(module
  (import "host" "edit" (func $edit (param i32 i32)))
  (import "host" "move" (func $move (param i32)))
  (import "host" "pair" (func $pair (param i32)))
  (import "host" "name" (func $name (result i32)))
  (memory (export "memory") 64)
  (global $__stack_pointer (mut i32) (i32.const 0x10000))
  (global $next (mut i32) (i32.const 0x100000))
  (func (export "take") (param i32) (result i32) (global.set $next (i32.add (global.get $next) (i32.const 0x10000))) (global.get $next))
  (func (export "give") (param i32))
  (func (export "text") (param i32 i32))
  (func (export "numbers") (param i32 i32))
  (func (export "struct") (param i32))
  (func (export "edit") (call $edit (i32.const 0x20ffe) (i32.const 4)))
  (func (export "move") (call $move (i32.const 0x30000)))
  (func (export "pair") (call $pair (i32.const 0x40000)))
  (func (export "name") (drop (call $name))))`;

const DECLARED = {
  $malloc: 'take',
  $free: 'give',
  Pair: '{ small: u8, wide: f64 }',
  text: '(text: string) => void',
  numbers: '(values: i32[]) => void',
  struct: '(pair: Pair) => void',
  'host.edit': '(values: mut i16[]) => void',
  'host.move': '(pair: mut Pair) => void',
  'host.pair': '() => Pair',
  'host.name': '() => owned cstring',
};

const PAIR = { small: 1, wide: 2 };
const host = {
  edit: (values) => void values.fill(7),
  move: (pair) => void Object.assign(pair, PAIR),
  pair: () => PAIR,
  name: () => 'secret',
};

const CALLS = [
  ['text', 'short'],
  ['text', 'long'.repeat(3000)],
  ['numbers', Int32Array.of(1, 2)],
  ['numbers', new Int32Array(5000).fill(3)],
  ['struct', PAIR],
  ['edit'],
  ['move'],
  ['pair'],
  ['name'],
];

const USES = [
  ...CALLS.map(
    ([name, ...args]) =>
      ({ exports }) =>
        exports[name](...args),
  ),
  ...CALLS.map(
    ([name, ...args]) =>
      (instance) =>
        instance.async[name](...args).wait(),
  ),
  ({ exports }) => exports.Pair.alloc(PAIR),
  ({ exports }) => exports.Pair.write(0x50000, PAIR),
];

let asset;
beforeAll(async () => {
  const files = { 'guest.wat': GUEST, 'wasmport.config.js': configOf({ 'guest.wat': DECLARED }) };
  asset = (await bundle(files, ['guest.wat?asset'])).modules[0].default;
});

const ZEROS = Buffer.alloc(64 << 16);
const isBlank = (instance) => ZEROS.equals(untracked(instance.memory));

/** A byte that no reset knows of. It is still there after one that copied only what was written. */
const UNKNOWN = 0x3f0000;

describe.each(BACKENDS)('on %s', (backend) => {
  test('a pool and a plain instance undo each write of a wrapper, and copy no more', async () => {
    using pool = await createPool(asset, { host }, { backend, size: 1, suspend: true });
    using single = await instantiate(asset, { host }, { backend, suspend: true, trackWrites: true });
    let tenant = pool.acquire();
    const subjects = [() => (tenant.dispose(), (tenant = pool.acquire())), () => (single.reset(), single)];
    for (const afresh of subjects) {
      for (const use of USES) {
        const used = afresh();
        const record = used[STATE];
        use(used);
        expect(isBlank(used)).toBe(false);
        untracked(used.memory)[UNKNOWN] = 1;
        const next = afresh();
        expect([next[STATE] === record, untracked(next.memory)[UNKNOWN]]).toEqual([true, 1]);
        untracked(next.memory)[UNKNOWN] = 0;
        expect(isBlank(next)).toBe(true);
      }
    }
  });

  test('a view from `$view` may be written at any time, and ends with its tenant', async () => {
    using pool = await createPool(asset, { host }, { backend, size: 1 });
    const first = pool.acquire();
    const view = first.exports.$view(Uint8Array, UNKNOWN, 4).fill(9);
    first.dispose();
    expect([view.length, isBlank(pool.acquire())]).toEqual([0, true]);
  });
});
