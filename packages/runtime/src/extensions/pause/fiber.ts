/**
 * A call stack of wasm frames that can be set aside. A store may have any number, each spanning any of its instances.
 *
 * JavaScript between wasm frames is not saved. An import that calls back into wasm, and wants that call to pause, runs
 * it on a fiber of its own; if that one pauses, the import pauses its caller's fiber too. Whoever drives them then
 * resumes the inner one, does the import's remaining work, and resumes the outer one with the import's result.
 */
import type { Profiling } from '../../api/extension.ts';
import type { InstanceState, StoreState } from '../../api/state.ts';
import type { Func } from '../../api/types.ts';
import { addFrames } from '../../calls/error-frames.ts';
import { authorsFrames } from '../../calls/frames.ts';
import { failure, isFatal } from '../../calls/guard.ts';
import { type Frame, Trap, UsageError } from '../../errors.ts';
import { shared } from '../../protocol.ts';
import type { LiveMeter } from '../meter/meter.ts';
import { type PausedFrame, siteOf, type Thrown, type Unwinder, unwinderOf } from './unwinder.ts';
import { jsResults, rawResults } from './values.ts';

/** What a fiber's methods give in place of a result when the call has paused. */
export const PAUSED: symbol = /* @__PURE__ */ shared('paused', Symbol);

/** Paused frames are on the heap, so without a limit on their size an endless recursion would never overflow. */
const MAX_SIZE = 1_000_000;
const sizeOf = (frame: PausedFrame): number => 9 + frame.values.length;
/** How many paused frames an error lists. */
const MAX_LISTED = 100;

/** The fiber that the running raw import was called on, if it may pause it. */
export const currentFiber = (store: StoreState): Fiber | undefined =>
  (store.meter as LiveMeter).fiber as Fiber | undefined;

/** Runs `run` so that no guest code under it pauses. A raw import must call back into wasm this way, or on a fiber. */
export const withoutPausing = <T>(store: StoreState, run: () => T): T =>
  currentFiber(store) ? (store.meter as LiveMeter).pinned(run) : run();

const publicFrames = (frame: PausedFrame): Frame[] =>
  authorsFrames(frame.instance, { funcIndex: frame.funcIndex, offset: siteOf(frame).offset });

const profilingOf = (store: StoreState): Profiling | undefined => store.extensions.profiling as Profiling | undefined;

const stackOverflow = (): Trap => new Trap('StackOverflow', 'StackOverflow: the stack of a paused call is exhausted');

/** Call its methods within `enter`, as for any raw function. To abandon a fiber, let go of it. */
export class Fiber {
  /** While it is paused: whether `pause` did that, or the end of the store's slice. */
  pausedBy: 'host' | 'slice' | undefined;
  /** Outermost first. */
  frames: PausedFrame[] = [];
  readonly #store: StoreState;
  #size = 0;

  constructor(store: StoreState) {
    this.#store = store;
  }

  /** About how many words its paused frames hold. */
  get size(): number {
    return this.#size;
  }

  /** Its paused frames as users see them, innermost first. */
  pausedFrames(): Frame[] {
    return this.frames.slice(-MAX_LISTED).reverse().flatMap(publicFrames);
  }

