/**
 * How the run-time half of a wasm → wasm transform joins an instance. Extensions are loaded only for modules that were
 * rewritten, and the core knows them only by these interfaces.
 */
import type { Future } from './future.ts';
import type { Instance } from './instance.ts';
import type { Restored, Saving } from './parts.ts';
import type { InstanceState } from './state.ts';
import type { ExportType, Func, ImportType } from './types.ts';

/** Called once for each instance, before the backend instantiates it. It may set the record's `pausing` or `saving`. */
export type Extension = (instance: InstanceState) => Hooks;

/** What any extension may do. Each one's hooks are called, and each wraps what the one before it gave. */
export interface Hooks {
  /** The imports that the transform added, by namespace. */
  readonly imports?: Record<string, object>;
  /** Wraps a host function, which is already bound to its caller. A promise that it lets through is refused. */
  wrapHost?(func: Func, entry: ImportType): Func;
  /** Wraps the backend's function for a plain call, inside the guard that classifies traps. */
  wrapExport?(func: Func): Func;
  /** The backend's instance exists, and its start function has not run. */
  ready?(): void;
  /** The start function has returned. */
  started?(): void;
  dispose?(): void;
}

/** The hooks of all of an instance's extensions as one. */
export interface CombinedHooks extends Required<Pick<Hooks, 'wrapHost' | 'wrapExport' | 'ready' | 'dispose'>> {
  /** An exported function as the hooks wrap it. It stays valid when the backend's instance is replaced. */
  exported(entry: ExportType): Func;
  /** Runs the start function that the rewrite put off. Where it can pause and `mayWait`, gives the promise of its end. */
  start(mayWait?: boolean): PromiseLike<void> | undefined;
}

/** The calls of an instance with `suspend`. */
export interface Pausing {
  /** Whether the running host function may return a promise. */
  readonly canPause: boolean;
  /** Aborts when the store's present call is abandoned. */
  readonly signal: AbortSignal | undefined;
  /** `instance.async.NAME`. */
  asyncFunc(entry: ExportType, handle: Instance): (...args: unknown[]) => Future;
  /** The paused call as JSON, or undefined. Throws if it cannot be saved. */
  saveCall(saveRef: (value: unknown) => unknown): unknown;
  /** Checks what `saveCall` gave, and changes nothing. The result makes it the store's call. */
  loadCall(saved: unknown, loadRef: (saved: unknown) => unknown): () => Restored;
  /** Throws if abandoning this instance's calls would not free the store. */
  checkFree(): void;
  /** Ends the instance's calls, and what their host functions hold of it, before a reset, a restore or disposal. */
  abandon(): void;
}

/** What follows the call paths of a store with `profile`. It stands in the store's `extensions`. */
export interface Profiling {
  /** An error has left wasm, past the code that reports each return. */
  unwind(): void;
  /** A fiber is about to run. Gives the present path, to move back to when it stops. */
  start(fiber: object): number;
  /** A paused frame is about to go on, under these others, outermost first. */
  resume(fiber: object, callers: readonly { readonly instance: InstanceState; readonly funcIndex: number }[]): void;
  moveTo(path: number): void;
}

/** The state of a core instance with `snapshots`. */
export interface CoreSaving extends Saving {
  /** The host is about to write these bytes of a memory; without a range, anywhere in the item from now on. */
  touch(item: object, start?: number, end?: number): void;
  /** The host does not instantiate this module at once, so the instance that a reset may need is made ahead. */
  keepSpare(): Promise<void>;
  /** Changes what `exports` holds for memories, tables, globals and tags, before it is frozen. */
  replaceItems(exports: Record<string, unknown>, handle: Instance): void;
}
