/** The run-time half of fuel, deadlines and call depth. Slices of pausable calls count on the same meter. */
import { clockTime } from '../../calls/clock.ts';
import { METER, Verdict } from '@wasmport/transform/hidden';
import type { Extension } from '../../api/extension.ts';
import type { Slice } from '../../api/future.ts';
import { type Budget, inCallback, type InstanceState, type StoreState } from '../../api/state.ts';
import type { Deadline } from '../../api/store.ts';
import type { BackendName, Func, RawGlobal } from '../../api/types.ts';
import { Trap } from '../../errors.ts';
import type { Program } from '../../loading/program.ts';
import { callbackFailure, checkDeadline, interrupt, TICK_MS, WaitTimer } from './deadline.ts';

/** The bounds on how much a guest runs between two looks at the clock, and the time that it should take. */
const LEAST_POLL = 10_000;
const MOST_POLL = 1_000_000;
const POLL_MS = 0.25;
/**
 * A guest can make the count run fast and then slowly, so the pace so far bounds nothing. This is what each backend
 * counts in a millisecond even then, and a poll must fit into the time that is left and `GRACE_MS` at that rate.
 */
const SLOWEST: Record<BackendName, number> = { native: 20_000, js: 5000, interpreter: 1000 };
const GRACE_MS = 5;
/** The most that the counter holds, so that it converts to a number exactly. */
const FULL = 2 ** 53;

/**
 * Guests count one global down, and ask here when it is no longer positive. It holds the least of the fuel, the rest
 * of the slice and, while time matters, the distance to the next look at the clock.
 */
export class LiveMeter implements Budget {
  readonly counter: RawGlobal<bigint>;
  /** How many more calls may nest; absent without a limit. */
  depth: RawGlobal<number> | undefined;
  /** Told before the counter is set, which guests otherwise only count down. */
  onLoad: ((from: number, to: number) => void) | undefined;
  /** What the guest code that is running now can unwind into; absent under a plain call or a host function. */
  fiber: object | undefined;
  readonly #store: StoreState;
  #fuel: number;
  #consumed: number;
  #deadline: Deadline | undefined;
  /** The deadline as it was given, from then on, for renewing it after a pause. */
  #period: Deadline | undefined;
  #renews = false;
  /** How many slices are running. */
  #slices = 0;
  #sliceFuel = Infinity;
  #sliceMs = Infinity;
  /** When the slice's time is up. It is set at the first look at the clock, which a short call never takes. */
  #sliceEnd: number | undefined = Infinity;
  /** The counter's value when the others were last brought up to date. */
  #loaded = 0;
  #poll = LEAST_POLL;
  #polledAt = 0;
  readonly #slowest: number;
  /** Whether `watch` found the deadline passed, and no check has seen to that. */
  #overdue = false;
  /** One for each call that waits for the host. */
  readonly #waits = new Set<WaitTimer>();

  constructor(store: StoreState, { namespace, backend }: Program) {
    const { fuel, consumed, deadline } = store.meter;
    this.#store = store;
    this.#slowest = SLOWEST[backend.name];
    this.counter = new namespace.Global({ value: 'i64', mutable: true }, 0n);
    this.#fuel = Math.floor(fuel);
    this.#consumed = consumed;
    this.deadline = deadline;
  }

  get timeLeft(): number {
    const { ms = Infinity, ticks = Infinity } = this.#deadline ?? {};
    return this.#store.engine.epoch[0] >= ticks ? 0 : Math.max(0, ms - clockTime());
  }

  get fuel(): number {
    this.#settle();
    return this.#fuel;
  }

  set fuel(fuel: number) {
    this.#settle();
    this.#fuel = Math.floor(fuel);
    // Still set if a guest was stopped under a call of the backend's own function, which no guard saw.
    this.#store.halt = undefined;
    this.#load();
  }

  get consumed(): number {
    this.#settle();
    return this.#consumed;
  }

  set consumed(consumed: number) {
    this.#settle();
    this.#consumed = consumed;
  }

  get deadline(): Deadline | undefined {
    return this.#deadline;
  }

