/** Calls that a guest makes, to the host or to another guest. */
import type { Context, CoreValue } from '../abi/state.ts';
import { signatureOf, type Signature } from '../abi/values.ts';
import { checkLeaving, type GuestFunc, type HostFunc } from '../link/executor.ts';
import type { FuncType } from '../types.ts';
import { HostCall } from './host-call.ts';
import type { Scheduler } from './scheduler.ts';
import { RETURNED, Subtask } from './subtask.ts';
import { Task } from './task.ts';
import type { Op, Returned, Thread } from './thread.ts';

/** A call that a thread is in the middle of. */
export interface Outgoing {
  readonly subtask: Subtask;
  /** Absent for a call that was restored with its result. */
  readonly callee?: HostCall | Task;
}

/** A function as one guest imports it. */
export class Lowered {
  readonly func: GuestFunc | HostFunc;
  readonly type: FuncType;
  readonly isAsync: boolean;
  private readonly scheduler: Scheduler;
  private readonly cx: Context;
  private signature: Signature | undefined = undefined;

  constructor(scheduler: Scheduler, func: GuestFunc | HostFunc, type: FuncType, cx: Context, isAsync = false) {
    this.scheduler = scheduler;
    this.func = func;
    this.type = type;
    this.cx = cx;
    this.isAsync = isAsync;
  }

  subtaskOf(flat: CoreValue[]): Subtask {
    this.signature ??= signatureOf(this.type, !('host' in this.func));
    return new Subtask(this.scheduler, this.cx, this.signature, flat, this.isAsync);
  }

  calleeOf(subtask: Subtask): HostCall | Task {
    const { scheduler, func } = this;
    if ('host' in func) return new HostCall(scheduler, func, this.type, subtask);
    const task = new Task(scheduler, func, subtask.signature, subtask);
    subtask.cancel = () => task.requestCancellation();
    return task;
  }

  /** The body of the import. */
  call(flat: CoreValue[]): Op<Returned> {
    const { scheduler } = this;
    if (this.type.async && !this.isAsync) scheduler.checkMayBlock();
    const subtask = this.subtaskOf(flat);
    const callee = this.calleeOf(subtask);
    scheduler.current.outgoing = { subtask, callee };
    return this.follow(scheduler.current, subtask, callee instanceof Task ? callee.start() : callee.run());
  }

  /** Runs the callee's `work`, and gives what the import returns. */
  *follow(thread: Thread, subtask: Subtask, work: Op | undefined): Op<Returned> {
    const { cx, isAsync } = this;
    if (work) yield* work;
    // A blocked thread must not keep the call's arguments.
    work = thread.outgoing = undefined;
    checkLeaving(cx, false);
    if (subtask.state >= RETURNED) subtask.deliver();
    else if (!isAsync) yield* subtask.wait(thread);
    else {
      subtask.index = cx.instance.handles.add(subtask);
      return subtask.state | (subtask.index << 4);
    }
    return isAsync ? RETURNED : subtask.returned;
  }
}
