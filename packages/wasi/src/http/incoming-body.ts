import { maxDelay } from '../parts/clock.ts';
import { type ErrorCode, errorCodeOf } from './errors.ts';
import type { Session } from './session.ts';

const EMPTY = new Uint8Array();

/** Calls `expire` after a time in nanoseconds, if one is given. Gives the function that calls that off. */
export function startTimeout(nanoseconds: bigint | undefined, expire: () => void): () => void {
  if (nanoseconds === undefined) return () => {};
  const timer = setTimeout(expire, Math.min(Number(nanoseconds) / 1e6, maxDelay));
  return () => clearTimeout(timer);
}

export interface IncomingBodyOptions {
  kind: 'request' | 'response';
  /** The longest wait for the next chunk, in nanoseconds. */
  timeout?: bigint;
  /** Called once, when the body has been read, has failed or has been given up. */
  onEnd?(): void;
}

/** A body on its way from the host to a guest. It reads a chunk only when the guest asks for one. */
export class IncomingBody {
  /** The read that is under way. It never rejects. */
  pending: Promise<void> | undefined;
  failure: ErrorCode | undefined;
  readonly #session: Session;
  readonly #options: IncomingBodyOptions;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #chunk: Uint8Array = EMPTY;
  #length = 0;

  constructor(session: Session, stream: ReadableStream<Uint8Array> | null, options: IncomingBodyOptions) {
    this.#session = session;
    this.#options = options;
    this.#reader = stream?.getReader();
    if (this.#reader) session.endings.add(this.close);
    else options.onEnd?.();
  }

  /** Whether `read` would give bytes, or the body has ended. If not, this starts a read. */
  ready(): boolean {
    if (this.#chunk.length > 0 || !this.#reader) return true;
    this.pending ??= this.#fill(this.#reader);
    return false;
  }

  /** Up to `max` bytes, which are none at the end. Only for a body that is ready. */
  read(max: number): Uint8Array {
    const chunk = this.#chunk;
    this.#chunk = chunk.length > max ? chunk.subarray(max) : EMPTY;
    return chunk.subarray(0, max);
  }

  /** Gives up the rest. */
  readonly close = (): void => {
    const reader = this.#reader;
    this.#chunk = EMPTY;
    if (!reader) return;
    this.#reader = undefined;
    this.#session.endings.delete(this.close);
    reader.cancel().catch(() => {});
    this.#options.onEnd?.();
  };

  #fail(reason: ErrorCode): void {
    if (this.#reader) this.failure = reason;
    this.close();
  }

  async #fill(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<void> {
    const { kind, timeout } = this.#options;
    const stopTimeout = startTimeout(timeout, () => this.#fail({ tag: 'connection-read-timeout' }));
    try {
      const { done, value } = await reader.read();
      if (done || !this.#reader) return this.close();
      if (!ArrayBuffer.isView(value)) return this.#fail({ tag: 'HTTP-protocol-error' });
      this.#chunk = value;
      this.#length += value.length;
      if (this.#length > this.#session.maxBodyBytes)
        this.#fail({ tag: `HTTP-${kind}-body-size`, val: BigInt(this.#length) });
    } catch (error) {
      this.#fail(errorCodeOf(error, 'connection-terminated'));
    } finally {
      stopTimeout();
      this.pending = undefined;
    }
  }
}
