import { clockTime } from '../calls/clock.ts';
import { runningFrames } from '../calls/frames.ts';
import type { Frame } from '../errors.ts';
import { checkOptions, refuseOption } from '../options/check.ts';
import { DISPOSE } from '../protocol.ts';
import type { ConcurrentScope, ConcurrentTask } from './concurrent.ts';
import type { Engine } from './engine.ts';
import { needsOption, STATE, stateOf, type StoreState } from './state.ts';
import type { BackendName, RawMemory, RawTable } from './types.ts';

/** What a store's guests may hold. Whatever is left out is unlimited. */
export interface StoreLimits {
  /** The size of each memory. */
  memoryBytes?: number;
  /** The size of each table. */
  tableElements?: number;
  /** How many may be alive in the store at once. */
  instances?: number;
  /** How many the store's live instances may define, all together. */
  memories?: number;
  /** How many the store's live instances may define, all together. */
  tables?: number;
}

/** A request to make or grow a memory or a table. Sizes count bytes or elements; `current` is 0 for a new one. */
export interface Growth {
  readonly kind: 'memory' | 'table';
  readonly current: number;
  readonly desired: number;
  /** What the item's own type allows. */
  readonly maximum?: number;
}

/** What a store's live instances hold. */
export interface StoreUsage {
  readonly instances: number;
  readonly memories: number;
  readonly tables: number;
  /** Summed over all memories. */
  readonly memoryBytes: number;
  /** Summed over all tables. */
  readonly tableElements: number;
}

/** A crossing between the host and wasm, by Wasmtime's names. */
export type CallEvent = 'CallingWasm' | 'ReturningFromWasm' | 'CallingHost' | 'ReturningFromHost';

/** The function of a crossing: an export of the guest's, or an import that the host supplies. */
export interface CalledFunction {
  /** Absent where there is none, as for a start function or one that was taken from a table. */
  readonly name?: string;
  /** An import's namespace. */
  readonly module?: string;
}

/** When to stop a guest. With both, whichever comes first. */
export interface Deadline {
  /** Milliseconds from now. */
  ms?: number;
  /** Calls of `engine.incrementEpoch()` from now. */
  ticks?: number;
  /** Whether it also ends an async call that waits for a host function's promise. */
  waits?: boolean;
  /**
   * What happens in place of the trap `Interrupt`. `'pause'` ends the slice of an async call, and the deadline starts
   * anew when that is resumed; a plain call still traps. A function answers each time: with a new deadline to go on,
   * with `'pause'`, or with nothing to trap.
   */
  onExpire?: 'pause' | ((store: Store) => Deadline | 'pause' | undefined | void);
}

/** What a store starts with. */
export interface StoreOptions<Data = unknown> {
  /** Anything of yours; host functions find it at `this.store.data`. */
  data?: Data;
  /** Needs an engine with `fuel`, whose stores otherwise start empty. */
  fuel?: number;
  /** As for `setDeadline`. */
  deadline?: Deadline;
  /** Needs an engine with `limits`. */
  limits?: StoreLimits;
  /**
   * Asked about each growth that `limits` allow. True allows it, false denies it, so that the guest sees -1, and
   * `'trap'` or a thrown error ends the call. Needs an engine with `limits`.
   */
  limiter?(growth: Growth, store: Store<Data>): boolean | 'trap';
  /** Told of each entry to and exit from wasm and the host. What it throws comes out of the call. */
  callHook?(event: CallEvent, store: Store<Data>, func: CalledFunction): void;
}

export const STORE_OPTIONS: readonly string[] = ['data', 'fuel', 'deadline', 'limits', 'limiter', 'callHook'];

export const amount = (name: string, value: unknown): number =>
  typeof value === 'number' && value >= 0 ? value : refuseOption(name, 'a number of 0 or more', value);

/** Owns instances that may link to each other, their fuel and limits, and your `data`. */
// oxlint-disable-next-line typescript/no-explicit-any -- so that a bare `Store` takes any store and gives usable data
export class Store<Data = any> {
  /** The engine that this store runs modules of. */
  declare readonly engine: Engine;
  /** Anything of yours. */
  declare data: Data;
  /** @internal */
  declare [STATE]: StoreState;
  /** @internal */
  hasEnded = false;

  /** @throws UsageError `InvalidOption`, or `OptionMissing` where the engine cannot enforce an option */
  constructor(engine: Engine, options?: StoreOptions<Data>);
  /** @internal A new handle on a record, for a pool's next tenant. It leaves the fuel and the deadline to `begin`. */
  constructor(engine: Engine, options: StoreOptions<Data>, state: StoreState);
  constructor(engine: Engine, options: StoreOptions<Data> = {}, state?: StoreState) {
    this.engine = engine;
    this.data = options.data as Data;
    this[STATE] = state ?? {
      engine,
      options: options as StoreOptions,
      handle: this,
      instances: [],
      meter: { fuel: Infinity, consumed: 0 },
      extensions: {},
      callbacks: 0,
      cleanups: [],
    };
    if (state) state.options = options as StoreOptions;
    else this.begin(options);
  }

