import { readEngineOptions } from '../options/engine.ts';
import type { EngineOptions } from '../options/types.ts';

export type { EngineOptions };

/** A frozen configuration for compiling modules, and the clock of epoch deadlines. */
export class Engine {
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
    return (this.#epoch ??= new Int32Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(4)));
  }

  /** Advances the clock that `store.setDeadline({ ticks })` counts by. */
  incrementEpoch(): void {
    Atomics.add(this.epoch, 0, 1);
  }
}
