import type { Memory } from '@wasmport/runtime';
import { type Guest, STATE, untracked, wrote } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import type { System } from '../parts/system.ts';
import type { Call } from '../parts/wait.ts';
import { Descriptors } from './descriptors.ts';
import { GuestMemory } from './memory.ts';

/** Anything that has the guest's memory. */
export interface HasBuffer {
  readonly buffer: ArrayBufferLike;
}

/** The `this` of a host function under a Linker. */
export type Caller = Call & { readonly memory?: HasBuffer };

/** Whether a memory is the runtime's, which keeps a record of writes, and not the backend's own object. */
function isTracked(memory: HasBuffer): memory is Memory {
  return 'untracked' in memory;
}

/** The `this` of each preview 1 call: who is calling, and what it has. */
export class Context {
  readonly system: System;
  readonly fds: Descriptors;
  readonly call: Caller;
  #memory: GuestMemory | undefined;
  /** The runtime's handle on the memory, and the view of it that `#memory` was made from. */
  #tracked: Memory | undefined;
  #view: Uint8Array | undefined;

  constructor(system: System, call: Caller) {
    this.system = system;
    this.fds = system.descriptors ??= new Descriptors(system);
    this.call = call;
  }

  /** Must be read again after a wait, during which the memory may grow. */
  get memory(): GuestMemory {
    return this.#tracked && untracked(this.#tracked) === this.#view ? this.#memory! : this.#findMemory();
  }

  #findMemory(): GuestMemory {
    const { memory } = this.call;
    const tracked = memory && isTracked(memory) ? memory : undefined;
    // A caller without an instance may be given another's memory at any time.
    this.#tracked = STATE in this.call ? tracked : undefined;
    this.#view = tracked && untracked(tracked);
    const buffer = (this.#view ?? memory)?.buffer;
    if (!buffer) {
      throw new UsageError(
        'NoMemory',
        'WASI needs the guest to export its memory as "memory". Without a Linker, it also needs the instance, ' +
          'through start() or initialize().',
      );
    }
    if (this.#memory?.buffer === buffer) return this.#memory;
    // Only an instance that can be reset has a use for the record.
    const isPlain = STATE in this.call && !(this.call[STATE] as Guest).saving;
    const onWrite = tracked && !isPlain ? (start: number, end: number): void => wrote(tracked, start, end) : undefined;
    return (this.#memory = new GuestMemory(buffer, onWrite));
  }

  /** How far this call had come, if it is being made again after a restore. */
  resume(name: string): bigint | undefined {
    return this.system.waiter.resume(name, this.call);
  }
}

/** Preview 1 calls by name. A call succeeds by returning, perhaps a promise, and fails by throwing a system error. */
export type Calls = Record<string, (this: Context, ...args: never[]) => void | Promise<void>>;
