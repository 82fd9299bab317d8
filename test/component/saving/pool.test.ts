import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createPool, Engine } from 'wasmport';
import { Component, currentCall } from 'wasmport/component';
import { wat } from '../../support/index.ts';
import { fixture } from '../fixtures/index.mjs';
import { never } from './layers.ts';
import { BACKENDS, sleep, thrownBy } from '../support.ts';

async function toolboxPool(options, overrides = {}) {
  const closed = [];
  class File {
    constructor(name) {
      this.name = name;
    }
    read() {}
    [Symbol.dispose]() {
      closed.push(this.name);
    }
  }
  const imports = { 'test:toolbox/host': { File, log() {}, ask: () => 1, ...overrides } };
  const resources = { File: { save: (file) => file.name, restore: (name) => new File(name) } };
  const pool = await createPool(await fixture('toolbox'), imports, { size: 1, resources, ...options(File) });
  return { pool, File, closed };
}

/** A memory of 2 MiB, which its owner, another core instance and the host all write to. */
const WRITERS = `(component
  (core module $owner (memory (export "m") 32) (global $at (mut i32) (i32.const 0))
    (func (export "realloc") (param i32 i32 i32 i32) (result i32) (global.get $at))
    (func (export "aim") (param i32) (global.set $at (local.get 0)))
    (func (export "take") (param i32 i32))
    (func (export "poke") (param i32) (i32.store8 (local.get 0) (i32.const 1)))
    (func (export "grow") (drop (memory.grow (i32.const 1))))
    (func (export "all") (result i32) (i32.store (i32.const 4) (i32.shl (memory.size) (i32.const 16))) (i32.const 0)))
  (core instance $owner (instantiate $owner))
  (core module $other (import "" "m" (memory 0)) (func (export "poke") (param i32) (i32.store8 (local.get 0) (i32.const 2))))
  (core instance $other (instantiate $other (with "" (instance $owner))))
  (alias core export $owner "m" (core memory $m))
  (func (export "owner") (param "at" u32) (canon lift (core func $owner "poke")))
  (func (export "other") (param "at" u32) (canon lift (core func $other "poke")))
  (func (export "aim") (param "at" u32) (canon lift (core func $owner "aim")))
  (func (export "grow") (canon lift (core func $owner "grow")))
  (func (export "take") (param "text" string) (canon lift (core func $owner "take") (memory $m) (realloc (core func $owner "realloc"))))
  (func (export "all") (result (list u8)) (canon lift (core func $owner "all") (memory $m))))`;

test.each(BACKENDS)("nothing that anyone wrote reaches the next tenant's memory, on %s", async (backend) => {
  using pool = await createPool(
    await wat(WRITERS),
    {},
    { size: 1, backend, init: ({ exports }) => exports.other(100) },
  );
  const look = () => {
    using tenant = pool.acquire();
    return tenant.exports.all();
  };
  const first = look();
  expect([first.length, first[100]]).toEqual([2 << 20, 2]);
  const writers = fc.constantFrom('owner', 'other', 'host', 'owner', 'other', 'host', 'grow');
  const writes = fc.array(fc.tuple(writers, fc.integer({ min: 8, max: (2 << 20) - 5000 })), {
    minLength: 1,
    maxLength: 3,
  });
  for (const run of fc.sample(writes, { seed: 1, numRuns: 30 })) {
    const tenant = pool.acquire();
    const { exports } = tenant;
    for (const [writer, at] of run) {
      exports[writer === 'host' ? 'aim' : writer](at);
      if (writer === 'host') exports.take('x'.repeat(5000));
    }
    tenant.dispose();
    expect(Buffer.compare(look(), first), JSON.stringify(run)).toBe(0);
  }
});

