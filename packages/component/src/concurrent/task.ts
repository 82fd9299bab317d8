/** A task is one call of a lifted function, from the callee's side. */
import type { Slice } from '@wasmport/runtime';
import { MAX_FLAT_PARAMS, MAX_FLAT_RESULTS } from '../abi/layout.ts';
import { type Quota, WEIGHTS } from '../abi/quota.ts';
import { type CoreValue, HandleTable, type NestedInstance, trap } from '../abi/state.ts';
import { liftValue, lowerValue, type Signature } from '../abi/values.ts';
import { checkBorrows, type GuestFunc } from '../link/executor.ts';
import { Queue } from './queue.ts';
import type { Scheduler } from './scheduler.ts';
import { cannotBlock, type Need, type Op, type Returned, Thread } from './thread.ts';
import { type WaitEvent, NO_EVENT, TASK_CANCELLED, WaitableSet } from './waitable.ts';

/** The concurrent state of one component instance. */
export class Gate {
  readonly instance: NestedInstance;
  readonly threads: HandleTable<Thread>;
  /** The threads that `findRunnable` has yet to look at. */
  private readonly standby = new Queue<Thread>();
  backpressure = 0;
  waitingToEnter = 0;
  /** The thread that has the instance's linear-memory stack. */
  exclusive: Thread | undefined = undefined;

  constructor(instance: NestedInstance, quota: Quota) {
    this.threads = new HandleTable(quota);
    this.instance = instance;
  }

  clear(): void {
    this.threads.clear();
    this.standby.clear();
    this.backpressure = this.waitingToEnter = 0;
    this.exclusive = undefined;
  }

  allows(need: Need | undefined): boolean {
    return !need || ((need === 'entry' || !this.exclusive) && (need === 'exclusive' || this.backpressure === 0));
  }

  /** Notes that a waiting thread's condition may have come true. */
  notice(thread: Thread): void {
    const { task } = thread;
    if (thread.index === 0 || thread.standby?.queue || (task.isExclusive && thread === task.thread)) return;
    thread.standby = this.standby.push(thread);
  }

  /** A thread that a synchronous call may run while it is blocked. */
  findRunnable(): Thread | undefined {
    const { standby } = this;
    while (standby.first && !standby.first.item.ready) standby.shift();
    return standby.first?.item;
  }
}

/** The caller's side of a task. */
export interface TaskCaller {
  /** It is a guest. The host decides for itself how many calls it makes, so those weigh little. */
  readonly isGuest?: boolean;
  /** Gives the arguments, or nothing to withdraw the call. */
  onStart(): unknown[] | undefined;
  onReturn(value: unknown): void;
  onCancel(): void;
}

/** A snapshot cannot hold a result that is on its way, so a post-return function gets time enough not to pause. */
const POST_RETURN_SLICE: Slice = { fuel: 1_000_000 };

const CALLBACK_EXIT = 0;
const CALLBACK_YIELD = 1;
const CALLBACK_WAIT = 2;

export class Task {
  readonly scheduler: Scheduler;
  readonly func: GuestFunc;
  readonly signature: Signature;
  readonly gate: Gate;
  /** The thread that the call itself runs on. */
  readonly thread: Thread;
  /** Whether that thread needs the instance to itself whenever it runs core code. */
  readonly isExclusive: boolean;
  state: 'initial' | 'started' | 'cancelling' | 'cancelled' | 'resolved' = 'initial';
  borrows = 0;
  private readonly caller: TaskCaller;
  private readonly threads = new Set<Thread>();

  constructor(scheduler: Scheduler, func: GuestFunc, signature: Signature, caller: TaskCaller) {
    this.scheduler = scheduler;
    this.func = func;
    this.signature = signature;
    this.caller = caller;
    this.gate = scheduler.gateOf(func.cx.instance);
    this.isExclusive = func.type.async && (!func.async || !!func.callback);
    this.thread = new Thread(this, caller.isGuest ? WEIGHTS.thread : WEIGHTS.handle);
  }

  get resolved(): boolean {
    return this.state === 'resolved';
  }

  /** Runs it until it first blocks or, if its type is not async, until it has returned. */
  *start(body = this.main()): Op {
    const { scheduler, thread } = this;
    const outer = scheduler.syncTask;
    scheduler.syncTask = this.func.type.async ? undefined : this;
    // The task that holds the instance may be able to finish, and then this one need not wait to start.
    if (this.isExclusive && this.gate.exclusive?.ready) yield* this.gate.exclusive.resume();
    thread.body = body;
    yield* thread.resume();
    while (scheduler.syncTask && !this.resolved) yield* (this.gate.findRunnable() ?? cannotBlock()).resume();
    scheduler.syncTask = outer;
  }

