import { expect, it } from 'vitest';
import { CompileError, Engine, Linker, LinkError, Store, Trap, UsageError } from 'wasmport';
import { WebAssembly as interpreter } from 'wasmport/interpreter';
import { WebAssembly as js } from 'wasmport/js';
import { compile, expectError, onEachBackend, rejection, thrown } from './support.ts';

const COUNTER = (entry) => `(module (global $n (mut i32) (i32.const 0)) (memory (export "memory") 1)
  (func (export "${entry}") (global.set $n (i32.add (global.get $n) (i32.const 100))))
  (func (export "next") (result i32) (global.set $n (i32.add (global.get $n) (i32.const 1))) (global.get $n)))`;
const NAMESPACES = { native: WebAssembly, js, interpreter };
const USER = '(module (import "lib" "next" (func $next (result i32))) (func (export "f") (result i32) (call $next)))';

onEachBackend(({ backend, engineWith }) => {
  const engine = engineWith();

  it('shares host functions among stores', async () => {
    const linker = new Linker(engine).func('lib', 'next', function () {
      return ++this.store.data.n;
    });
    const prepared = linker.prepare(await compile(engine, USER));
    const a = await prepared.instantiate(new Store(engine, { data: { n: 0 } }));
    const b = prepared.instantiateSync(new Store(engine, { data: { n: 10 } }));
    expect([a.exports.f(), b.exports.f(), a.exports.f()]).toEqual([1, 11, 2]);
  });

  it('lists every missing or ill-typed import with both types', async () => {
    const store = new Store(engine);
    const linker = new Linker(engine);
    const lib = await linker.instantiate(
      store,
      await compile(
        engine,
        `(module (func (export "f") (param i64)) (memory (export "m") 1) (table (export "t") 1 externref)
        (global (export "g") i32 (i32.const 0)) (tag (export "e") (param i32)))`,
      ),
    );
    linker
      .instance('lib', lib)
      .func('env', 'typed', () => 0, { params: [], results: ['f32'] })
      .define('env', 'big', 1);
    const module = await compile(
      engine,
      `(module (import "lib" "f" (func (param i32))) (import "lib" "m" (memory 2))
      (import "lib" "t" (table 1 funcref)) (import "lib" "g" (global (mut i32))) (import "lib" "e" (tag))
      (import "lib" "g" (func)) (import "env" "typed" (func)) (import "env" "big" (global i64)) (import "env" "gone" (func (result i32))))`,
    );
    const error = thrown(() => linker.prepare(module));
    expectError(error, LinkError, 'UnknownImport');
    expect(error.message.split('\n  ').slice(1)).toEqual([
      '"lib"."f": expected function (i32) -> (), got function (i64) -> ()',
      '"lib"."m": expected memory 2, got memory 1',
      '"lib"."t": expected table 1 funcref, got table 1 externref',
      '"lib"."g": expected global mut i32, got global i32',
      '"lib"."e": expected tag () -> (), got tag (i32) -> ()',
      '"lib"."g": expected function () -> (), got global i32',
      '"env"."typed": expected function () -> (), got function () -> (f32)',
      '"env"."big": expected global i64, got number',
      '"env"."gone": expected function () -> (i32), got nothing',
    ]);
    const bounded = await compile(engine, '(module (import "lib" "m" (memory 1 5)))');
    expectError(
      thrown(() => linker.prepare(bounded)),
      LinkError,
      'IncompatibleImport',
      'expected memory 1 5, got memory 1',
    );
    lib.memory.grow(1);
    await linker.instantiate(
      store,
      await compile(engine, '(module (import "lib" "m" (memory 2)) (import "env" "big" (global i32)))'),
    );
  });

  it('refuses an item of another store, and a disposed one', async () => {
    const store = new Store(engine);
    const lib = await new Linker(engine).instantiate(store, await compile(engine, COUNTER('x')));
    const user = await compile(engine, USER);
    const linker = new Linker(engine).instance('lib', lib).define('env', 'memory', lib.getMemory('memory'));
    expect((await linker.instantiate(store, user)).exports.f()).toBe(1);
    for (const module of [user, await compile(engine, '(module (import "env" "memory" (memory 1)))')]) {
      expectError(await rejection(linker.instantiate(new Store(engine), module)), UsageError, 'StoreMismatch');
    }
    store.dispose();
    expectError(await rejection(linker.instantiate(store, user)), UsageError, 'Disposed');
    expectError(thrown(lib.exports.next), UsageError, 'Disposed');
  });

  it("refuses a module that lacks what the store's engine promises", async () => {
    const module = await compile(engine, '(module)');
    const linker = new Linker(engine);
    expectError(
      await rejection(linker.instantiate(new Store(engineWith({ limits: true })), module)),
      UsageError,
      'EngineMismatch',
    );
    const other = new Engine({ backend: backend === 'js' ? 'native' : 'js' });
    expectError(await rejection(linker.instantiate(new Store(other), module)), LinkError, 'BackendMismatch');
    await linker.instantiate(new Store(engineWith()), module);
  });

  it("lets any store use a memory of the host's, also one that a disposed instance exported", async () => {
    const memory = new NAMESPACES[backend].Memory({ initial: 1 });
    const module = await compile(engine, '(module (import "env" "memory" (memory 1)) (export "memory" (memory 0)))');
    for (const _ of [1, 2]) {
      using store = new Store(engine);
      const instance = await new Linker(engine).define('env', { memory }).instantiate(store, module);
      expect(instance.exports.memory).toBe(memory);
    }
  });

  it('aliases, and shadows only on request', async () => {
    const module = await compile(engine, USER);
    const run = (linker) => linker.instantiateSync(new Store(engine), module).exports.f();
    expect(run(new Linker(engine).func('a', 'b', () => 1).alias('a', 'b', 'lib', 'next'))).toBe(1);
    const strict = new Linker(engine).define('a', { next: () => 2 }).aliasModule('a', 'lib');
    expectError(
      thrown(() => strict.func('lib', 'next', () => 3)),
      LinkError,
      'DuplicateDefinition',
    );
    expect(run(strict)).toBe(2);
    expect(
      run(new Linker(engine, { allowShadowing: true }).func('lib', 'next', () => 2).func('lib', 'next', () => 3)),
    ).toBe(3);
  });

  it('stubs unknown imports', async () => {
    const module = await compile(
      engine,
      `(module (import "a" "b" (func $b (result i64 externref f32)))
      (func (export "f") (result i64 externref f32) (call $b)))`,
    );
    const run = (linker) => linker.instantiateSync(new Store(engine), module).exports.f();
    expect(run(new Linker(engine).defineUnknownImportsAsDefaultValues(module))).toEqual([0n, null, 0]);
    expectError(
      thrown(() => run(new Linker(engine).defineUnknownImportsAsTraps(module))),
      Trap,
      'UnknownImport',
      '"a"."b"',
    );
  });

  it('gives a command a fresh instance for each call', async () => {
    const linker = new Linker(engine).module('lib', await compile(engine, COUNTER('_start')));
    const { exports, store } = await linker.instantiate(new Store(engine), await compile(engine, USER));
    expect([exports.f(), exports.f(), store.usage.instances]).toEqual([1, 1, 1]);
  });

  it('initialises a reactor once in each store', async () => {
    const linker = new Linker(engine).module('lib', await compile(engine, COUNTER('_initialize')));
    const user = await compile(
      engine,
      USER.replace('(func (export', '(import "lib" "memory" (memory 1)) (func (export'),
    );
    const store = new Store(engine);
    const results = [store, store, new Store(engine)].map((it) => linker.instantiateSync(it, user).exports.f());
    expect(results).toEqual([101, 102, 101]);
  });

  it('tells the call hook of each crossing, also when the call fails', async () => {
    const events = [];
    let fails = false;
    const store = new Store(engine, { callHook: (event, it) => events.push(it === store && event) });
    const linker = new Linker(engine).func('lib', 'next', () => (fails ? [].x.y : 1));
    const { exports } = await linker.instantiate(store, await compile(engine, USER));
    for (fails of [false, true]) {
      events.length = 0;
      if (fails) thrown(exports.f);
      else exports.f();
      expect(events).toEqual(['CallingWasm', 'CallingHost', 'ReturningFromHost', 'ReturningFromWasm']);
    }
  });

  it("holds a module of another engine to the `features` of the store's", async () => {
    const module = await compile(engine, '(module (func (drop (v128.const i64x2 0 0))))');
    const store = new Store(engineWith({ features: { simd: false } }));
    expectError(await rejection(new Linker(engine).instantiate(store, module)), CompileError, 'FeatureDisabled');
  });

  it('lets `features` refuse the string builtins, which no linker sees', async () => {
    const text = '(module (import "wasm:js-string" "length" (func (param externref) (result i32))))';
    const refusing = engineWith({ features: { 'js-string': false } });
    expectError(await rejection(compile(refusing, text)), CompileError, 'FeatureDisabled', /js-string/);
  });
});
