import { createPool, Engine, instantiate, Linker, Module, Snapshot, Store } from 'wasmport';

import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { spawn } from '../../dist/load/worker.js';
import { DECLARED, GUEST_FILES, LONG } from './guest.ts';
import { BACKENDS, bundle, configOf } from './support.ts';

let asset;
beforeAll(async () => {
  asset = (await bundle(GUEST_FILES, ['guest.wat'])).modules[0].default;
});

const hostWith = (functions) => ({ host: { log() {}, name: () => '', edit() {}, ...functions } });
const later = (value) => new Promise((resolve) => setImmediate(resolve, value));

describe.each(BACKENDS)('on %s', (backend) => {
  test('calls that pause have wrappers, and their imports and callbacks may wait', async () => {
    const imports = hostWith({ name: () => later(LONG), edit: async (values) => void (await later(), values.fill(5)) });
    const instance = await instantiate(asset, imports, { backend, suspend: true });
    const values = new Int16Array(2);
    const calls = [
      instance.async.spin(LONG, 1e4),
      instance.async.ask(),
      instance.async.apply((value) => later(value + 1), 1),
      instance.async.share(values),
      instance.async.swap({ small: 1, wide: 2 }),
    ];
    expect(await Promise.all(calls)).toEqual([LONG, LONG, 2, undefined, { small: 2, wide: 1 }]);
    await expect(instance.async.copy(1).toJob()).rejects.toThrow('text must be a string');
    await expect(instance.async.crash(LONG).toJob()).rejects.toMatchObject({ code: 'UnreachableCodeReached' });
    expect(() => instance.exports.ask()).toThrow(expect.objectContaining({ code: 'UnexpectedPromise' }));
    expect([values, instance.exports.live(), instance.exports.stack()]).toEqual([Int16Array.of(5, 5), 0, 8192]);
  });

  test('an abandoned call frees what it borrowed, and its import writes nothing later', async () => {
    const answer = later(LONG);
    const instance = await instantiate(asset, hostWith({ name: () => answer }), { backend, suspend: true });
    for (const call of [instance.async.spin(LONG, 1e9), instance.async.ask()]) {
      expect(call.resume({ fuel: 1000 })).toBe(true);
      call.dispose();
    }
    await later(await answer);
    expect([instance.exports.live(), instance.exports.stack()]).toEqual([0, 8192]);
  });

  test('what a call without fuel borrowed is freed by the next', async () => {
    const { exports, store } = await instantiate(asset, hostWith(), { backend, fuel: 10_000 });
    expect(() => exports.spin(LONG, 1e9)).toThrow(expect.objectContaining({ code: 'OutOfFuel' }));
    store.fuel = 10_000;
    expect([exports.stack(), exports.live(), exports.tail('ab'), exports.live()]).toEqual([8192, 1, 'b', 0]);
    expect(() => exports.wipe(new Uint8Array(999), 1e9)).toThrow(expect.objectContaining({ code: 'OutOfFuel' }));
    store.fuel = 10_000;
    expect([exports.stack(), exports.live()]).toEqual([8192, 1]);
    exports.wipe(new Uint8Array(999), 1);
    expect(exports.live()).toBe(0);
  });

  test('a paused call is saved with what it borrowed, and finishes in another instance', async () => {
    const options = { backend, suspend: true, snapshots: true };
    const [first, second] = [
      await instantiate(asset, hostWith(), options),
      await instantiate(asset, hostWith(), options),
    ];
    const call = first.async.spin(LONG, 1e4);
    call.resume({ fuel: 1000 });
    const restored = second.restore(Snapshot.fromBytes(first.snapshot().toBytes()));
    expect([await restored.call, second.exports.live(), second.exports.stack()]).toEqual([LONG, 0, 8192]);

    call.dispose();
    const wiping = first.async.wipe(new Uint8Array(4), 1e4);
    wiping.resume({ fuel: 1000 });
    expect(() => first.snapshot()).toThrow('has yet to copy changes back');
    second.exports.listen((value) => value);
    expect(() => second.snapshot()).toThrow('holds a JavaScript function');
  });

  test('a call that waits in an import is answered with JavaScript values', async () => {
    const never = () => new Promise(() => {});
    using instance = await instantiate(asset, hostWith({ name: never, edit: never }), { backend, suspend: true });
    const waiting = (call) => (call.resume(), Snapshot.fromBytes(instance.snapshot().toBytes()));
    const asking = waiting(instance.async.ask());
    for (const answer of [LONG, later('soon')]) {
      const { call, pending } = instance.restore(asking);
      expect(() => pending.resolve(1)).toThrow('must be a string');
      pending.resolve(answer);
      expect([await call, instance.exports.live()]).toEqual([await answer, 0]);
    }
    const values = instance.exports.$view(Int16Array, instance.exports.$alloc(4), 2).fill(3);
    const { byteOffset } = values;
    const { call, pending } = instance.restore(waiting(instance.async.pass(byteOffset, 2)));
    expect(pending.args).toEqual([Int16Array.of(3, 3)]);
    pending.args[0][1] = 4;
    pending.resolve();
    await call;
    expect(instance.exports.$view(Int16Array, byteOffset, 2)).toEqual(Int16Array.of(3, 4));
  });

  test("a pool's tenant gets nothing of the last one's, and that one nothing of the next", async () => {
    using pool = await createPool(asset, hostWith({ name: () => 'pool' }), { backend, size: 1 });
    const first = pool.acquire();
    const stale = first.exports;
    const pair = stale.Pair.alloc({ small: 1 });
    stale.listen((value) => value);
    expect(stale.ask()).toBe('pool');
    first.dispose();

    using second = pool.acquire();
    expect([second.exports.Pair.read(pair).small, second.exports.live(), second.exports.ask()]).toEqual([0, 0, 'pool']);
    second.exports.$raw.listen(1);
    expect(() => second.exports.emit(1)).toThrow('after its call had ended');
    for (const use of [() => stale.Pair.read(pair), () => stale.$view(Uint8Array, pair, 1), () => stale.copy('x')]) {
      expect(use).toThrow(expect.objectContaining({ code: 'Disposed' }));
    }
  });
});