  addThread(thread: Thread): void {
    this.threads.add(thread);
    thread.index = this.gate.threads.add(thread);
  }

  removeThread(thread: Thread): void {
    this.threads.delete(thread);
    if (this.threads.size === 0 && !this.resolved) trap('NoAsyncResult', 'an async task ended without a result');
    this.gate.threads.remove(thread.index);
  }

  *requestCancellation(): Op {
    const { gate, scheduler } = this;
    const mayRun = (thread: Thread): boolean => thread.cancellable && gate.allows(thread.need);
    const thread = this.state === 'initial' ? this.thread : [...this.threads].find(mayRun);
    this.state = thread ? 'cancelled' : 'cancelling';
    const outer = scheduler.syncTask;
    scheduler.syncTask = undefined;
    if (thread) yield* thread.resume(true);
    // Its event loop is only kept out by another task, and hears of the request as soon as that lets go.
    else if (this.thread.cancellable) this.thread.startWaiting(() => true, 'exclusive');
    scheduler.syncTask = outer;
  }

  /** Whether a request to cancel is delivered here and now. */
  takeCancellation(cancellable: boolean | undefined): boolean {
    if (!cancellable || this.state !== 'cancelling') return false;
    this.state = 'cancelled';
    return true;
  }

  return(value: unknown): void {
    if (this.resolved) trap('TaskResolvedTwice', '`task.return` or `task.cancel` was called more than once');
    checkBorrows(this);
    this.caller.onReturn(value);
    this.state = 'resolved';
  }

  cancel(): void {
    if (this.state !== 'cancelled')
      trap('TaskNotCancelled', '`task.cancel` was called by a task that was not cancelled');
    checkBorrows(this);
    this.caller.onCancel();
    this.state = 'resolved';
  }

  /** Apart from `main`, since a generator would keep the lifted arguments for as long as the task lives. */
  private takeArguments(): CoreValue[] | undefined {
    const { cx } = this.func;
    const args = this.caller.onStart();
    if (!args) return undefined;
    if (this.isExclusive) this.gate.exclusive = this.thread;
    this.addThread(this.thread);
    cx.instance.scope = this;
    const mark = cx.root.lent.length;
    const flat = lowerValue(cx, this.signature.params, MAX_FLAT_PARAMS, args);
    this.scheduler.keepLends(this.caller, mark);
    return flat;
  }

  private *main(): Op {
    const { func, gate, thread, isExclusive } = this;
    const need = isExclusive ? 'exclusive entry' : 'entry';
    if (func.type.async && (gate.waitingToEnter > 0 || !gate.allows(need))) {
      gate.waitingToEnter++;
      const cancelled = yield* thread.waitUntil(() => true, true, need);
      gate.waitingToEnter--;
      if (cancelled) return this.cancel();
    }
    this.state = 'started';
    const flat = this.takeArguments();
    if (!flat) return void (this.state = 'resolved');
    yield* this.conclude(thread.call(func.core, flat));
  }

  /** Sees the call of the core function to its end, and does all that follows. */
  *conclude(coreCall: Op<Returned>): Op {
    const { func, gate, thread, isExclusive } = this;
    const { cx } = func;
    const returned = (yield* coreCall) as CoreValue;
    if (func.callback) yield* this.eventLoop(returned as number);
    else if (!func.async) {
      const { result } = this.signature;
      this.return(result && liftValue(cx, result, MAX_FLAT_RESULTS, [returned]));
      cx.instance.mayLeave = false;
      if (func.postReturn) yield* thread.call(func.postReturn, [returned], POST_RETURN_SLICE);
      cx.instance.mayLeave = true;
    }
    this.removeThread(thread);
    if (isExclusive) gate.exclusive = undefined;
  }

  private *eventLoop(packed: number): Op {
    const { gate, thread } = this;
    for (let code; (code = packed & 0xf) !== CALLBACK_EXIT;) {
      gate.exclusive = undefined;
      let event: WaitEvent;
      if (code === CALLBACK_YIELD) {
        this.scheduler.noteYield();
        const cancelled = yield* thread.waitUntil(() => true, true, 'exclusive');
        event = cancelled || this.takeCancellation(true) ? TASK_CANCELLED : NO_EVENT;
      } else if (code === CALLBACK_WAIT) {
        event = yield* gate.instance.handles.get(packed >>> 4, WaitableSet).wait(thread, true, 'exclusive');
      } else trap('UnsupportedCallbackCode', `unsupported callback code ${code}`);
      gate.exclusive = thread;
      packed = (yield* thread.call(this.func.callback!, [...event])) as number;
    }
  }
}
