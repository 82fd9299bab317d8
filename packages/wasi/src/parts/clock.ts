import { check, checkNames } from '../options.ts';

/** Time as a guest sees it. All values are nanoseconds. */
export interface Clock {
  /** The time since 1970. */
  wallTime(): bigint;
  /** The time since some moment in the past; it never goes back. */
  monotonicTime(): bigint;
  /** The smallest step of both. */
  readonly resolution: bigint;
  /** Waits for a guest that can pause, until about `duration` has passed or `signal` aborts. It never rejects. */
  sleep(duration: bigint, signal: AbortSignal): Promise<void>;
  /** Waits for a guest that cannot pause, for about `duration`. */
  sleepSync(duration: bigint): void;
}

/** Refuses anything but a Clock. */
export function checkClock(clock: Clock): void {
  for (const name of ['wallTime', 'monotonicTime', 'sleep', 'sleepSync'] as const) {
    check(
      typeof clock?.[name] === 'function',
      `\`clock\` must be a Clock, such as manualClock() gives; it lacks ${name}().`,
    );
  }
}

/** A longer delay makes `setTimeout` fire at once. */
export const maxDelay = 2 ** 31 - 1;

/** Resolves after some milliseconds of real time, or when `signal` aborts. */
export function delay(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, Math.min(Math.ceil(ms), maxDelay));
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      resolve();
    });
  });
}

/** Blocks the thread for some milliseconds of real time. */
export function block(ms: number): void {
  const end = performance.now() + ms;
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  } catch {
    // A page's main thread may not wait, and a page that is not isolated has no SharedArrayBuffer.
    while (performance.now() < end);
  }
}

let lastWallTime = { ms: NaN, time: 0n };

/** Each write to a file in memory asks for this, and making a bigint costs more than the write. */
function wallTime(): bigint {
  const ms = Date.now();
  if (ms !== lastWallTime.ms) lastWallTime = { ms, time: BigInt(ms) * 1_000_000n };
  return lastWallTime.time;
}

/** The host's clock. */
export const realClock: Clock = {
  wallTime,
  monotonicTime: (): bigint => BigInt(Math.round(performance.now() * 1e6)),
  resolution: 1_000_000n,
  sleep: (duration: bigint, signal: AbortSignal): Promise<void> => delay(Number(duration) / 1e6, signal),
  sleepSync: (duration: bigint): void => block(Number(duration) / 1e6),
};

/** What a guest reads of a clock. */
export type Times = Pick<Clock, 'wallTime' | 'monotonicTime' | 'resolution'>;

/** The times of a clock, with `offset` added to the monotonic one. */
export function shiftedTimes(clock: Clock, offset: bigint): Times {
  return {
    resolution: clock.resolution,
    wallTime: () => clock.wallTime(),
    monotonicTime: () => clock.monotonicTime() + offset,
  };
}

/** A clock that moves only when told to. */
export interface ManualClock extends Clock {
  /** Moves time on by some milliseconds, and wakes the guests whose sleep that ends. */
  tick(ms: number): void;
}

/** The options of `manualClock`. */
export interface ManualClockOptions {
  /** The wall time to start at, as a date or in milliseconds since 1970. The default is 0. */
  readonly start?: Date | number;
  /** Milliseconds that pass at each reading of the monotonic time, for guests that wait in a loop. The default is 0. */
  readonly step?: number;
}

function toNanoseconds(ms: number, what: string): bigint {
  check(Number.isFinite(ms) && ms >= 0, `A manual clock's ${what} must be a number of milliseconds, 0 or more.`);
  return BigInt(Math.floor(ms)) * 1_000_000n + BigInt(Math.round((ms % 1) * 1e6));
}

/**
 * Makes a clock that is ticked by hand. A guest that can pause sleeps until the clock is ticked past its time. One that
 * cannot pause moves the clock on by its sleep, at once, since nothing else could.
 */
export function manualClock(options: ManualClockOptions = {}): ManualClock {
  checkNames('manualClock()', options, ['start', 'step']);
  const start = toNanoseconds(Number(options.start ?? 0), 'start');
  const step = toNanoseconds(options.step ?? 0, 'step');
  const sleepers = new Map<() => void, bigint>();
  let elapsed = 0n;
  const advance = (duration: bigint): void => {
    elapsed += duration;
    for (const [wake, due] of sleepers) if (due <= elapsed) wake();
  };
  return {
    resolution: 1n,
    wallTime: () => start + elapsed,
    monotonicTime(): bigint {
      advance(step);
      // Go's runtime aborts if the monotonic time is zero.
      return 1_000_000_000n + elapsed;
    },
    sleep: (duration, signal) =>
      new Promise((resolve) => {
        const wake = (): void => {
          sleepers.delete(wake);
          resolve();
        };
        sleepers.set(wake, elapsed + duration);
        signal.addEventListener('abort', wake);
      }),
    sleepSync: advance,
    tick: (ms) => advance(toNanoseconds(ms, 'tick')),
  };
}
