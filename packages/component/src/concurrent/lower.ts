/** Calls that a guest makes, to the host or to another guest. A subtask is such a call from the caller's side. */
import { CANCEL, withoutPausing } from '@wasmport/runtime/embedding';
import { MAX_FLAT_ASYNC_PARAMS, MAX_FLAT_PARAMS, MAX_FLAT_RESULTS } from '../abi/layout.ts';
import { WEIGHTS } from '../abi/quota.ts';
import { checkResult, isPending, resultOfReturn, resultOfThrow } from '../abi/results.ts';
import { type Context, type CoreValue, trap } from '../abi/state.ts';
import { liftValue, lowerValue, type Signature, signatureOf } from '../abi/values.ts';
import { type CallInfo, running } from '../call-info.ts';
import { cannotWait, checkLeaving, type GuestFunc, type HostFunc, type ImportBody } from '../link/executor.ts';
import type { FuncType } from '../types.ts';
import { discard } from './discard.ts';
import type { Scheduler } from './scheduler.ts';
import { type TaskCaller, Task } from './task.ts';
import type { Op, Returned } from './thread.ts';
import { BLOCKED, EventCode, Waitable } from './waitable.ts';

const STARTING = 0;
const STARTED = 1;
const RETURNED = 2;
const CANCELLED_BEFORE_STARTED = 3;
const CANCELLED_BEFORE_RETURNED = 4;

const nothingToCancel = (): void => {};

export class Subtask extends Waitable implements TaskCaller {
  state = STARTING;
  /** In the caller's table, once it is there. */
  index = 0;
  /** The caller has been told that it is over. */
  delivered = false;
  returned: Returned = undefined;
  /** Unset once cancellation has been asked for. */
  cancel: (() => Op | void) | undefined = undefined;
  private readonly scheduler: Scheduler;
  private readonly cx: Context;
  private readonly signature: Signature;
  private readonly flat: CoreValue[];
  private readonly async: boolean;

  constructor(scheduler: Scheduler, cx: Context, signature: Signature, flat: CoreValue[], async: boolean) {
    super();
    this.scheduler = scheduler;
    this.cx = cx;
    this.signature = signature;
    this.flat = flat;
    this.async = async;
  }

  get weight(): number {
    return WEIGHTS.subtask;
  }

  get isGuest(): boolean {
    return true;
  }

  onStart(): unknown[] {
    this.advance(STARTED);
    const mark = this.cx.root.lent.length;
    const args = liftValue(
      this.cx,
      this.signature.params,
      this.async ? MAX_FLAT_ASYNC_PARAMS : MAX_FLAT_PARAMS,
      this.flat,
    );
    this.scheduler.keepLends(this, mark);
    return args as unknown[];
  }

  onReturn(value: unknown): void {
    const { result } = this.signature;
    if (result)
      [this.returned] = lowerValue(this.cx, result, this.async ? 0 : MAX_FLAT_RESULTS, value, this.flat.at(-1));
    this.advance(RETURNED);
  }

  onCancel(): void {
    this.advance(this.state === STARTING ? CANCELLED_BEFORE_STARTED : CANCELLED_BEFORE_RETURNED);
  }

  private advance(state: number): void {
    this.state = state;
    // The guest may keep a subtask that is over, which must then not keep the call's values.
    if (state >= RETURNED && this.cancel) this.cancel = nothingToCancel;
    if (this.index || (this.waiter && state >= RETURNED))
      this.post(() => [EventCode.subtask, this.index, this.deliver()]);
  }

  deliver(): number {
    if (this.state >= RETURNED) {
      this.delivered = true;
      this.scheduler.releaseLends(this);
    }
    return this.state;
  }

  *requestCancellation(async: boolean | undefined): Op<number> {
    const { cancel, scheduler } = this;
    if (this.delivered) trap('SubtaskResolved', 'cannot cancel a subtask whose end has been delivered');
    if (!cancel) trap('SubtaskCancelledTwice', 'cannot cancel a subtask twice');
    this.refuseSyncUse(this.set && !async);
    this.cancel = undefined;
    if (this.state < RETURNED) yield* cancel() ?? [];
    if (this.state >= RETURNED) return this.take()[2];
    if (async) return BLOCKED;
    while (!this.delivered) yield* this.wait(scheduler.current);
    return this.state;
  }
}

