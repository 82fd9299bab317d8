// All waiting of both previews: by pausing the call where it can pause, and by blocking the thread where it cannot.
import type { Store } from '@wasmport/runtime';
import { stateOf } from '@wasmport/runtime/embedding';
import { Trap, UsageError } from '@wasmport/runtime/errors';
import { withoutLeases } from '../fs/lease.ts';
import { block, type Clock, delay, realClock } from './clock.ts';

/** A stream that a guest may have to wait for. */
export interface Waitable {
  /** Whether reading or writing would go ahead without waiting. */
  ready(): boolean;
  /** What the stream is waiting for. It never rejects. A stream that is not ready and has none must be polled. */
  readonly pending: Promise<void> | undefined;
}

/** What waiting needs to know of the guest's call. A host function's `this` is one. */
export interface Call {
  readonly canPause?: boolean;
  /** Aborts when a paused call is abandoned. */
  readonly signal?: AbortSignal;
  readonly store?: Store;
  /** Whether it was waiting when a snapshot was taken, and is being made again. */
  readonly isRepeat?: boolean;
}

/** How far a waiting call has come, so that it can go on from there when it is made again after a restore. */
export interface Progress {
  /** Tells the call from others, such as by its name. */
  readonly call: string;
  readonly value: bigint;
}

/** Why an attempt could not go ahead. */
export class Blocked {
  readonly streams: readonly Waitable[];
  /** The nanoseconds on the guest's clock after which to try again anyway. */
  readonly timeout: bigint | undefined;

  constructor(streams: readonly Waitable[], timeout?: bigint) {
    this.streams = streams;
    this.timeout = timeout;
  }

  /** Blocked until any one of several obstacles may have gone. */
  static byAll(obstacles: readonly Blocked[]): Blocked {
    let soonest: bigint | undefined;
    for (const { timeout } of obstacles) if (soonest === undefined || (timeout ?? soonest) < soonest) soonest = timeout;
    return new Blocked([...new Set(obstacles.flatMap(({ streams }) => streams))], soonest);
  }
}

/** Blocked for the nanoseconds that are `left`, if any are. */
export function blockedFor(left: bigint): Blocked | undefined {
  return left > 0n ? new Blocked([], left) : undefined;
}

/** What a step of a long call gives while there is more to do. */
export const unfinished: unique symbol = Symbol('unfinished');

/** Blocked until the event loop has turned. */
const yielding = new Blocked([]);
/** How many steps a call that can pause takes before it lets the event loop turn. */
const stepsPerTurn = 64;

/** How often a stream that cannot announce its readiness is asked, in milliseconds. */
const pollInterval = 2;
/** How often a wait looks for a deadline that nothing announces, such as an epoch's, in milliseconds. */
const deadlineInterval = 20;

/** The milliseconds that a wait may go on for. Once the deadline has passed, its `onExpire` decides. */
function timeLeft({ store }: Call, canPause: boolean): number {
  const left = store?.timeLeft ?? Infinity;
  if (!store || left > 0) return left;
  const { meter } = stateOf(store);
  const expired = meter.deadline!;
  const { onExpire } = expired;
  const answer = typeof onExpire === 'function' ? onExpire(store) : onExpire;
  // To wait is to pause already. The deadline starts anew when the guest goes on.
  if (answer === 'pause' && canPause) return deadlineInterval;
  if (answer && typeof answer === 'object') store.setDeadline({ onExpire, ...answer });
  if (meter.deadline === expired) throw new Trap('Interrupt', 'the deadline passed while the guest was waiting');
  return store.timeLeft;
}

/** Traps if the deadline has passed in the middle of a call. One that pauses is left to the guest's next check. */
export function checkDeadline(call: Call): void {
  if (call.store?.timeLeft === 0) withoutLeases(() => timeLeft(call, call.canPause === true));
}

/** Who waits for each promise. A reaction cannot be taken back, and a guest may poll a silent stream without end. */
const watchers = new WeakMap<Promise<void>, Set<() => void>>();

function watch(pending: Promise<void>, wake: () => void, signal: AbortSignal): void {
  const wakers = watchers.get(pending) ?? new Set();
  if (!watchers.has(pending)) {
    watchers.set(pending, wakers);
    void pending.then(() => {
      watchers.delete(pending);
      for (const waker of wakers) waker();
    });
  }
  wakers.add(wake);
  signal.addEventListener('abort', () => wakers.delete(wake));
}

function blockOnce(call: Call, clock: Clock, { streams, timeout }: Blocked): void {
  const polled = streams.some((stream) => !stream.pending);
  const ms = Math.min(timeLeft(call, false), polled ? pollInterval : deadlineInterval);
  if (timeout === undefined) {
    if (polled) return block(ms);
    throw new UsageError(
      'CannotPause',
      'The guest is waiting for a stream, but this call cannot pause. Set `suspend: true` and start the guest with ' +
        'run() or through instance.async, or give all of `stdin` at once.',
    );
  }
  const slice = BigInt(Math.ceil(ms * 1e6));
  // Only real time is cut into slices: any other clock may get through a long sleep at once.
  clock.sleepSync((polled || clock === realClock) && slice < timeout ? slice : timeout);
}

