import { readFileSync } from 'node:fs';
import { decodeModule, encodeModule } from '@wasmport/binary';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { attempt, createPool, Engine, instantiate, Snapshot, Store } from 'wasmport';
import { profile } from 'wasmport/profile';
import { parseWat } from 'wasmport/wat';
import { BACKENDS } from '../../../test/support/index.ts';
import { MAX_DEPTH, MAX_STEPS, Paths, ROOT } from '../src/extensions/profile/paths.ts';

/** Each path with the fuel at its end, read back from the samples as a viewer would. */
function byPath(result) {
  const { nodes, samples, timeDeltas } = result.toCpuProfile();
  const names = new Map([[nodes[0].id, '']]);
  for (const { id, children } of nodes) {
    for (const child of children) names.set(child, `${names.get(id)}/${nodes[child - 1].callFrame.functionName}`);
  }
  const paths = {};
  samples.slice(0, -1).forEach((id, i) => (paths[names.get(id)!] = timeDeltas[i + 1]));
  return paths;
}

const program = await parseWat(`(module
  (import "host" "call" (func $host))
  (tag $thrown)
  (func $leaf (result i32) (i32.add (i32.const 1) (i32.const 2)))
  (func $count (param i32) (loop (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))))
  (func $middle (drop (call $leaf)) (call $count (i32.const 10)))
  (func $main (export "main") (call $middle) (call $middle) (drop (call $leaf)) (call $count (i32.const 100)))
  (func $throws (call $count (i32.const 1)) (throw $thrown))
  (func $passes (call $throws))
  (func $catches (export "catches") try (call $passes) catch_all (drop (call $leaf)) end)
  (func $traps (export "traps") (call $count (i32.const 1)) unreachable)
  (func $waits (call $host) (drop (call $leaf)))
  (func $outer (export "outer") (call $waits) (call $count (i32.const 2)))
  (func $tail (export "tail") (return_call $middle))
  (func $even (export "even") (param i32) (if (local.get 0) (then (call $odd (i32.sub (local.get 0) (i32.const 1))))))
  (func $odd (param i32) (call $even (local.get 0)))
  (func $self (export "self") (param i32) (if (local.get 0) (then (call $self (i32.sub (local.get 0) (i32.const 1))))))
  (func $spin (export "spin") (loop (br 0)))
  (func (export "unnamed") (call 17))
  (func nop))`);

const MAIN = {
  '/main': 6,
  '/main/middle': 8,
  '/main/middle/leaf': 8,
  '/main/middle/count': 102,
  '/main/leaf': 4,
  '/main/count': 501,
};
const OUTER = { '/outer': 4, '/outer/waits': 3, '/outer/waits/leaf': 4, '/outer/count': 11 };

describe.each(BACKENDS)('on %s', (backend) => {
  const start = (options = {}, call = () => {}): Promise<any> =>
    instantiate(program, { host: { call } }, { backend, profile: true, ...options });

  async function record(run, options?, call?) {
    const instance = await start(options, call);
    const recording = profile(instance.store);
    await run(instance);
    return recording.stop();
  }

  it('gives exact fuel by function and by path', async () => {
    const result = await record(({ exports }) => exports.main());
    expect(byPath(result)).toEqual(MAIN);
    expect(result.functions).toEqual([
      { name: 'count', self: 603, total: 603 },
      { name: 'leaf', self: 12, total: 12 },
      { name: 'middle', self: 8, total: 118 },
      { name: 'main', self: 6, total: 629 },
    ]);
  });

  it('adds up to the fuel that was consumed, and changes none of it', async () => {
    const [plain, profiled] = [await start({ fuel: 1e6, profile: false }), await start({ fuel: 1e6 })];
    const recording = profile(profiled.store);
    for (const { exports, store } of [plain, profiled]) {
      exports.main();
      store.fuel = 5000;
      exports.catches();
      attempt(exports.traps);
    }
    expect([recording.stop().total, profiled.store.fuelConsumed]).toEqual(Array(2).fill(plain.store.fuelConsumed));
  });

  it.each([1, 7, 50])('gives the same in slices of %i', async (fuel) => {
    const result = await record((instance) => instance.async.main().toJob({ slice: { fuel } }), { suspend: true });
    expect(byPath(result)).toEqual(MAIN);
  });

  it('keeps paths across a wait for the host, and across a snapshot', async () => {
    const waiting = await record(
      (instance) => instance.async.outer(),
      { suspend: true },
      async () => {},
    );
    expect(byPath(waiting)).toEqual(OUTER);

    const first = await start({ suspend: true }, () => new Promise(() => {}));
    first.async.outer().resume();
    const restored = await record(
      (instance) => {
        const { call, pending } = instance.restore(Snapshot.fromBytes(first.snapshot().toBytes()));
        pending.resolve();
        return call;
      },
      { suspend: true },
    );
    expect(byPath(restored)).toEqual({ ...OUTER, '/outer': 2, '/outer/waits': 1 });
  });

  it('follows exceptions, traps and tail calls', async () => {
    const result = await record(({ exports }) => (exports.catches(), attempt(exports.traps), exports.tail()));
    expect(byPath(result)).toEqual({
      '/catches': 4,
      '/catches/passes': 2,
      '/catches/passes/throws': 4,
      '/catches/passes/throws/count': 6,
      '/catches/leaf': 4,
      '/traps': 3,
      '/traps/count': 6,
      '/tail': 2,
      '/middle': 4,
      '/middle/leaf': 4,
      '/middle/count': 51,
    });
  });

  it('nests the calls that a host function makes, also one that traps', async () => {
    function call(this: any) {
      attempt(this.exports.traps);
    }
    const result = await record(({ exports }) => exports.outer(), {}, call);
    expect(byPath(result)).toEqual({ ...OUTER, '/outer/waits/traps': 3, '/outer/waits/traps/count': 6 });
  });

  it('starts in the middle of a call, and shows who ran out of fuel', async () => {
    let recording;
    const { exports, store } = await start({ fuel: 1e4 }, () => (recording = profile(store)));
    exports.outer();
    attempt(exports.spin);
    expect(byPath(recording.stop())).toEqual({ ...OUTER, '/outer': 2, '/outer/waits': 1, '/spin': 1e4 - 22 });
  });

  it('stays small under deep recursion, and exact by function', async () => {
    const direct = await record(({ exports }) => exports.self(1000));
    expect([byPath(direct), direct.truncated]).toEqual([{ '/self': 7003 }, false]);
    const mutual = await record(({ exports }) => exports.even(1000));
    expect(mutual.functions).toEqual([
      { name: 'even', self: 7003, total: 10_003 },
      { name: 'odd', self: 3000, total: 9996 },
    ]);
    expect([mutual.toCpuProfile().nodes.length, mutual.truncated]).toEqual([MAX_DEPTH + 1, true]);
  });

  it('names a function by its export, or else by its index', async () => {
    expect(byPath(await record(({ exports }) => exports.unnamed()))).toEqual({
      '/unnamed': 2,
      '/unnamed/wasm-function[17]': 1,
    });
  });

  it('records a component', async () => {
    const component = await parseWat(`(component
      (core module $m
        (func $inner (result i32) (i32.const 7))
        (func $outer (export "f") (param i32) (result i32) (if (local.get 0) (then unreachable)) (call $inner)))
      (core instance $i (instantiate $m))
      (func (export "f") (param "fail" bool) (result u32) (canon lift (core func $i "f"))))`);
    const store = new Store(new Engine({ backend, profile: true }));
    const recording = profile(store);
    const [failing, working]: any[] = [
      await instantiate(component, {}, { store }),
      await instantiate(component, {}, { store }),
    ];
    expect(attempt(() => failing.exports.f(true)).ok).toBe(false);
    expect(working.exports.f(false)).toBe(7);
    expect(byPath(recording.stop())).toEqual({ '/outer': 7, '/outer/inner': 2 });
  });
});

