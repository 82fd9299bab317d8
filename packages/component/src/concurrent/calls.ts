/** Calls from the host: plain ones, Futures, and the promises of async functions. */
import { ADOPT, CANCEL, Future, type Step, tasksOf, type TaskState, WatchedPromise } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import { mismatch, propertyOf, wrongValue } from '../abi/codec.ts';
import { unwrapResult } from '../abi/results.ts';
import { checkArguments, type Signature } from '../abi/values.ts';
import type { GuestFunc } from '../link/executor.ts';
import { discard } from './discard.ts';
import type { OpenCall, Scheduler } from './scheduler.ts';
import { unwatchSignal, watchSignal } from './signals.ts';
import { type TaskCaller, Task } from './task.ts';
import { SLICE } from './thread.ts';

/** An export, as the host calls it. */
export interface ExportedFunc {
  scheduler: Scheduler;
  func: GuestFunc;
  name: string;
  signature: Signature;
}

function check({ scheduler, func, name, signature }: ExportedFunc, args: unknown[]): void {
  checkArguments(scheduler.root, name, func.type, signature.params, args);
}

/** The signal in the argument that follows a function's own. Whatever else is there is ignored, as `map` passes an index. */
function signalOf({ func, name }: ExportedFunc, args: unknown[]): AbortSignal | undefined {
  const options = args[func.type.params.length];
  if (propertyOf(options, 'throwIfAborted')) wrongValue(`${name}: pass the AbortSignal as \`{ signal }\``);
  const signal = propertyOf(options, 'signal') as AbortSignal | undefined;
  return !signal || propertyOf(signal, 'addEventListener')
    ? signal
    : wrongValue(`${name}: signal${mismatch('an AbortSignal', signal)}`);
}

/** Begins the activation of a function whose type is not async, and gives the way to its result. */
function beginSync(callee: ExportedFunc, args: unknown[], mayFreeze: boolean): () => unknown {
  const { scheduler, func, signature } = callee;
  let result: unknown;
  const caller: TaskCaller = {
    onStart: () => args,
    onReturn(value) {
      result = value;
      scheduler.releaseLends(caller);
    },
    onCancel() {},
  };
  check(callee, args);
  scheduler.begin(new Task(scheduler, func, signature, caller).start(), mayFreeze);
  return () => unwrapResult(func.type, result);
}

export function callPlain(callee: ExportedFunc, args: unknown[]): unknown {
  const { scheduler } = callee;
  scheduler.makeWay();
  const result = beginSync(callee, args, false);
  if (!scheduler.usesFibers) void scheduler.step();
  else while (scheduler.inSlice({}, () => scheduler.step()));
  return result();
}

/** `concurrent` tells that the instance may have threads besides the call's own. */
export function futureOfSync(callee: ExportedFunc, args: unknown[], concurrent: boolean): Future {
  const { scheduler } = callee;
  const { root } = scheduler;
  // A host function that waited for this call would be waiting for itself.
  const reentry = scheduler.stepping && root.refusal();
  let result: (() => unknown) | undefined;
  return new Future(scheduler.store, {
    overlaps: true,
    step(): Step<unknown> {
      if (!result) {
        scheduler.makeWay();
        if (reentry && root.busy) throw reentry;
        if (root.busy && !root.failure && !scheduler.stepping) return { done: false, waitFor: scheduler.whenIdle() };
        result = beginSync(callee, args, true);
      }
      const stop = scheduler.step();
      return stop ? { done: false, waitFor: stop === SLICE ? undefined : stop } : { done: true, value: result() };
    },
    abandon() {
      if (!result || root.failure) return;
      if (!concurrent && !scheduler.stepping) return scheduler.abandon();
      scheduler.fail(new UsageError('Cancelled', 'a synchronous call was abandoned halfway'));
    },
  });
}

/** A call of an async function. */
export class AsyncCall implements TaskCaller, OpenCall {
  readonly promise: WatchedPromise<unknown>;
  outcome: (() => unknown) | undefined = undefined;
  hasSignal = false;
  private readonly callee: ExportedFunc;
  private readonly args: unknown[];
  private task: Task | undefined = undefined;
  private owner: TaskState | undefined = undefined;
  private readonly signals: AbortSignal[] = [];
  private settle!: [resolve: (value: unknown) => void, reject: (error: unknown) => void];
  /** It could not start at once, and since then its resources may have been dropped. */
  private delayed = false;

