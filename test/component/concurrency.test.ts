import { getEventListeners } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import { instantiate } from 'wasmport';
import { currentCall } from 'wasmport/component';
import { fixture } from './fixtures/index.mjs';
import { BACKENDS, sleep, thrownBy } from './support.ts';

const never = () => new Promise(() => {});

async function tasks(fetch = (key) => sleep().then(() => key), options = {}) {
  const instance = await instantiate(await fixture('tasks'), { fetch }, options);
  return { instance, store: instance.store, ...instance.exports };
}

/** The habits fixture, with a host whose `open` gives a file and a stream after a moment, and records their ends. */
async function habits() {
  const ended = [];
  class File {
    [Symbol.dispose]() {
      ended.push('file');
    }
  }
  const open = () =>
    sleep().then(() => [new File(), [undefined, new ReadableStream({ cancel: () => void ended.push('stream') })]]);
  const instance = await instantiate(await fixture('habits'), { File, open, pause: async () => {} });
  return { instance, ended, File, ...instance.exports };
}

test('a background task needs no scope, and ends with its store', async () => {
  const signals = [];
  const { store, lookup } = await tasks((key) => (key ? key : (signals.push(currentCall().signal), never())));
  const [aborted, left] = [store.spawn(() => lookup(0)), store.spawn(() => lookup(0))];
  expect(await store.spawn(async () => (await lookup(1)) + (await lookup(2)))).toBe(5);
  aborted.abort();
  await vi.waitUntil(() => signals[0].aborted, { interval: 1 });
  expect(signals[1].aborted).toBe(false);
  store.dispose();
  await expect(left).rejects.toMatchObject({ code: 'Disposed' });
  expect(signals[1].aborted).toBe(true);
});

test('a deadline with `waits` ends an async call that waits for the host', async () => {
  const { lookup } = await tasks(never, { deadline: { ms: 20, waits: true } });
  await expect(lookup(1)).rejects.toMatchObject({ code: 'Interrupt' });
});

async function collect(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}

describe.each(BACKENDS)('on %s', (backend) => {
  test.each([
    ['lookup', 3],
    ['lookupStackful', 3],
    ['lookupInTurn', 1],
  ])('three calls of %s overlap %i deep', async (name, depth) => {
    const pending = [];
    const { store, [name]: call } = await tasks((key) => new Promise((done) => pending.push(() => done(key * 10))), {
      backend,
    });
    await store.runConcurrent(async () => {
      const all = Promise.all([call(1), call(2), call(3)]);
      await vi.waitUntil(() => pending.length >= depth, { interval: 1, timeout: 60_000 });
      await sleep();
      expect(pending).toHaveLength(depth);
      for (let left = 3; left > 0; left--)
        (await vi.waitUntil(() => pending.pop(), { interval: 1, timeout: 60_000 }))();
      expect(await all).toEqual([11, 21, 31]);
    });
  });

  test('a byte stream passes through in blocks', async () => {
    const { exports } = await instantiate(await fixture('shout'), {}, { backend });
    const text = 'quiet '.repeat(30_000);
    const blocks = await collect(await exports.shout(new Response(text).body));
    expect(blocks.length).toBeLessThan(10);
    expect(Buffer.concat(blocks).toString()).toBe(text.toUpperCase());
    expect(await new Response((await exports.shout([[97], 98])).toReadableStream()).text()).toBe('AB');
  });

  test.each([
    [{ fuel: 1e6 }, 'OutOfFuel'],
    [{ deadline: true }, 'Interrupt'],
  ])('%o covers every task', async (options, code) => {
    const { lookup, spin, store } = await tasks(never, { backend, ...options });
    const calls = [lookup(1), spin()];
    if (options.deadline) store.setDeadline({ ms: 5 });
    const outcomes = await Promise.allSettled(calls);
    expect(outcomes.map(({ reason }) => reason.code)).toEqual([code, code]);
  });
});