  /** @internal Starts on these options, with nothing spent. */
  begin(options: StoreOptions<Data>): void {
    const { data, fuel, deadline, limits, limiter } = options;
    const { config } = this.engine;
    const state = this[STATE];
    checkOptions(options, STORE_OPTIONS);
    if ((limits ?? limiter) && !config.limits) needsOption('limits');
    this.data = data as Data;
    state.options = options as StoreOptions;
    state.halt = undefined;
    if (config.fuel || fuel !== undefined) {
      this.fuel = fuel === undefined ? 0 : fuel;
      state.meter.consumed = 0;
    }
    if (config.deadline || deadline) this.setDeadline(deadline || undefined);
  }

  /** The backend of this store's instances; undefined until there is one. */
  get backend(): BackendName | undefined {
    return this[STATE].backend?.name;
  }

  /** The fuel that is left. Setting it needs an engine with `fuel`. */
  get fuel(): number {
    return stateOf(this).meter.fuel;
  }

  set fuel(fuel: number) {
    if (!this.engine.config.fuel) needsOption('fuel');
    stateOf(this).meter.fuel = amount('fuel', fuel);
  }

  /** All the fuel that this store's guests have used. */
  get fuelConsumed(): number {
    return stateOf(this).meter.consumed;
  }

  /**
   * Runs `body`, in which calls of components' async functions overlap, and then waits for the tasks that it spawned.
   * If `body` throws, or a task does whose error nobody handles, the other tasks are aborted and this rejects.
   */
  async runConcurrent<T>(body: (scope: ConcurrentScope) => T | PromiseLike<T>): Promise<T> {
    const tasks = this.engine.tasks();
    const { runScope } = tasks instanceof Promise ? await tasks : tasks;
    return runScope(stateOf(this), body);
  }

  /** Like `scope.spawn`, for a background task that no scope waits for. Disposing of the store aborts it. */
  spawn<T>(work: ((signal: AbortSignal) => T | PromiseLike<T>) | PromiseLike<T>): ConcurrentTask<T> {
    const state = stateOf(this);
    const tasks = this.engine.tasks();
    const controller = new AbortController();
    if (!(tasks instanceof Promise)) return tasks.spawnInStore(state, work, controller) as ConcurrentTask<T>;
    const outcome = tasks.then(({ spawnInStore }) => spawnInStore(stateOf(this), work, controller) as Promise<T>);
    const { signal } = controller;
    // An abort is what its caller asked for, so it is no unhandled error.
    signal.addEventListener('abort', () => outcome.catch(() => {}));
    return Object.assign(outcome, { signal, abort: (reason?: unknown) => controller.abort(reason) });
  }

  /** Makes guests trap with `Interrupt` from then on. Without an argument, removes the deadline. */
  setDeadline(deadline?: Deadline): void {
    if (!this.engine.config.deadline) needsOption('deadline');
    if (deadline) {
      const { ms, ticks } = deadline;
      deadline = {
        ...deadline,
        ms: ms === undefined ? ms : clockTime() + amount('deadline.ms', ms),
        ticks: ticks === undefined ? ticks : this.engine.epoch[0] + amount('deadline.ticks', ticks),
      };
    }
    stateOf(this).meter.deadline = deadline;
  }

  /** Milliseconds until the deadline: Infinity without one in `ms`, and 0 once one has passed. */
  get timeLeft(): number {
    return stateOf(this).meter.timeLeft ?? Infinity;
  }

  /**
   * The wasm frames that are running, innermost first, as a host function or a callback of the store sees them. While
   * an async call is paused or waits, those that it stands in.
   */
  backtrace(): readonly Frame[] {
    const { instances, pausedFrames } = stateOf(this);
    const running = instances.length ? runningFrames(instances[0]) : [];
    return [...running, ...(pausedFrames?.() ?? [])];
  }

  /** What the store holds now. Memories and tables that are not exported count only with the engine's `limits`. */
  get usage(): StoreUsage {
    const { instances } = stateOf(this);
    const usage = { instances: instances.length, memories: 0, tables: 0, memoryBytes: 0, tableElements: 0 };
    for (const item of new Set(instances.flatMap(({ raw }) => Object.values(raw ?? {})))) {
      const { buffer, length, grow } = item as RawMemory & RawTable;
      if (buffer) {
        usage.memories++;
        usage.memoryBytes += buffer.byteLength;
      } else if (grow as unknown) {
        usage.tables++;
        usage.tableElements += Number(length);
      }
    }
    return usage;
  }

  /** Disposes of all the store's instances. Using it, or anything from it, is then an error. */
  dispose(): void {
    const state = this[STATE];
    if (this.hasEnded) return;
    if (state.release) return state.release();
    this.hasEnded = true;
    while (state.cleanups.length) state.cleanups.pop()!();
    for (const instance of state.instances.slice()) instance.handle.dispose();
  }

  /** The same as `dispose`, for `using`. */
  [DISPOSE](): void {
    this.dispose();
  }
}