/** A host function's result, which may be a fault: it is worked out where a throw locks the instance. */
type Outcome = () => unknown;

/** What a host function returns when it waits. The call of another component can be cancelled, or as a Future disposed of. */
type Pending = PromiseLike<unknown> & { dispose?(): void; [CANCEL]?(): void };

class HostCallInfo implements CallInfo {
  readonly canPause: boolean;
  private controller: AbortController | undefined = undefined;

  constructor(canPause: boolean) {
    this.canPause = canPause;
  }

  get signal(): AbortSignal {
    return (this.controller ??= new AbortController()).signal;
  }

  abort(): void {
    this.controller?.abort();
  }
}

function* callHost(scheduler: Scheduler, func: HostFunc, type: FuncType, { result }: Signature, subtask: Subtask): Op {
  const args = subtask.onStart();
  const liftedBytes = scheduler.root.maxLiftBytes - scheduler.root.budget;
  const canFreeze = scheduler.mayFreeze && scheduler.current.canPause;
  const info = new HostCallInfo(type.async || canFreeze);
  const now = running();
  const outer = now.call;
  const finish = (outcome: Outcome): void => {
    const value = outcome();
    if (scheduler.root.failure) throw scheduler.root.failure.error;
    checkResult(scheduler.root, func.name, result, value);
    subtask.onReturn(value);
  };
  const returned =
    (value: unknown): Outcome =>
    () =>
      resultOfReturn(type, value);
  const thrown =
    (error: unknown): Outcome =>
    () =>
      resultOfThrow(type, error);

  let value: unknown;
  now.call = info;
  try {
    value = withoutPausing(scheduler.store, () => ((canFreeze && func.waiting) || func.host)(...args));
  } catch (error) {
    return finish(thrown(error));
  } finally {
    now.call = outer;
  }
  if (!isPending(scheduler.root, type, value) && !(canFreeze && func.waiting)) return finish(returned(value));
  const pending = value as Pending;
  if (!info.canPause) cannotWait(func.name, pending);

  const outcome = Promise.resolve(pending).then(returned, thrown);
  const discardOutcome = (): void => void outcome.then((settled) => discard(type.result, settled())).catch(() => {});
  const work = scheduler.beginHostWork(() => {
    info.abort();
    discardOutcome();
    if (func.waiting) pending.dispose!();
    else pending[CANCEL]?.();
  });
  if (!type.async) {
    const settled = (yield outcome) as Outcome;
    work.end();
    return finish(settled);
  }
  work.keep(0, liftedBytes);
  subtask.cancel = () => {
    work.abandon();
    subtask.onCancel();
  };
  void outcome.then((settled) => work.end(() => (subtask.state === STARTED ? finish(settled) : discardOutcome())));
}

export function lowerBody(
  scheduler: Scheduler,
  func: GuestFunc | HostFunc,
  type: FuncType,
  cx: Context,
  async = false,
): ImportBody {
  const isHost = 'host' in func;
  let known: Signature | undefined;
  return function* (...flat: CoreValue[]): Op<Returned> {
    const signature = (known ??= signatureOf(type, !isHost));
    if (type.async && !async) scheduler.checkMayBlock();
    const subtask = new Subtask(scheduler, cx, signature, flat, async);
    if (isHost) yield* callHost(scheduler, func, type, signature, subtask);
    else {
      const task = new Task(scheduler, func, signature, subtask);
      subtask.cancel = () => task.requestCancellation();
      yield* task.start();
    }
    checkLeaving(cx, false);
    if (subtask.state >= RETURNED) subtask.deliver();
    else if (async) return subtask.state | ((subtask.index = cx.instance.handles.add(subtask)) << 4);
    else yield* subtask.wait(scheduler.current);
    return async ? RETURNED : subtask.returned;
  };
}
