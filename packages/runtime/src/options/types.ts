import type { BackendName, Namespace } from '../api/types.ts';

/** How an engine compiles modules. Everything but `backend` and `features` works by rewriting the module. */
export interface EngineOptions {
  /**
   * `auto`, the default, takes the fastest backend that can run each module in this host. A namespace from
   * `wasmport/js` or `wasmport/interpreter` is used as it is, so that nothing loads asynchronously.
   */
  backend?: 'auto' | BackendName | Namespace;
  /** Set a proposal to false to refuse modules that use it: `{ gc: false, threads: false }`. */
  features?: Readonly<Record<string, boolean>>;
  /** Counts instructions against `store.fuel`. */
  fuel?: boolean;
  /** What instructions cost, by their names, where that differs from the default. */
  fuelCosts?: Readonly<Record<string, number>>;
  /** The deepest that wasm calls may nest, the same on every backend. */
  maxCallDepth?: number;
  /** Lets `store.setDeadline` stop a guest. */
  deadline?: boolean;
  /** Makes a store's `limits` and `limiter` hold. */
  limits?: boolean;
  /** Gives `instance.async`, whose calls can pause. Implies `snapshots`. */
  suspend?: boolean;
  /** Gives `instance.snapshot`, `restore` and `reset`. */
  snapshots?: boolean;
  /** Lets `profile` of `wasmport/profile` record where fuel goes. It sets no limit on fuel. */
  profile?: boolean;
  /** Canonical NaNs and fixed relaxed-SIMD results. */
  deterministic?: boolean;
  /**
   * Records which parts of memory the guest writes, so that a reset copies only those. A number is the size in bytes
   * that the memory will have by then, where its module declares a smaller one. Pools choose for themselves.
   */
  trackWrites?: boolean | number;
}
