import { expect, it, vi } from 'vitest';
import { createNamespace, instantiate, LimitError, Trap, UsageError } from 'wasmport';
import { expectError, onEachBackend, rejection, thrown, wat } from './support.ts';

const GUEST = await wat(`(module (@custom "note" "hello")
  (import "env" "memory" (memory 1)) (import "env" "invoke" (func $invoke (param i32) (result i32)))
  (table (export "table") 3 funcref) (elem (i32.const 0) $spin $grow)
  (func $spin (export "spin") (result i32) (loop (br 0)) (i32.const 0))
  (func $grow (export "grow") (result i32) (memory.grow (i32.const 1)))
  (func (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1)))
  (func (export "indirect") (param i32) (result i32) (call_indirect (result i32) (local.get 0)))
  (func (export "tryCall") (param i32) (result i32)
    try (result i32) (call $invoke (local.get 0)) catch_all (i32.const -2) end))`);

const ADAPTER = await wat('(module (import "e" "f" (func (result i32))) (export "f" (func 0)))');

/** Does as Emscripten's glue does, and catches all that a function pointer throws. */
async function glue(WebAssembly, onError = () => -1) {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 100 });
  function invoke(index) {
    try {
      return exports.table.get(index)();
    } catch (error) {
      return onError(error);
    }
  }
  const { instance, module } = await WebAssembly.instantiate(GUEST, { env: { memory, invoke } });
  const { exports } = instance;
  return { ...exports, memory, module, instance };
}

onEachBackend(({ backend }) => {
  const make = (options?) => createNamespace({ backend, ...options });

  it("is the W3C API, and shows the author's module", async () => {
    const { WebAssembly, store } = await make({ fuel: 1000, limits: true });
    const { add, table, memory, module, instance, indirect, spin } = await glue(WebAssembly);
    expect([add(1, 2), add.length, store.fuelConsumed, store.backend]).toEqual([3, 2, 4, backend]);
    for (const [item, name] of [
      [memory, 'Memory'],
      [table, 'Table'],
      [module, 'Module'],
      [instance, 'Instance'],
    ])
      expect([item instanceof WebAssembly[name], item[Symbol.toStringTag]]).toEqual([true, `WebAssembly.${name}`]);
    const own = new globalThis.WebAssembly.Module(GUEST);
    for (const list of ['imports', 'exports'])
      expect(WebAssembly.Module[list](module)).toEqual(globalThis.WebAssembly.Module[list](own));
    expect(new TextDecoder().decode(WebAssembly.Module.customSections(module, 'note')[0])).toBe('hello');
    expect([WebAssembly.validate(GUEST), WebAssembly.validate(GUEST.slice(0, 20))]).toEqual([true, false]);
    expect(table.get(0)).toBe(spin);

    expect(thrown(() => table.set(2, () => 5))).toBeInstanceOf(TypeError);
    table.set(2, new WebAssembly.Instance(new WebAssembly.Module(ADAPTER), { e: { f: () => 5 } }).exports.f);
    expect([indirect(2), table.get(2)()]).toEqual([5, 5]);
    const streamed = await WebAssembly.instantiateStreaming(Promise.resolve(new Response(ADAPTER)), {
      e: { async f() {} },
    });
    expect(streamed.instance.exports.f()).toBe(0);

    expect(thrown(() => indirect(9))).toBeInstanceOf(WebAssembly.RuntimeError);
    expect(thrown(() => new WebAssembly.Module(GUEST.slice(0, 20)))).toBeInstanceOf(WebAssembly.CompileError);
    expect(await rejection(WebAssembly.instantiate(module, {}))).toBeInstanceOf(WebAssembly.LinkError);
    expect(new WebAssembly.RuntimeError('abort')).toBeInstanceOf(WebAssembly.RuntimeError);
    expect((await rejection(WebAssembly.instantiate(own))).message).toMatch(/pass its bytes/);
    store.dispose();
    expectError(thrown(add), UsageError, 'Disposed');
  });

  it.each([
    ['OutOfFuel', { fuel: 10_000 }, 0],
    ['Interrupt', { deadline: { ticks: 1 } }, 0],
    ['GrowthDenied', { limiter: ({ current }) => !current || 'trap' }, 1],
  ])('glue that catches %s cannot hide it', async (code, options, index) => {
    for (const onError of [() => -1, () => expect.unreachable()]) {
      const { WebAssembly, store } = await make({
        ...options,
        callHook: (event) => event === 'CallingHost' && queueTick(),
      });
      let caught;
      let queueTick = () => {};
      const { tryCall } = await glue(WebAssembly, (error) => ((caught = error), onError()));
      queueTick = () => store.engine.incrementEpoch();
      expectError(
        thrown(() => tryCall(index)),
        Trap,
        code,
      );
      expect(caught.code).toBe(code);
    }
  });

  it('limits the memories and tables that glue makes and grows', async () => {
    const { WebAssembly } = await make({ limits: { memoryBytes: 3 * 65536, tableElements: 5, memories: 1 } });
    expectError(
      thrown(() => new WebAssembly.Memory({ initial: 4 })),
      LimitError,
      'MemoryLimit',
    );
    expectError(
      thrown(() => new WebAssembly.Table({ initial: 6, element: 'anyfunc' })),
      LimitError,
      'TableLimit',
    );
    const { memory, grow, table } = await glue(WebAssembly);
    expect([grow(), memory.grow(1), grow()]).toEqual([1, 2, -1]);
    expectError(
      thrown(() => memory.grow(1)),
      LimitError,
      'MemoryLimit',
    );
    expectError(
      thrown(() => table.grow(3)),
      LimitError,
      'TableLimit',
    );
    expectError(
      thrown(() => new WebAssembly.Memory({ initial: 0 })),
      LimitError,
      'MemoryLimit',
      /2 memories/,
    );
  });

  it('works in the place of the global, and in the store of another instance', async () => {
    const { store } = await instantiate(ADAPTER, { e: { f() {} } }, { backend, fuel: 500 });
    const { WebAssembly } = await createNamespace({ store });
    const host = globalThis.WebAssembly;
    globalThis.WebAssembly = WebAssembly;
    try {
      const { tryCall } = await glue(WebAssembly);
      expect(new WebAssembly.Instance(new WebAssembly.Module(ADAPTER), { e: { f: () => 1 } }).exports.f()).toBe(1);
      expect([thrown(() => tryCall(0)).code, store.fuel]).toEqual(['OutOfFuel', 0]);
    } finally {
      globalThis.WebAssembly = host;
    }
  });
});

it("drops a finalizer's error only if the store has stopped its guest or was disposed of", async () => {
  let collect;
  vi.stubGlobal('FinalizationRegistry', function (cleanup) {
    collect = cleanup;
  });
  const { WebAssembly, FinalizationRegistry, store } = await createNamespace({ fuel: 1000 });
  vi.unstubAllGlobals();
  const { spin, indirect } = await glue(WebAssembly);
  void new FinalizationRegistry((free) => free());
  expect(thrown(() => collect(() => indirect(2))).code).toBe('IndirectCallToNull');
  collect(spin);
  expect(store.fuel).toBe(0);
  store.dispose();
  collect(spin);
  expectError(thrown(spin), UsageError, 'Disposed');
});
