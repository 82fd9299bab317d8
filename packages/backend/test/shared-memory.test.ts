import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, it } from 'vitest';
import { WebAssembly as W } from 'wasmport/js';
import { root, wat } from '../../../test/support/index.ts';

it.each([
  ['its own WebAssembly', ''],
  ['SharedArrayBuffer hidden', 'delete globalThis.SharedArrayBuffer;'],
  ['no WebAssembly', 'delete globalThis.WebAssembly;'],
])('a shared memory stays in its place on a host with %s', (_, prepare) => {
  const script = `${prepare}
    const { WebAssembly: W } = await import('wasmport/interpreter');
    const memory = new W.Memory({ initial: 1, maximum: 4, shared: true });
    const old = new Int32Array(memory.buffer, 0, 2);
    memory.grow(2);
    const now = new Int32Array(memory.buffer);
    old[0] = 7;
    now[1] = 8;
    console.log(String(memory.buffer), now.length, now[0], old[1], Atomics.waitAsync(now, 0, 1).value);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: root, encoding: 'utf8' });
  expect(output).toBe('[object SharedArrayBuffer] 49152 7 8 not-equal\n');
});

it('loses no atomic update to another thread', async () => {
  const bytes = await wat(`(module (memory (export "memory") 1 1 shared)
    (func (export "count") (result i32) (local i32)
      (loop (drop (i32.atomic.rmw.add (i32.const 0) (i32.const 1)))
        (local.set 0 (i32.add (local.get 0) (i32.const 1)))
        (br_if 0 (i32.eqz (i32.atomic.load (i32.const 4)))))
      (local.get 0)))`);
  const { memory, count } = (await W.instantiate(bytes)).instance.exports as any;
  const words = new Int32Array(memory.buffer);
  const worker = new Worker(
    `const words = require('node:worker_threads').workerData;
     while (!Atomics.load(words, 0));
     for (let i = 0; i < 200_000; i++) Atomics.add(words, 0, 1);
     Atomics.store(words, 1, 1);`,
    { eval: true, workerData: words },
  );
  await once(worker, 'online');
  expect(count() + 200_000).toBe(words[0]);
});
