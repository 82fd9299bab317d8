import { LimitError } from '@wasmport/runtime/errors';
import type { Host } from '../parts/system.ts';
import { DEFAULT_MAX_HEADER_BYTES, type HttpOptions } from './options.ts';

/** The most that the host keeps for one guest's messages: headers, targets, and bodies that nobody has read yet. */
const MAX_HELD_BYTES: number = 64 << 20;

/** All of one guest's HTTP: its limits, what is kept for it, and what must end with it. */
export class Session {
  readonly fetch: HttpOptions['fetch'];
  readonly maxHeaderBytes: number;
  readonly maxBodyBytes: number;
  readonly maxFetches: number;
  /** The count of its requests that are under way. */
  fetches = 0;
  /** What to call when the guest ends. Whoever adds one removes it once it is needless. */
  readonly endings: Set<() => void> = new Set();
  #held = 0;

  constructor({
    fetch,
    maxHeaderBytes = DEFAULT_MAX_HEADER_BYTES,
    maxBodyBytes = Infinity,
    maxFetches = 64,
  }: HttpOptions) {
    this.fetch = fetch;
    this.maxHeaderBytes = maxHeaderBytes;
    this.maxBodyBytes = maxBodyBytes;
    this.maxFetches = maxFetches;
  }

  /** Counts bytes that the host keeps for the guest, or with a negative count, has let go of. */
  hold(bytes: number): void {
    if (bytes > 0 && this.#held + bytes > MAX_HELD_BYTES) {
      const message = `the guest's HTTP headers and unsent bodies take more than ${MAX_HELD_BYTES >> 20} MiB`;
      throw new LimitError('HttpLimit', message);
    }
    this.#held += bytes;
  }

  /** Aborts the guest's requests, and fails the bodies that it has not finished. */
  close(): void {
    for (const end of this.endings) end();
    this.endings.clear();
  }
}

/** The session of a host's present guest. Each tenant of a pool has its own. */
export function sessionOf({ system }: Host): Session {
  return (system.http ??= new Session(system.httpOptions)) as Session;
}
