import { clockTime } from '../calls/clock.ts';
import { setFrames } from '../calls/error-frames.ts';
import { nextFrame, spend, turn, TURN_MS } from '../calls/schedule.ts';
import { Turns, turnsOf } from '../calls/turns.ts';
import { type Frame, UsageError } from '../errors.ts';
import { checkOptions, refuseOption } from '../options/check.ts';
import { DISPOSE } from '../protocol.ts';

/** How long one resumption of a call may run. With both, whichever ends first. */
export interface Slice {
  /** Fuel; without the `fuel` option, an estimate of it. The same on every backend. */
  fuel?: number;
  /** Milliseconds. */
  ms?: number;
}

/** What bounds the steps and the waits of a store's calls. A store has none of it until a guest is metered. */
export interface Slicer {
  /** Runs `run` within a slice. Slices nest. */
  inSlice?<T>(slice: Slice, run: () => T): T;
  /** Makes the running call pause at its next pause point. */
  endSlice?(): void;
  /** Calls `end` if a deadline with `waits` ends a wait that begins now. The result says that the wait is over. */
  boundWait?(end: (error: Error) => void): (() => void) | undefined;
}

/** As much of a store's record as a Future needs. */
interface FutureStore {
  readonly meter: Slicer;
  /** @internal */
  turns?: Turns<Future>;
}

/** What one step of a task came to. One that is not done may wait for a promise, which must not reject. */
export type Step<T> = { done: true; value: T } | { done: false; waitFor?: PromiseLike<unknown> };

/** The work behind a Future. */
export interface Task<T> {
  /** It guards against re-entry by itself, as a component does, so it neither waits for the store nor makes it busy. */
  readonly overlaps?: boolean;
  /** Set once it is a job that a signal can cancel. */
  hasSignal?: boolean;
  /** Stands for its latest call of a host function, once that has made a Future. */
  hostToken?: object;
  /** The `hostToken` of another task, whose host function made this one. */
  madeIn?: object;
  /** Runs until the work ends, the store's slice ends, or it must wait. What it throws is the work's outcome. */
  step(): Step<T>;
  /** The Future was disposed of before the work ended. */
  abandon(): void;
  /** The wasm frames in which it stands, innermost first. */
  where?(): Frame[];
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
  /** A job's slice also ends after 5 ms, unless it has `ms` of its own. */
  slice?: Slice;
}

/** The promise of a call that runs in the background. */
export interface Job<T> extends Promise<T> {
  /** Abandons the call. The job rejects with `reason`, or else with the UsageError `Cancelled`. */
  cancel(reason?: unknown): void;
}

const STEP_SLICE: Slice = { fuel: 1_000_000 };
const WHOLE: Slice = {};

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
  readonly #store: FutureStore;
  readonly #turns: Turns<Future>;
  #outcome: { value: T } | { error: unknown } | undefined;
  #waitFor: Promise<unknown> | undefined;
  #endWait: (() => void) | undefined;
  #running = false;
  #disposed = false;
  #job: Job<T> | undefined;
  #rejectJob: ((reason: unknown) => void) | undefined;

  /** @internal */
  constructor(store: FutureStore, task: Task<T>) {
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

  /** The wasm frames in which the call stands, innermost first. Empty before it has begun, and once it has ended. */
  get frames(): readonly Frame[] {
    return (!this.#outcome && !this.#disposed && this.task.where?.()) || [];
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
    const { signal, pace = 'fast', slice = WHOLE } = options;
    checkOptions(options, ['signal', 'pace', 'slice']);
    if (signal && typeof signal.addEventListener !== 'function') refuseOption('signal', 'an AbortSignal', signal);
    checkSlice(slice);
    if (pace !== 'fast' && pace !== 'frame') refuseOption('pace', "'fast' or 'frame'", pace);
    this.#checkIdle();
    const cancel = (reason?: unknown): void => {
      if (reason !== undefined) this.#cancelJob(reason);
      this.dispose();
    };
    this.task.hasSignal = !!signal;
    const abort = (): void => cancel(signal!.reason);
    const promise = new Promise<T>((resolve, reject) => {
      this.#rejectJob = reject;
      this.#drive(pace, { fuel: slice.fuel, ms: slice.ms ?? TURN_MS }).then(resolve, reject);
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
    if (this.#rejectJob)
      this.#cancelJob(new UsageError('Cancelled', 'the call was cancelled, or its instance was disposed of or reset'));
    this.#disposed = true;
    if (!this.#outcome) this.task.abandon();
    this.#outcome = undefined;
    if (this.#running) this.#store.meter.endSlice?.();
    else this.#leave();
  }

  /** The same as `dispose`, for `using`. */
  [DISPOSE](): void {
    this.dispose();
  }

  #cancelJob(reason: unknown): void {
    const reject = this.#rejectJob;
    if (!reject) return;
    this.#rejectJob = undefined;
    const { frames } = this;
    if (frames.length) setFrames(reason, frames);
    reject(reason);
  }

  /** Ends any wait, and frees the store. */
  #leave(): void {
    const wasWaiting = !!this.#endWait;
    this.#endWait?.();
    this.#turns.leave(this, wasWaiting);
  }

  /** Holds the call up until `promise` settles, or the store's deadline ends the call. */
  #waitUntil(promise: PromiseLike<unknown>): void {
    const unbind = this.#store.meter.boundWait?.((error) => {
      setFrames(error, this.frames);
      this.#outcome = { error };
      this.task.abandon();
      this.#leave();
    });
    this.#waitFor = new Promise<void>((resolve) => {
      const endWait = (): void => {
        if (this.#endWait !== endWait) return;
        this.#waitFor = this.#endWait = undefined;
        unbind?.();
        resolve();
      };
      this.#endWait = endWait;
      void promise.then(endWait);
    });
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
    const { meter } = this.#store;
    turns.take(this);
    this.#running = this.hasBegun = true;
    const { inside } = turns;
    turns.inside = this;
    let outcome;
    try {
      const step = meter.inSlice ? meter.inSlice(slice, () => this.task.step()) : this.task.step();
      if (step.done) outcome = { value: step.value };
      else if (step.waitFor && !this.#disposed) this.#waitUntil(step.waitFor);
    } catch (error) {
      outcome = { error };
    }
    turns.inside = inside;
    this.#running = false;
    if (!this.#disposed) this.#outcome = outcome;
    if (outcome || this.#disposed) turns.leave(this);
    else if (this.#waitFor) turns.admitInner();
    return !outcome && !this.#disposed;
  }

  async #drive(pace: string, slice: Slice): Promise<T> {
    const turns = this.#turns;
    await (this.#outcome ? undefined : turns.queue(this));
    for (let ranOut = false; !this.#outcome; ranOut = !this.#waitFor) {
      if (this.#waitFor) await this.#waitFor;
      if (this.#outcome) break;
      if (turns.owner !== this && !this.#disposed) await turns.queue(this);
      if (pace === 'frame') await nextFrame();
      const waiting = turn(ranOut && pace === 'fast');
      if (waiting) await waiting;
      this.#checkLive();
      const start = clockTime();
      this.#step(slice);
      spend(clockTime() - start);
    }
    this.#rejectJob = undefined;
    return this.tryGetResult()!.value;
  }
}