  /** Takes on frames that were restored. */
  adopt(frames: PausedFrame[], pausedBy: 'host' | 'slice'): void {
    this.frames = frames;
    this.pausedBy = pausedBy;
    this.#size = frames.reduce((size, frame) => size + sizeOf(frame), 0);
    if (this.#size > MAX_SIZE) throw stackOverflow();
  }

  /** Calls a backend's own function, and gives its result or `PAUSED`. Without pausable instances it just calls. */
  call(func: Func, args: readonly unknown[]): unknown {
    const unwinder = unwinderOf(this.#store);
    if (!unwinder) return func(...args);
    this.#size = 0;
    return this.#run(unwinder, this.#start, func, args);
  }

  #start(unwinder: Unwinder, func: Func, args: readonly unknown[]): unknown {
    const result: unknown = func(...args);
    return this.pausedBy || unwinder.unwound.length ? this.#park(unwinder) : result;
  }

  /** Goes on. After `pause`, `value` is what the import returns: nothing, a value, or a list of several. */
  resume(value?: unknown): unknown {
    const top = this.frames.at(-1);
    // With no frame, the import was called by the host or as a tail call, and its result is the call's.
    if (!top) {
      this.pausedBy = undefined;
      return value;
    }
    let results: unknown[];
    try {
      results = rawResults(
        siteOf(top).results.map((slot) => top.layout.slots[slot].kind),
        value,
      );
    } catch (error) {
      return this.throw(error);
    }
    return this.#run(unwinderOf(this.#store)!, this.#goOn, results, undefined);
  }

  /** Goes on by calling the import of `instance` that it was paused in once more. */
  callAgain(instance: InstanceState, func: Func, args: readonly unknown[]): unknown {
    const { frames } = this;
    let result: unknown;
    try {
      result = this.#run(unwinderOf(this.#store)!, this.#start, func, args);
    } catch (error) {
      this.frames = frames;
      return this.throw(failure(instance, error));
    }
    return result === PAUSED ? result : this.resume(result);
  }

  /** Goes on as if the import had thrown. The guest cannot catch a Trap or an ExitError. */
  throw(error: unknown): unknown {
    this.#addFrames(error);
    if (!isFatal(error)) return this.#run(unwinderOf(this.#store)!, this.#goOn, [], { error });
    this.frames = [];
    this.pausedBy = undefined;
    throw error;
  }

  /** For a raw import that runs on this fiber. It must then return at once, with any results of the right types. */
  pause(): void {
    this.pausedBy = 'host';
    unwinderOf(this.#store)!.state.value = 1;
  }

  /** Runs a method with this as the running fiber. A closure in its place would cost as much as a short call. */
  #run<A, B>(unwinder: Unwinder, method: (unwinder: Unwinder, a: A, b: B) => unknown, a: A, b: B): unknown {
    const { meter } = unwinder;
    const outer = meter.fiber;
    const depth = meter.depth?.value as number;
    const profiling = profilingOf(this.#store);
    const path = profiling?.start(this);
    meter.fiber = this;
    this.pausedBy = undefined;
    try {
      return method.call(this, unwinder, a, b);
    } catch (error) {
      unwinder.reset();
      this.frames = [];
      this.pausedBy = undefined;
      throw error;
    } finally {
      meter.fiber = outer;
      profiling?.moveTo(path!);
      if (meter.depth) meter.depth.value = depth;
    }
  }

  #park(unwinder: Unwinder): symbol {
    const { unwound } = unwinder;
    for (let i = unwound.length - 1; i >= 0; i--) {
      this.frames.push(unwound[i]);
      this.#size += sizeOf(unwound[i]);
    }
    unwinder.reset();
    this.pausedBy ??= 'slice';
    if (this.#size <= MAX_SIZE) return PAUSED;
    const trap = stackOverflow();
    this.#addFrames(trap);
    throw trap;
  }

  /** Resumes the frames innermost first. Each gets the results or the exception of the one before. */
  #goOn(unwinder: Unwinder, results: unknown[], thrown: Thrown | undefined): unknown {
    const { meter } = unwinder;
    const depth = meter.depth?.value as number;
    while (this.frames.length) {
      const frame = this.frames.pop()!;
      if (!frame.instance.raw)
        throw new UsageError('Disposed', 'an instance that the paused call was in has been disposed of');
      this.#size -= sizeOf(frame);
      if (thrown && !siteOf(frame).guarded) continue;
      if (meter.depth) meter.depth.value = depth - this.frames.length;
      profilingOf(this.#store)?.resume(this, this.frames);
      try {
        const given = unwinder.resume(frame, results, thrown);
        if (!given) return this.#park(unwinder);
        if (this.frames.length === 0) return jsResults(frame.layout.results, given);
        results = given;
        thrown = undefined;
      } catch (error) {
        const isKnown = unwinder.inFlight !== null && Object.is(unwinder.inFlight.error, error);
        const outcome = isKnown ? error : failure(frame.instance, error);
        if (outcome !== thrown?.error) this.#addFrames(outcome);
        // Whatever is no trap can be caught, also where the backend threw it.
        if (!Object.is(outcome, error) || isFatal(outcome)) throw outcome;
        results = [];
        thrown = { error };
      }
    }
    throw thrown!.error;
  }

  /** The backend's stack has only the frames that were running. */
  #addFrames(error: unknown): void {
    if (this.frames.length) addFrames(error, this.pausedFrames());
  }
}
