// A call into Node's fs costs about twice a bare system call, so small reads in sequence are served from one larger one.
// That is only done under a lease, and any write by a guest discards what was read.
import fs from 'node:fs';
import { lastingLease } from '../fs/lease.ts';

const capacity = 32768;

let writes = 0;
let spare: Uint8Array | undefined;

/** Called before any file of the host changes. */
export function noteWrite(): void {
  writes++;
}

/** The reads of one regular file. */
export class ReadAhead {
  #buffer: Uint8Array | undefined;
  /** The part of the file that the buffer holds. */
  #start = 0;
  #end = 0;
  #lease = NaN;
  #writes = 0;
  /** Where the last read ended. */
  #next = 0;
  /** Set once a write has wasted a buffer, as it would again and again while a file is being copied. */
  #wasteful = false;

  read(fd: number, into: Uint8Array, position: number): number {
    const lease = into.length > capacity / 4 || this.#wasteful ? NaN : lastingLease();
    let count = 0;
    if (position >= this.#start && position < this.#end) {
      this.#wasteful ||= this.#writes !== writes;
      if (lease === this.#lease && !this.#wasteful) count = this.#copy(into, position);
    }
    if (count < into.length) {
      const at = position + count;
      if (position === this.#next && !this.#wasteful && !Number.isNaN(lease)) {
        this.#buffer ??= spare ?? new Uint8Array(capacity);
        spare = undefined;
        this.#end = at + fs.readSync(fd, this.#buffer, 0, capacity, at);
        this.#start = at;
        this.#lease = lease;
        this.#writes = writes;
        count += this.#copy(into.subarray(count), at);
      } else {
        count += fs.readSync(fd, into, count, into.length - count, at);
      }
    }
    this.#next = position + count;
    return count;
  }

  /** Hands the buffer on to the next file. */
  close(): void {
    spare ??= this.#buffer;
    this.#buffer = undefined;
    this.#end = 0;
  }

  #copy(into: Uint8Array, position: number): number {
    const count = Math.min(into.length, this.#end - position);
    const from = position - this.#start;
    into.set(this.#buffer!.subarray(from, from + count));
    return count;
  }
}
