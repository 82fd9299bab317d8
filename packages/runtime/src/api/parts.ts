/** What is saved, restored and reset, whether the instance is of a core module or of a component. */
import { UsageError } from '../errors.ts';
import type { Future } from './future.ts';
import type { Saved, Snapshot } from './snapshot.ts';

/** The call of a host function that a restored call was waiting in. */
export interface PendingCall {
  /** The import's namespace, or for a component its interface. */
  readonly module: string | undefined;
  /** The import's name. */
  readonly name: string;
  /** What the guest passed. */
  // oxlint-disable-next-line typescript/no-explicit-any -- the import decides what they are
  readonly args: readonly any[];
  /**
   * Gives the guest the host function's result, or a promise of it, in place of calling that function again.
   * @throws UsageError `AlreadyAnswered` after an answer, or once the call has resumed
   */
  resolve(value?: unknown): void;
  /** The same, as if the host function had thrown. */
  reject(error: unknown): void;
}

/** What `restore` gives. */
export interface Restored<Result = unknown> {
  /** The call that was paused in the snapshot. */
  call?: Future<Result>;
  /** The host call that it was waiting in. Left unanswered, that is made again when `call` resumes. */
  pending?: PendingCall;
}

/** State that belongs to an instance and lies outside its wasm, such as WASI's files or a component's handles. */
export interface Part {
  /** Its key in a snapshot, which is also the option that gives an instance such a part. */
  readonly name: string;
  /**
   * The state as JSON, or undefined if there is none. Bytes go on `blobs`, and are named by their place there.
   * @throws UsageError `Unsavable`
   */
  save(blobs: Uint8Array[]): unknown;
  /** Checks what `save` gave, which may have been forged, and changes nothing. The result takes on that state. */
  restore(saved: unknown, blobs: readonly Uint8Array[]): () => void;
  /** Makes the present state the one that `reset` goes back to. */
  keep(): void;
  reset(): void;
  /** A pool lends the instance to a tenant, as `handle` and with the options of `acquire`. */
  lend?(handle: object, options: object): void;
  dispose?(): void;
}

/** The snapshots of an instance of either kind. They cover its parts. */
export interface Saving {
  snapshot(): Snapshot;
  restore(snapshot: Snapshot): Restored;
  reset(): void;
  /**
   * A reset for a pool's next tenant, which also detaches the buffers that the host was given. Where that takes a new
   * instance of the backend's, it ends all that the tenant could reach, and gives the rest of the work.
   */
  recycle(): (() => void) | undefined;
  /** On an instance that is new: restores a snapshot that holds no call, and makes it the state that `reset` goes back to. */
  rebase(snapshot: Snapshot): void;
}

export function saveParts(all: readonly Part[]): Pick<Saved, 'parts' | 'blobs'> {
  const parts: Record<string, unknown> = {};
  const blobs: Uint8Array[] = [];
  for (const part of all) {
    const saved = part.save(blobs);
    if (saved !== undefined) parts[part.name] = saved;
  }
  return { parts, blobs };
}

/** Checks the saved state of all parts, and changes nothing. The result takes it on. */
export function restoreParts(all: readonly Part[], { parts, blobs }: Saved): () => void {
  const lost = Object.keys(parts).find((name) => !all.some((part) => part.name === name));
  if (lost !== undefined) {
    throw new UsageError('OptionMissing', `the snapshot holds the state of \`${lost}\`, which needs that option`);
  }
  const commits = all.map((part) => part.restore(parts[part.name], blobs));
  return () => commits.forEach((commit) => commit());
}
