import { expect, it } from 'vitest';
import { framesOf, instantiate } from 'wasmport';
import { assetOf, onEachBackend, rejection, thrown } from '../support.ts';
import { WAITING } from './waiting.ts';

const names = (frames) => frames.map((frame) => frame.funcName);
const hostOf = (host) => ({ env: { ask: host, mix: host } });
const never = () => new Promise(() => {});

onEachBackend(({ start, backend }) => {
  it('`future.frames` are those of a trap at that place, also from the tables of a built file', async () => {
    const fail = () => {
      throw new Error('here');
    };
    const plain = await start(WAITING, hostOf(fail), { backend: 'interpreter' });
    const expected = framesOf(thrown(() => plain.exports.total(1)));
    expect(expected.map((frame) => typeof frame.offset)).toEqual(['number', 'number']);
    const asset = await assetOf(WAITING, { suspend: true });
    const instance = await instantiate(asset, hostOf(never), { backend });
    const future = instance.async.total(1);
    expect(future.frames).toEqual([]);
    future.resume();
    expect([future.frames, instance.store.backtrace()]).toEqual([expected, expected]);
    future.dispose();
    expect([future.frames, instance.store.backtrace()]).toEqual([[], []]);
    const failing = await instantiate(asset, hostOf(fail), { backend });
    expect(framesOf(thrown(() => failing.exports.total(1)))).toEqual(expected);
  });

  it('`store.backtrace` is the same in a plain call, a resumed one and after an await', async () => {
    const seen = [];
    function ask() {
      const look = () => seen.push(names(this.store.backtrace()).join());
      look();
      return this.canPause ? Promise.resolve().then(look) : 0;
    }
    (await start(WAITING, hostOf(ask))).exports.total(1);
    await (await start(WAITING, hostOf(ask), { suspend: true })).async.total(2);
    expect(seen).toEqual(Array(5).fill('inner,total'));
  });

  it('goes on through the calls that host functions make', async () => {
    let seen;
    function ask(n) {
      if (n === 1) return this.async.guarded(2);
      if (n === 2) return this.exports.guarded(3);
      seen = names(this.store.backtrace());
    }
    await (await start(WAITING, hostOf(ask), { suspend: true })).async.total(1);
    expect(seen.join()).toBe('inner,guarded,inner,guarded,inner,total');
  });

  it('a job that is aborted, cancelled or reset carries its frames', async () => {
    const instance = await start(WAITING, hostOf(never), { suspend: true });
    const controller = new AbortController();
    for (const stop of [() => controller.abort(), (job) => job.cancel(), () => instance.reset()]) {
      const future = instance.async.total(1);
      future.resume();
      const job = future.toJob(controller.signal.aborted ? {} : { signal: controller.signal });
      stop(job);
      expect(names(framesOf(await rejection(job)))).toEqual(['inner', 'total']);
    }
  });

  it('`callHook` is told the function', async () => {
    const events = [];
    const callHook = (event, _, { module, name }) => event.startsWith('Calling') && events.push([module, name].join());
    const instance = await start(
      WAITING,
      hostOf(async () => 1),
      { suspend: true, callHook },
    );
    await instance.async.guarded(1);
    instance.exports.guarded(1);
    expect(events).toEqual([',', ',guarded', 'env,ask', ',guarded', ',guarded', 'env,ask']);
  });
});
