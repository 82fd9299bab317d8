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

async function pauseOnce(call: Call, clock: Clock, obstacle: Blocked, closed: AbortSignal): Promise<void> {
  const { streams, timeout } = obstacle;
  const interval = call.store?.engine.config.deadline ? deadlineInterval : Infinity;
  const ms = Math.min(timeLeft(call, true), streams.some((stream) => !stream.pending) ? pollInterval : interval);
  const controller = new AbortController();
  const { signal } = controller;
  const wake = (): void => controller.abort();
  const woken = new Promise((resolve) => signal.addEventListener('abort', resolve));
  const stops = call.signal ? [closed, call.signal] : [closed];
  for (const stop of stops) stop.addEventListener('abort', wake, { signal });
  for (const { pending } of streams) if (pending) watch(pending, wake, signal);
  if (obstacle === yielding) void nextTurn().then(wake);
  if (timeout !== undefined) void clock.sleep(timeout, signal).then(wake);
  if (ms !== Infinity) void delay(ms, signal).then(wake);
  if (!stops.some((stop) => stop.aborted)) await woken;
  wake();
  // An abandoned call must not go on to write into the guest's memory.
  for (const stop of stops) stop.throwIfAborted();
}

/** Waits on behalf of the guests that share a clock. */
export class Waiter {
  readonly #clock: Clock;
  readonly #closed = new AbortController();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Repeats `attempt` until it is no longer blocked. The result is a promise only if the call had to pause. */
  until<T>(call: Call, attempt: () => T | Blocked): T | Promise<T> {
    for (;;) {
      const outcome = attempt();
      if (!(outcome instanceof Blocked)) return outcome;
      if (call.canPause) return this.#pause(call, attempt, outcome);
      withoutLeases(() => blockOnce(call, this.#clock, outcome));
    }
  }

  /** Does long work in steps, between which the deadline is checked and, if the call can pause, other tasks run. */
  inSteps<T>(call: Call, step: () => T | Blocked | typeof unfinished): T | Promise<T> {
    const { canPause, store } = call;
    let steps = 0;
    return this.until(call, () => {
      for (;;) {
        const outcome = step();
        if (outcome !== unfinished) return outcome;
        steps++;
        checkDeadline({ canPause, store });
        if (canPause && steps % stepsPerTurn === 0) return yielding;
      }
    });
  }

  /** Ends every wait, now and later, with an error. */
  close(): void {
    this.#closed.abort(new UsageError('Disposed', 'The Wasi was disposed of while its guest was waiting.'));
  }

  async #pause<T>({ signal, store }: Call, attempt: () => T | Blocked, first: Blocked): Promise<T> {
    let outcome: T | Blocked = first;
    while (outcome instanceof Blocked) {
      await pauseOnce({ signal, store }, this.#clock, outcome, this.#closed.signal);
      outcome = attempt();
    }
    return outcome;
  }
}

/** Lets the event loop turn once, without the delay that browsers add to nested timers. */
export function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}
