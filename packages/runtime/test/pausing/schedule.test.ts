import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { instantiate } from 'wasmport';
import { onEachBackend, wat } from '../support.ts';

const BUSY = `(module (import "e" "work" (func $work))
  (func (export "spin") (loop (call $work) (br 0))) (func (export "once") (call $work)))`;

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

describe('on a clock that only the guests advance', () => {
  let now;
  let jobs;
  const start = async (work = () => void now++) => instantiate(await wat(BUSY), { e: { work } }, { suspend: true });

  function background(future, options?) {
    jobs.push(future.toJob(options));
    jobs.at(-1).catch(() => {});
  }

  /** The longest that the guests ran in one of so many turns of the event loop. */
  async function longestTurn(turns) {
    let longest = 0;
    for (let i = 0; i < turns; i++) {
      const before = now;
      await nextTurn();
      longest = Math.max(longest, now - before);
    }
    return longest;
  }

  beforeEach(() => {
    [now, jobs] = [0, []];
    vi.spyOn(performance, 'now').mockImplementation(() => now);
  });

  afterEach(() => {
    for (const job of jobs) job.cancel();
    vi.restoreAllMocks();
  });

  it('fifty busy jobs share one budget, and each gets its turn', async () => {
    const ran = new Set();
    const tenants = [];
    for (let i = 0; i < 50; i++) tenants.push(await start(() => void (ran.add(i), now++)));
    for (const tenant of tenants) background(tenant.async.spin());
    expect(await longestTurn(60)).toBeLessThanOrEqual(20);
    ran.clear();
    await longestTurn(52);
    expect(ran.size).toBe(50);
  });

  it('a short call does not queue behind the busy ones', async () => {
    const [short, ...busy] = await Promise.all(Array.from({ length: 21 }, () => start()));
    for (const tenant of busy) background(tenant.async.spin());
    await longestTurn(25);
    const before = now;
    await short.async.once();
    expect(now - before).toBeLessThanOrEqual(12);
  });

  it("a job's slice of fuel ends by time too", async () => {
    background((await start()).async.spin(), { slice: { fuel: 1e5 } });
    expect(await longestTurn(5)).toBeLessThanOrEqual(12);
  });

  it('a job that waits on settled promises neither holds the event loop nor starves the others', async () => {
    let others = 0;
    const [eager, other] = [await start(async () => void now++), await start(() => void (others++, now++))];
    background(eager.async.spin());
    background(other.async.spin());
    expect(await longestTurn(10)).toBeLessThanOrEqual(20);
    expect(others).toBeGreaterThan(30);
  });

  it('each job keeps its async context', async () => {
    const context = new AsyncLocalStorage();
    const seen = new Set();
    for (const name of 'ab') {
      const tenant = await start(() => void (seen.add(name + context.getStore()), now++));
      context.run(name, () => background(tenant.async.spin()));
    }
    await longestTurn(6);
    expect([...seen].sort()).toEqual(['aa', 'bb']);
  });
});

it('a job leaves no listener on its signal', async () => {
  const instance = await instantiate(await wat(BUSY), { e: { work() {} } }, { suspend: true });
  const { signal } = new AbortController();
  const job = instance.async.once().toJob({ signal });
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  await job;
  expect(getEventListeners(signal, 'abort')).toHaveLength(0);
});

onEachBackend(({ start }) => {
  it.each([
    ['the guest', '(throw $t)'],
    ['the host', '(call $fail)'],
  ])('an exception that %s throws takes much of a slice, and no more of the fuel', async (_, source) => {
    const text = `(module (import "e" "fail" (func $fail)) (tag $t) (global $n (export "n") (mut i32) (i32.const 0))
      (func (export "run") (loop (global.set $n (i32.add (global.get $n) (i32.const 1)))
        (try (do ${source}) (catch_all)) (br 0))))`;
    const fail = () => {
      throw null;
    };
    const instance = await start(text, { e: { fail } }, { suspend: true, fuel: 1e9 });
    instance.async.run().resume({ fuel: 100_000 });
    expect(instance.getGlobal('n').value).toBe(50);
    expect(instance.store.fuelConsumed).toBeLessThan(1000);
  });
});
