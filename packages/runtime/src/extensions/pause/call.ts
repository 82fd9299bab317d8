import { Fiber, PAUSED } from './fiber.ts';
import type { Step, Task } from '../../api/future.ts';
import { TRACED_CALLS } from '../../calls/exports.ts';
import { enter, failure } from '../../calls/guard.ts';
import type { InstanceState } from '../../api/state.ts';

/** What the calls of one function share. */
export interface Callee {
  /** Turns raw results into those that the Future gives. */
  finish(result: unknown): unknown;
  /** How many more calls start with a long stack, as for a plain call. A call that is resumed always has one. */
  traced: number;
}

/** A call of one export, on a fiber that host functions pause with promises. */
export class Call extends Fiber implements Task<unknown> {
  readonly instance: InstanceState;
  hostCall: object | undefined;
  madeIn: object | undefined;
  /** What the next step does, if it does not just resume. */
  #next: ((call: Call) => unknown) | undefined;
  readonly #callee: Callee;
  #waitFor: Promise<unknown> | undefined;
  #ended: AbortController | undefined;
  #isOver = false;

  constructor(instance: InstanceState, callee: Callee, start?: (call: Call) => unknown) {
    super(instance.store);
    this.instance = instance;
    this.#callee = callee;
    this.#next = start;
  }

  /** Aborts when the call is abandoned or fails, so that its host functions can stop what they started. */
  get signal(): AbortSignal {
    this.#ended ??= new AbortController();
    if (this.#isOver) this.#ended.abort();
    return this.#ended.signal;
  }

  /** For a host function: pauses until the promise settles. `convert` makes the import's result of its value. */
  await(promise: PromiseLike<unknown>, convert: (value: unknown) => unknown): void {
    this.#waitFor = Promise.resolve(promise)
      .then(convert)
      .then(
        (value) => (this.#next = () => this.resume(value)),
        (error: unknown) => (this.#next = () => this.throw(error)),
      );
    this.pause();
  }

  step(): Step<unknown> {
    const next = this.#next;
    const callee = this.#callee;
    const isTraced = this.pausedBy || callee.traced-- > 0 || this.instance.store.options.callHook;
    this.#next = this.#waitFor = undefined;
    try {
      const result = isTraced ? enter(this.instance, () => (next ? next(this) : this.resume())) : next!(this);
      return result === PAUSED ? { done: false, waitFor: this.#waitFor } : { done: true, value: callee.finish(result) };
    } catch (error) {
      const outcome = isTraced ? error : failure(this.instance, error);
      callee.traced = TRACED_CALLS;
      this.abandon();
      throw outcome;
    }
  }

  abandon(): void {
    this.#isOver = true;
    this.#ended?.abort();
  }
}
