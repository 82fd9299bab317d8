/**
 * How the run-time half of a wasm → wasm transform joins a store and its instances. Extensions are loaded only for
 * modules that were rewritten, so the core knows nothing of fuel, pausing, limits or snapshots beyond this file.
 */
import type { Instance } from '../api/instance.ts';
import type { InstanceState } from '../api/state.ts';
import type { Snapshot } from './snapshot/snapshot.ts';
import type { ExportType, ImportType } from '../api/types.ts';

// oxlint-disable-next-line typescript/no-explicit-any -- wasm functions take and return any JavaScript value
export type Func = (this: any, ...args: any[]) => any;

/** All are optional. Where several extensions wrap a function, each wraps the result of the one before. */
export interface Hooks {
  /** The imports that the transform added, by namespace. */
  imports?: Record<string, object>;
  /**
   * Wraps a host function, which is already bound to its caller. What it lets through goes to the guest; a promise
   * is then refused with an error that names the remedy.
   */
  wrapHost?(call: Func, type: ImportType): Func;
  /** Wraps the backend's function for a plain call, inside the guard that classifies traps. */
  wrapExport?(call: Func): Func;
  /** The backend's instance exists, and its start function has not run. */
  ready?(): void;
  /** Gives `instance.async.NAME`, and what runs the start function of an asynchronous instantiation. */
  asyncFunc?(entry: ExportType, handle: Instance): (...args: unknown[]) => PromiseLike<unknown>;
  /** Backs `this.canPause` in a host function. */
  canPause?(): boolean;
  /** Backs `this.signal` in a host function: aborts when the running call is abandoned. */
  signal?(): AbortSignal | undefined;
  /** The paused call of this instance as plain data, for a snapshot; throws if it cannot be saved. */
  saveCall?(saveRef: (value: unknown) => unknown): unknown;
  /** Throws if abandoning this instance's calls would not free the store. */
  checkFree?(): void;
  /** The Future of a call that `saveCall` gave. */
  restoreCall?(saved: unknown, loadRef: (saved: unknown) => unknown): unknown;
  /** Abandons the instance's calls, before a reset, a restore or disposal. */
  abandon?(): void;
  /** The instance is being disposed of. */
  dispose?(): void;
  /** The start function has returned. */
  started?(): void;
  snapshot?(): Snapshot;
  restore?(snapshot: Snapshot): { call?: unknown };
  /** With `revoke`, also detaches the buffers that the host was given. */
  reset?(revoke?: boolean): void;
  /** The host is about to write these bytes of a memory; without a range, it may write anywhere from now on. */
  touch?(memory: object, start?: number, end?: number): void;
  /** Changes what `instance.exports` holds for memories, tables, globals and tags, before it is frozen. */
  replaceItems?(exports: Record<string, unknown>, handle: Instance): void;
}

/** What the core sees: the hooks of all extensions as one, from `joining`. Empty for a module that was not rewritten. */
export interface JoinedHooks extends Hooks {
  /** An exported function as the hooks wrap it. It stays valid when the backend's instance is replaced. */
  exported?(entry: ExportType): Func;
  /** Runs the start function that the rewrite put off. Where it can pause and `mayWait`, gives the promise of its end. */
  start?(mayWait?: boolean): PromiseLike<void> | undefined;
  /** Backs `instance.async`. */
  asyncExports?(handle: Instance): object;
}

/** Called once for each instance, before the backend instantiates it. */
export type Extension = (instance: InstanceState) => Hooks;