describe('cancellation', () => {
  test('a signal cancels one call, in the guest and in the host, and the others go on', async () => {
    const signals = [];
    const { lookup, cancelled } = await tasks(
      (key) => (signals.push(currentCall().signal), key ? sleep().then(() => key) : never()),
    );
    const controller = new AbortController();
    const calls = [lookup(0, { signal: controller.signal }), lookup(5)];
    controller.abort('enough');
    await expect(calls[0]).rejects.toBe('enough');
    expect([await calls[1], cancelled(), signals.map((signal) => signal.aborted)]).toEqual([6, 1, [true, false]]);
    await expect(lookup(1, { signal: controller.signal })).rejects.toBe('enough');
    expect(signals).toHaveLength(2);
  });

  test('calls that share a signal share one listener, which goes with the last of them', async () => {
    const { lookup } = await tasks((key) => (key < 20 ? sleep().then(() => key) : never()));
    const controller = new AbortController();
    const { signal } = controller;
    const start = (first) => Promise.allSettled(Array.from({ length: 20 }, (_, i) => lookup(first + i, { signal })));
    await start(0);
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
    const stuck = start(20);
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    controller.abort('enough');
    expect((await stuck).map(({ reason }) => reason)).toEqual(Array(20).fill('enough'));
  });

  test('a signal in the wrong form is refused, not ignored', async () => {
    const { lookup } = await tasks();
    const controller = new AbortController();
    await expect(lookup(1, controller.signal)).rejects.toThrow('lookup: pass the AbortSignal as `{ signal }`');
    await expect(lookup(1, { signal: controller })).rejects.toThrow('lookup: signal: expected an AbortSignal');
    expect(await Promise.all([1, 2].map(lookup))).toEqual([2, 3]);
  });

  test('a call that waits for its turn never starts', async () => {
    const keys = [];
    const { lookupInTurn } = await tasks((key) => sleep().then(() => keys.push(key)));
    const controller = new AbortController();
    const calls = [lookupInTurn(1), lookupInTurn(2, { signal: controller.signal }), lookupInTurn(3)];
    controller.abort();
    expect((await Promise.allSettled(calls)).map(({ status }) => status)).toEqual([
      'fulfilled',
      'rejected',
      'fulfilled',
    ]);
    expect(keys).toEqual([1, 3]);
  });

  test('aborting a task cancels its calls', async () => {
    const { store, lookup, stall, cancelled, instance } = await tasks((key) => key && never());
    await store.runConcurrent(async (scope) => {
      const spawned = [
        scope.spawn(() => lookup(1)),
        scope.spawn(lookup(2)),
        scope.spawn(instance.async.lookup(3)),
        scope.spawn((signal) => sleep(0).then(() => lookup(4, { signal }))),
        scope.spawn(() => stall()),
        scope.spawn(async () => lookup(await lookup(0))),
      ];
      await sleep(20);
      for (const task of spawned) task.abort();
      for (const task of spawned) await expect(task).rejects.toMatchObject({ name: 'AbortError' });
    });
    await sleep();
    expect(cancelled()).toBe(5);
  });

  test.each([
    [
      'the caller has cancelled',
      ({ relay }) => {
        const controller = new AbortController();
        relay({ signal: controller.signal });
        controller.abort();
      },
    ],
    ['the guest has cancelled', ({ giveUp }) => giveUp()],
    ['the instance is gone', ({ relay, instance }) => (relay().catch(String), instance.dispose())],
  ])('what a result owns is dropped if %s', async (_, act) => {
    const subject = await habits();
    await act(subject);
    await vi.waitFor(() => expect(subject.ended).toEqual(['file', 'stream']), { interval: 5 });
  });

  test('what a result owns is kept if it arrives', async () => {
    const { relay, ended } = await habits();
    const [, [, stream]] = await relay();
    await sleep();
    expect(ended).toEqual([]);
    stream[Symbol.dispose]();
    expect(await stream.next()).toEqual({ done: true, value: undefined });
    expect(ended).toEqual(['stream']);
  });

  test('a scope waits for its tasks, and fails with one that nobody handles', async () => {
    const { store, lookup } = await tasks();
    let result;
    expect(await store.runConcurrent((scope) => (scope.spawn(async () => (result = await lookup(1))), 'body'))).toBe(
      'body',
    );
    expect(result).toBe(2);
    let other;
    const failing = store.runConcurrent((scope) => {
      other = scope.spawn(never);
      scope.spawn(() => sleep().then(() => Promise.reject('lost')));
    });
    await expect(failing).rejects.toBe('lost');
    expect(other.signal.aborted).toBe(true);
  });
});