describe.each([false, true])('with suspend: %s', (suspend) => {
  test("a tenant's functions, classes and resources die with it", async () => {
    const { pool, File, closed } = await toolboxPool(() => ({ suspend }));
    const first = pool.acquire();
    const { counters, keep, crash } = first.exports;
    const [counter, spin] = [new counters.Counter(1), first.getFunc('spin')];
    keep(new File('a'));
    thrownBy(crash);
    first.dispose();
    using second = pool.acquire();
    const own = new second.exports.counters.Counter(7);
    const uses = [
      counters.dropped,
      () => new counters.Counter(1),
      () => counter.add(1),
      () => spin(1),
      () => first.reset(),
    ];
    expect(uses.map((use) => thrownBy(use).code)).toEqual(uses.map(() => 'Disposed'));
    counter.dispose();
    expect([closed, own.add(0), own instanceof counters.Counter]).toEqual([['a'], 7, false]);
    expect(second.exports.counters.dropped()).toBe(0);
  });

  test("each tenant starts from what `init` left, with the host's resources made anew", async () => {
    const init = (File) => (instance) => {
      new instance.exports.counters.Counter(1).dispose();
      instance.exports.keep(new File('warm'));
    };
    const { pool, File, closed } = await toolboxPool((File) => ({ suspend, init: init(File) }));
    for (const name of ['a', 'b']) {
      closed.length = 0;
      const tenant = pool.acquire();
      tenant.exports.keep(new File(name));
      expect([tenant.exports.counters.dropped(), closed]).toEqual([1, ['warm']]);
      tenant.dispose();
      expect(closed).toEqual(['warm', name]);
    }
  });

  test('each tenant has its own store, fuel and limits', async () => {
    const seen = [];
    const { pool } = await toolboxPool(() => ({ suspend, fuel: 1000 }), {
      log: () => seen.push(currentCall().store.data),
    });
    for (const data of ['a', 'b']) {
      using tenant = pool.acquire({ data });
      tenant.exports.say('');
      expect(thrownBy(() => tenant.exports.spin(0)).code).toBe('OutOfFuel');
    }
    using small = pool.acquire({ limits: { memoryBytes: 1 << 16 } });
    expect([seen, thrownBy(() => small.exports.echoBytes(new Uint8Array(1 << 17))).code]).toEqual([
      ['a', 'b'],
      'ListOutOfBounds',
    ]);
  });

  test('an instance that is released in the middle of its call is replaced', async () => {
    const { pool } = await toolboxPool(() => ({ suspend }), { log: () => tenant.dispose() });
    const tenant = pool.acquire();
    expect(thrownBy(() => tenant.exports.say('')).code).toBe('Disposed');
    expect(pool.acquire().exports.spin(3)).toBe(3);
  });
});

test("a tenant's calls end with it, and what their host functions give later reaches nobody", async () => {
  const answers = [];
  const { pool } = await toolboxPool(() => ({ suspend: true }), {
    ask: () => new Promise((answer) => answers.push(answer)),
  });
  const first = pool.acquire();
  const [waiting, unstarted] = [first.async.relay(), first.async.spin(1)];
  waiting.resume();
  first.dispose();
  using second = pool.acquire();
  const own = second.async.relay();
  own.resume();
  answers[0](1);
  await sleep();
  answers[1](2);
  expect([await own, waiting.isDisposed]).toEqual([2, true]);
  await expect(unstarted).rejects.toMatchObject({ code: 'Cancelled' });
});

test('a pool takes a prepared component, also a concurrent one', async () => {
  const component = await Component.compile(new Engine(), await fixture('tasks'));
  const prepared = component.prepare({ fetch: (key) => (key ? key : never()) });
  using pool = await createPool(prepared, undefined, { size: 1 });
  const first = pool.acquire();
  const stuck = first.exports.lookup(0).catch((error) => error.code);
  first.dispose();
  using second = pool.acquire();
  expect([await stuck, await second.exports.lookup(1), second.prepared === prepared]).toEqual(['Cancelled', 2, true]);
});