  set deadline(deadline: Deadline | undefined) {
    if (deadline) checkDeadline(deadline);
    this.#settle();
    this.#deadline = deadline;
    this.#period = deadline && this.#shifted(deadline, -1);
    this.#renews = this.#overdue = false;
    this.#poll = LEAST_POLL;
    this.#store.halt = undefined;
    this.#load();
    for (const timer of this.#waits) timer.arm();
  }

  reserve(): (work: () => void) => void {
    const [reserved, period] = [this.fuel, this.#period];
    return (work) => {
      const { fuel, consumed, deadline } = this;
      const ownPeriod = this.#period;
      this.fuel = reserved;
      this.deadline = period && this.#shifted(period, 1);
      try {
        work();
      } finally {
        Object.assign(this, { fuel, consumed, deadline });
        this.#period = ownPeriod;
      }
    };
  }

  inSlice<T>({ fuel = Infinity, ms = Infinity }: Slice, run: () => T): T {
    const renews = this.#renews && this.#slices === 0;
    if (renews) this.deadline = this.#shifted(this.#period!, 1);
    // Reading and writing the counter is most of a short call's cost, and a slice of time alone needs neither.
    const counts = fuel < Infinity || this.#sliceFuel < Infinity;
    const reloads = counts || this.#loaded <= 0 || (ms < Infinity && this.#loaded > this.#poll);
    if (reloads) this.#settle();
    const outerFuel = this.#sliceFuel;
    const outerEnd = this.#endOfSlice();
    this.#sliceFuel = Math.ceil(fuel);
    this.#sliceMs = ms;
    this.#sliceEnd = ms === Infinity ? ms : undefined;
    if (reloads) this.#load();
    // However short a deadline that pauses, the call gets somewhere.
    if (this.#deadline && !renews) this.watch();
    this.#slices++;
    try {
      return run();
    } finally {
      this.#slices--;
      if (counts) this.#settle();
      this.#sliceFuel = this.#renews && this.#slices > 0 ? 0 : outerFuel;
      this.#sliceEnd = outerEnd;
      if (counts) this.#load();
    }
  }

  endSlice(): void {
    this.#settle();
    this.#sliceFuel = 0;
    this.#load();
  }

  /** Takes from a slice of fuel, but not from the store's, for work that lasts far longer than its fuel says. */
  shortenSlice(fuel: number): void {
    if (this.#sliceFuel === Infinity || this.#sliceFuel <= 0) return;
    this.#settle();
    this.#sliceFuel -= fuel;
    this.#load();
  }

  boundWait(end: (error: Error) => void): (() => void) | undefined {
    if (!this.#store.engine.config.deadline) return undefined;
    const timer = new WaitTimer(this, () => {
      // To wait is to pause already.
      const reason = this.#expire(true);
      if (reason) end(reason);
    });
    this.#waits.add(timer);
    timer.arm();
    return () => {
      timer.stop();
      this.#waits.delete(timer);
    };
  }

  /** After time that the guest could not count: if the deadline or the slice is over, its next check asks. */
  watch(): void {
    if (!this.#isTimed()) return;
    const now = this.#now();
    this.#overdue = this.#isLate(now);
    if (!this.#overdue && now < this.#endOfSlice()) return;
    this.#settle();
    this.#load(0);
  }

  /** Before a host function, so that none runs once the deadline is known to have passed. */
  beforeHost(): void {
    this.#endOfSlice();
    if (!this.#overdue || this.check(0) !== Verdict.trap) return;
    const reason = (this.#store.lastStop = this.#store.halt);
    this.#store.halt = undefined;
    throw reason;
  }

  /** The guest's question. Before a verdict to trap, the store is told why. */
  check(mayPause: number): number {
    this.#settle();
    this.#overdue = false;
    if (this.#fuel <= 0) return this.#stop(new Trap('OutOfFuel', 'OutOfFuel: all fuel was consumed; set `store.fuel`'));
    if (this.#isTimed()) {
      const now = clockTime();
      const suited = (this.#poll * POLL_MS) / (now - this.#polledAt);
      this.#poll = Math.min(MOST_POLL, this.#poll * 2, Math.round(suited));
      this.#limitPoll(now);
      this.#polledAt = now;
      const reason = this.#isLate(now) && this.#expire(this.#slices > 0);
      if (reason) return this.#stop(reason);
      if (now >= this.#endOfSlice()) this.#sliceFuel = 0;
    }
    // Under a plain call the slice cannot end, so asking again at once would only be slow.
    if (this.#sliceFuel <= 0 && !this.fiber) this.#load(Math.min(this.#fuel, LEAST_POLL));
    else this.#load();
    return this.#sliceFuel <= 0 && this.fiber && mayPause ? Verdict.pause : Verdict.go;
  }

  /** Runs `run` so that guest code under it does not pause. */
  pinned<T>(run: () => T): T {
    const { fiber } = this;
    this.fiber = undefined;
    try {
      return run();
    } finally {
      this.fiber = fiber;
    }
  }

  #limitPoll(now: number): void {
    const { ms = Infinity, ticks } = this.#deadline ?? {};
    const left = Math.min(ms - now, this.#endOfSlice() - now, ticks === undefined ? Infinity : TICK_MS);
    this.#poll = Math.max(LEAST_POLL, Math.min(this.#poll, Math.round((Math.max(left, 0) + GRACE_MS) * this.#slowest)));
  }

  /** Does what the deadline says for its expiry, and gives the error that ends the call, if it does not go on. */
  #expire(mayPause: boolean): Error | undefined {
    const expired = this.#deadline!;
    const { onExpire, waits } = expired;
    const store = this.#store;
    try {
      const answer =
        typeof onExpire === 'function' ? this.pinned(() => inCallback(store, () => onExpire(store.handle))) : onExpire;
      if (answer === 'pause' && mayPause) {
        this.#renews = true;
        if (this.#slices > 0) this.#sliceFuel = 0;
        return undefined;
      }
      if (answer && typeof answer === 'object') store.handle.setDeadline({ onExpire, waits, ...answer });
      return answer === 'pause' || this.#deadline === expired ? interrupt() : undefined;
    } catch (error) {
      return callbackFailure(error);
    }
  }

  #isTimed(): boolean {
    return this.#deadline !== undefined || this.#sliceEnd !== Infinity;
  }

  #endOfSlice(): number {
    return (this.#sliceEnd ??= clockTime() + this.#sliceMs);
  }

  /** Epoch deadlines need no clock. */
  #now(): number {
    return this.#deadline?.ms === undefined && this.#sliceEnd === Infinity ? 0 : clockTime();
  }

  #isLate(now: number): boolean {
    if (!this.#deadline || (this.#renews && this.#slices > 0)) return false;
    const { ms, ticks } = this.#deadline;
    return (ms !== undefined && now >= ms) || (ticks !== undefined && this.#epoch() >= ticks);
  }

  #epoch(): number {
    return Atomics.load(this.#store.engine.epoch, 0);
  }

  /** Makes an absolute deadline of a relative one, or with -1 the reverse. */
  #shifted(deadline: Deadline, sign: number): Deadline {
    const { ms, ticks } = deadline;
    return {
      ...deadline,
      ms: ms === undefined ? ms : ms + sign * clockTime(),
      ticks: ticks === undefined ? ticks : ticks + sign * this.#epoch(),
    };
  }

  #stop(reason: Error): number {
    this.#store.halt = reason;
    this.#load(0);
    return Verdict.trap;
  }

  #settle(): void {
    const now = Number(this.counter.value);
    const used = this.#loaded - now;
    this.#loaded = now;
    this.#sliceFuel -= used;
    if (!this.#store.engine.config.fuel) return;
    const paid = Math.min(used, this.#fuel);
    this.#fuel -= paid;
    this.#consumed += paid;
  }

  #load(amount = Math.min(this.#fuel, this.#sliceFuel, this.#isTimed() ? this.#poll : FULL)): void {
    this.#loaded = Math.max(amount, 0);
    this.onLoad?.(Number(this.counter.value), this.#loaded);
    this.counter.value = BigInt(this.#loaded);
  }
}

/** The store's meter, which its first metered instance brings to life. */
export function meterOf({ store, program }: InstanceState): LiveMeter {
  if (!('counter' in store.meter)) store.meter = new LiveMeter(store, program);
  return store.meter as LiveMeter;
}

/** For modules rewritten with `fuel`, `deadline`, `maxCallDepth`, `suspend` or `profile`. */
export const metering: Extension = (instance) => {
  const { store, program } = instance;
  const { options } = program.image.rewrite!;
  const meter = meterOf(instance);
  const limit = (store.engine.config.maxCallDepth ?? options.maxCallDepth) as number | undefined;
  if (limit)
    meter.depth ??= new program.namespace.Global({ value: 'i32', mutable: true }, Math.min(limit, 2 ** 31 - 1));
  const { counter, depth } = meter;
  const overflow = (): void => {
    store.halt = new Trap('StackOverflow', `StackOverflow: calls nest deeper than \`maxCallDepth\`, which is ${limit}`);
  };
  const timed = Boolean(options.deadline || options.suspend);
  return {
    imports: { [METER]: { counter, depth, overflow, check: (mayPause: number) => meter.check(mayPause) } },
    wrapHost(call): Func {
      if (!timed) return call;
      return (...args) => {
        meter.beforeHost();
        try {
          return call(...args);
        } finally {
          meter.watch();
        }
      };
    },
    wrapExport(call): Func {
      if (!timed && !depth) return call;
      return (...args) => {
        meter.watch();
        // A trap or an exception skips the code that counts back up.
        const outer = depth?.value;
        try {
          return call(...args);
        } finally {
          if (depth) depth.value = outer!;
        }
      };
    },
  };
};
