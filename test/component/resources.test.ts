import { describe, expect, test, vi } from 'vitest';
import { wat } from '../support/index.ts';
import { captureWarnings, CROSSINGS, thrownBy, toolbox } from './support.ts';

describe.each(Object.entries(CROSSINGS))('through %s', (_, instantiate) => {
  const start = (overrides = {}) => toolbox(overrides, {}, instantiate);

  test("a guest's resource is a class, and is dropped once", async () => {
    const { counters } = await start();
    class Tally extends counters.Counter {}
    const tally = new Tally(1);
    expect([counters.Counter.name, tally instanceof Tally, tally.add(2)]).toEqual(['Counter', true, 3]);
    tally[Symbol.dispose]();
    tally.dispose();
    expect(counters.dropped()).toBe(1);
    expect(thrownBy(() => tally.add(1))).toMatchObject({ name: 'UsageError', code: 'ResourceDropped' });
  });

  test('passing an owned handle transfers it, and a borrow does not', async () => {
    const { Counter, dropped } = (await start()).counters;
    const [a, b] = [new Counter(1), new Counter(2)];
    expect([Counter.merge(a, b).add(0), b.add(0)]).toEqual([3, 2]);
    expect(thrownBy(() => a.add(0)).code).toBe('ResourceTransferred');
    a.dispose();
    expect(dropped()).toBe(1);
  });

  test('a refused call takes nothing', async () => {
    const { counters, File } = await start();
    const { Counter } = counters;
    const a = new Counter(1);
    expect(() => Counter.merge(a, new File())).toThrow(
      'Counter.merge: second: expected a Counter of this instance, got an object (File)',
    );
    expect(thrownBy(() => Counter.merge(a, a)).code).toBe('ResourceTransferred');
    const foreign = new (await start()).counters.Counter(1);
    expect(() => Counter.merge(a, foreign)).toThrow(TypeError);
    expect(a.add(0)).toBe(1);
  });

  test('it cannot be dropped while it is lent, or while its instance is in a call', async () => {
    const codes = [];
    const { counters } = await start({
      log: () => codes.push(...all.map((each) => thrownBy(() => each.dispose()).code)),
    });
    const all = [new counters.Counter(1), new counters.Counter(2)];
    all[0].announce();
    expect(codes).toEqual(['ResourceLent', 'CannotEnterComponent']);
    for (const each of all) each.dispose();
    expect(counters.dropped()).toBe(2);
  });

  test("a host's resource is its own object, disposed of when the guest drops what it owns", async () => {
    const { open, read, keep, File, events } = await start();
    const file = open('a');
    expect([file instanceof File, read(file), events]).toEqual([true, 'in a', []]);
    keep(file);
    keep(new File('b'));
    expect(events).toEqual(['closed a']);
    expect(() => read({ read: () => '' })).toThrow('read: file: expected a File');
  });

  test('a borrow that outlives its call traps', async () => {
    const { hoard, File } = await start();
    expect(thrownBy(() => hoard(new File('a'))).code).toBe('BorrowNotDropped');
  });

  test('disposing of the store drops what is left, and reports it in development', async () => {
    const warn = captureWarnings();
    const { instance, counters, keep, File, events } = await start();
    const counter = new counters.Counter(1);
    keep(new File('a'));
    instance.store.dispose();
    expect(events).toEqual(['closed a']);
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining('1 Counter (held by JavaScript), 1 File (held by the guest)')],
    ]);
    expect(thrownBy(counters.dropped).code).toBe('Disposed');
    counter.dispose();

    vi.stubEnv('NODE_ENV', 'production');
    const quiet = await start();
    quiet.keep(new quiet.File('a'));
    quiet.instance.dispose();
    vi.unstubAllEnvs();
    expect(warn).toHaveBeenCalledTimes(1);
  });

  test("one component's resource keeps these rules inside another", async () => {
    const { counters } = await start();
    let kept;
    const { exports } = await instantiate(
      await wat(`(component
        (import "counter" (type $c (sub resource)))
        (import "show" (func $show (param "c" (borrow $c))))
        (core func $show (canon lower (func $show)))
        (core func $drop (canon resource.drop $c))
        (core module $m (import "" "show" (func $show (param i32))) (import "" "drop" (func $drop (param i32)))
          (func (export "use") (param i32) (call $show (local.get 0)) (call $drop (local.get 0))))
        (core instance $i (instantiate $m (with "" (instance (export "show" (func $show)) (export "drop" (func $drop))))))
        (func (export "consume") (param "c" (own $c)) (canon lift (core func $i "use"))))`),
      { Counter: counters.Counter, show: (counter) => expect((kept = counter).add(1)).toBe(6) },
    );
    const counter = new counters.Counter(5);
    exports.consume(counter);
    expect(thrownBy(() => counter.add(1)).code).toBe('ResourceTransferred');
    expect(thrownBy(() => kept.add(1)).code).toBe('ResourceBorrowed');
    expect(counters.dropped()).toBe(1);
  });
});