test('a Module and a Linker keep the wrappers, and `getFunc` is raw', async () => {
  const engine = new Engine();
  const linker = new Linker(engine).define('host', hostWith({ name: () => 'linked' }).host);
  const instance = await linker.instantiate(new Store(engine), await Module.compile(engine, asset));
  expect([instance.exports.ask(), instance.exports.apply((value) => value + 1, 1)]).toEqual(['linked', 2]);
  expect(instance.getFunc('tail')(5, 2)).toEqual([6, 1]);
});

test('a worker takes and gives values, copies changes back, and calls functions here', async () => {
  const logged = [];
  const imports = hostWith({
    log: (text) => logged.push(text),
    name: () => later('far'),
    edit: (values) => values.reverse(),
  });
  const worker = await spawn(asset, imports);
  onTestFinished(worker.terminate);
  const { exports } = worker;
  const values = Int16Array.of(0, 1, 2, 3).subarray(1);
  await exports.say('grün');
  await exports.share(values);
  expect([logged, [...values], await exports.ask(), await exports.copy(LONG)]).toEqual([
    ['grün'],
    [3, 2, 1],
    'far',
    LONG,
  ]);
  expect(await exports.apply((value) => value + 1, 1)).toBe(2);
  await expect(exports.swap({ small: -1 })).rejects.toThrow('swap(): pair.small must be an integer');

  const double = (value) => 2 * value;
  await exports.listen(double);
  expect([await exports.emit(4), await exports.$release(double)]).toEqual([8, true]);
  await expect(exports.emit(1)).rejects.toThrow('after `$release`');

  const pair = await exports.Pair.alloc({ wide: 2 });
  expect([exports.Pair.size, await exports.Pair.read(pair)]).toEqual([16, { small: 0, wide: 2 }]);
  await exports.Pair.free(pair);
  expect([await exports.live(), await exports.$raw.tail(5, 2)]).toEqual([0, [6, 1]]);
});

test('a serialised module keeps the wrappers, for whoever trusts it', async () => {
  const engine = new Engine({ fuel: true });
  const stored = (await Module.compile(engine, asset)).serialize();
  await expect(Module.deserialize(engine, stored)).rejects.toMatchObject({ code: 'OptionMissing' });
  const bound = await Module.deserialize(new Engine(), stored, { bindings: true });
  const { exports } = await instantiate(bound.as(asset), hostWith({ name: () => 'stored' }));
  expect([exports.ask(), exports.apply((value) => value + 1, 1)]).toEqual(['stored', 2]);
  const raw = await Module.deserialize(engine, stored, { bindings: false });
  expect(() => raw.as(asset)).toThrow('lacks the wrappers');
});

test('a call that waits in an import which has freed its argument is not saved', async () => {
  const declared = { ...DECLARED, 'host.log': '(text: owned string) => void' };
  const files = { ...GUEST_FILES, 'wasmport.config.js': configOf({ 'guest.wat': declared }) };
  const [{ default: owning }] = (await bundle(files, ['guest.wat?asset'])).modules;
  using instance = await instantiate(owning, hostWith({ log: () => new Promise(() => {}) }), { suspend: true });
  instance.async.say('gone').resume();
  expect(() => instance.snapshot()).toThrow('`owned` argument has been freed');
});
