import type { Step, Task } from '../../api/future.ts';
import type { InstanceState } from '../../api/state.ts';
import type { CalledFunction } from '../../api/store.ts';
import type { Func, ImportType } from '../../api/types.ts';
import { TRACED_CALLS } from '../../calls/exports.ts';
import { runningFrames } from '../../calls/frames.ts';
import { enter, failure } from '../../calls/guard.ts';
import type { Frame } from '../../errors.ts';
import type { Callers } from './callers.ts';
import { Fiber, PAUSED } from './fiber.ts';

/** What the calls of one function share. */
export interface Callee {
  readonly func: CalledFunction;
  /** Turns raw results into those that the Future gives. */
  finish(result: unknown): unknown;
  /** How many more calls start with a long stack, as for a plain call. A call that is resumed always has one. */
  traced: number;
}

/** A call of a host function that a paused call stands in. */
export interface HostCall {
  readonly instance: InstanceState;
  readonly entry: ImportType;
  /** As the backend passed them. */
  readonly args: readonly unknown[];
  /** Absent until the host has answered. A value is the import's result, as the backend takes it. */
  answer?: { value: unknown } | { error: unknown };
  /** Settles when the host has answered. Absent in a restored call, whose host function is not at work. */
  settled?: Promise<unknown>;
}

/** A call of one export, on a fiber that host functions pause with promises. */
export class Call extends Fiber implements Task<unknown> {
  readonly instance: InstanceState;
  readonly callee: Callee;
  hostToken: object | undefined;
  madeIn: object | undefined;
  hostCall: HostCall | undefined;
  /** Set while the host function that it was saved in is about to be called again. */
  repeats = false;
  /** Those that lent it a handle for its host functions. */
  lenders: Callers[] | undefined;
  /** Until the first step: finds the function, which a reset may have replaced since the call was made. */
  #target: (() => Func) | undefined;
  readonly #args: readonly unknown[];
  #controller: AbortController | undefined;
  #isRunning = false;
  #isAbandoned = false;

  constructor(instance: InstanceState, callee: Callee, target?: () => Func, args: readonly unknown[] = []) {
    super(instance.store);
    this.instance = instance;
    this.callee = callee;
    this.#target = target;
    this.#args = args;
  }

  /** Aborts when the call is abandoned or fails, so that its host functions can stop what they started. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#isAbandoned) this.#controller.abort();
    return this.#controller.signal;
  }

  /** Makes the call wait for `promise`. `convert` makes the import's result of its value. */
  waitIn(hostCall: HostCall, promise: PromiseLike<unknown>, convert: (value: unknown) => unknown): void {
    this.hostCall = hostCall;
    hostCall.settled = Promise.resolve(promise)
      .then(convert)
      .then(
        (value) => (hostCall.answer = { value }),
        (error: unknown) => (hostCall.answer = { error }),
      );
  }

  step(): Step<unknown> {
    const { callee, instance } = this;
    const isTraced = this.pausedBy || callee.traced-- > 0 || instance.store.options.callHook;
    this.#isRunning = true;
    try {
      const result = isTraced ? enter(instance, () => this.#advance(), callee.func) : this.#advance();
      this.#isRunning = false;
      if (result === PAUSED) return { done: false, waitFor: this.hostCall?.settled };
      this.#returnHandles(false);
      return { done: true, value: callee.finish(result) };
    } catch (error) {
      const outcome = isTraced ? error : failure(instance, error);
      callee.traced = TRACED_CALLS;
      this.#isRunning = false;
      this.abandon();
      throw outcome;
    }
  }

  #advance(): unknown {
    const { hostCall } = this;
    const target = this.#target;
    this.#target = undefined;
    if (target) return this.call(target(), this.#args);
    if (!hostCall) return this.resume();
    const { answer, settled, instance, entry, args } = hostCall;
    if (settled && !answer) return PAUSED;
    this.hostCall = undefined;
    if (answer) return 'error' in answer ? this.throw(answer.error) : this.resume(answer.value);
    this.repeats = true;
    return this.callAgain(instance, instance.linked[instance.program.image.imports.indexOf(entry)] as Func, args);
  }

  abandon(): void {
    this.#isAbandoned = true;
    // First, so that a listener can still clean up in the guest.
    this.#controller?.abort();
    this.#returnHandles(this.#isRunning || (!!this.hostCall?.settled && !this.hostCall.answer));
  }

  where(): Frame[] {
    return this.#isRunning ? [...runningFrames(this.instance), ...this.pausedFrames()] : this.pausedFrames();
  }

  #returnHandles(unfinished: boolean): void {
    if (this.lenders) for (const lender of this.lenders) lender.takeBack(this, unfinished);
  }
}

/** Not `instanceof`: the instances of a store may have come with different copies of this file. */
export const asCall = (task: object | undefined): Call | undefined =>
  task && 'waitIn' in task ? (task as Call) : undefined;