it('lands at the labels of a try_table', async () => {
  const bytes = await parseWat(`(module (tag $t)
    (func $throws (throw $t))
    (func $after (drop (i32.const 0)))
    (func $run (export "run") (local $again i32)
      (block $caught (try_table (catch $t $caught) (call $throws)))
      (call $after)
      (loop $retry
        (call $after)
        (if (local.tee $again (i32.eqz (local.get $again))) (then (try_table (catch_all $retry) (call $throws)))))))`);
  const { exports, store } = await instantiate(bytes, {}, { backend: 'js', profile: true, fuel: 1000 });
  const recording = profile(store);
  exports.run();
  expect(byPath(recording.stop())).toEqual({ '/run': store.fuelConsumed - 10, '/run/throws': 4, '/run/after': 6 });
});

it('counts more than 2^32 between two calls', async () => {
  const bytes = await parseWat(
    '(func $run (export "run") (param i32) (loop (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))))',
  );
  const { exports, store } = await instantiate(bytes, {}, { profile: true, fuelCosts: { 'i32.sub': 252 } });
  const recording = profile(store);
  exports.run(2 ** 25);
  expect(recording.stop().total).toBe(2 ** 33 + 1);
});

it('keeps overlapping recordings apart, and ends one with its tenant', async () => {
  const pool = await createPool(program, { host: { call() {} } }, { size: 1, profile: true });
  const tenant = pool.acquire();
  const whole = profile(tenant.store);
  tenant.exports.outer();
  const part = profile(tenant.store);
  tenant.exports.main();
  expect(byPath(part.stop())).toEqual(MAIN);
  tenant.dispose();
  pool.acquire().exports.main();
  expect(byPath(whole.stop())).toEqual({ ...OUTER, ...MAIN });
});

it('has the bytes of reports.wat', async () => {
  const folder = '../src/extensions/profile/';
  const text = readFileSync(new URL(`${folder}reports.wat`, import.meta.url), 'utf8');
  const module = decodeModule(await parseWat(text, { sourceMap: false }));
  const bytes = encodeModule({ ...module, customSections: [] });
  await expect(
    '// Generated from reports.wat by `npx vitest run runtime/test/profile -u`.\n' +
      `export const REPORTS_BYTES: readonly number[] = [${bytes.join()}];\n`,
  ).toMatchFileSnapshot(`${folder}reports.generated.ts`);
});

it('says what it needs', async () => {
  const instance = await instantiate(program, { host: { call() {} } });
  expect(() => profile(instance.store)).toThrow(/needs the option `profile`/);
  expect(() => profile(instance as never)).toThrow(/takes a store/);
});

it('holds a bounded number of paths, each of which ends in the function that was called', () => {
  const paths = new Paths();
  const funcs = fc.sample(fc.nat(999), { seed: 1, numRuns: 1009 });
  let wrong = 0;
  for (let i = 0, path = ROOT; i < 3 * MAX_STEPS; i++) {
    const func = funcs[(i * ((i >> 10) + 1)) % funcs.length];
    path = paths.step(i % 50 ? path : ROOT, func);
    wrong += Number(paths.funcs[path] !== func);
  }
  expect([wrong, paths.isTruncated]).toEqual([0, true]);
  expect(paths.count).toBeLessThanOrEqual(MAX_STEPS + 1003);
});
