// A memory cannot shrink, so undoing its growth takes a new instance of the backend's.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createPool, instantiate, UsageError } from 'wasmport';
import { expectError, thrown, wat } from '../support.ts';

const GROWS = `(import "e" "f" (func $f (result i32))) (memory (export "memory") 1) (data (i32.const 0) "\\07")
  (func (export "grow") (drop (memory.grow (i32.const 1))) (i32.store8 (i32.const 0) (i32.const 9)))
  (func (export "state") (result i32)
    (i32.add (call $f) (i32.add (i32.mul (memory.size) (i32.const 10)) (i32.load8_u (i32.const 0)))))`;

const MODULE = await wat(`(module ${GROWS})`);

// As toolchains make them: the module with the memory imports from one before it, whose table one after it fills.
const COMPONENT = await wat(`(component
  (core module $shim (table (export "table") 1 funcref)
    (func (export "f") (result i32) (call_indirect (result i32) (i32.const 0))))
  (core module $main ${GROWS})
  (core module $fixup (import "s" "table" (table 1 funcref)) (import "m" "memory" (memory 1))
    (func $f (result i32) (i32.mul (memory.size) (i32.const 100))) (elem (i32.const 0) $f))
  (core instance $s (instantiate $shim))
  (core instance $m (instantiate $main (with "e" (instance $s))))
  (core instance (instantiate $fixup (with "s" (instance $s)) (with "m" (instance $m))))
  (func (export "grow") (canon lift (core func $m "grow")))
  (func (export "state") (result u32) (canon lift (core func $m "state"))))`);

const FRESH = 117;

const native = WebAssembly;
afterEach(() => vi.unstubAllGlobals());

/** Has the host count its instances. As Chromium's main thread does, it may refuse to make them at once. */
function host(refuses) {
  const isMain = (module) => WebAssembly.Module.exports(module).some(({ name }) => name === 'grow');
  const own = { made: 0, pending: new Set(), idle: () => Promise.all(own.pending).then(nextTask) };
  class Instance extends native.Instance {
    constructor(module, imports) {
      if (refuses && isMain(module)) throw new RangeError('WebAssembly.Instance is disallowed on the main thread');
      super(module, imports);
      own.made += isMain(module);
    }
  }
  function instantiate(module, imports) {
    const making = nextTask().then(() => native.instantiate(module, imports));
    own.pending.add(making);
    return making;
  }
  vi.stubGlobal(
    'WebAssembly',
    Object.create(native, { Instance: { value: Instance }, instantiate: { value: instantiate } }),
  );
  return own;
}

const nextTask = () => new Promise(setImmediate);

describe.each([
  ['a core module', MODULE, { e: { f: () => 100 } }],
  ['a component', COMPONENT, {}],
])('%s', (_, bytes, imports) => {
  // A compiled module stays with the host that it first had, so each test has options of its own.
  let copies = 0;
  const apart = () => ({ backend: 'native', fuelCosts: { nop: ++copies } });

  it("gets its new instance after the release, and a pool's ready ones are lent first", async () => {
    const own = host(false);
    using pool = await createPool(bytes, imports, { ...apart(), size: 2 });
    const grow = () => {
      using tenant = pool.acquire();
      expect(tenant.exports.state()).toBe(FRESH);
      tenant.exports.grow();
    };
    own.made = 0;
    grow();
    grow();
    expect([own.made, pool.available]).toEqual([0, 2]);
    grow();
    expect(own.made).toBe(1);
    await nextTask();
    expect(own.made).toBe(3);
    grow();
    pool.dispose();
    await nextTask();
    expect(own.made).toBe(3);
  });

  it('is reset and restored at once where the host will not instantiate at once', async () => {
    const own = host(true);
    using instance = await instantiate(bytes, imports, { ...apart(), snapshots: true });
    const { grow, state } = instance.exports;
    const fresh = instance.snapshot();
    for (const undo of [() => instance.reset(), () => instance.restore(fresh)]) {
      grow();
      undo();
      expect(state()).toBe(FRESH);
      grow();
      const grown = state();
      expectError(thrown(undo), UsageError, 'NeedsAsync', /try again in a moment/);
      expect(state()).toBe(grown);
      await own.idle();
      undo();
      expect(state()).toBe(FRESH);
      await own.idle();
    }
  });

  it('is pooled there', async () => {
    const own = host(true);
    using pool = await createPool(bytes, imports, { ...apart(), size: 1 });
    const use = (tenant) => {
      expect(tenant.exports.state()).toBe(FRESH);
      tenant.exports.grow();
      tenant.dispose();
    };
    use(pool.acquire());
    use(pool.acquire());
    expectError(
      thrown(() => pool.acquire()),
      UsageError,
      'NeedsAsync',
      /acquireAsync/,
    );
    await Promise.all([1, 2, 3, 4].map(() => pool.acquireAsync().then(use)));
    await own.idle();
    use(pool.acquire());
    expect(pool.available).toBe(1);
  });
});

it('lets a start function wait when `acquireAsync` replaces a lost instance', async () => {
  const bytes = await wat(`(module (import "e" "f" (func $f)) (memory (export "memory") 1) (start $f))`);
  let starts = 0;
  using pool = await createPool(bytes, { e: { f: async () => void starts++ } }, { size: 1, suspend: true });
  const first = pool.acquire();
  await instantiate(
    await wat('(module (import "e" "memory" (memory 1)))'),
    { e: first.exports },
    { store: first.store },
  );
  first.dispose();
  using second = await pool.acquireAsync();
  expect([starts, second.memory.byteLength]).toEqual([2, 65536]);
});
