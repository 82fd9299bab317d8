import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine, framesOf, instantiate, Snapshot, Store } from 'wasmport';
import { Component, currentCall } from 'wasmport/component';
import { SNAPSHOT_FORMAT } from '../../../packages/runtime/src/api/snapshot.ts';
import { pack, unpack } from '../../../packages/runtime/src/loading/container.ts';
import { wat } from '../../support/index.ts';
import { fixture } from '../fixtures/index.mjs';
import { layers, never, waitingLayers } from './layers.ts';
import { BACKENDS, CROSSINGS, sleep, thrownBy, toolbox } from '../support.ts';

const stored = (instance) => Snapshot.fromBytes(instance.snapshot().toBytes());
const after = (backend) => BACKENDS[(BACKENDS.indexOf(backend) + 1) % 3];

/** One core instance defines the memory and the table. Another writes to them, and has data for the memory. */
const SHARING = `(component
  (core module $items (memory (export "m") 1) (table (export "t") 1 funcref) (func (export "one") (result i32) (i32.const 1)))
  (core instance $items (instantiate $items))
  (core module $user (import "" "m" (memory 1)) (import "" "t" (table 1 funcref)) (import "" "one" (func $one (result i32)))
    (data (i32.const 0) "\\05") (elem (i32.const 0) $one) (elem declare func $two)
    (func $two (result i32) (i32.const 2))
    (func (export "change") (i32.store (i32.const 0) (i32.const 7)) (table.set (i32.const 0) (ref.func $two)))
    (func (export "grow") (drop (memory.grow (i32.const 1))))
    (func (export "look") (result i32)
      (i32.add (i32.add (i32.mul (memory.size) (i32.const 100)) (i32.mul (i32.load (i32.const 0)) (i32.const 10)))
        (call_indirect (result i32) (i32.const 0)))))
  (core instance $user (instantiate $user (with "" (instance $items))))
  (func (export "change") (canon lift (core func $user "change")))
  (func (export "grow") (canon lift (core func $user "grow")))
  (func (export "look") (result u32) (canon lift (core func $user "look"))))`;

describe.each(BACKENDS)('on %s', (backend) => {
  test('what core instances share is saved and reset, also after it has grown', async () => {
    const start = async (on) => instantiate(await wat(SHARING), {}, { backend: on, snapshots: true });
    const [instance, other] = [await start(backend), await start(after(backend))];
    const { change, grow, look } = instance.exports;
    const fresh = stored(instance);
    change();
    const changed = stored(instance);
    instance.reset();
    expect(look()).toBe(151);
    grow();
    other.restore(stored(instance));
    expect([look(), other.exports.look()]).toEqual([251, 251]);
    instance.restore(changed);
    other.restore(changed);
    expect([look(), other.exports.look()]).toEqual([172, 172]);
    instance.reset();
    other.restore(fresh);
    expect([look(), other.exports.look()]).toEqual([151, 151]);
  });

  test('a call that waits under two nested components is answered on another backend', async () => {
    const snapshot = stored((await waitingLayers({ backend })).instance);
    const { instance, asked, closed, File, start } = await layers(() => 'later', { backend: after(backend) });
    const { call, pending } = instance.restore(snapshot);
    expect(pending).toMatchObject({ module: undefined, name: 'ask', args: [new File(13), new File('given'), 16n] });
    expect(call.frames).toHaveLength(2);
    pending.resolve('yes');
    expect(thrownBy(() => pending.resolve('no')).code).toBe('AlreadyAnswered');
    expect([await call, asked, closed]).toEqual(['yes', [], [13, 10]]);
    expect(await start()).toBe('later');
  });

  test('a call is saved at every slice, and before and after each answer', async () => {
    const options = [backend, after(backend)].map((on) => ({ backend: on, fuel: 1e6 }));
    const sides = [await layers(async () => 'yes', options[0]), await layers(async () => 'yes', options[1])];
    let call = sides[0].start();
    let hops = 0;
    while (call.resume({ fuel: 1 })) {
      await sleep(0);
      const [from, to] = [sides[hops % 2], sides[++hops % 2]];
      to.instance.restore(stored(from.instance));
      // A call that has just been restored can be saved too.
      ({ call } = to.instance.restore(stored(to.instance)));
    }
    expect(call.tryGetResult()).toEqual({ value: 'yes' });
    expect(hops).toBeGreaterThan(10);
    expect(sides.flatMap(({ asked }) => asked)).toEqual([[13, 'given', 16n]]);
  });
});

