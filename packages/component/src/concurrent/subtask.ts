/** A subtask is a call that a guest makes, from the caller's side. */
import { MAX_FLAT_ASYNC_PARAMS, MAX_FLAT_PARAMS, MAX_FLAT_RESULTS } from '../abi/layout.ts';
import { WEIGHTS } from '../abi/quota.ts';
import { type Context, type CoreValue, trap } from '../abi/state.ts';
import { liftValue, lowerValue, type Signature } from '../abi/values.ts';
import type { Scheduler } from './scheduler.ts';
import type { TaskCaller } from './task.ts';
import type { Op, Returned } from './thread.ts';
import { BLOCKED, EventCode, Waitable } from './waitable.ts';

const STARTING = 0;
export const STARTED = 1;
export const RETURNED = 2;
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
  readonly cx: Context;
  readonly signature: Signature;
  readonly flat: CoreValue[];
  readonly async: boolean;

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
