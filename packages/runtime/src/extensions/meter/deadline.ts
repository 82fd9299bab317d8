/** What the meter needs to know of deadlines, apart from counting. */
import type { Deadline } from '../../api/store.ts';
import { Trap, UsageError } from '../../errors.ts';
import { checkOptions, refuseOption } from '../../options/check.ts';

/** The time that is taken to be left of a deadline in ticks. */
export const TICK_MS = 10;
/** A longer timer would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** A deadline with a misspelt field would never pass, or never pause. */
export function checkDeadline(deadline: Deadline): void {
  const { ms, ticks, waits, onExpire } = deadline;
  checkOptions(deadline, ['ms', 'ticks', 'waits', 'onExpire'], 'deadline.');
  if (ms === undefined && ticks === undefined)
    throw new UsageError('InvalidOption', 'a deadline is `{ ms }` or `{ ticks }`, such as `{ ms: 50 }`');
  if (waits !== undefined && typeof waits !== 'boolean') refuseOption('deadline.waits', 'a boolean', waits);
  if (onExpire !== undefined && onExpire !== 'pause' && typeof onExpire !== 'function')
    refuseOption('deadline.onExpire', "'pause' or a function", onExpire);
}

export const interrupt = (): Trap => new Trap('Interrupt', 'Interrupt: the deadline passed; call `store.setDeadline`');

/** What ends the call when `onExpire` has thrown. */
export const callbackFailure = (error: unknown): Error =>
  Object(error) === error
    ? (error as Error)
    : new Trap('Interrupt', `Interrupt: \`onExpire\` threw ${String(error)}`, { cause: error });

interface Clock {
  readonly deadline: Deadline | undefined;
  readonly timeLeft: number;
}

/** Calls `onPassed` once a deadline with `waits` has passed. It has to be told of each new deadline by `arm`. */
export class WaitTimer {
  readonly #clock: Clock;
  readonly #onPassed: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(clock: Clock, onPassed: () => void) {
    this.#clock = clock;
    this.#onPassed = onPassed;
  }

  arm(): void {
    const { deadline, timeLeft } = this.#clock;
    this.stop();
    if (!deadline?.waits) return;
    // Nothing announces a tick, least of all one from another thread.
    const ms = Math.min(timeLeft, deadline.ticks === undefined ? LONGEST_TIMER : TICK_MS);
    this.#timer = setTimeout(() => (this.#clock.timeLeft > 0 ? this.arm() : this.#onPassed()), Math.ceil(ms));
  }

  stop(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
  }
}
