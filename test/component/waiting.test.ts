import { describe, expect, test } from 'vitest';
import { Future, instantiate } from 'wasmport';
import { currentCall } from 'wasmport/component';
import { wat } from '../support/index.ts';
import { fixture } from './fixtures/index.mjs';
import { BACKENDS, sleep, thrownBy, toolbox } from './support.ts';

async function sequencer(showOptions, options = {}) {
  const lines = [];
  const env = { showMessage: async (who, text) => void lines.push(`${who}: ${text}`), showOptions };
  const game = await instantiate(
    await fixture('sequencer'),
    { 'my-game:my-sequencer/env': env },
    { suspend: true, ...options },
  );
  return { game, lines };
}

describe.each(BACKENDS)('on %s', (backend) => {
  test('a script waits for the player', async () => {
    let choose;
    const { game, lines } = await sequencer(
      (options) => new Promise((done) => (choose = (it) => done(options.indexOf(it)))),
      { backend },
    );
    const future = game.async.play();
    expect(future).toBeInstanceOf(Future);
    while (future.resume() && !choose) await sleep(0);
    expect(lines).toEqual(['Guard: Who goes there?']);
    expect(thrownBy(game.exports.play).code).toBe('CannotEnterComponent');
    choose('Foe');
    expect([await future, lines[1]]).toEqual([1, 'Guard: Halt!']);
  });

  test('a long call runs in slices, within the fuel of the store', async () => {
    const { instance } = await toolbox({}, { backend, suspend: true, fuel: 1e6 });
    const future = instance.async.spin(10_000);
    let slices = 1;
    while (future.resume({ fuel: 5000 })) slices++;
    expect(slices).toBeGreaterThan(5);
    expect(future.tryGetResult()).toEqual({ value: 10_000 });
    await expect(instance.async.spin(0)).rejects.toMatchObject({ code: 'OutOfFuel' });
  });

  test('a wait passes through a call between nested components', async () => {
    const layer = `(component $layer (import "f" (func $f (result u64)))
      (core func $f (canon lower (func $f)))
      (core module $m (import "" "f" (func $f (result i64))) (func (export "g") (result i64) (i64.add (call $f) (i64.const 1))))
      (core instance $i (instantiate $m (with "" (instance (export "f" (func $f))))))
      (func (export "f") (result u64) (canon lift (core func $i "g"))))`;
    const bytes = await wat(`(component (import "f" (func $f (result u64))) ${layer}
      (instance $a (instantiate $layer (with "f" (func $f)))) (instance $b (instantiate $layer (with "f" (func $a "f"))))
      (export "f" (func $b "f")))`);
    const inner = await instantiate(bytes, { f: () => sleep().then(() => 40n) }, { backend, suspend: true });
    expect(await inner.async.f()).toBe(42n);
    const outer = await instantiate(bytes, inner.exports, { store: inner.store });
    expect(await outer.async.f()).toBe(44n);
  });
});

test('a rejection is the error of a result, or else ends the call', async () => {
  const error = new Error('lost');
  const { instance } = await toolbox(
    { ask: () => Promise.reject('no'), log: () => Promise.reject(error) },
    { suspend: true },
  );
  await expect(instance.async.relay()).rejects.toMatchObject({ payload: 'no' });
  await expect(instance.async.say('')).rejects.toBe(error);
  await expect(instance.async.relay()).rejects.toMatchObject({ code: 'CannotEnterComponent' });
});

test.each([false, true])('a plain call refuses a promise, and names the remedy (suspend: %s)', async (suspend) => {
  const { game } = await sequencer(() => 0, { suspend });
  expect(game.exports.play).toThrow(/showMessage returned a promise.*`suspend`.*`instance.async`/);
});

test('calls of one instance take turns, but a host function cannot wait for its own instance', async () => {
  const { game, lines } = await sequencer(() => sleep().then(() => 0));
  await Promise.all([game.async.play(), game.async.play()]);
  expect(lines.map((line) => line.slice(7, 11))).toEqual(['Who ', 'Pass', 'Who ', 'Pass']);
  const looped = await sequencer(() => looped.game.async.play());
  await expect(looped.game.async.play()).rejects.toMatchObject({ code: 'CannotEnterComponent' });
});

test('a cancelled call tells its host function, and the instance goes on', async () => {
  const signals = [];
  const { game } = await sequencer(() => (signals.push(currentCall().signal) === 1 ? new Promise(() => {}) : 0));
  const controller = new AbortController();
  const job = game.async.play().toJob({ signal: controller.signal });
  while (signals.length === 0) await sleep();
  controller.abort('enough');
  await expect(job).rejects.toBe('enough');
  expect([signals[0].aborted, await game.async.play()]).toEqual([true, 0]);
});

test('disposing of the instance ends a call that waits', async () => {
  const { game } = await sequencer(() => {
    setTimeout(() => game.dispose());
    return new Promise(() => {});
  });
  await expect(game.async.play()).rejects.toMatchObject({ code: 'Disposed' });
});

test('constructors and methods can wait, and the resource stays lent meanwhile', async () => {
  let code;
  const { instance } = await toolbox(
    { log: () => sleep().then(() => (code = thrownBy(() => counter.dispose()).code)) },
    { suspend: true },
  );
  const counter = await instance.async.counters.Counter(1);
  await counter.async.announce();
  expect([code, await counter.async.add(1)]).toEqual(['ResourceLent', 2]);
  counter.dispose();
});
