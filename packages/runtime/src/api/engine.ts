import { UsageError } from '../errors.ts';
import type { BackendName, Namespace } from './types.ts';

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
  /** Canonical NaNs and fixed relaxed-SIMD results. */
  deterministic?: boolean;
  /** Records which parts of memory the guest writes, so that a reset copies only those. Pools choose for themselves. */
  trackWrites?: boolean;
}

/** The options that change a module's bytes. */
export const REWRITE_OPTIONS = [
  'fuel',
  'fuelCosts',
  'maxCallDepth',
  'deadline',
  'limits',
  'suspend',
  'snapshots',
  'deterministic',
  'trackWrites',
] as const;

export const ENGINE_OPTIONS: readonly string[] = ['backend', 'features', ...REWRITE_OPTIONS];

/** Refuses a misspelt option, which would otherwise leave a guest unlimited in silence. */
export function checkOptions(options: object, known: readonly string[]): void {
  for (const key in options) if (!known.includes(key)) invalidOption(key, `one of ${known.join(', ')}`);
}

export function invalidOption(found: unknown, expected: string): never {
  throw new UsageError('InvalidOption', `\`${String(found)}\` is not ${expected}`);
}

/** A frozen configuration for compiling modules, and the clock of epoch deadlines. */
export class Engine {
  /** The options that this engine was made with. */
  declare readonly config: Readonly<EngineOptions>;
  #epoch?: Int32Array;

  /** @throws UsageError `InvalidOption` */
  constructor(options?: EngineOptions);
  /** @internal An engine that is derived from another keeps its clock. */
  constructor(options: EngineOptions, parent: Pick<Engine, 'epoch'> | undefined);
  constructor(options: EngineOptions = {}, parent?: Pick<Engine, 'epoch'>) {
    checkOptions(options, ENGINE_OPTIONS);
    const config: Record<string, unknown> = { ...options };
    const { backend = 'auto' } = options;
    if (!(backend as Namespace)?.Module && !/^(auto|native|js|interpreter)$/.test(backend as string)) {
      invalidOption(backend, 'auto, native, js or interpreter');
    }
    for (const table of ['features', 'fuelCosts']) config[table] &&= Object.freeze({ ...(config[table] as object) });
    if (config.suspend) config.snapshots = true;
    this.config = Object.freeze(config);
    this.#epoch = parent?.epoch;
    Object.freeze(this);
  }

  /**
   * The epoch, in element 0. Where the host has shared memory, another thread that was sent this array can advance
   * it with `Atomics.add(epoch, 0, 1)`.
   */
  get epoch(): Int32Array {
    return (this.#epoch ??= new Int32Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(4)));
  }

  /** Advances the clock that `store.setDeadline({ ticks })` counts by. */
  incrementEpoch(): void {
    Atomics.add(this.epoch, 0, 1);
  }
}
