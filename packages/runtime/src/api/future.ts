import { checkOptions, invalidOption } from './engine.ts';
import { UsageError } from '../errors.ts';
import type { LiveMeter, Slice } from '../extensions/meter/meter.ts';
import { nextFrame, nextTask } from '../extensions/pause/pace.ts';
import { Turns, turnsOf } from '../extensions/pause/turns.ts';
import { DISPOSE, stateOf, type StoreState } from './state.ts';
import type { Store } from './store.ts';

/** What one step of a task came to. One that is not done may wait for a promise, which must not reject. */
export type Step<T> = { done: true; value: T } | { done: false; waitFor?: PromiseLike<unknown> };

/** The work behind a Future. */
export interface Task<T> {
  /** It guards against re-entry by itself, as a component does, so it neither waits for the store nor makes it busy. */
  readonly overlaps?: boolean;
  /** Set once it is a job that a signal can cancel. */
  hasSignal?: boolean;
  /** Stands for its latest call of a host function, once that has made a Future. */
  hostCall?: object;
  /** The `hostCall` of another task, whose host function made this one. */
  madeIn?: object;
  /** Runs until the work ends, the store's slice ends, or it must wait. What it throws is the work's outcome. */
  step(): Step<T>;
  /** The Future was disposed of before the work ended. */
  abandon(): void;
}

/** How a job is driven. */
export interface JobOptions {
  /** Cancels the job, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /**
   * `'fast'`, the default, lets the event loop turn once between slices. `'frame'` runs one slice in each animation
   * frame, or every 16 ms where there are none.
   */
  pace?: 'fast' | 'frame';
  /** The default is `{ ms: 5 }`. */
  slice?: Slice;
}

/** The promise of a call that runs in the background. */
export interface Job<T> extends Promise<T> {
  /** Abandons the call. The job rejects with `reason`, or else with the UsageError `Cancelled`. */
  cancel(reason?: unknown): void;
}

const STEP_SLICE: Slice = { fuel: 1_000_000 };
const WHOLE: Slice = {};
const JOB_MS = 5;

function checkSlice(slice: Slice): void {
  let sound = Object(slice) === slice;
  for (const key in slice) {
    const value: unknown = slice[key as keyof Slice];
    if (value !== undefined)
      sound &&= typeof value === 'number' && (key === 'fuel' ? value > 0 : key === 'ms' && value >= 0);
  }
  if (!sound)
    throw new UsageError('InvalidOption', 'a slice is `{ fuel }`, with more than 0, or `{ ms }`, with 0 or more');
}

/**
 * A call that can pause, from `instance.async`. Nothing runs until it is resumed, awaited or made a job. From then
 * until it ends or is disposed of, its store is busy.
 */
export class Future<T = unknown> implements PromiseLike<T> {
  /** Also true of a Future from another copy of wasmport. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return (value as Future | undefined)?.[Symbol.toStringTag] === 'wasmport.Future';
  }

  /** What tells a Future from other objects. */
  readonly [Symbol.toStringTag]: string = 'wasmport.Future';
  /** @internal */
  readonly task: Task<T>;
  /** @internal Whether any of it has run. */
  hasBegun = false;
  readonly #store: StoreState;
  readonly #turns: Turns;
  #outcome: { value: T } | { error: unknown } | undefined;
  #waitFor: Promise<unknown> | undefined;
  #running = false;
  #disposed = false;
  #job: Job<T> | undefined;
  #rejectJob: ((reason: unknown) => void) | undefined;

  /** @internal */
  constructor(store: StoreState, task: Task<T>) {
    this.task = task;
    this.#store = store;
    this.#turns = task.overlaps ? new Turns() : turnsOf(store);
  }

  /** Whether the call has returned or thrown, and `tryGetResult` has not taken that yet. */
  get hasResult(): boolean {
    return this.#outcome !== undefined;
  }

  /** Whether it was disposed of, which taking its result also does. */
  get isDisposed(): boolean {
    return this.#disposed;
  }

  /** Whether the call is held up by a host function's promise, so that `resume` would do nothing. */
  get isWaiting(): boolean {
    return this.#waitFor !== undefined || this.#turns.outer.includes(this);
  }

  /**
   * Runs one slice, by default of a million fuel, and gives whether there is more to do. A trap or an error ends the
   * call like a result: `tryGetResult` throws it.
   *
   * @throws UsageError `Disposed`, `StoreBusy`, `FutureRunning` or `InvalidOption`
   */
  resume(slice: Slice = STEP_SLICE): boolean {
    checkSlice(slice);
    this.#checkIdle();
    return this.#step(slice);
  }

