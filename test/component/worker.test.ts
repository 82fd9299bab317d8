import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { Engine } from 'wasmport';
import { Component, ComponentError } from 'wasmport/component';
import { root } from '../support/index.ts';
import { fixture } from './fixtures/index.mjs';
import { BACKENDS } from './support.ts';

// The thread's script exists only in the built package.
const { spawn } = createRequire(import.meta.url)(join(root, 'dist/load/worker.js'));

const failure = (promise) =>
  promise.then(
    () => Promise.reject(new Error('it did not fail')),
    (error) => error,
  );

function files() {
  const closed = [];
  class File {
    constructor(name) {
      this.name = name;
    }
    async read() {
      return `in ${this.name}`;
    }
    [Symbol.dispose]() {
      closed.push(this.name);
    }
  }
  return { File, closed, resources: { File: { save: (file) => file.name, restore: (name) => new File(name) } } };
}

describe.each(BACKENDS)('on %s', (backend) => {
  test('values, errors and the resources of both sides cross the threads', async () => {
    const { File, closed } = files();
    const host = { File, log() {}, ask: () => Promise.reject('no') };
    const remote = await spawn(await fixture('toolbox'), { 'test:toolbox/host': host }, { backend, fuel: 1e6 });
    const { counters, open, read, keep, relay, echoBytes, spin } = remote.exports;
    const file = await open('a');
    expect([remote.backend, file instanceof File, await read(file), await echoBytes([1])]).toEqual([
      backend,
      true,
      'in a',
      new Uint8Array([1]),
    ]);
    await keep(file);
    await keep(new File('b'));
    expect([closed, await failure(relay())]).toEqual([['a'], new ComponentError('no')]);

    const [first, second] = [await counters.Counter(1), await new counters.Counter(2)];
    expect((await failure(counters.Counter.merge(first, first))).code).toBe('ResourceTransferred');
    expect((await failure(counters.Counter.merge(first, file))).message).toContain(
      'expected a Counter of this instance',
    );
    expect(await (await counters.Counter.merge(first, second)).add(0)).toBe(3);
    await second.dispose();
    expect([await counters.dropped(), (await failure(first.add(1))).code]).toEqual([2, 'ResourceDropped']);

    expect((await failure(spin(0))).code).toBe('OutOfFuel');
    await remote.reset();
    await remote.store.setFuel(1000);
    await keep(new File('c'));
    remote.terminate();
    expect(closed).toEqual(['a', 'b', 'c']);
  });
});

test('a call that waits is saved in one worker, and finishes in another', async () => {
  const component = await Component.compile(new Engine({ suspend: true }), await fixture('layers'));
  const [first, second] = [files(), files()];
  const ask = vi.fn(() => new Promise(() => {}));
  using remote = await spawn(component, { File: first.File, ask }, { resources: first.resources });
  remote.exports.run(new first.File('lent'), new first.File('given'), 10n).catch(() => {});
  await vi.waitUntil(() => ask.mock.calls.length > 0, { timeout: 60_000 });
  const imports = { File: second.File, ask: (lent, given, n) => [lent.name, given.name, n].join() };
  using other = await spawn(component, imports, { resources: second.resources });
  expect([await other.restore(await remote.snapshot()), second.closed]).toEqual(['13,given,16', [13, 10]]);
});

test('async calls overlap and can be cancelled, and streams and futures cross both ways', async () => {
  const fetch = (key) => (key ? key : new Promise(() => {}));
  using remote = await spawn(await fixture('tasks'), { fetch });
  const { lookup, count, measure, doubleLater, cancelled } = remote.exports;
  const controller = new AbortController();
  const stuck = failure(lookup(0, { signal: controller.signal }));
  expect(await lookup(1)).toBe(2);
  controller.abort('enough');
  expect([await stuck, await cancelled()]).toEqual(['enough', 1]);
  const numbers = [];
  for await (const number of await count(3)) numbers.push(number);
  expect([numbers.length, await measure(['abc', 'de'], 9), await doubleLater(Promise.resolve(2))]).toEqual([3, 5, 4]);
});

test('a missing import is named', async () => {
  expect(await failure(spawn(await fixture('tasks'), {}))).toMatchObject({
    code: 'MissingImport',
    message: expect.stringContaining('fetch'),
  });
});
