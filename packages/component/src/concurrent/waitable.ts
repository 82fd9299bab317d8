/** What a guest can wait for, and sets of such things. */
import { WEIGHTS } from '../abi/quota.ts';
import { trap } from '../abi/state.ts';
import { type Place, Queue } from './queue.ts';
import type { Need, Op, Thread } from './thread.ts';

export type WaitEvent = readonly [code: number, index: number, payload: number];

export const EventCode = {
  subtask: 1,
  'stream.read': 2,
  'stream.write': 3,
  'future.read': 4,
  'future.write': 5,
} as const;

export const NO_EVENT: WaitEvent = [0, 0, 0];
export const TASK_CANCELLED: WaitEvent = [6, 0, 0];

/** What an asynchronous built-in returns when it has no result yet. */
export const BLOCKED = -1;

const wake = (thread: Thread): void => thread.task.scheduler.wake(thread);

export abstract class Waitable {
  abstract readonly weight: number;
  /** Makes the event, at the moment when the guest is told of it. */
  pending: (() => WaitEvent) | undefined = undefined;
  set: WaitableSet | undefined = undefined;
  /** The thread that is blocked on this alone. */
  waiter: Thread | undefined = undefined;
  /** Among the members of its set that have an event. */
  place: Place<Waitable> | undefined = undefined;

  post(event: () => WaitEvent): void {
    this.pending = event;
    if (this.waiter) wake(this.waiter);
    this.set?.notice(this);
  }

  take(): WaitEvent {
    const event = this.pending!;
    this.pending = undefined;
    this.place?.leave();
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
    if (this.set) this.set.size--;
    this.place?.leave();
    this.set = set;
    if (set) set.size++;
    if (this.pending) set?.notice(this);
  }
}

/** Its queues are made when they are first needed, so that an idle set weighs no more than a resource. */
export class WaitableSet {
  size = 0;
  /** The members that have an event, oldest first. */
  private fired: Queue<Waitable> | undefined = undefined;
  private waiters: Queue<Thread> | undefined = undefined;

  get weight(): number {
    return WEIGHTS.handle;
  }

  get hasWaiters(): boolean {
    return !!this.waiters?.first;
  }

  private get hasEvent(): boolean {
    return !!this.fired?.first;
  }

  notice(member: Waitable): void {
    // While there is an event, every waiter is in one of the scheduler's queues already.
    const isNews = !this.hasEvent;
    if (!member.place?.queue) member.place = (this.fired ??= new Queue()).push(member);
    if (isNews) for (let place = this.waiters?.first; place; place = place.next) wake(place.item);
  }

  poll(): WaitEvent {
    return this.fired?.first?.item.take() ?? NO_EVENT;
  }

  *wait(thread: Thread, cancellable: boolean | undefined, need?: Need): Op<WaitEvent> {
    if (!need && this.hasEvent) return thread.task.takeCancellation(cancellable) ? TASK_CANCELLED : this.poll();
    const place = (this.waiters ??= new Queue()).push(thread);
    const cancelled = yield* thread.waitUntil(() => this.hasEvent, cancellable, need);
    place.leave();
    return cancelled || thread.task.takeCancellation(cancellable) ? TASK_CANCELLED : this.poll();
  }
}
