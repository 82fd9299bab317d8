import { expect, it } from 'vitest';
import { backendOf, Instance, instantiate, LimitError, LinkError, Trap, UsageError } from 'wasmport';
import { expectError, onEachBackend, rejection, thrown, wat } from './support.ts';

const ITEMS = `(module
  (memory (export "memory") 1 3) (table (export "table") 2 4 funcref) (table (export "refs") 1 externref)
  (global (export "count") (mut i32) (i32.const 7)) (global (export "fixed") i64 (i64.const 9))
  (data (i32.const 8) "h\\c3\\a9llo\\00") (elem (i32.const 0) $add $hidden)
  (func $add (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1)))
  (func $hidden unreachable)
  (func (export "grow") (drop (memory.grow (i32.const 1))))
  (func (export "same") (param funcref) (result funcref i32) (local.get 0) (i32.const 1))
  (func (export "__proto__") (result i32) (i32.const 1)) (func (export "then") (result i32) (i32.const 2)))`;

onEachBackend(({ backend, start }) => {
  it('calls exports of any name', async () => {
    const instance = await start(ITEMS);
    expect(instance).toBeInstanceOf(Instance);
    expect([instance.backend, backendOf(instance), instance.store.backend]).toEqual([backend, backend, backend]);
    expect(instance.exports.add(1, 2)).toBe(3);
    expect(instance.exports.__proto__() + instance.exports.then()).toBe(3);
    expect('toString' in instance.exports).toBe(false);
    expect(Object.isFrozen(instance.exports)).toBe(true);
    expect(instance.exports.memory.buffer.byteLength).toBe(65536);
  });

  it('gives undefined for an absent name or another kind', async () => {
    const instance = await start(ITEMS);
    for (const getter of ['getFunc', 'getMemory', 'getSharedMemory', 'getTable', 'getGlobal', 'getExport']) {
      expect(instance[getter]('absent')).toBeUndefined();
      expect(instance[getter]('constructor')).toBeUndefined();
    }
    expect([instance.getFunc('memory'), instance.getMemory('add'), instance.getSharedMemory('memory')]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(instance.getExport('memory')).toBe(instance.getMemory('memory'));
    expect(instance.getExport('add')).toBe(instance.exports.add);
    const shared = await start('(module (memory (export "m") 1 1 shared))');
    expect(shared.getSharedMemory('m').buffer).toBeInstanceOf(SharedArrayBuffer);
  });

  it('checks a typed function once', async () => {
    const instance = await start(ITEMS);
    expect(instance.getTypedFunc('add', ['i32', 'i32'], ['i32'])(2, 3)).toBe(5);
    expect(instance.getTypedFunc('memory', [], [])).toBeUndefined();
    const error = thrown(() => instance.getTypedFunc('add', ['i64'], []));
    expectError(error, UsageError, 'TypeMismatch', /\(i32, i32\) -> \(i32\).*\(i64\) -> \(\)/);
  });

  it('reads and writes memory within bounds, also after growth', async () => {
    const instance = await start(ITEMS);
    const memory = instance.getMemory('memory');
    expect([memory.readString(8), memory.readString(8, 3)]).toEqual(['héllo', 'hé']);
    expect(memory.writeString(100, '€')).toBe(3);
    memory.write(103, new Uint16Array([0, 0x0201]).subarray(1));
    const words = memory.array(Uint32Array, 200, 2);
    words.current[1] = 5;
    instance.exports.grow();
    expect([...memory.read(100, 5)]).toEqual([0xe2, 0x82, 0xac, 1, 2]);
    expect([words.current[1], memory.view.getUint32(204, true), memory.byteLength]).toEqual([5, 5, 131072]);
    memory.write(131071, [1]);
    for (const outside of [
      () => memory.read(131071, 2),
      () => memory.read(-1, 1),
      () => memory.read(0, -1),
      () => memory.read(0.5, 1),
      () => memory.read(undefined, 1),
      () => memory.write(131071, [7, 7]),
      () => memory.readString(131071),
      () => memory.array(Uint32Array, 131068, 2),
    ]) {
      expectError(thrown(outside), Trap, 'MemoryOutOfBounds');
    }
    expect(() => memory.write(0, 'text')).toThrow(UsageError);
    expect(memory.bytes[131071]).toBe(1);
    expect(memory.grow(1)).toBe(2);
    expectError(
      thrown(() => memory.grow(1)),
      LimitError,
      'MaximumExceeded',
    );
  });

  it('checks what goes into tables and globals', async () => {
    const instance = await start(ITEMS);
    const { add, same } = instance.exports;
    const table = instance.getTable('table');
    expect(table.get(0)).toBe(add);
    expect(same(add)).toEqual([add, 1]);
    expectError(thrown(table.get(1)), Trap, 'UnreachableCodeReached');
    table.set(0, table.get(1));
    expect(table.get(0)).toBe(table.get(1));
    expect([table.grow(1, add), table.length, table.get(2)]).toEqual([2, 3, add]);
    expectError(
      thrown(() => table.set(0, () => {})),
      UsageError,
      'TypeMismatch',
    );
    expectError(
      thrown(() => table.get(3)),
      Trap,
      'TableOutOfBounds',
    );
    const other = await start(ITEMS);
    expectError(
      thrown(() => table.set(0, other.exports.add)),
      UsageError,
      'StoreMismatch',
    );
    instance.getTable('refs').set(0, add);
    expect(instance.getTable('refs').get(0)).toBe(add);

    const count = instance.getGlobal('count');
    count.value += 1;
    expect([instance.exports.count.value, count.type]).toEqual([8, { value: 'i32', mutable: true }]);
    expectError(
      thrown(() => (count.value = '1')),
      UsageError,
      'TypeMismatch',
    );
    expectError(
      thrown(() => (instance.getGlobal('fixed').value = 1n)),
      UsageError,
      'Immutable',
    );
  });

  it('refuses use after disposal, also of what was taken before', async () => {
    let kept;
    {
      using instance = await start(ITEMS);
      kept = {
        instance,
        add: instance.exports.add,
        memory: instance.memory,
        hidden: instance.getTable('table').get(1),
      };
    }
    const { instance, add, memory, hidden } = kept;
    for (const use of [
      add,
      hidden,
      () => memory.read(0, 1),
      () => instance.getFunc('add'),
      () => instance.store.usage,
    ]) {
      expectError(thrown(use), UsageError, 'Disposed');
    }
    instance.dispose();
  });

  it('gives host functions their caller, even in the start function', async () => {
    const seen = [];
    const text = `(module (import "env" "log" (func $log (param i32 i32))) (memory (export "mem") 1) (data (i32.const 0) "hi")
      (func (export "two") (result i32) (i32.const 2)) (func $start (call $log (i32.const 0) (i32.const 2))) (start $start))`;
    function log(at, length) {
      seen.push(this.memory.readString(at, length), this.store.data, this.exports.two(), this.canPause);
    }
    await start(text, { env: { log } }, { data: 'mine' });
    await start(text, [log]);
    expect(seen).toEqual(['hi', 'mine', 2, false, 'hi', undefined, 2, false]);
  });

  it('refuses a promise from a host function, unless the import returns a reference', async () => {
    const { exports } = await start(
      `(module (import "e" "n" (func $n (result i32))) (import "e" "r" (func $r (result externref)))
        (func (export "n") (result i32) (call $n)) (func (export "r") (result externref) (call $r)))`,
      { e: { n: async () => 1, r: async () => 2 } },
    );
    expectError(thrown(exports.n), UsageError, 'UnexpectedPromise', /"e"."n".*suspend/);
    expect(await exports.r()).toBe(2);
  });

  it('keeps apart imports of one name, and passes each all its arguments', async () => {
    const counts = [0, 1, 2, 3, 4, 5, 6];
    const text = `(module ${counts.map((n) => `(import "e" "f" (func (param ${'i32 '.repeat(n)})))`).join('')}
      (func (export "run") ${counts.map((n) => `(call ${n} ${'(i32.const 7)'.repeat(n)})`).join('')}))`;
    const seen = [];
    (await start(text, { e: { f: (...args) => seen.push(args.join('')) } })).exports.run();
    expect(seen.splice(0)).toEqual(counts.map((n) => '7'.repeat(n)));
    const listed = await start(
      text,
      counts.map((n) => () => seen.push(n)),
      { snapshots: true },
    );
    listed.exports.run();
    expect(seen).toEqual(counts);
  });

  it("names what only the backend can refuse, and leaves a start function's error alone", async () => {
    const table = (await start(ITEMS)).exports.table;
    const error = await rejection(
      start('(module (import "a" "t" (table 9 funcref)) (import "a" "g" (global i64)))', { a: { t: table, g: 1 } }),
    );
    expectError(error, LinkError, 'IncompatibleImport', /"t": expected table 9[^]*"g": expected global i64/);
    const mine = new RangeError('out of memory');
    const fail = () => {
      throw mine;
    };
    expect(
      await rejection(start('(module (import "a" "f" (func $f)) (func $s (call $f)) (start $s))', { a: { f: fail } })),
    ).toBe(mine);
  });

  it('never hands a guest what Object lends to the imports', async () => {
    const text = '(module (import "constructor" "keys" (func)) (import "env" "toString" (func)))';
    const error = await rejection(start(text, { env: {} }));
    expectError(error, LinkError, 'UnknownImport', /keys[^]*toString/);
  });

  it('links to an instance of another short call, or joins its store', async () => {
    const first = await start(ITEMS);
    const bytes =
      await wat(`(module (import "a" "add" (func $add (param i32 i32) (result i32))) (import "a" "memory" (memory 1))
      (func (export "f") (result i32) (call $add (i32.load8_u (i32.const 8)) (i32.const 1))))`);
    expect((await instantiate(bytes, { a: first.exports }, { backend })).exports.f()).toBe(105);
    const joined = await instantiate(bytes, { a: first.exports }, { store: first.store });
    expect(joined.memory.readString(8)).toBe('héllo');
    joined.dispose();
    expect(first.store.usage.instances).toBe(1);
    const other = backend === 'native' ? 'interpreter' : 'native';
    expectError(
      await rejection(instantiate(bytes, { a: first.exports }, { backend: other })),
      LinkError,
      'BackendMismatch',
    );
  });

  it('names a misspelt or missing option', async () => {
    expectError(await rejection(start(ITEMS, {}, { feul: 1 })), UsageError, 'InvalidOption', /feul/);
    expectError(
      await rejection(start(ITEMS, {}, { limits: { memory: 1 } })),
      UsageError,
      'InvalidOption',
      /memoryBytes/,
    );
    expectError(await rejection(start(ITEMS, {}, { limits: { memoryBytes: NaN } })), UsageError, 'InvalidOption');
    expectError(await rejection(start(ITEMS, {}, { backend: 'jit' })), UsageError, 'InvalidOption', /jit/);
    const instance = await start(ITEMS);
    expectError(
      thrown(() => instance.snapshot()),
      UsageError,
      'OptionMissing',
      /snapshots/,
    );
    expectError(
      thrown(() => instance.async),
      UsageError,
      'OptionMissing',
      /suspend/,
    );
    expectError(
      thrown(() => (instance.store.fuel = 1)),
      UsageError,
      'OptionMissing',
      /fuel/,
    );
  });

  it('passes functions to and from host functions, and into the exported table', async () => {
    const text = `(module (import "a" "swap" (func $swap (param funcref) (result funcref))) (table (export "table") 2 funcref)
      (elem declare func $fail) (func $fail (param f32 f32) unreachable) (func (export "one") (result i32) (i32.const 1))
      (func (export "fetch") (table.set (i32.const 0) (call $swap (ref.func $fail))))
      (func (export "call") (param i32) (result i32) (call_indirect (result i32) (local.get 0))))`;
    let given;
    function swap(func) {
      given = func;
      return this.exports.one;
    }
    const { exports } = await start(text, { a: { swap } });
    exports.fetch();
    exports.table.set(1, exports.one);
    expect([0, 1].map(exports.call)).toEqual([1, 1]);
    expect(given.length).toBe(2);
    expectError(thrown(given), Trap, 'UnreachableCodeReached');
  });
});