async function pauseOnce(call: Call, clock: Clock, obstacle: Blocked, sleepers: Set<() => void>): Promise<void> {
  const { streams, timeout } = obstacle;
  const interval = call.store?.engine.config.deadline ? deadlineInterval : Infinity;
  const ms = Math.min(timeLeft(call, true), streams.some((stream) => !stream.pending) ? pollInterval : interval);
  const controller = new AbortController();
  const { signal } = controller;
  const wake = (): void => controller.abort();
  const woken = new Promise((resolve) => signal.addEventListener('abort', resolve));
  call.signal?.addEventListener('abort', wake, { signal });
  sleepers.add(wake);
  for (const { pending } of streams) if (pending) watch(pending, wake, signal);
  if (obstacle === yielding) void nextTurn().then(wake);
  if (timeout !== undefined) void clock.sleep(timeout, signal).then(wake);
  if (ms !== Infinity) void delay(ms, signal).then(wake);
  await woken;
  sleepers.delete(wake);
}

/** Waits on behalf of a guest. */
export class Waiter {
  clock: Clock = realClock;
  isClosed = false;
  /** The progress of the call that was waiting when the state was saved, until the next call that can use one. */
  resumed: Progress | undefined;
  /** What tells the progress of each call that waits now. */
  readonly #waiting = new Set<() => Progress>();
  /** What ends each pause that is under way. */
  readonly #sleepers = new Set<() => void>();
  readonly #background = new Set<Promise<void>>();
  #paused = 0;

  /** Whether a call is paused, so that an attempt made outside any call is on its behalf. */
  get isPaused(): boolean {
    return this.#paused > 0;
  }

  /** What stands in the way of the writes that go on without the guest. */
  get backgroundWork(): Blocked | undefined {
    const [pending] = this.#background;
    return this.#background.size > 0 ? new Blocked([{ ready: () => false, pending }]) : undefined;
  }

  /** Notes work that the guest takes for done, which must end before its output does. */
  inBackground(work: void | Promise<void>): void | Promise<void> {
    if (!work) return;
    const forget = (): void => void this.#background.delete(ended);
    const ended: Promise<void> = work.then(forget, forget);
    this.#background.add(ended);
    return work;
  }

  /** The progress of the call that is waiting, if it has any. */
  get progress(): Progress | undefined {
    return [...this.#waiting][0]?.() ?? this.resumed;
  }

  /** How far a call had come, if it is the one that was waiting. */
  resume(name: string, { isRepeat }: Call): bigint | undefined {
    const { resumed } = this;
    this.resumed = undefined;
    return isRepeat && resumed?.call === name ? resumed.value : undefined;
  }

  /** Repeats `attempt` until it is no longer blocked. The result is a promise only if the call had to pause. */
  until<T>(call: Call, attempt: () => T | Blocked, progress?: () => Progress): T | Promise<T> {
    for (;;) {
      const outcome = attempt();
      if (!(outcome instanceof Blocked)) return outcome;
      if (call.canPause) return this.#pause(call, attempt, outcome, progress);
      withoutLeases(() => blockOnce(call, this.clock, outcome));
    }
  }

  /** Does long work in steps, between which the deadline is checked and, if the call can pause, other tasks run. */
  inSteps<T>(call: Call, step: () => T | Blocked | typeof unfinished, progress?: () => Progress): T | Promise<T> {
    const { canPause, store } = call;
    let steps = 0;
    const attempt = (): T | Blocked => {
      for (;;) {
        const outcome = step();
        if (outcome !== unfinished) return outcome;
        steps++;
        checkDeadline({ canPause, store });
        if (canPause && steps % stepsPerTurn === 0) return yielding;
      }
    };
    return this.until(call, attempt, progress);
  }

  /** Ends every wait, now and later, with an error. */
  close(): void {
    this.isClosed = true;
    for (const wake of this.#sleepers) wake();
  }

  async #pause<T>(call: Call, attempt: () => T | Blocked, first: Blocked, progress?: () => Progress): Promise<T> {
    const { signal, store } = call;
    // An abandoned call must not go on to write into the guest's memory.
    const checkWanted = (): void => {
      if (this.isClosed) throw new UsageError('Disposed', 'The Wasi was disposed of while its guest was waiting.');
      signal?.throwIfAborted();
    };
    this.#paused++;
    if (progress) this.#waiting.add(progress);
    try {
      let outcome: T | Blocked = first;
      while (outcome instanceof Blocked) {
        checkWanted();
        await pauseOnce({ signal, store }, this.clock, outcome, this.#sleepers);
        checkWanted();
        outcome = attempt();
      }
      return outcome;
    } finally {
      this.#paused--;
      if (progress) this.#waiting.delete(progress);
    }
  }
}

/** Lets the event loop turn once, without the delay that browsers add to nested timers. */
export function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}
