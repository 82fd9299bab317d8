import { expect, test } from 'vitest';
import { reenter, UsageError } from 'wasmport';
import { expectError, onEachBackend, rejection, thrown } from '../support.ts';

const GUEST = `(module
  (import "a" "host" (func $host (param i32) (result i32)))
  (func (export "ask") (param i32) (result i32) (i32.add (local.get 0) (call $host (local.get 0))))
  (func (export "count") (param i32) (result i32) (local i32)
    (loop (br_if 0 (i32.lt_u (local.tee 1 (i32.add (local.get 1) (i32.const 1))) (local.get 0))))
    local.get 1))`;

const turn = () => new Promise((resolve) => setTimeout(resolve));

onEachBackend(({ start }) => {
  const guest = (host) => start(GUEST, { a: { host } }, { suspend: true });

  test.each([
    ['returns it', (call) => call()],
    ['awaits it', async (call) => await call()],
    ['makes it a job', (call) => call().toJob()],
    ['makes it after an await', (call, store) => turn().then(() => reenter(store, call))],
  ])("a host function's own async call goes before the queue, if it %s", async (_, wait) => {
    const seen = [];
    const instance = await guest(
      (n) => (seen.push(n), n % 10 && wait(() => instance.async.ask(n - 1), instance.store)),
    );
    expect(await Promise.all([instance.async.ask(3), instance.async.ask(11)])).toEqual([6, 21]);
    expect(seen).toEqual([3, 2, 1, 0, 11, 10]);
  });

  test('several take turns, and the guest goes on only when none is under way', async () => {
    const ended = [];
    const count = (n) =>
      instance.async
        .count(n)
        .toJob({ slice: { fuel: 100 } })
        .then(() => ended.push(n));
    const instance = await guest(async () => void (await Promise.race([count(50), count(200)])));
    await instance.async.ask(1);
    expect(ended).toEqual([50, 200]);
  });

  test('one from a host function that does not wait stays in the queue', async () => {
    const seen = [];
    let later;
    const instance = await guest((n) => void (n === 1 && (later = instance.async.ask(2).toJob()), seen.push(n)));
    await instance.async.ask(1);
    expect([await later, seen]).toEqual([2, [1, 2]]);
  });

  test('the outer call waits, cannot be saved, and a reset cancels both', async () => {
    let inner;
    const instance = await guest(async () => void (inner = instance.async.count(1e6)));
    const outer = instance.async.ask(1);
    expect([outer.resume(), inner.resume({ fuel: 1 })]).toEqual([true, true]);
    await turn();
    expect([outer.isWaiting, outer.resume()]).toEqual([true, true]);
    expectError(
      thrown(() => outer.wait()),
      UsageError,
      'PromisePending',
    );
    expectError(
      thrown(() => instance.snapshot()),
      UsageError,
      'Unsavable',
    );
    const job = rejection(outer.toJob());
    instance.reset();
    expectError(await job, UsageError, 'Cancelled');
    expect([inner.isDisposed, instance.exports.count(3)]).toEqual([true, 3]);
  });
});
