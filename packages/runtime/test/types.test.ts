import { expect, it } from 'vitest';
import { tempProject } from '../../../test/support/index.ts';
import { EQUAL, tsconfig, typeErrors } from '../../build/test/tsc.ts';

it('carries the types of an asset through the API', () => {
  using project = tempProject({
    'tsconfig.json': tsconfig({ lib: ['es2022', 'dom'] }, ['main.ts']),
    'main.ts': `
      import { attempt, createNamespace, createPool, Engine, instantiate, instantiateSync, Linker, Module, Store } from 'wasmport';
      import type { Asset, Future, Outcome, RawMemory } from 'wasmport';
      ${EQUAL}
      type Exports = { add(a: number, b: bigint): number; memory: RawMemory };
      declare const asset: Asset<Exports, { env: { log(at: number): void; memory: RawMemory } }>;
      declare const closed: Exports & Asset<Exports, {}>;
      declare const bytes: Uint8Array;

      const other = instantiateSync(closed);
      using mine = await instantiate(asset, {
        env: { memory: other.memory, async log(at) { equal<typeof at, number>(true); this.memory.readString(at); this.store.data.n++; } },
      }, { data: { n: 1 }, fuel: 10, limits: { memoryBytes: 1 }, limiter: (_, store) => store.data.n > 0 });
      equal<typeof mine.exports, Exports>(true);
      equal<typeof mine.store.data, { n: number }>(true);
      equal<ReturnType<typeof mine.async.add>, Future<number>>(true);
      // @ts-expect-error: only functions
      mine.async.memory;
      // @ts-expect-error: the imports are required
      await instantiate(asset);
      // @ts-expect-error: one is missing
      await instantiate(asset, { env: { log() {} } });

      const loose = await instantiate(bytes, { env: { f(at: number) { return this.memory.read(at, 1)[0]; }, g: 1 } });
      loose.exports.anything(1);
      await instantiate(new URL('file:///x'));
      await instantiate(fetch('x'), [function () { this.store.dispose(); }]);
      const pair = loose.getTypedFunc('f', ['i32', 'i64'], ['f32', 'i64'])!;
      equal<typeof pair, (a: number, b: bigint) => [number, bigint]>(true);
      const outcome = attempt(() => mine.exports.add(1, 2n));
      equal<typeof outcome, Outcome<number>>(true);

      const engine = new Engine({ backend: 'js' });
      const module = (await Module.compile(engine, bytes)).as(closed);
      const linker = new Linker<{ n: number }>(engine).func('env', 'log', function (at) { return this.store.data.n + at; });
      const linked = await linker.instantiate(new Store(engine, { data: { n: 1 } }), module);
      equal<typeof linked.exports, Exports>(true);
      using pool = await createPool(await Module.compile(engine, closed), {}, { size: 1 });
      using one = pool.acquire();
      equal<typeof one.exports, Exports>(true);

      using warm = await createPool(linker.prepare(module), undefined, {
        size: 1, data: { n: 1 },
        async init(instance) { equal<typeof instance.exports, Exports>(true); },
        onAcquire: (instance) => instance.store.data.n++,
      });
      warm.acquire({ limits: { memoryBytes: 1 }, deadline: { ms: 1, waits: true } }).exports.add(1, 2n);
      await createPool(module, linker, { size: 1 });
      const { call, pending } = one.restore<number>(one.snapshot());
      pending?.resolve(pending.args[0] + pending.name.length);
      equal<typeof call, Future<number> | undefined>(true);
      const funcIndex: number | undefined = (call?.frames ?? one.store.backtrace())[0]?.funcIndex;
      const space = await createNamespace({ data: { n: 1 }, fuel: 1, callHook: (_, store, { name }) => name?.length });
      space.store.data.n++;`,
  });
  expect(typeErrors(project)).toBe('');
});
