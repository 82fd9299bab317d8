import { Fiber, PAUSED } from '../fiber.ts';
import type { Step, Task } from '../future.ts';
import { enter } from '../guard.ts';
import type { InstanceState } from '../state.ts';

/** A call of one export, on a fiber that host functions pause with promises. */
export class Call extends Fiber implements Task<unknown> {
  readonly instance: InstanceState;
  /** What the next step does. */
  #next: () => unknown;
  readonly #finish: (result: unknown) => unknown;
  #waitFor: Promise<unknown> | undefined;
  #ended: AbortController | undefined;
  #isOver = false;

  constructor(instance: InstanceState, start: (call: Call) => unknown, finish: (result: unknown) => unknown) {
    super(instance.store);
    this.instance = instance;
    this.#next = () => start(this);
    this.#finish = finish;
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
    this.#next = () => this.resume();
    this.#waitFor = undefined;
    try {
      const result = enter(this.instance, next);
      return result === PAUSED ? { done: false, waitFor: this.#waitFor } : { done: true, value: this.#finish(result) };
    } catch (error) {
      this.abandon();
      throw error;
    }
  }

  abandon(): void {
    this.#isOver = true;
    this.#ended?.abort();
  }
}