describe('the host call that a restored call waited in', () => {
  const restored = async () => {
    const side = await layers(() => sleep().then(() => 'again'));
    return { ...side, ...side.instance.restore(stored((await waitingLayers()).instance)) };
  };

  test('is made again if nobody answers it', async () => {
    const { call, asked } = await restored();
    expect([await call, asked]).toEqual(['again', [[13, 'given', 16n]]]);
  });

  test('takes a promise', async () => {
    const { call, pending, asked } = await restored();
    pending.resolve(sleep().then(() => 'soon'));
    expect([await call, asked]).toEqual(['soon', []]);
  });

  test('may fail, with the frames of the whole call', async () => {
    const { call, pending, instance } = await restored();
    const error = new Error('no');
    pending.reject(error);
    expect(thrownBy(() => instance.snapshot()).message).toContain('ask has failed');
    await expect(call).rejects.toBe(error);
    expect(framesOf(error)).toHaveLength(2);
  });

  test('needs `suspend`, and the hooks of its resources', async () => {
    const snapshot = stored((await waitingLayers()).instance);
    for (const [options, name] of [
      [{ suspend: false, snapshots: true }, '`suspend`'],
      [{ resources: {} }, 'resources: { File:'],
    ]) {
      const { instance } = await layers(never, options);
      expect(thrownBy(() => instance.restore(snapshot))).toMatchObject({
        code: 'OptionMissing',
        message: expect.stringContaining(name),
      });
    }
  });
});

describe.each(Object.entries(CROSSINGS))('through %s', (_, start) => {
  const saving = (overrides = {}) => toolbox(overrides, { snapshots: true }, start);

  test('a reset unlocks the instance, and drops the resources of both sides', async () => {
    const { instance, counters, crash, keep, echoBytes, File, events } = await saving();
    const counter = new counters.Counter(1);
    keep(new File('a'));
    echoBytes(new Uint8Array(100_000));
    thrownBy(crash);
    expect(thrownBy(() => instance.snapshot()).code).toBe('Unsavable');
    instance.reset();
    expect([events, thrownBy(() => counter.add(1)).code]).toEqual([['closed a'], 'ResourceDropped']);
    expect([new counters.Counter(5).add(1), echoBytes([1])]).toEqual([6, new Uint8Array([1])]);
  });

  test('the resources that JavaScript held come back', async () => {
    const { instance, counters } = await saving();
    const counter = new counters.Counter(1);
    const snapshot = instance.snapshot();
    counter.add(10);
    counter.dispose();
    const later = new counters.Counter(2);
    instance.restore(snapshot);
    expect([counter.add(1), counters.dropped(), thrownBy(() => later.add(1)).code]).toEqual([2, 0, 'ResourceDropped']);
    const other = await saving();
    const [copy] = other.instance.restore(Snapshot.fromBytes(snapshot.toBytes())).resources;
    expect([copy instanceof other.counters.Counter, copy.add(2)]).toEqual([true, 3]);
  });

  test("a host's resource without hooks, a running call and another component's snapshot are refused", async () => {
    const codes = [];
    const { instance, keep, say, File } = await saving({
      log: () => codes.push(thrownBy(() => instance.snapshot()).code, thrownBy(() => instance.reset()).code),
    });
    say('');
    const foreign = (await layers(never)).instance.snapshot();
    expect([...codes, thrownBy(() => instance.restore(foreign)).code]).toEqual(['Busy', 'Busy', 'SnapshotMismatch']);
    keep(new File('a'));
    expect(() => instance.snapshot()).toThrow("the guest holds a File of the host's");
  });

  test('`currentCall` gives the store', async () => {
    const seen = [];
    const { instance, say } = await toolbox(
      { log: () => seen.push(currentCall().store.data) },
      { data: 'mine' },
      start,
    );
    say('');
    expect([seen, currentCall(), instance.store.data]).toEqual([['mine'], undefined, 'mine']);
  });

  test('a trap has all its frames, also after many calls', async () => {
    const { exports } = await start(
      await wat(`(component (core module $m (func $deep (export "deep") (param i32 i32)
          (if (local.get 0) (then (call $deep (i32.sub (local.get 0) (i32.const 1)) (local.get 1)))
            (else (if (local.get 1) (then unreachable))))))
        (core instance $i (instantiate $m))
        (func (export "deep") (param "depth" u32) (param "traps" bool) (canon lift (core func $i "deep"))))`),
    );
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 10;
    for (let i = 0; i < 300; i++) exports.deep(0, false);
    const { frames } = thrownBy(() => exports.deep(40, true));
    const left = Error.stackTraceLimit;
    Error.stackTraceLimit = limit;
    expect([frames.length, left]).toEqual([41, 10]);
  });
});

test('a reset ends the call that waits, and those that wait for their turn', async () => {
  let signal;
  const { instance, start, closed } = await layers(() => (signal ? 'yes' : ((signal = currentCall().signal), never())));
  const jobs = [start(), start()].map((call) => call.catch((error) => error.code));
  while (!signal) await sleep();
  instance.reset();
  expect([await Promise.all(jobs), signal.aborted, closed]).toEqual([['Cancelled', 'Cancelled'], true, [13, 10]]);
  expect(await start()).toBe('yes');
});

test('a guest that traps after an abandoned call says so, and a reset cures it', async () => {
  const { instance, call, start } = await waitingLayers();
  call.dispose();
  await expect(start()).rejects.toMatchObject({
    code: 'CannotEnterComponent',
    message: expect.stringContaining('an earlier call of run was abandoned'),
    cause: { code: 'UnreachableCodeReached' },
  });
  instance.reset();
  expect(start().resume()).toBe(true);
});

