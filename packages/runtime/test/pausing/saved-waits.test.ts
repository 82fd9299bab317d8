import fc from 'fast-check';
import { expect, it } from 'vitest';
import { framesOf, instantiate, Snapshot, Trap, UsageError } from 'wasmport';
import { WAITING } from './waiting.ts';
import { assetOf, BACKENDS, expectError, onEachBackend, rejection, thrown } from '../support.ts';

const never = () => new Promise(() => {});
const options = { suspend: true };
const hostOf = (host) => ({ env: { ask: host, mix: host } });
const copyOf = (instance) => Snapshot.fromBytes(instance.snapshot().toBytes());

onEachBackend(({ start, backend }) => {
  async function savedIn(name, ...args) {
    const instance = await start(WAITING, hostOf(never), options);
    instance.async[name](...args).resume();
    return copyOf(instance);
  }

  it.each(BACKENDS)('a call that waits goes on with an answer on %s', async (target) => {
    const other = await start(WAITING, hostOf(expect.unreachable), { ...options, backend: target });
    const { call, pending } = other.restore(await savedIn('mixed'));
    expect([pending.module, pending.name, pending.args]).toEqual([
      'env',
      'mix',
      [-5n, 1.5, -0, other.exports.total, null],
    ]);
    expect(thrown(() => pending.resolve([1, 2])).name).toBe('TypeError');
    pending.resolve([40n, 2.5]);
    expectError(thrown(pending.resolve), UsageError, 'AlreadyAnswered');
    expect(await call).toBe(43.5);
  });

  it('left unanswered, the host function is called again, and may wait, return or throw', async () => {
    const snapshot = await savedIn('guarded', 3);
    const fail = (error) => () => {
      throw error;
    };
    for (const [host, expected] of [
      [async (n) => n * 2, 1006],
      [(n) => n * 3, 1009],
      [fail(new Error('no')), -1],
      [() => Promise.reject(new Error('no')), -1],
    ]) {
      const { call, pending } = (await start(WAITING, hostOf(host), options)).restore(snapshot);
      call.resume();
      expect(thrown(pending.resolve).code).toBe('AlreadyAnswered');
      expect(await call).toBe(expected);
    }
    const { call } = (await start(WAITING, hostOf(fail(new Trap('Mine', 'stop'))), options)).restore(snapshot);
    expect((await rejection(call)).frames.map((frame) => frame.funcName)).toEqual(['inner', 'guarded']);
  });

  it('takes a rejection or a promise as the answer', async () => {
    const instance = await start(WAITING, hostOf(expect.unreachable), options);
    const answered = async (name, answer) => {
      const { call, pending } = instance.restore(await savedIn(name, 1));
      answer(pending);
      return call;
    };
    expect(await answered('guarded', (it) => it.reject(new Error('no')))).toBe(-1);
    expect(await answered('guarded', (it) => it.resolve(Promise.resolve(5)))).toBe(1005);
    const error = await rejection(answered('total', (it) => it.reject(new Error('out'))));
    expect([error.message, framesOf(error)[0].funcName]).toEqual(['out', 'inner']);
    for (const name of ['ask', 'tail']) expect(await answered(name, (it) => it.resolve(7))).toBe(7);
  });

  it('keeps an answer that the guest has not had yet, and refuses a failure', async () => {
    const instance = await start(
      WAITING,
      hostOf(async (n) => n || Promise.reject(new Error('no'))),
      options,
    );
    const other = await start(WAITING, hostOf(expect.unreachable), options);
    const answered = async (n) => {
      const future = instance.async.guarded(n);
      future.resume();
      while (future.isWaiting) await Promise.resolve();
    };
    await answered(8);
    expect(other.restore(copyOf(instance)).pending).toBeUndefined();
    expect(await other.restore(copyOf(instance)).call).toBe(1008);
    instance.reset();
    await answered(0);
    expectError(
      thrown(() => instance.snapshot()),
      UsageError,
      'Unsavable',
      /has failed/,
    );
  });

  it('moves at any waits, from its own host function too, and has each side effect once', async () => {
    const asset = await assetOf(WAITING, options);
    const moves = fc.array(fc.option(fc.constantFrom(...BACKENDS)), { minLength: 5, maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(moves, async (targets) => {
        const asked = [];
        let finish;
        async function ask(n) {
          asked.push(n);
          await Promise.resolve();
          if (!targets[n - 1]) return n * n;
          const next = await instantiate(asset, hostOf(ask), { backend: targets[n - 1] });
          const { call, pending } = next.restore(copyOf(this));
          pending.resolve(n * n);
          call.then(finish);
          return never();
        }
        const first = await instantiate(asset, hostOf(ask), { backend });
        const total = await new Promise((resolve) => first.async.total(5).then((finish = resolve)));
        expect([total, asked]).toEqual([5055, [5, 4, 3, 2, 1]]);
      }),
      { seed: 20, numRuns: 8 },
    );
  });

  it('a deadline with `waits` ends a wait, with its frames, and one without does not', async () => {
    let signal;
    function ask() {
      ({ signal } = this);
      return never();
    }
    const instance = await start(WAITING, hostOf(ask), { ...options, deadline: { ticks: 1 } });
    const future = instance.async.guarded(1);
    future.resume();
    instance.store.engine.incrementEpoch();
    await new Promise((resolve) => setTimeout(resolve, 25));
    expect(future.isWaiting).toBe(true);
    let extensions = 0;
    instance.store.setDeadline({ ms: 1, waits: true, onExpire: () => (++extensions < 3 ? { ms: 1 } : undefined) });
    const trap = await rejection(future);
    expectError(trap, Trap, 'Interrupt');
    expect([extensions, signal.aborted, trap.frames.map((it) => it.funcName)]).toEqual([3, true, ['inner', 'guarded']]);

    instance.store.setDeadline({ ticks: 1, waits: true });
    const next = instance.async.guarded(1);
    next.resume();
    instance.store.engine.incrementEpoch();
    expectError(await rejection(next), Trap, 'Interrupt');
  });

  it('a deadline that pauses leaves a wait alone, and starts anew', async () => {
    const slow = () => new Promise((resolve) => setTimeout(resolve, 30, 1));
    const instance = await start(WAITING, hostOf(slow), { ...options, deadline: true });
    instance.store.setDeadline({ ms: 5, waits: true, onExpire: 'pause' });
    expect(await instance.async.guarded(1)).toBe(1001);
  });
});
