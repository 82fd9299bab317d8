/** A guest's call of a host function, which may wait. */
import { CANCEL, withoutPausing } from '@wasmport/runtime/embedding';
import { checkResult, isPending, resultOfReturn, resultOfThrow } from '../abi/results.ts';
import type { TableEntry } from '../abi/state.ts';
import { HostCallInfo, serve } from '../call-info.ts';
import { cannotWait, type HostFunc } from '../link/executor.ts';
import type { FuncType } from '../types.ts';
import { discard } from './discard.ts';
import type { HostWork, Scheduler } from './scheduler.ts';
import { STARTED, type Subtask } from './subtask.ts';
import type { Op } from './thread.ts';

/** What a host function returns when it waits. Another component's call can be cancelled, or as a Future disposed of. */
type Pending = PromiseLike<unknown> & { dispose?(): void; [CANCEL]?(): void };

export class HostCall {
  readonly func: HostFunc;
  readonly args: unknown[];
  /** The handles that the arguments took out of the guest's table, if a snapshot may have to put them back. */
  readonly taken: Map<number, TableEntry> | undefined;
  /** What the host function returned or threw. */
  answer: { value: unknown } | { error: unknown } | undefined = undefined;
  isRestored = false;
  /** While the host's promise is pending: settles once there is an answer. */
  private waiting: Promise<void> | undefined = undefined;
  private work: HostWork | undefined = undefined;
  private readonly liftedBytes: number;
  private readonly scheduler: Scheduler;
  private readonly type: FuncType;
  private readonly subtask: Subtask;

  /** Lifts the arguments. */
  constructor(scheduler: Scheduler, func: HostFunc, type: FuncType, subtask: Subtask) {
    const { root } = scheduler;
    this.scheduler = scheduler;
    this.func = func;
    this.type = type;
    this.subtask = subtask;
    this.taken = root.taken = scheduler.mayFreeze && !type.async ? new Map() : undefined;
    this.args = subtask.onStart();
    root.taken = undefined;
    this.liftedBytes = root.maxLiftBytes - root.budget;
  }

  /** Whether the host function has yet to be called, or answered for. */
  get isOpen(): boolean {
    return !this.answer && !this.waiting;
  }

  get isWaiting(): boolean {
    return this.scheduler.hostWork.has(this.work!);
  }

  /** Ends with the result, or at once if the function is async and has none yet. */
  *run(): Op {
    if (this.isOpen) this.invoke();
    if (this.answer) return this.finish();
    if (this.type.async) return this.finishLater();
    yield this.waiting!;
    this.finish();
  }

  /** Takes what the function returned, which may be a promise. */
  take(value: unknown, info?: HostCallInfo, isFuture = false): void {
    const { scheduler, func, type } = this;
    if (!isFuture && !isPending(scheduler.root, type, value)) return void (this.answer = { value });
    const pending = value as Pending;
    if (info && !info.canPause) cannotWait(func.name, pending);
    const waiting = Promise.resolve(pending).then(
      (settled) => void (this.answer = { value: settled }),
      (error: unknown) => void (this.answer = { error }),
    );
    this.waiting = waiting;
    this.work = scheduler.beginHostWork(() => {
      info?.abort();
      void waiting.then(() => this.discard());
      if (isFuture) pending.dispose!();
      else pending[CANCEL]?.();
    });
  }

  /** The answer as a value of the function's result type. Throws if it is a fault. */
  checkedResult(): unknown {
    const value = this.result();
    const { root } = this.scheduler;
    if (root.failure) throw root.failure.error;
    checkResult(root, this.func.name, this.subtask.signature.result, value);
    return value;
  }

  /** Gives the guest the answer, unless it has it already. */
  finish(): void {
    this.work?.end();
    if (this.subtask.state === STARTED) this.subtask.onReturn(this.checkedResult());
  }

  private invoke(): void {
    const { scheduler, func, type, args } = this;
    const { store } = scheduler;
    const canFreeze = scheduler.mayFreeze && scheduler.current.canPause;
    const info = new HostCallInfo(store.handle, type.async || canFreeze, this.isRestored);
    const waiting = canFreeze ? func.waiting : undefined;
    let value;
    try {
      value = withoutPausing(store, () => serve(info, waiting ?? func.host, args));
    } catch (error) {
      return void (this.answer = { error });
    }
    this.take(value, info, !!waiting);
  }

  private result(): unknown {
    const answer = this.answer!;
    return 'error' in answer ? resultOfThrow(this.type, answer.error) : resultOfReturn(this.type, answer.value);
  }

  private async discard(): Promise<void> {
    try {
      await discard(this.type.result, this.result());
    } catch {
      // The function failed, and nobody is left to tell.
    }
  }

  private finishLater(): void {
    const { subtask } = this;
    const work = this.work!;
    work.keep(0, this.liftedBytes);
    subtask.cancel = () => {
      work.abandon();
      subtask.onCancel();
    };
    const deliver = (): void => (subtask.state === STARTED ? this.finish() : void this.discard());
    void this.waiting!.then(() => work.end(deliver));
  }
}
