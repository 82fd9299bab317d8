/** The records behind the public classes, which the parts of the runtime and its extensions share. */
import type { BoundInstance } from '@wasmport/bindings/run/instance';
import type { Turns } from '../calls/turns.ts';
import { type Frame, UsageError } from '../errors.ts';
import type { Backend } from '../loading/backend.ts';
import type { Program } from '../loading/program.ts';
import { ORIGIN, STATE } from '../protocol.ts';
import type { Tasks } from './concurrent.ts';
import type { Engine } from './engine.ts';
import type { CombinedHooks, CoreSaving, Pausing } from './extension.ts';
import type { Future, Slicer } from './future.ts';
import type { Instance } from './instance.ts';
import type { Part, Saving } from './parts.ts';
import type { Deadline, Store, StoreOptions } from './store.ts';
import type { ExternType } from './types.ts';

export { ORIGIN, STATE };

/**
 * What `store.fuel`, `store.fuelConsumed` and `store.setDeadline` act on. A store starts with a plain record; the
 * first metered instance replaces it with a live one, and carries its values over.
 */
export interface Budget extends Slicer {
  /** Infinity when the engine does not ask for fuel. */
  fuel: number;
  /** A pool sets it to 0 for each tenant. */
  consumed: number;
  /** Milliseconds until the deadline, once a guest can meet one. */
  readonly timeLeft?: number;
  /** Absolute: a value of `performance.now()` and of the engine's epoch. Assigned as a whole. */
  deadline?: Deadline | undefined;
  /** Gives a function that runs work on as much fuel and time as the store has now, and takes none of what it has then. */
  reserve?(): (work: () => void) => void;
}

/** A store's `limits` and `limiter`. Each method throws a LimitError if they refuse. */
export interface Limiting {
  /** The host wants to grow a memory or a table by so much. With `always`, also where the item's own `grow` will ask. */
  checkGrowth(item: object, type: ExternType, delta: number, always?: boolean): void;
  /** The limits have changed, and the store may hold too much already. */
  checkUsage(): void;
}

export interface StoreState {
  readonly engine: Engine;
  /** A pool replaces them for each tenant. */
  options: StoreOptions;
  /** The Store that stands for this record; a pool gives each tenant a new one. */
  handle: Store;
  /** Runs when the handle is disposed of, in place of the usual clean-up. */
  release?(): void;
  /** Fixed by the first instance. */
  backend?: Backend;
  readonly instances: InstanceState[];
  meter: Budget;
  limiting?: Limiting;
  /** @internal */
  turns?: Turns<Future>;
  tasks?: Tasks;
  /** What an extension keeps for the whole store, under a name of its own. */
  readonly extensions: Record<string, unknown>;
  /** The frames that pausing has taken off the backend's stack, innermost first. */
  pausedFrames?(): Frame[];
  /**
   * Set this, then execute `unreachable` in the guest: the call throws this error, with the guest's frames if it is
   * a Trap, in place of that trap.
   */
  halt?: Error;
  /** The last error with which the store's own bounds ended a call. */
  lastStop?: Error;
  /** How many of the store's own callbacks, a limiter or `onExpire`, are running in the middle of a guest's call. */
  callbacks: number;
  /** Run when the store is disposed of, last first. */
  readonly cleanups: (() => void)[];
}

/** What users hold of an instance, of a core module or of a component. */
export interface Handle {
  readonly [STATE]: Guest;
  readonly hasEnded: boolean;
  /** Makes every later use of this handle an error, and leaves the instance as it is. */
  end(): void;
  /** Abandons the instance's calls, ends the handle, and runs the record's `release`, or else its `discard`. */
  dispose(): void;
}

/** The record of an instance of either kind, which is all that pools, snapshots, workers and WASI need of one. */
export interface Guest {
  readonly store: StoreState;
  /** A pool gives each tenant a new one. */
  readonly handle: Handle;
  readonly parts: Part[];
  /** Present with the option `snapshots`. */
  readonly saving?: Saving;
  isPooled?: boolean;
  /** Whether another instance may hold its memory, its tables or its functions. */
  isLinked?: boolean;
  /** Runs when the handle is disposed of, in place of `discard`. */
  release?(): void;
  /** Ends the present handle, and makes a new one the record's own. */
  lend(): Handle;
  /** Takes the instance out of its store, disposes of its parts, and lets go of its memory. May be called again. */
  discard(): void;
}

/** The record of an instance of a core module. */
export interface InstanceState extends Guest {
  readonly program: Program;
  /** @internal */
  handle: Instance;
  /** The `this` of the running host function, where that is not `handle`. */
  caller?: Instance;
  /** Absent for a module that was not rewritten. */
  hooks?: CombinedHooks;
  /** Present if the module has bindings. */
  bound?: BoundInstance;
  pausing?: Pausing;
  saving?: CoreSaving;
  /** Set where the backend's instance must not outlast the next reset or restore, since an abandoned call holds parts of it. */
  mustRenew: boolean;
  /** What the backend was given, hidden imports included. */
  readonly imports: Record<string, Record<string, unknown>>;
  /** The same for the author's imports, in their order. */
  readonly linked: unknown[];
  /** The backend's own exports, hidden ones included. Absent until just before `ready`, and after disposal. */
  raw?: Record<string, unknown>;
}

/** What stands under `ORIGIN` on an exported function or item, and on the classes that wrap one. */
export interface Origin {
  /** Absent on a host function that only declares its type. */
  readonly instance: Instance;
  readonly type?: ExternType;
  /** The backend's own object, which a reset may replace. Throws once the instance is disposed of. */
  raw(): unknown;
}

export const originOf = (value: unknown): Origin | undefined => (value as { [ORIGIN]?: Origin } | undefined)?.[ORIGIN];

/** Notes that whoever has `handle` gets one of the backend's own objects, or a buffer, and may write to it at any time. */
export function lendRaw(handle: Instance, item: object): void {
  handle.hasLentRaw = true;
  handle[STATE].saving?.touch(item);
}

/** The backend's own object for anything that may be one of our wrappers, for another instance to use. */
export function unwrap(value: unknown): unknown {
  const origin = originOf(value);
  if (!origin?.instance) return value;
  // Only the backend's own objects have a tag. They stand for themselves, whatever became of the instance.
  const raw = (value as Record<symbol, unknown>)[Symbol.toStringTag] ? value : origin.raw();
  origin.instance[STATE].isLinked = true;
  lendRaw(origin.instance, raw as object);
  return raw;
}

/** The record of a store or an instance that may still be used. */
export function stateOf<State>(handle: { readonly [STATE]: State; readonly hasEnded: boolean }): State {
  if (!handle.hasEnded) return handle[STATE];
  throw new UsageError('Disposed', 'this instance or its store was disposed of, or the call that had it was abandoned');
}

const NOTHING = /* @__PURE__ */ Object.create(null);

/** An object that inherits nothing, so that a guest may use any name, yet is fast as one without a prototype is not. */
export const bare = <Value>(): Record<string, Value> => Object.create(NOTHING);

/** Runs one of the store's own callbacks, under which no instance of the store is at rest. */
export function inCallback<T>(store: StoreState, run: () => T): T {
  store.callbacks++;
  try {
    return run();
  } finally {
    store.callbacks--;
  }
}

export function needsOption(option: string): never {
  throw new UsageError('OptionMissing', `this needs the option \`${option}\``);
}
