import { expect, test } from 'vitest';
import { attempt, CompileError, instantiate, Linker, Module, Store, Trap } from 'wasmport';
import { assetOf, compile, expectError, onEachBackend, rejection, thrown, wat } from './support.ts';

const SPIN = '(func $spin (export "spin") (loop (br 0)))';

onEachBackend(({ backend, start, engineWith }) => {
  test.each([
    ['nothing', '', 1],
    ['free instructions', 'nop block end loop end return', 1],
    ['a constant', 'i32.const 0 drop', 2],
    ['an if', 'i32.const 1 if i32.const 0 drop else nop end', 4],
    ['a call', 'call $empty call $empty', 5],
    ['a loop', 'i32.const 3 local.set 0 loop local.get 0 i32.const 1 i32.sub local.tee 0 br_if 0 end', 18],
    ['a fill', '(memory.fill (i32.const 0) (i32.const 1) (i32.const 100))', 105],
    ['a table copy', '(table.copy (i32.const 0) (i32.const 1) (i32.const 3))', 8],
    ['growth', '(drop (memory.grow (i32.const 2)))', 5],
    ['growth that fails', '(drop (memory.grow (i32.const -1)))', 3],
    ['an exception', 'try throw $tag catch_all i32.const 0 drop end', 4],
  ])('counts %s', async (_, code, cost) => {
    const text = `(module (memory 1) (table 4 funcref) (tag $tag) (func $empty) (func (export "f") (local i32) ${code}))`;
    const { exports, store } = await start(text, {}, { fuel: 1000 });
    exports.f();
    expect([store.fuelConsumed, store.fuel]).toEqual([cost, 1000 - cost]);
  });

  test.each([
    ['straight code that returns', 'i32.const 0 drop '.repeat(20), undefined],
    ['a bulk operation', '(memory.fill (i32.const 0) (i32.const 1) (i32.const 1000))', 'OutOfFuel'],
    ['a loop of long rounds', `(loop ${'i32.const 0 drop '.repeat(7)} br 0)`, 'OutOfFuel'],
  ])('%s takes the fuel to zero and no lower', async (_, code, trap) => {
    for (const options of [{}, { suspend: true }]) {
      const { exports, store } = await start(
        `(module (memory 1) (func (export "f") ${code}))`,
        {},
        { fuel: 10, ...options },
      );
      expect([attempt(exports.f).trap?.code, store.fuel, store.fuelConsumed]).toEqual([trap, 0, 10]);
    }
  });

  test('traps at a check with no fuel left, and works again when refuelled', async () => {
    const { exports, store } = await start(
      `(module ${SPIN} (func (export "one") (result i32) i32.const 1))`,
      {},
      { fuel: 500 },
    );
    expectError(thrown(exports.spin), Trap, 'OutOfFuel');
    expect([store.fuel, store.fuelConsumed]).toEqual([0, 500]);
    store.fuel = 1;
    expectError(thrown(exports.one), Trap, 'OutOfFuel');
    store.fuel = 2;
    expect(exports.one()).toBe(1);
  });

  test('takes other costs, and refuses ones that make no sense', async () => {
    const text = `(module (memory 1) (func (export "f") nop (memory.fill (i32.const 0) (i32.const 0) (i32.const 10))))`;
    const fuelCosts = { entry: 0, nop: 7, 'i32.const': 0, 'memory.fill/unit': 3 };
    const { exports, store } = await start(text, {}, { fuel: 100, fuelCosts });
    exports.f();
    expect(store.fuelConsumed).toBe(38);
    for (const wrong of [{ 'i32.addd': 1 }, { nop: -1 }, { 'nop/unit': 1 }]) {
      const error = await rejection(start(text, {}, { fuel: 1, fuelCosts: wrong }));
      expectError(error, CompileError, 'CannotRewrite', Object.keys(wrong)[0]);
    }
  });

  test('host functions read and set it', async () => {
    const seen = [];
    function host() {
      seen.push(this.store.fuel);
      this.store.fuel = 50;
    }
    const text = '(module (import "a" "host" (func $host)) (func (export "f") call $host i32.const 0 drop call $host))';
    const { exports, store } = await start(text, { a: { host } }, { fuel: 10 });
    exports.f();
    expect([seen, store.fuel, store.fuelConsumed]).toEqual([[8, 48], 50, 4]);
  });

  test('the instances of a store share it', async () => {
    const engine = engineWith({ fuel: true });
    const store = new Store(engine, { fuel: 100 });
    const linker = new Linker(engine);
    const inner = await linker.instantiate(
      store,
      await compile(engine, '(module (func (export "f") i32.const 0 drop))'),
    );
    const text = '(module (import "inner" "f" (func $f)) (func (export "g") call $f call $f))';
    (await linker.instance('inner', inner).instantiate(store, await compile(engine, text))).exports.g();
    expect(store.fuelConsumed).toBe(7);
  });

  test('a trap names places in the module as it was written', async () => {
    const bytes = await wat(`(module (import "a" "b" (func)) (memory 1) ${SPIN}
      (func $outer (export "outer") i32.const 1 drop call $spin)
      (func $fill (export "fill") (memory.fill (i32.const 1) (i32.const 0) (i32.const 65536))))`);
    for (const options of [{}, { deadline: true }, { suspend: true, deterministic: true, limits: true }]) {
      const { exports, store } = await instantiate(bytes, { a: { b() {} } }, { backend, fuel: 100, ...options });
      const places = (error) =>
        error.frames.map(({ funcIndex, funcName, offset }) => [funcIndex, funcName, bytes[offset]]);
      const [spinning, filling] = [thrown(exports.outer), ((store.fuel = 1e6), thrown(exports.fill))];
      expect(filling.code).toBe('MemoryOutOfBounds');
      if (backend === 'js') expect(spinning.frames.map((frame) => frame.funcName)).toEqual(['spin', 'outer']);
      else
        expect([places(spinning), places(filling)]).toEqual([
          [
            [1, 'spin', 0x03],
            [2, 'outer', 0x10],
          ],
          [[3, 'fill', 0xfc]],
        ]);
    }
  });

  test('the call depth limit is exact, also after a trap and through the host', async () => {
    const text = `(module (import "a" "host" (func $host (param i32)))
      (func $down (export "down") (param i32) (if (i32.gt_s (local.get 0) (i32.const 1)) (then (call $down (i32.sub (local.get 0) (i32.const 1))))))
      (func $tail (export "tail") (param i32) (if (local.get 0) (then (return_call $tail (i32.sub (local.get 0) (i32.const 1))))))
      (func (export "via") (param i32) (call $host (local.get 0))))`;
    function host(depth) {
      this.exports.down(depth);
      this.exports.down(depth);
    }
    const instance = await start(text, { a: { host } }, { maxCallDepth: 20, suspend: true });
    const { down, tail, via } = instance.exports;
    expectError(
      thrown(() => down(21)),
      Trap,
      'StackOverflow',
      /maxCallDepth/,
    );
    down(20);
    tail(1000);
    via(19);
    expectError(
      thrown(() => via(20)),
      Trap,
      'StackOverflow',
    );
    await instance.async.down(20).toJob({ slice: { fuel: 1 } });
    expectError(await rejection(instance.async.down(21).toJob({ slice: { fuel: 1 } })), Trap, 'StackOverflow');
  });

  test('a guest cannot reach the counter', async () => {
    const error = await rejection(
      start('(module (import "wasmport:meter" "counter" (global (mut i64))))', {}, { fuel: 1 }),
    );
    expectError(error, CompileError, 'CannotRewrite', /reserved/);
  });

  test("running out under a host function's call through the exported table is still OutOfFuel", async () => {
    const text = `(module (import "a" "invoke" (func $invoke)) (table (export "table") funcref (elem $spin)) ${SPIN}
      (func (export "run") call $invoke) (func (export "fail") unreachable))`;
    const invoke = () => exports.table.get(0)();
    const { exports, store } = await start(text, { a: { invoke } }, { fuel: 1000 });
    expectError(thrown(exports.run), Trap, 'OutOfFuel');
    thrown(invoke);
    store.fuel = 1000;
    expectError(thrown(exports.fail), Trap, 'UnreachableCodeReached');
  });

  test("a trap in a table's function gives the call depth back", async () => {
    const text = '(module (table (export "t") funcref (elem $deep)) (func $deep call $deep) (func (export "f")))';
    const instance = await start(text, {}, { maxCallDepth: 10 });
    expectError(thrown(instance.getTable('t').get(0)), Trap, 'StackOverflow');
    expect(instance.exports.f()).toBeUndefined();
  });

  test('a Module keeps the fuel that its asset has baked in', async () => {
    const module = await Module.compile(engineWith(), await assetOf('(module (func (export "f")))', { fuel: true }));
    const { exports, store } = await instantiate(module);
    exports.f();
    expect([store.fuel, store.fuelConsumed]).toEqual([Infinity, 1]);
  });
});
