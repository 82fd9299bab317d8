import { expect, it } from 'vitest';
import { createPool, instantiate, LimitError, Linker, Snapshot, Store, UsageError } from 'wasmport';
import { observe, stateful, statefulImports } from '../stateful.ts';
import { compile, expectError, onEachBackend, thrown, wat } from '../support.ts';

onEachBackend(({ backend, start, engineWith }) => {
  const saving = (text, imports?, options?) => start(text, imports, { snapshots: true, ...options });

  it('leaves out pages that are as they began', async () => {
    const instance = await saving(
      `(module (memory (export "memory") 100) (data (i32.const 0) "${'x'.repeat(100_000)}"))`,
    );
    expect(instance.snapshot().toBytes().length).toBeLessThan(300);
    instance.memory.write(70_000, [0]);
    instance.memory.write(5_000_000, [1]);
    expect(instance.snapshot().toBytes().length).toBeLessThan(2 * 4096 + 300);
  });

  it('keeps exports and raw items valid, and after growth the exports', async () => {
    const instance = await saving(stateful(1), statefulImports);
    const { exports } = instance;
    const { store8, memory } = exports;
    const view = new Uint8Array(memory.buffer);
    for (const round of [1, 2]) {
      view[0] = round;
      exports.initTable(0, 0);
      instance.reset();
      expect([view[0], view[16], exports.memory === memory]).toEqual([0, 102, true]);
    }
    exports.grow(0, 0);
    instance.reset();
    store8(0, 5);
    expect([instance.exports === exports, exports.memory.buffer.byteLength, instance.memory.bytes[0]]).toEqual([
      true,
      65536,
      5,
    ]);
  });

  it('restores what a start function did elsewhere, and runs it only once', async () => {
    let calls = 0;
    const text = `(module (import "e" "n" (func $n (result i32))) (memory (export "memory") 1)
      (func $s (i32.store8 (call $n) (i32.const 1))) (start $s))`;
    const make = () => saving(text, { e: { n: () => calls++ * 5000 } });
    const [a, b] = [await make(), await make()];
    const marks = () => [b.memory.read(0, 1)[0], b.memory.read(5000, 1)[0]];
    b.restore(a.snapshot());
    expect(marks()).toEqual([1, 0]);
    b.memory.grow(1);
    b.reset();
    expect([marks(), calls]).toEqual([[0, 1], 2]);
  });

  it('restores data whose place depends on an import', async () => {
    const text = '(module (import "e" "at" (global i32)) (memory (export "memory") 1) (data (global.get 0) "x"))';
    const [a, b] = [await saving(text, { e: { at: 1 } }), await saving(text, { e: { at: 2 } })];
    b.restore(a.snapshot());
    expect([...b.memory.read(0, 3)]).toEqual([0, 120, 0]);
    b.reset();
    expect([...b.memory.read(0, 3)]).toEqual([0, 0, 120]);
  });

  it('refuses a snapshot of another module, or too large a one, and changes nothing', async () => {
    const instance = await saving(stateful(1), statefulImports, { limits: { memoryBytes: 65536 } });
    instance.exports.setGlobals(5, 6);
    const before = observe(instance);
    const other = await saving(stateful(1).replace('"first"', '"First"'), statefulImports);
    expectError(
      thrown(() => instance.restore(other.snapshot())),
      UsageError,
      'SnapshotMismatch',
    );
    const grown = await saving(stateful(1), statefulImports);
    grown.exports.grow(0, 0);
    expectError(
      thrown(() => instance.restore(grown.snapshot())),
      LimitError,
      'MemoryLimit',
    );
    expectError(
      thrown(() => instance.restore(grown.snapshot().toBytes())),
      UsageError,
      'InvalidSource',
      /fromBytes/,
    );
    expect(observe(instance)).toEqual(before);
  });

  it('names what cannot be saved', async () => {
    const refs =
      await saving(`(module (global (export "g") (mut externref) (ref.null extern)) (table (export "t") 1 funcref)
      (func (export "f")))`);
    refs.getGlobal('g').value = {};
    expectError(
      thrown(() => refs.snapshot()),
      UsageError,
      'Unsavable',
      /global 0 holds a host reference/,
    );
    refs.reset();
    const other = await instantiate(await wat('(module (func (export "f")))'), {}, { store: refs.store });
    refs.getTable('t').set(0, other.exports.f);
    expectError(
      thrown(() => refs.snapshot()),
      UsageError,
      'Unsavable',
      /element 0 of table 0.*another instance/,
    );
    refs.reset();
    refs.snapshot();

    const importer = await saving('(module (import "a" "t" (table 1 funcref)))', { a: refs.exports });
    for (const use of ['snapshot', 'reset'])
      expectError(
        thrown(() => importer[use]()),
        UsageError,
        'Unsavable',
        /table "a"."t"/,
      );

    const busy = await saving('(module (import "e" "f" (func $f)) (func (export "f") (call $f)))', {
      e: { f: () => busy.reset() },
    });
    expectError(thrown(busy.exports.f), UsageError, 'Busy');
  });

  if (backend !== 'native') {
    it('saves i31s, refuses GC objects, and resets them', async () => {
      const type = '(type $box (struct (field (mut i32))))';
      const holder = await saving(`(module ${type} (global $g (mut anyref) (ref.null any))
      (func (export "small") (global.set $g (ref.i31 (i32.const -5)))) (func (export "box") (global.set $g (struct.new_default $box)))
      (func (export "get") (result anyref) (global.get $g)))`);
      holder.exports.small();
      const bytes = holder.snapshot().toBytes();
      holder.exports.box();
      expectError(
        thrown(() => holder.snapshot()),
        UsageError,
        'Unsavable',
        /GC object/,
      );
      holder.restore(Snapshot.fromBytes(bytes));
      expect(holder.exports.get()).toBe(-5);

      const counter = await saving(`(module ${type} (global $g (ref $box) (struct.new_default $box))
      (func $next (export "next") (result i32)
        (struct.set $box 0 (global.get $g) (i32.add (struct.get $box 0 (global.get $g)) (i32.const 1))) (struct.get $box 0 (global.get $g)))
      (func $s (drop (call $next))) (start $s))`);
      expect([counter.exports.next(), counter.exports.next(), counter.reset(), counter.exports.next()]).toEqual([
        2,
        3,
        undefined,
        2,
      ]);
      expectError(
        thrown(() => counter.snapshot()),
        UsageError,
        'Unsavable',
        /global 0 holds a GC object/,
      );
    });
  }

  if (backend !== 'native') {
    it('covers several memories, 64-bit addresses and one-byte pages', async () => {
      const text = `(module (memory $a (export "a") i64 9) (memory $b (export "b") 3 (pagesize 1)) (table i64 1 funcref)
      (func $f (export "f") (i64.store $a offset=300000 (i64.const 1) (i64.const 7)) (drop (memory.grow $b (i32.const 2)))
        (memory.copy $b $a (i32.const 4) (i64.const 300001) (i32.const 1)) (table.set (i64.const 0) (ref.func $f)))
      (func (export "fill") (memory.fill $a (i64.const 100000) (i32.const 1) (i64.const 300000))))`;
      const [from, to] = [await saving(text), await saving(text, {}, { trackWrites: true })];
      to.exports.fill();
      to.reset();
      expect(
        to
          .getMemory('a')
          .read(0, 9 * 65536)
          .includes(1),
      ).toBe(false);
      from.exports.f();
      to.restore(Snapshot.fromBytes(from.snapshot().toBytes()));
      expect([to.getMemory('a').bytes[300001], ...to.getMemory('b').bytes]).toEqual([7, 0, 0, 0, 0, 7]);
    });
  }

  const COUNTDOWN = `(module (global (export "g") (mut i32) (i32.const 0)) (elem declare func $fail) (func $fail unreachable)
    (func (export "f") (param i32) (result funcref)
      (loop (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))) (ref.func $fail)))`;

  it('resumes a paused call in a copy of the module whose code a custom section has moved', async () => {
    const bytes = await wat(COUNTDOWN);
    const moved = Uint8Array.of(...bytes.subarray(0, 8), 0, 2, 1, 97, ...bytes.subarray(8));
    const [from, to] = await Promise.all([bytes, moved].map((it) => instantiate(it, {}, { backend, suspend: true })));
    from.async.f(1000).resume({ fuel: 100 });
    expect(thrown(to.restore(from.snapshot()).call.wait()).code).toBe('UnreachableCodeReached');
  });

  it('leaves the instance as it was when another call holds the store', async () => {
    const engine = engineWith({ suspend: true });
    const [store, prepared] = [new Store(engine), new Linker(engine).prepare(await compile(engine, COUNTDOWN))];
    const [a, b] = [prepared.instantiateSync(store), prepared.instantiateSync(store)];
    a.async.f(1000).resume({ fuel: 100 });
    b.exports.g.value = 5;
    expectError(
      thrown(() => b.restore(a.snapshot())),
      UsageError,
      'StoreBusy',
    );
    expect(b.exports.g.value).toBe(5);
  });

  it("is refused in the middle of a call, from a store's callbacks too", async () => {
    const text = '(module (memory 0) (func (export "f") (drop (memory.grow (i32.const 1)))))';
    const instance = await saving(text, {}, { deadline: true, limiter: ({ desired }) => !desired || instance.reset() });
    expectError(thrown(instance.exports.f), UsageError, 'Busy');
    instance.store.setDeadline({ ticks: 0, onExpire: () => void instance.snapshot() });
    expectError(thrown(instance.exports.f), UsageError, 'Busy');
  });

  it('detaches the views of a memory that it replaces', async () => {
    const instance = await saving('(module (memory (export "memory") 1))');
    instance.memory.grow(1);
    const view = new Uint8Array(instance.exports.memory.buffer);
    instance.reset();
    expect([view.length, instance.exports.memory.buffer.byteLength]).toEqual([0, 65536]);
  });

  if (backend !== 'native') {
    const RESTARTS = `(module (import "a" "id" (func $id (result i32))) (memory (export "memory") 1)
      (type $box (struct (field (mut i32)))) (global $box (mut (ref null $box)) (ref.null $box))
      (func $start (global.set $box (struct.new $box (call $id)))) (start $start)
      (func (export "id") (result i32) (struct.get $box 0 (global.get $box))) (func (export "spin") (loop (br 0))))`;

    it('runs a start function again on its first fuel and time, not on what the guest has left', async () => {
      const instance = await saving(RESTARTS, { a: { id: () => 1 } }, { fuel: 1000, deadline: { ticks: 1 } });
      const { store } = instance;
      thrown(instance.exports.spin);
      store.engine.incrementEpoch();
      instance.reset();
      expect([store.fuel, store.fuelConsumed, store.timeLeft]).toEqual([0, 1000, 0]);
    });

    it("shows a start function that a pool runs again nothing of the last tenant's", async () => {
      function id() {
        return this.store.data;
      }
      using pool = await createPool(await wat(RESTARTS), { a: { id } }, { backend, size: 1, data: 1, fuel: 100 });
      pool.acquire({ data: 2 }).dispose();
      using tenant = pool.acquire({ data: 3, fuel: undefined });
      expect(tenant.exports.id()).toBe(1);
    });
  }
});