test("a reset runs the start functions again only where they took a resource of the host's", async () => {
  const count = async (body) => {
    const events = [];
    class File {
      constructor() {
        events.push('open');
      }
      [Symbol.dispose] = () => events.push('close');
    }
    const bytes = await wat(`(component (import "file" (type $file (sub resource)))
      (import "[constructor]file" (func $open (result (own $file))))
      (core func $open (canon lower (func $open))) (core func $drop (canon resource.drop $file))
      (core module $m (import "" "open" (func $open (result i32))) (import "" "drop" (func $drop (param i32)))
        (func $start (${body} (call $open))) (start $start))
      (core instance (instantiate $m (with "" (instance (export "open" (func $open)) (export "drop" (func $drop)))))))`);
    (await instantiate(bytes, { File }, { snapshots: true, fuel: 100 })).reset();
    return events.join();
  };
  expect([await count('call $drop'), await count('drop')]).toEqual(['open,close', 'open,close,open']);
});

test('a concurrent component is saved at rest, and is refused by name with tasks in flight', async () => {
  let fetch = never;
  const instance = await instantiate(await fixture('tasks'), { fetch: (key) => fetch(key) }, { snapshots: true });
  const snapshot = stored(instance);
  const call = instance.exports.lookup(1).catch((error) => error.code);
  expect(thrownBy(() => instance.snapshot())).toMatchObject({
    code: 'Unsavable',
    message: expect.stringContaining('in flight'),
  });
  instance.restore(snapshot);
  fetch = async (key) => key;
  expect([await call, await instance.exports.lookup(1)]).toEqual(['Cancelled', 2]);
  await instance.whenQuiet();
  instance.restore(stored(instance));
});

test('a forged snapshot is refused, or runs within the limits', async () => {
  const { header, blobs } = unpack(SNAPSHOT_FORMAT, (await waitingLayers()).instance.snapshot().toBytes());
  const paths = (value, path) => [
    path,
    ...(Object(value) === value ? Object.keys(value).flatMap((key) => paths(value[key], [...path, key])) : []),
  ];
  const places = [...paths(header.call, ['call']), ...paths(header.parts.component, ['parts', 'component'])];
  const junk = [undefined, null, -1, 0, 1, 2, 3, 1.5, 2 ** 31, 2 ** 53, 'length', '1n', [], [1], [[]], {}, true];
  const { instance, start } = await layers(() => 'yes', { fuel: 1e9, maxHandles: 1000 });
  const outcomes = new Set();
  for (const [path, value] of fc.sample(fc.tuple(fc.constantFrom(...places), fc.constantFrom(...junk)), {
    seed: 1,
    numRuns: 500,
  })) {
    const forged = structuredClone(header);
    path.slice(0, -1).reduce((holder, key) => holder[key], forged)[path.at(-1)] = value;
    let call;
    try {
      ({ call } = instance.restore(Snapshot.fromBytes(pack(SNAPSHOT_FORMAT, forged, blobs))));
    } catch (error) {
      expect(['Damaged', 'SnapshotMismatch', 'HandleLimit'], `${path.join('.')}: ${error.stack}`).toContain(error.code);
    }
    outcomes.add(await call?.catch(() => 'failed'));
    instance.reset();
  }
  expect([...outcomes]).toEqual(expect.arrayContaining(['yes', 'failed', undefined]));
  expect(await start()).toBe('yes');
});

describe('a serialised component', () => {
  test('has its types, and opens under another configuration', async () => {
    const component = await Component.compile(new Engine({ fuel: true }), await fixture('tasks'));
    const engine = new Engine({ backend: 'interpreter', deadline: true });
    const copy = await Component.deserialize(engine, component.serialize());
    expect(JSON.stringify([copy.imports, copy.exports])).toBe(JSON.stringify([component.imports, component.exports]));
    const prepared = copy.prepare({ fetch: async (key) => key });
    const instance = await prepared.instantiate(new Store(engine));
    expect([await instance.exports.lookup(1), await instance.exports.measure(['abc'], 9)]).toEqual([2, 3]);
    expect([instance.prepared === prepared, prepared.component === copy]).toEqual([true, true]);
  });

  test('is refused if it is damaged, or something else', async () => {
    const engine = new Engine();
    const bytes = (await Component.compile(engine, await fixture('greeter'))).serialize();
    await expect(Component.deserialize(engine, bytes.subarray(0, -1))).rejects.toMatchObject({ code: 'Damaged' });
    await expect(Component.deserialize(engine, await fixture('greeter'))).rejects.toMatchObject({
      code: 'WrongFormat',
    });
  });

  test('of version 1 still opens, and takes a stored snapshot', async () => {
    const read = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
    const engine = new Engine({ suspend: true });
    class File {}
    const resources = { File: { save() {}, restore: () => new File() } };
    const component = await Component.deserialize(engine, read('layers-v1.bin'));
    const instance = await component.instantiate(new Store(engine), { File, ask: (_, __, n) => `${n}` }, { resources });
    expect(await instance.restore(Snapshot.fromBytes(read('layers-snapshot-v2.bin'))).call).toBe('16');
  });
});
