import type { EngineOptions } from '../options/types.ts';
import type * as Concurrent from './concurrent.ts';

/** What runs a store's `runConcurrent` and `spawn`. */
export type TaskRunner = Pick<typeof Concurrent, 'runScope' | 'spawnInStore'>;

export const newEpoch = (): Int32Array => new Int32Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(4));

/**
 * The Engine that `instantiate` makes, of options that are known to be right. An app that uses nothing else thus
 * carries neither the rules of options nor the code of tasks.
 */
export class PlainEngine {
  readonly config: Readonly<EngineOptions>;
  readonly #loadTasks: () => Promise<TaskRunner>;
  #epoch: Int32Array | undefined;

  constructor(config: Readonly<EngineOptions>, epoch: Int32Array | undefined, loadTasks: () => Promise<TaskRunner>) {
    this.config = config;
    this.#epoch = epoch;
    this.#loadTasks = loadTasks;
    Object.freeze(this);
  }

  get epoch(): Int32Array {
    return (this.#epoch ??= newEpoch());
  }

  incrementEpoch(): void {
    Atomics.add(this.epoch, 0, 1);
  }

  tasks(): Promise<TaskRunner> {
    return this.#loadTasks();
  }
}
