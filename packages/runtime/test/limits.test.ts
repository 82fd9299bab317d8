import { expect, it } from 'vitest';
import { instantiate, LimitError, Linker, Store, Trap, UsageError } from 'wasmport';
import { compile, expectError, onEachBackend, rejection, thrown, wat } from './support.ts';

const PAGE = 65536;
const GROWS = (exported = '') => `(module (memory ${exported} 1 100) (table 2 externref)
  (func $grow (export "memory.grow") (param i32) (result i32) try (result i32) local.get 0 memory.grow catch_all i32.const -2 end)
  (func (export "table.grow") (param i32) (result i32) (table.grow (ref.null extern) (local.get 0))))`;

onEachBackend(({ backend, start, engineWith }) => {
  it('limits a memory and a table that are not exported', async () => {
    const { exports, store } = await start(GROWS(), {}, { limits: { memoryBytes: 3 * PAGE, tableElements: 5 } });
    expect([1, 2, -1, 1, 1, 0].map(exports['memory.grow'])).toEqual([1, -1, -1, 2, -1, 3]);
    expect([4, -1, 3, 1].map(exports['table.grow'])).toEqual([-1, -1, 2, -1]);
    expect(store.usage).toEqual({ instances: 1, memories: 1, tables: 1, memoryBytes: 3 * PAGE, tableElements: 5 });
    expect(Object.keys(exports)).toEqual(['memory.grow', 'table.grow']);
  });

  it("limits the host's growth, and a guest's of an imported memory", async () => {
    const owner = await start(GROWS('(export "m")'), {}, { limits: { memoryBytes: 2 * PAGE } });
    expectError(
      thrown(() => owner.memory.grow(2)),
      LimitError,
      'MemoryLimit',
      /196608.*131072/,
    );
    const user = await instantiate(await wat(GROWS('(import "a" "m")')), { a: owner.exports }, { store: owner.store });
    expect([1, 1].map(user.exports['memory.grow'])).toEqual([1, -1]);
    expect(owner.store.usage.memories).toBe(1);
  });

  it('asks the limiter, whose refusal no guest can catch', async () => {
    const asked = [];
    let answer = () => true;
    const { exports } = await start(GROWS(), {}, { limiter: (growth) => (asked.push(growth), answer()) });
    const grow = () => exports['memory.grow'](2);
    expect(grow()).toBe(1);
    expect(asked).toEqual([
      { kind: 'memory', current: 0, desired: PAGE, maximum: 100 * PAGE },
      { kind: 'table', current: 0, desired: 2 },
      { kind: 'memory', current: PAGE, desired: 3 * PAGE, maximum: 100 * PAGE },
    ]);
    for (answer of [() => false, () => {}, async () => true]) expect(grow()).toBe(-1);
    answer = () => 'trap';
    const trap = thrown(grow);
    expectError(trap, Trap, 'GrowthDenied');
    expect(trap.frames.map((frame) => frame.funcName)).toEqual(['grow']);
    answer = () => [].x.y;
    expect(grow).toThrow(TypeError);
  });

  it('refuses a module that cannot fit, with the sizes', async () => {
    const text = '(module (memory 65536) (func $s unreachable) (start $s))';
    expectError(
      await rejection(start(text, {}, { limits: { memoryBytes: PAGE } })),
      LimitError,
      'MemoryLimit',
      /4294967296.*65536/,
    );
    expectError(
      await rejection(start(GROWS(), {}, { limits: { tableElements: 1 } })),
      LimitError,
      'TableLimit',
      /2 elements.*1/,
    );
  });

  it('counts live instances, memories and tables', async () => {
    const engine = engineWith({ limits: true });
    const prepared = new Linker(engine).prepare(await compile(engine, GROWS()));
    for (const [name, code] of Object.entries({
      instances: 'InstanceLimit',
      memories: 'MemoryLimit',
      tables: 'TableLimit',
    })) {
      const store = new Store(engine, { limits: { [name]: 2 } });
      const [first] = [prepared.instantiateSync(store), prepared.instantiateSync(store)];
      expectError(
        thrown(() => prepared.instantiateSync(store)),
        LimitError,
        code,
        `3 ${name}`,
      );
      first.dispose();
      prepared.instantiateSync(store);
    }
    expectError(
      thrown(() => new Store(engineWith(), { limits: {} })),
      UsageError,
      'OptionMissing',
    );
  });

  if (backend !== 'native') {
    it('limits 64-bit memories, each by its index', async () => {
      const text =
        '(module (memory 1) (memory $b i64 1) (func (export "f") (param i64) (result i64) (memory.grow $b (local.get 0))))';
      const { exports } = await start(text, {}, { limits: { memoryBytes: 2 * PAGE } });
      expect([1n << 32n, 1n, 1n].map((pages) => exports.f(pages))).toEqual([-1n, 1n, -1n]);
    });
  }

  it("limits the backend's own `grow`, as Emscripten's glue calls it, and asks the limiter once", async () => {
    let asked = 0;
    const options = { limits: { memoryBytes: 3 * PAGE, tableElements: 1 }, limiter: () => (asked++, true) };
    const instance = await start('(module (memory (export "m") 1) (table (export "t") 1 funcref))', {}, options);
    const { m, t } = instance.exports;
    expect([m.grow(1), instance.memory.grow(1), asked]).toEqual([1, 2, 4]);
    expectError(
      thrown(() => m.grow(1)),
      LimitError,
      'MemoryLimit',
    );
    expectError(
      thrown(() => t.grow(1)),
      LimitError,
      'TableLimit',
    );
  });

  it.each([{ limits: { memoryBytes: PAGE } }, { deadline: { ms: 1 } }, { maxCallDepth: -1 }])(
    'refuses an engine with %o, which would bound nothing',
    (options) =>
      expectError(
        thrown(() => engineWith(options)),
        UsageError,
        'InvalidOption',
      ),
  );
});
