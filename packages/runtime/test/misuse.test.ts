import { expect, test } from 'vitest';
import { createPool, Engine, instantiate, Linker, Module, Store, UsageError } from 'wasmport';
import { compile, expectError, rejection, wat } from './support.ts';

const bytes = await wat('(module (memory (export "memory") 1) (func (export "run")))');
const engine = new Engine({ suspend: true });
const module = await Module.compile(engine, bytes);
const linker = new Linker(engine);
const toJob = async (options) => (await instantiate(module)).async.run().toJob(options);

test.each([
  ['InvalidArgument', /Module.compile\(engine, source\)/, () => Module.compile(bytes)],
  ['InvalidArgument', /an Engine/, () => Module.deserialize(module.serialize())],
  ['InvalidArgument', /await Module.compile/, () => new Module(engine, bytes)],
  ['InvalidArgument', /new Linker\(engine\)/, () => new Linker()],
  ['InvalidArgument', /instantiate\(store, module\)/, () => linker.instantiate(module)],
  ['InvalidArgument', /a Store/, () => linker.prepare(module).instantiateSync()],
  ['InvalidArgument', /two names/, () => linker.func('log', () => {})],
  ['InvalidArgument', /params/, () => linker.func('env', 'log', () => {}, ['i32'])],
  ['InvalidArgument', /an item/, () => linker.define('env')],
  ['InvalidArgument', /an Instance/, () => linker.instance('env', module)],
  ['InvalidSource', /\?asset/, () => instantiate(new WebAssembly.Module(bytes))],
  ['InvalidOption', /ms: 50/, () => instantiate(bytes, {}, { deadline: 50 })],
  ['InvalidOption', /`deadline.tick`/, () => instantiate(bytes, {}, { deadline: { ms: 50, tick: 1 } })],
  ['InvalidOption', /onExpire/, () => instantiate(bytes, {}, { deadline: { ms: 50, onExpire: 'yield' } })],
  ['InvalidOption', /memoryBytes/, () => instantiate(bytes, {}, { limits: 65536 })],
  ['InvalidOption', /limiter/, () => instantiate(bytes, {}, { limiter: true })],
  ['InvalidOption', /imports, \{ size \}/, () => createPool(bytes, { size: 1 })],
  ['InvalidOption', /no `store`/, () => createPool(bytes, {}, { size: 1, store: new Store(engine) })],
  ['InvalidOption', /AbortSignal/, () => toJob({ signal: new AbortController() })],
  ['InvalidOption', /`abort`/, () => toJob({ abort: AbortSignal.abort() })],
])('%s, matching %s', async (code, message, action) => {
  expectError(await rejection(Promise.resolve().then(action)), UsageError, code, message);
});

test('a store that `instantiate` joins takes only its own items', async () => {
  const user = await compile(engine, '(module (import "a" "memory" (memory 1)))');
  const { exports, store } = await instantiate(module);
  expectError(
    await rejection(instantiate(user, [exports.memory], { store: new Store(engine) })),
    UsageError,
    'StoreMismatch',
  );
  expect((await instantiate(user, [exports.memory], { store })).store).toBe(store);
});
