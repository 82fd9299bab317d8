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
import { type Op, SLICE } from './thread.ts';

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

/** The host's side of a call of a function whose type is not async. */
export class SyncCall implements TaskCaller {
  readonly task: Task;
  private readonly callee: ExportedFunc;
  private readonly args: unknown[];
  private value: unknown = undefined;

  constructor(callee: ExportedFunc, args: unknown[]) {
    this.callee = callee;
    this.args = args;
    this.task = new Task(callee.scheduler, callee.func, callee.signature, this);
  }

  /** Makes it the instance's activation. With a `future`, it may freeze. */
  begin(op: Op, future?: Future): void {
    const { scheduler, name } = this.callee;
    scheduler.begin(op, !!future);
    scheduler.entered = name;
    scheduler.freezing = future && { name, task: this.task, future };
  }

  /** Once it has ended. */
  result(): unknown {
    const { scheduler, func, name } = this.callee;
    if (scheduler.abandoned === name) scheduler.abandoned = undefined;
    return unwrapResult(func.type, this.value);
  }

  onStart(): unknown[] {
    return this.args;
  }

  onReturn(value: unknown): void {
    this.value = value;
    this.callee.scheduler.releaseLends(this);
  }

  onCancel(): void {}
}

function beginSync(callee: ExportedFunc, args: unknown[], future?: Future): SyncCall {
  check(callee, args);
  const call = new SyncCall(callee, args);
  call.begin(call.task.start(), future);
  return call;
}

export function callPlain(callee: ExportedFunc, args: unknown[]): unknown {
  const { scheduler } = callee;
  scheduler.makeWay();
  const call = beginSync(callee, args);
  if (!scheduler.usesFibers) void scheduler.step();
  else while (scheduler.inSlice({}, () => scheduler.step()));
  return call.result();
}

/** A task and those that it is calling, outermost first. */
export function chainOf(first: Task): Task[] {
  const tasks = [first];
  for (const { thread } of tasks) if (thread.outgoing?.callee instanceof Task) tasks.push(thread.outgoing.callee);
  return tasks;
}

/** A Future belongs to the state in which it was made. */
function checkEpoch(scheduler: Scheduler, epoch: number): void {
  if (scheduler.epoch !== epoch)
    throw new UsageError('Cancelled', 'the instance was reset or restored before the call began');
}

/** The Future of a call that begins with these arguments, or of one that was restored. */
export function futureOfSync(callee: ExportedFunc, start: unknown[] | SyncCall): Future {
  const { scheduler } = callee;
  const { root, epoch } = scheduler;
  // A host function that waited for this call would be waiting for itself.
  const reentry = scheduler.stepping && root.refusal();
  let call = start instanceof SyncCall ? start : undefined;
  const future: Future = new Future(scheduler.store, {
    overlaps: true,
    step(): Step<unknown> {
      checkEpoch(scheduler, epoch);
      if (!call) {
        scheduler.makeWay();
        if (reentry && root.busy) throw reentry;
        if (root.busy && !root.failure && !scheduler.stepping) return { done: false, waitFor: scheduler.whenIdle() };
        call = beginSync(callee, start as unknown[], future);
      }
      const stop = scheduler.step();
      return stop ? { done: false, waitFor: stop === SLICE ? undefined : stop } : { done: true, value: call.result() };
    },
    abandon() {
      if (scheduler.freezing?.future !== future) return;
      // Only the threads of the async ABI outlive an activation, and they may depend on the call's own.
      if (!scheduler.isConcurrent && !scheduler.stepping) return scheduler.abandon();
      scheduler.fail(new UsageError('Cancelled', 'a synchronous call was abandoned halfway'));
    },
    where: () => (call ? chainOf(call.task).reverse() : []).flatMap(({ thread }) => thread.fiber?.pausedFrames() ?? []),
  });
  return future;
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
  const { epoch } = callee.scheduler;
  const future: Future = new Future(callee.scheduler.store, {
    overlaps: true,
    step(): Step<unknown> {
      if (!call) checkEpoch(callee.scheduler, epoch);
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
