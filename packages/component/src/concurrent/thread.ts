/**
 * Threads, as the canonical ABI defines them. A thread's body is a generator, and its core frames lie on a fiber.
 *
 * A body stops in one of two ways. It *blocks*, which the guest can see: whoever resumed it goes on. Or it *freezes*,
 * which the guest cannot: a slice has ended, or a synchronous import waits for a promise. A freeze passes up through
 * every resumer, so the whole instance stands still, as if the call were only slow.
 */
import type { Slice } from '@wasmport/runtime';
import { addFrames, Fiber, PAUSED, withoutPausing } from '@wasmport/runtime/embedding';
import { WORDS_PER_HANDLE } from '../abi/quota.ts';
import { type CoreFunc, type CoreValue, trap } from '../abi/state.ts';
import type { ImportBody } from '../link/executor.ts';
import type { Outgoing } from './lower.ts';
import type { Place } from './queue.ts';
import type { Scheduler } from './scheduler.ts';
import type { Task } from './task.ts';

const BLOCK: unique symbol = Symbol('block');
export const SLICE: unique symbol = Symbol('slice');

/** A thread as a stop means: block, and run that one instead. A promise is resumed with its outcome. */
export type Stop = typeof BLOCK | Thread | typeof SLICE | Promise<unknown>;
export type Op<T = void> = Generator<Stop, T, unknown>;

/** What an import comes to: a core value or nothing, at once or after stops. */
export type Returned = CoreValue | void;

export const isOp = (result: unknown): result is Op<Returned> => typeof result === 'object';

/** On a lowered function or a built-in: its body, which gives a core value, or an `Op` of one. */
export const BODY: unique symbol = Symbol('body');

/** What a thread needs of its instance, besides its own condition, before it can go on. */
export type Need = 'exclusive' | 'entry' | 'exclusive entry';

export function cannotBlock(): never {
  trap('CannotBlockSyncTask', 'cannot block a synchronous task before returning');
}

export class Thread {
  readonly task: Task;
  /** How many handles it counts as, besides its paused stack. */
  readonly weight: number;
  readonly storage = [0, 0];
  body!: Op;
  /** In its instance's table, once it is there. */
  index = 0;
  running = false;
  /** Set while it waits. A thread that neither runs nor waits is suspended. */
  condition: (() => boolean) | undefined = undefined;
  need: Need | undefined = undefined;
  cancellable = false;
  /** Its place in one of the scheduler's queues. */
  turn: Place<Thread> | undefined = undefined;
  /** Its place among those that a blocked synchronous call may be able to run. */
  standby: Place<Thread> | undefined = undefined;
  /** How many handles its paused stack counts as. */
  private stackWeight = 0;
  private readonly scheduler: Scheduler;
  /** Of the core call in progress, if that can pause. */
  fiber: Fiber | undefined = undefined;
  /** The call of an import that it is in. */
  outgoing: Outgoing | undefined = undefined;
  /** The import that paused the fiber, and the stop that it made. */
  private parked: [Op<Returned>, Stop] | undefined = undefined;

  constructor(task: Task, weight: number) {
    this.weight = weight;
    this.task = task;
    this.scheduler = task.scheduler;
  }

  get suspended(): boolean {
    return !this.running && !this.condition;
  }

  get ready(): boolean {
    return !!this.condition?.() && this.task.gate.allows(this.need);
  }

  get canPause(): boolean {
    return !!this.fiber;
  }

  startWaiting(condition: () => boolean, need?: Need): void {
    this.condition = condition;
    this.need = need;
    this.scheduler.wake(this);
  }

  stopWaiting(): void {
    this.turn?.leave();
    this.standby?.leave();
    this.condition = this.need = this.turn = this.standby = undefined;
  }

  /** Counts a paused stack of so many words in place of the last one. */
  weighStack(words: number): void {
    const weight = Math.floor(words / WORDS_PER_HANDLE);
    this.scheduler.root.quota.keep(weight - this.stackWeight);
    this.stackWeight = weight;
  }

