// A realm with nothing but the language: no timers, no `performance`, no text codecs, no URL and no `import.meta.url`.
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { root, wat } from '../support/index.ts';

const GUEST = `(module
  (import "env" "later" (func $later (result i32)))
  (memory (export "memory") 1)
  (func $"größe" (export "fail") unreachable)
  (func (export "spin") (loop (br 0)))
  (func (export "wait") (result i32) (i32.add (call $later) (i32.load8_u (i32.const 0)))))`;

const SCRIPT = `
  import { attempt, createPool, Engine, instantiate, Module, Snapshot } from './dist/load/index.js';
  globalThis.run = async (numbers) => {
    const bytes = Uint8Array.from(numbers);
    const imports = { env: { later: async () => 1 } };
    const instance = await instantiate(bytes, imports, { fuel: 1e15, suspend: true, deadline: true, limits: { memoryBytes: 65536 } });
    const length = instance.memory.writeString(0, 'a€😀\\ud800');
    const saved = instance.snapshot().toBytes();
    instance.reset();
    instance.restore(Snapshot.fromBytes(saved));
    const waited = await instance.async.wait();
    const { trap } = attempt(instance.exports.fail);
    instance.store.setDeadline({ ms: 1 });
    const stopped = attempt(instance.exports.spin).trap.code;
    const engine = new Engine();
    const module = await Module.deserialize(engine, (await Module.compile(engine, bytes)).serialize());
    const pool = await createPool(module, imports, { size: 1 });
    const refused = await instantiate(new Uint8Array(8)).catch((error) => error.code);
    const texts = [instance.memory.readString(0, length), instance.memory.readString(0, 3).slice(0, 2)];
    return JSON.stringify([instance.backend, pool.acquire().backend, texts, waited, trap.frames[0].funcName, stopped, refused]);
  };`;

let script;
beforeAll(async () => {
  const stdin = { contents: SCRIPT, resolveDir: root };
  script = (await build({ stdin, bundle: true, write: false, logLevel: 'error' })).outputFiles[0].text;
});

const OPTIONAL = ['WeakRef', 'FinalizationRegistry', 'SharedArrayBuffer', 'console'];

test.each([
  ['native', [], true],
  ['js', ['WebAssembly'], true],
  ['interpreter', ['WebAssembly'], false],
])('the embedding API runs on %s in a bare realm', async (backend, absent, strings) => {
  const removals = [...OPTIONAL, ...absent].map((name) => `delete globalThis.${name};`).join('');
  const run = runInNewContext(`${removals} ${script}; run`, {}, { contextCodeGeneration: { strings } });
  const result = JSON.parse(await run([...(await wat(GUEST))]));
  expect(result).toEqual([backend, backend, ['a€😀\ufffd', 'a\ufffd'], 98, 'größe', 'Interrupt', 'InvalidModule']);
});
