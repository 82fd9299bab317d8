import { UsageError } from '@wasmport/runtime/errors';
import type { System } from '../parts/system.ts';
import type { Call } from '../parts/wait.ts';
import type { Descriptors } from './descriptors.ts';
import { GuestMemory } from './memory.ts';

/** Anything that has the guest's memory. */
export interface HasBuffer {
  readonly buffer: ArrayBufferLike;
}

/** The `this` of a host function under a Linker. */
export type Caller = Call & { readonly memory?: HasBuffer };

/** The `this` of each preview 1 call: who is calling, and what it has. */
export class Guest {
  readonly system: System;
  readonly fds: Descriptors;
  readonly call: Caller;
  #memory: GuestMemory | undefined;

  constructor(system: System, fds: Descriptors, call: Caller) {
    this.system = system;
    this.fds = fds;
    this.call = call;
  }

  /** Must be read again after a wait, during which the memory may grow. */
  get memory(): GuestMemory {
    const buffer = this.call.memory?.buffer;
    if (!buffer) {
      throw new UsageError(
        'NoMemory',
        'WASI needs the guest to export its memory as "memory". Without a Linker, it also needs the instance, ' +
          'through start() or initialize().',
      );
    }
    return this.#memory?.buffer === buffer ? this.#memory : (this.#memory = new GuestMemory(buffer));
  }
}

/** Preview 1 calls by name. A call succeeds by returning, perhaps a promise, and fails by throwing a system error. */
export type Calls = Record<string, (this: Guest, ...args: never[]) => void | Promise<void>>;
