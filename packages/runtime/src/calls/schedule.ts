/**
 * One time budget for all background work, so that timers and I/O wait no longer for fifty busy guests than for one.
 * Work asks for its `turn`, runs one slice at once when it has it, and reports the time with `spend`.
 */
import { shared } from '../protocol.ts';

/** How long background work may run before the event loop turns, and the length of a job's slice. */
export const TURN_MS = 5;

interface Schedule {
  /** Milliseconds since the event loop is known to have turned. */
  spent: number;
  /** Work that is new or has waited for the host. It goes first, so that a short call does not queue behind long ones. */
  readonly fresh: (() => void)[];
  /** Work whose last slice ran out. */
  readonly busy: (() => void)[];
  isTurning: boolean;
}

let known: Schedule | undefined;

const schedule = (): Schedule =>
  (known ??= shared('schedule', () => ({ spent: 0, fresh: [], busy: [], isTurning: false })));

/** Lets the event loop turn, without the delay that nested timers get. */
export function nextTask(): Promise<unknown> {
  return new Promise((resolve) => {
    // In Node, messages would keep timers from running.
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    // A realm without timers has no event loop to wait for.
    if (typeof MessageChannel !== 'function')
      return void (typeof setTimeout === 'function' ? setTimeout(resolve) : resolve(0));
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

export function nextFrame(): Promise<unknown> {
  return new Promise((resolve) =>
    typeof requestAnimationFrame === 'function' ? requestAnimationFrame(resolve) : setTimeout(resolve, 16),
  );
}

/** Starts the first `count` of a queue while there is time, and `least` of them even if there is none. */
async function serve(own: Schedule, queue: (() => void)[], count: number, least: number): Promise<void> {
  for (let i = 0; i < count && (i < least || own.spent < TURN_MS); i++) {
    // The work runs in a microtask of its own, which keeps its async context, and is over when this goes on.
    await queue.shift()!();
  }
}

async function keepTurning(own: Schedule): Promise<void> {
  if (own.isTurning) return;
  own.isTurning = true;
  do {
    await nextTask();
    own.spent = 0;
    const rested = own.busy.length;
    await serve(own, own.fresh, own.fresh.length, 0);
    await serve(own, own.busy, rested, 1);
  } while (own.fresh.length || own.busy.length || own.spent >= TURN_MS);
  own.isTurning = false;
}

/** Gives nothing if the work may run now, and else what to await. After a slice that ran out, the event loop turns first. */
export function turn(sliceRanOut: boolean): Promise<void> | undefined {
  const own = schedule();
  if (!sliceRanOut && own.spent < TURN_MS) return undefined;
  void keepTurning(own);
  return new Promise((start) => (sliceRanOut ? own.busy : own.fresh).push(start));
}

/** Counts the time of a slice against the budget. */
export function spend(ms: number): void {
  const own = schedule();
  own.spent += ms;
  if (own.spent >= TURN_MS) void keepTurning(own);
}