  /** Runs it, and the threads that it switches to, until one blocks or ends. */
  *resume(cancelled = false): Op {
    const { scheduler } = this;
    const resumer = scheduler.current;
    this.stopWaiting();
    // oxlint-disable-next-line typescript/no-this-alias -- this thread is the first of the chain
    for (let stop: Stop | void = this, input: unknown = cancelled; stop instanceof Thread; input = false) {
      const thread: Thread = stop;
      scheduler.current = thread;
      thread.running = true;
      thread.cancellable = false;
      while ((stop = thread.body.next(input).value) === SLICE || stop instanceof Promise) input = yield stop;
      thread.running = false;
    }
    scheduler.current = resumer;
  }

  /** Blocks, in favour of `next` if given. Gives whether it was cancelled. */
  *suspend(cancellable: boolean | undefined, next?: Thread): Op<boolean> {
    if (this.task.takeCancellation(cancellable)) return true;
    this.cancellable = !!cancellable;
    return (yield next ?? BLOCK) === true;
  }

  /** Whatever makes `condition` true must wake the thread. Gives whether it was cancelled. */
  *waitUntil(condition: () => boolean, cancellable?: boolean, need?: Need, next?: Thread): Op<boolean> {
    if (this.task.takeCancellation(cancellable)) return true;
    this.startWaiting(condition, need);
    return yield* this.suspend(cancellable, next);
  }

  /** Calls a core function, which may stop in any import. With a `slice`, it starts on that in place of the store's. */
  *call(core: CoreFunc & { [BODY]?: ImportBody }, args: CoreValue[], slice?: Slice): Op<Returned> {
    const { scheduler } = this;
    const { store, root } = scheduler;
    const body = core[BODY];
    if (body) {
      const result = body(...args);
      return isOp(result) ? yield* result : (result as Returned);
    }
    let result;
    if (!scheduler.usesFibers) result = withoutPausing(store, () => core(...args));
    else {
      const fiber = (this.fiber = new Fiber(store));
      result = slice ? scheduler.inSlice(slice, () => fiber.call(core, args)) : fiber.call(core, args);
      if (result === PAUSED) return yield* this.goOn();
      this.fiber = undefined;
    }
    if (root.failure) throw root.failure.error;
    return result as Returned;
  }

  /** Sees the paused core call to its end. A call that was restored brings an `op` for what it is paused in. */
  *goOn(op?: Op<Returned>): Op<Returned> {
    const { root } = this.scheduler;
    const fiber = this.fiber!;
    let result;
    do {
      this.weighStack(fiber.size);
      let value: Returned = undefined;
      try {
        if (op) value = yield* op;
        else if (this.parked) value = yield* this.unpark();
        else yield SLICE;
      } catch (error) {
        // The backend's stack had nothing of this call.
        const failure = root.fail(error);
        addFrames(failure, fiber.pausedFrames());
        throw failure;
      }
      op = undefined;
      result = fiber.resume(value);
    } while (result === PAUSED);
    this.fiber = undefined;
    this.weighStack(0);
    if (root.failure) throw root.failure.error;
    return result as Returned;
  }

  /** Sees the import that paused the fiber to its end. */
  private *unpark(): Op<Returned> {
    const [op, first] = this.parked!;
    this.parked = undefined;
    let next: IteratorResult<Stop, Returned> = { value: first };
    while (!next.done) next = op.next(yield next.value);
    return next.value;
  }

  /** Runs an import's `op`. If that stops, the core call that is in progress pauses until it ends. */
  run(op: Op<Returned>): Returned {
    const next = op.next();
    if (next.done) return next.value;
    if (!this.fiber) cannotBlock();
    this.parked = [op, next.value];
    this.fiber.pause();
    // The guest discards this. As text, it converts to every numeric type.
    return '0' as unknown as CoreValue;
  }
}
