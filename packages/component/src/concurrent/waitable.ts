/** What a guest can wait for, and sets of such things. */
import { trap } from '../abi/state.ts';
import type { Need, Op, Thread } from './thread.ts';

export type Event = readonly [code: number, index: number, payload: number];

export const EventCode = {
  subtask: 1,
  'stream.read': 2,
  'stream.write': 3,
  'future.read': 4,
  'future.write': 5,
} as const;

export const NO_EVENT: Event = [0, 0, 0];
export const TASK_CANCELLED: Event = [6, 0, 0];

/** What an asynchronous built-in returns when it has no result yet. */
export const BLOCKED = -1;

const wake = (thread: Thread): void => thread.task.scheduler.wake(thread);

export class Waitable {
  /** Makes the event, at the moment when the guest is told of it. */
  pending: (() => Event) | undefined = undefined;
  set: WaitableSet | undefined = undefined;
  /** The thread that is blocked on this alone. */
  waiter: Thread | undefined = undefined;

  post(event: () => Event): void {
    this.pending = event;
    if (this.waiter) wake(this.waiter);
    this.set?.notice(this);
  }

  take(): Event {
    const event = this.pending!;
    this.pending = undefined;
    this.set?.fired.delete(this);
    return event();
  }

  /** A waitable is either in a set or waited for directly, never both. */
  refuseSyncUse(conflict: unknown): void {
    if (conflict) trap('WaitableInSet', 'waitable cannot be used synchronously while added to a waitable set');
  }

  /** Gives the payload of its event. */
  *wait(thread: Thread): Op<number> {
    this.waiter = thread;
    yield* thread.waitUntil(() => !!this.pending);
    this.waiter = undefined;
    return this.take()[2];
  }

  join(set: WaitableSet | undefined): void {
    if (this.set) {
      this.set.size--;
      this.set.fired.delete(this);
    }
    this.set = set;
    if (set) set.size++;
    if (this.pending) set?.notice(this);
  }
}

export class WaitableSet {
  size = 0;
  /** The members that have an event, oldest first. */
  readonly fired = new Set<Waitable>();
  readonly waiters = new Set<Thread>();

  notice(member: Waitable): void {
    this.fired.add(member);
    this.waiters.forEach(wake);
  }

  poll(): Event {
    return this.fired.values().next().value?.take() ?? NO_EVENT;
  }

  *wait(thread: Thread, cancellable: boolean | undefined, need?: Need): Op<Event> {
    if (!need && this.fired.size > 0) return thread.task.takeCancellation(cancellable) ? TASK_CANCELLED : this.poll();
    this.waiters.add(thread);
    const cancelled = yield* thread.waitUntil(() => this.fired.size > 0, cancellable, need);
    this.waiters.delete(thread);
    return cancelled || thread.task.takeCancellation(cancellable) ? TASK_CANCELLED : this.poll();
  }
}