describe('the event loop', () => {
  test.each([
    ['awaited', ({ stall }) => stall()],
    [
      'as a Future in a task',
      ({ store, instance }) => store.runConcurrent((scope) => scope.spawn(instance.async.stall())),
    ],
    ['in a scope', ({ store, stall }) => store.runConcurrent(() => stall())],
    ['in a task', ({ store, stall }) => store.runConcurrent((scope) => void scope.spawn(() => stall()))],
    [
      'in a task, after another call',
      ({ store, stall, lookup }) => store.runConcurrent((scope) => scope.spawn(() => lookup(1).then(() => stall()))),
    ],
  ])('a deadlock is a trap: %s', async (_, run) => {
    await expect(run(await tasks())).rejects.toMatchObject({ name: 'Trap', code: 'AsyncDeadlock' });
  });

  test('a call that nobody awaits yet, or that a signal can end, is no deadlock', async () => {
    const { instance, stall, cancelled } = await tasks();
    const { signal } = new AbortController();
    stall();
    stall({ signal }).then(String);
    instance.async.stall().toJob({ signal });
    await sleep(20);
    expect(cancelled()).toBe(0);
  });

  test('a guest that keeps yielding lets timers and synchronous calls in', async () => {
    const { poll, open } = await tasks();
    setTimeout(open, 20, 7);
    expect(await poll()).toBe(7);
  });

  test('a guest that yields hears of the host functions that have finished', async () => {
    const subtaskEvent = 1;
    expect(await (await habits()).pollOnce()).toBe(subtaskEvent);
  });

  test("wit-bindgen's wake-up stream can be cancelled while it is in a set", async () => {
    const cancelled = 2;
    expect(await (await habits()).cancelWakeUp()).toBe(cancelled);
  });

  test('`task.return` cannot name another encoding than its task has', async () => {
    await expect((await habits()).otherEncoding()).rejects.toMatchObject({ code: 'TaskReturnInvalid' });
  });

  test('a trap ends every call and stream', async () => {
    const { lookup, count, crash, doubleLater } = await tasks(never);
    const [call, stream] = [lookup(1), await count(5)];
    const later = doubleLater(never());
    const trap = thrownBy(crash);
    await Promise.all([call, collect(stream), later].map((each) => expect(each).rejects.toBe(trap)));
  });

  test('wrong arguments reject, and harm nothing', async () => {
    const { lookup, measure } = await tasks();
    await expect(lookup('1')).rejects.toThrow('lookup: key: expected a u32, got "1"');
    await expect(measure('abc', 1)).rejects.toThrow('measure: words: expected an iterable');
    expect(await lookup(1)).toBe(2);
  });

  test('10,000 overlapping calls leave nothing behind', async () => {
    setFlagsFromString('--expose-gc');
    const gc = runInNewContext('gc');
    const { store, lookup } = await tasks((key) => new Promise((done) => setImmediate(done, key)));
    const heap = [];
    for (let round = 0; round < 4; round++) {
      const results = await store.runConcurrent(() =>
        Promise.all(Array.from({ length: 10_000 }, (_, key) => lookup(key))),
      );
      expect(results.every((value, key) => value === key + 1)).toBe(true);
      gc();
      heap.push(process.memoryUsage().heapUsed);
    }
    // One round holds over 20 MB while it runs.
    expect(heap[3] - heap[1]).toBeLessThan(1 << 20);
  });
});

describe('streams and futures', () => {
  test('a guest writes no faster than the host reads, and stops when the host does', async () => {
    const { count, written } = await tasks();
    const stream = await count(100);
    await sleep();
    expect(written()).toBe(0);
    for await (const value of stream) if (value === 2) break;
    await sleep();
    expect(written()).toBe(3);
    expect(await collect(await count(4))).toEqual([0, 1, 2, 3]);
  });

  test('a guest reads no further than it must, and its drop ends the source', async () => {
    const { measure } = await tasks();
    const events = [];
    async function* words() {
      try {
        for (;;) yield (events.push('pulled'), 'four');
      } finally {
        events.push('closed');
      }
    }
    expect(await measure(words(), 8)).toBe(8);
    await sleep();
    expect(events).toEqual(['pulled', 'pulled', 'closed']);
    expect(await measure(['a', 'bc'], 100)).toBe(3);
  });

  test("a source's error or wrong value ends the call, and is never taken for its end", async () => {
    const error = new Error('cut off');
    await expect((await tasks()).measure(new ReadableStream({ pull: (it) => it.error(error) }), 9)).rejects.toBe(error);
    await expect((await tasks()).measure(['a', 1], 9)).rejects.toThrow('a value of a stream: expected a string, got 1');
    const { exports } = await instantiate(await fixture('shout'));
    await expect(exports.shout(['text']).then(collect)).rejects.toThrow(TypeError);
  });

  test('a stream that is handed back is the same stream', async () => {
    expect(await collect((await tasks()).same(['a', 'b']))).toEqual(['a', 'b']);
  });

  test('numbers go in as blocks or singly, and come out singly', async () => {
    const { readOnce, same } = await habits();
    const block = Uint32Array.of(1, 2, 3);
    expect([await readOnce(block), await readOnce([block]), await readOnce([1, 2])]).toEqual([3, 3, 1]);
    expect(await collect(same([block, 4, [5, 6]]))).toEqual([1, 2, 3, 4, 5, 6]);
    await expect(readOnce([Float32Array.of(1)])).rejects.toThrow('expected a Uint32Array');
  });

  test('a promise stands for a result as a host function does', async () => {
    const { settle } = await habits();
    for (const ok of [1, Promise.resolve(1), Promise.resolve({ tag: 'ok', val: 1 })]) expect(await settle(ok)).toBe(1);
    for (const failure of [2, Object.assign(new Error(), { payload: 2 })]) {
      await expect(settle(Promise.reject(failure))).rejects.toMatchObject({ name: 'ComponentError', payload: 2 });
    }
    await expect(settle(Promise.resolve({ tag: 'err', val: 2 }))).rejects.toMatchObject({ payload: 2 });
    const fault = new Error('no payload');
    await expect(settle(Promise.reject(fault))).rejects.toBe(fault);
  });

  test('the resource in a future that the guest never reads is dropped', async () => {
    const { ignore, ended, File } = await habits();
    ignore(sleep().then(() => new File()));
    await vi.waitFor(() => expect(ended).toEqual(['file']), { interval: 5 });
  });

  test('a future is a promise both ways, and an error context is an Error', async () => {
    const { doubleLater, shorten } = await tasks();
    expect([await doubleLater(sleep().then(() => 21)), await doubleLater(1)]).toEqual([42, 2]);
    expect(shorten(new Error('long message'))).toEqual(new Error('long'));
  });
});
