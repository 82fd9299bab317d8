import { readEngineOptions } from '../options/engine.ts';
import type { EngineOptions } from '../options/types.ts';
import { runScope, spawnInStore } from './concurrent.ts';
import { newEpoch, PlainEngine, type TaskRunner } from './plain-engine.ts';

export type { EngineOptions };

/** A frozen configuration for compiling modules, and the clock of epoch deadlines. */
export class Engine {
  /** @internal Also true of the engine that `instantiate` makes. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return (
      Object.prototype.isPrototypeOf.call(this.prototype, value as object) ||
      (this === Engine && value instanceof PlainEngine)
    );
  }

  /** The options that this engine was made with. */
  declare readonly config: Readonly<EngineOptions>;
  #epoch?: Int32Array;

  /** @throws UsageError `InvalidOption` */
  constructor(options?: EngineOptions);
  /** @internal An engine that is derived from another keeps its clock. */
  constructor(options: EngineOptions, parent: Pick<Engine, 'epoch'> | undefined);
  constructor(options: EngineOptions = {}, parent?: Pick<Engine, 'epoch'>) {
    this.config = readEngineOptions(options);
    this.#epoch = parent?.epoch;
    Object.freeze(this);
  }

  /**
   * The epoch, in element 0. Where the host has shared memory, another thread that was sent this array can advance
   * it with `Atomics.add(epoch, 0, 1)`.
   */
  get epoch(): Int32Array {
    return (this.#epoch ??= newEpoch());
  }

  /** Advances the clock that `store.setDeadline({ ticks })` counts by. */
  incrementEpoch(): void {
    Atomics.add(this.epoch, 0, 1);
  }

  /** @internal A PlainEngine has to load it. */
  tasks(): TaskRunner | Promise<TaskRunner> {
    return { runScope, spawnInStore };
  }
}
