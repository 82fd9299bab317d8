// `instantiate` makes an engine of its own, which loads the rules of options and the code of tasks only on demand.
import { expect, it } from 'vitest';
import { Engine, instantiate, UsageError } from 'wasmport';
import { expectError, rejection, wat } from './support.ts';

const bytes = await wat('(module (func (export "one") (result i32) (i32.const 1)))');

it.each([{}, { suspend: true, backend: 'js' }, { maxCallDepth: 9, features: { gc: false } }, { deterministic: 1 }])(
  'is an Engine like any other with %j',
  async (options) => {
    const { engine } = (await instantiate(bytes, {}, options)).store;
    expect([engine instanceof Engine, Object.isFrozen(engine.config), { ...engine }]).toEqual([
      true,
      true,
      { ...new Engine(options) },
    ]);
    expect(engine instanceof class extends Engine {}).toBe(false);
  },
);

it.each([
  { suspend: 'false' },
  { backend: 'fast' },
  { backend: null },
  { maxCallDepth: true },
  { features: { gcc: false } },
])('refuses %j', async (options) =>
  expectError(await rejection(instantiate(bytes, {}, options)), UsageError, 'InvalidOption'),
);

it('spawns tasks, which an abort or the disposal of their store ends, also before they have begun', async () => {
  const { store, async } = await instantiate(bytes, {}, { suspend: true });
  const never = () => new Promise(() => {});
  const [aborted, left] = [store.spawn(expect.unreachable), store.spawn(never)];
  aborted.abort('enough');
  store.spawn(never).abort();
  expect([await store.spawn(async.one()), await rejection(aborted), aborted.signal.aborted]).toEqual([
    1,
    'enough',
    true,
  ]);
  store.dispose();
  expectError(await rejection(left), UsageError, 'Disposed');
});
