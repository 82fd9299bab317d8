/// <reference lib="esnext.disposable" preserve="true" />
/**
 * The records behind the public classes, which the parts of the runtime and its extensions share. So do copies of
 * wasmport, which is why the keys are registered symbols and fields are only ever added.
 */
import type { Backend } from '../loading/backend.ts';
import type { FullNamespace, Program } from '../loading/program.ts';
import type { Engine } from './engine.ts';
import type { JoinedHooks } from '../extensions/extension.ts';
import type { Instance } from './instance.ts';
import type { Deadline, Store, StoreOptions } from './store.ts';
import type { ExternType } from './types.ts';
import { UsageError } from '../errors.ts';

export type { FullNamespace, Program };

/** The key of a Store's or an Instance's record. */
export const STATE: unique symbol = /* @__PURE__ */ Symbol.for('wasmport.state');

/** The key under which an exported item says where it is from, and a backend's instance or module says what it runs. */
export const ORIGIN: unique symbol = /* @__PURE__ */ Symbol.for('wasmport.origin');

/**
 * What `store.fuel`, `store.fuelConsumed` and `store.setDeadline` act on. A store starts with a plain record; the
 * first metered instance replaces it with a live one, and carries its values over.
 */
export interface Meter {
  /** Infinity when the engine does not ask for fuel. */
  fuel: number;
  /** A pool sets it to 0 for each tenant. */
  consumed: number;
  /** Milliseconds until the deadline, once a guest can meet one. */
  readonly timeLeft?: number;
  /** Absolute: a value of `performance.now()` and of the engine's epoch. Assigned as a whole. */
  deadline?: Deadline;
}

export interface StoreState {
  readonly engine: Engine;
  readonly options: StoreOptions;
  /** The Store that stands for this record; a pool gives each tenant a new one. */
  handle: Store;
  /** The same, until it is disposed of. */
  live?: Store;
  /** Fixed by the first instance. */
  backend?: Backend;
  readonly instances: InstanceState[];
  meter: Meter;
  /**
   * Set this, then execute `unreachable` in the guest: the call throws this error, with the guest's frames if it is
   * a Trap, in place of that trap.
   */
  halt?: Error;
  /** How many of the store's own callbacks, a limiter or `onExpire`, are running in the middle of a guest's call. */
  callbacks?: number;
  /** Throws if the host may not grow a memory or a table by so much. With `always`, also where its `grow` will ask. */
  checkGrowth?(item: object, type: ExternType, delta: number, always?: boolean): void;
  /** Run when the store is disposed of, last first. */
  readonly cleanups: (() => void)[];
}

export interface InstanceState {
  readonly store: StoreState;
  readonly program: Program;
  /** The Instance that stands for this record; a pool gives each tenant a new one. */
  handle: Instance;
  /** The same, until it is disposed of. */
  live?: Instance;
  /** Runs when the handle is disposed of, in place of the usual clean-up. */
  release?(): void;
  /** Whether it belongs to a pool. */
  pooled?: boolean;
  hooks: JoinedHooks;
  /** What the backend was given, hidden imports included. */
  readonly imports: Record<string, Record<string, unknown>>;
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

/** The backend's own object for anything that may be one of our wrappers. Whoever gets it may write to it. */
export function unwrap(value: unknown): unknown {
  const origin = originOf(value);
  if (!origin?.instance) return value;
  // Only the backend's own objects have a tag. They stand for themselves, whatever became of the instance.
  const raw = (value as Record<symbol, unknown>)[Symbol.toStringTag] ? value : origin.raw();
  origin.instance[STATE].hooks.touch?.(raw as object);
  return raw;
}

/** The record of a Store or an Instance that may still be used. */
export function stateOf<State extends { live?: unknown }>(handle: { readonly [STATE]: State }): State {
  if (handle[STATE].live !== handle) {
    throw new UsageError('Disposed', 'this instance or its store was disposed of');
  }
  return handle[STATE];
}

const NOTHING = /* @__PURE__ */ Object.create(null);

/** An object that inherits nothing, so that a guest may use any name, yet is fast as one without a prototype is not. */
export const bare = <Value>(): Record<string, Value> => Object.create(NOTHING);

/** Runs one of the store's own callbacks, under which no instance of the store is at rest. */
export function inCallback<T>(store: StoreState, run: () => T): T {
  store.callbacks = (store.callbacks ?? 0) + 1;
  try {
    return run();
  } finally {
    store.callbacks--;
  }
}

export function needsOption(option: string): never {
  throw new UsageError('OptionMissing', `this needs the option \`${option}\``);
}

/** `Symbol.dispose`, or what TypeScript and esbuild use in its place where the host has none. */
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? /* @__PURE__ */ Symbol.for('Symbol.dispose');