  /**
   * Runs to the end, and gives the result or throws the error. Either stays there for `tryGetResult`.
   *
   * @throws UsageError `PromisePending` if a host function's promise has not settled, and the call can still be
   * awaited; or as for `resume`
   */
  wait(): T {
    this.#checkIdle();
    while (this.#step(WHOLE)) {
      if (!this.isWaiting) continue;
      throw new UsageError(
        'PromisePending',
        'the call waits for a promise, so `wait` cannot finish it; await it instead',
      );
    }
    this.#checkIdle();
    if ('error' in this.#outcome!) throw this.#outcome.error;
    return this.#outcome!.value;
  }

  /**
   * Gives undefined while the call is unfinished. Then it gives the result or throws the error, once, and disposes.
   *
   * @throws UsageError `Disposed`
   */
  tryGetResult(): { value: T } | undefined {
    this.#checkLive();
    const outcome = this.#outcome;
    if (!outcome) return undefined;
    this.dispose();
    if ('error' in outcome) throw outcome.error;
    return outcome;
  }

  /** For a coroutine: resumes once in each step, and returns the result. Leaving early abandons the call. */
  *steps(slice?: Slice): Generator<void, T, unknown> {
    try {
      while (this.resume(slice)) yield;
      return this.tryGetResult()!.value;
    } finally {
      if (!this.#job && !this.#running) this.dispose();
    }
  }

  /** `yield* future` is `yield* future.steps()`. */
  [Symbol.iterator](): Generator<void, T, unknown> {
    return this.steps();
  }

  /**
   * Drives the call in the background, once the store's earlier jobs have ended.
   *
   * @throws UsageError `Disposed`, `FutureRunning` or `InvalidOption`
   */
  toJob(options: JobOptions = {}): Job<T> {
    const { signal, pace = 'fast', slice = { ms: JOB_MS } } = options;
    checkOptions(options, ['signal', 'pace', 'slice']);
    if (signal && typeof signal.addEventListener !== 'function') invalidOption(signal, 'an AbortSignal');
    checkSlice(slice);
    if (pace !== 'fast' && pace !== 'frame') throw new UsageError('InvalidOption', "`pace` is 'fast' or 'frame'");
    this.#checkIdle();
    const cancel = (reason?: unknown): void => {
      if (reason !== undefined) this.#rejectJob?.(reason);
      this.dispose();
    };
    this.task.hasSignal = !!signal;
    const abort = (): void => cancel(signal!.reason);
    const promise = new Promise<T>((resolve, reject) => {
      this.#rejectJob = reject;
      this.#drive(pace, slice).then(resolve, reject);
    });
    if (signal?.aborted) abort();
    else signal?.addEventListener('abort', abort);
    const job = signal ? promise.finally(() => signal.removeEventListener('abort', abort)) : promise;
    return (this.#job = Object.assign(job, { cancel }));
  }

  /** Awaiting a Future makes it a job, if it is not one yet. */
  then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    try {
      return (this.#job ?? this.toJob()).then(onValue, onError);
    } catch (error) {
      return Promise.reject(error).then(onValue, onError);
    }
  }

  /** As for a promise. */
  catch<B = never>(onError?: ((error: unknown) => B | PromiseLike<B>) | null): Promise<T | B> {
    return this.then(undefined, onError);
  }

  /** As for a promise. */
  finally(onEnd?: (() => void) | null): Promise<T> {
    return this.then().finally(onEnd);
  }

  /** Abandons the call where it stands, and frees the store. The guest runs none of its own clean-up. */
  dispose(): void {
    if (this.#disposed) return;
    this.#disposed = true;
    this.#rejectJob?.(new UsageError('Cancelled', 'the call was cancelled, or its instance was disposed of or reset'));
    if (!this.#outcome) this.task.abandon();
    this.#outcome = this.#waitFor = undefined;
    if (this.#running) (this.#store.meter as Partial<LiveMeter>).endSlice?.();
    else this.#turns.leave(this);
  }

  /** The same as `dispose`, for `using`. */
  [DISPOSE](): void {
    this.dispose();
  }

  #checkLive(): void {
    if (this.#disposed) throw new UsageError('Disposed', 'this Future was disposed of, or its result was taken');
  }

  #checkIdle(): void {
    this.#checkLive();
    if (this.#running || this.#job) {
      throw new UsageError(
        'FutureRunning',
        `this Future is ${this.#job ? 'a job already; await it' : 'running already'}`,
      );
    }
  }

  #step(slice: Slice): boolean {
    if (this.#outcome || this.isWaiting) return !this.#outcome;
    const turns = this.#turns;
    const meter = this.#store.meter as Partial<LiveMeter>;
    turns.take(this);
    this.#running = this.hasBegun = true;
    let outcome;
    try {
      const run = (): Step<T> => this.task.step();
      const step = turns.open(this, meter.inSlice ? () => meter.inSlice!(slice, run) : run);
      if (step.done) outcome = { value: step.value };
      else if (step.waitFor && !this.#disposed)
        this.#waitFor = Promise.resolve(step.waitFor).then(() => (this.#waitFor = undefined));
    } catch (error) {
      outcome = { error };
    }
    this.#running = false;
    if (!this.#disposed) this.#outcome = outcome;
    if (outcome || this.#disposed) turns.leave(this);
    else if (this.#waitFor) turns.admitInner();
    return !outcome && !this.#disposed;
  }

  async #drive(pace: string, slice: Slice): Promise<T> {
    const turns = this.#turns;
    await (this.#outcome ? undefined : turns.queue(this));
    for (let sliceEnded = false; !this.#outcome; sliceEnded = !this.#waitFor) {
      if (this.#waitFor) await this.#waitFor;
      if (turns.owner !== this && !this.#disposed) await turns.queue(this);
      if (pace === 'frame') await nextFrame();
      else if (sliceEnded || turns.unbroken >= (slice.ms ?? JOB_MS)) {
        await nextTask();
        turns.unbroken = 0;
      }
      this.#checkLive();
      const start = performance.now();
      this.#step(slice);
      turns.unbroken += performance.now() - start;
    }
    this.#rejectJob = undefined;
    return this.tryGetResult()!.value;
  }
}

/**
 * Lets an async host function call its store's exports after an `await`, while the call that it serves waits for it:
 * `reenter(this.store, () => this.exports.malloc(size))`. An async call that `run` makes goes before the store's queue.
 *
 * @throws UsageError `StoreBusy` if the store's call paused anywhere but in a host function
 */
export function reenter<T>(store: Store, run: () => T): T {
  const turns = turnsOf(stateOf(store));
  return turns.open(turns.owner?.isWaiting ? turns.owner : (turns.inside ?? turns.outer.at(-1)), run);
}