  constructor(callee: ExportedFunc, args: unknown[]) {
    const { scheduler, func, signature } = (this.callee = callee);
    this.args = args;
    this.promise = Object.assign(new WatchedPromise((...settle) => (this.settle = settle)), {
      onAwait: scheduler.watch,
      [CANCEL]: () => this.cancel(new UsageError('Cancelled', 'the call was cancelled')),
      [ADOPT]: (owner: TaskState) => this.adopt(owner),
    });
    const tasks = tasksOf(scheduler.store);
    try {
      check(callee, args);
      const signal = signalOf(callee, args);
      if (scheduler.root.failure) throw scheduler.root.refusal();
      if (signal) this.listen(signal);
      const owner = (signal && tasks.live.get(signal)) ?? tasks.current;
      if (owner) this.adopt(owner);
    } catch (error) {
      this.reject(error);
    }
    if (this.outcome) return;
    scheduler.calls.add(this);
    scheduler.submit(() => this.outcome ?? (this.task = new Task(scheduler, func, signature, this)).start(), true);
    this.delayed = true;
  }

  get isAwaited(): boolean {
    return this.owner ? this.owner.promise.isAwaited : this.promise.isAwaited && !this.hasSignal;
  }

  adopt(owner: TaskState): void {
    if (this.owner || this.outcome) return;
    this.owner = this.promise.task = owner;
    owner.calls++;
    this.listen(owner.signal);
  }

  private listen(signal: AbortSignal): void {
    if (signal.aborted) return this.cancel(signal.reason);
    watchSignal(signal, this);
    this.signals.push(signal);
    this.hasSignal = true;
  }

  /** Rejects at once, and asks the guest to stop. */
  cancel(reason: unknown): void {
    if (this.outcome) return;
    const { task } = this;
    this.reject(reason);
    // The rejection is what the caller asked for, so it is no fault to ignore it.
    void this.promise.catchQuietly(() => {});
    if (task) this.callee.scheduler.submit(() => task.resolved || task.requestCancellation(), true);
  }

  reject(error: unknown): void {
    this.end(() => {
      throw error;
    });
  }

  private end(outcome: () => unknown): void {
    if (this.outcome) return;
    this.outcome = outcome;
    this.callee.scheduler.calls.delete(this);
    for (const signal of this.signals) unwatchSignal(signal, this);
    if (this.owner) this.owner.calls--;
    try {
      this.settle[0](outcome());
    } catch (error) {
      this.settle[1](error);
    }
  }

  onStart(): unknown[] | undefined {
    try {
      if (this.delayed) check(this.callee, this.args);
    } catch (error) {
      this.reject(error);
    }
    return this.outcome ? undefined : this.args;
  }

  onReturn(value: unknown): void {
    const { scheduler, func } = this.callee;
    scheduler.releaseLends(this);
    scheduler.afterStep.push(() =>
      this.outcome ? void this.discard(value) : this.end(() => unwrapResult(func.type, value)),
    );
  }

  /** The guest has returned in spite of a cancellation. Its destructors can run only between activations. */
  private async discard(value: unknown): Promise<void> {
    const { scheduler, func } = this.callee;
    while (scheduler.root.busy && !scheduler.root.failure) await scheduler.whenIdle();
    await discard(func.type.result, value);
  }

  onCancel(): void {
    this.callee.scheduler.releaseLends(this);
  }
}

/** The call runs in the instance's event loop, and the Future only begins it and watches it. */
export function futureOfAsync(callee: ExportedFunc, args: unknown[]): Future {
  let call: AsyncCall | undefined;
  let owner: TaskState | undefined;
  const future: Future = new Future(callee.scheduler.store, {
    overlaps: true,
    step(): Step<unknown> {
      call ??= new AsyncCall(callee, args);
      call.hasSignal ||= !!future.task.hasSignal;
      if (owner) call.adopt(owner);
      const waitFor = call.promise.then(Boolean, Boolean);
      return call.outcome ? { done: true, value: call.outcome() } : { done: false, waitFor };
    },
    abandon: () => call?.cancel(new UsageError('Cancelled', 'the call was cancelled')),
  });
  return Object.assign(future, { [ADOPT]: (task: TaskState) => (owner = task) });
}
