import { type ErrorCode, HttpError } from './errors.ts';
import type { Session } from './session.ts';

/** Once this much waits for a body's reader, its writer has to wait. */
const HIGH_WATER = 64 << 10;
/** About what the host holds for a queued chunk, besides its bytes. */
const CHUNK_OVERHEAD = 128;

/** A promise that is made when somebody waits, and resolved at the next change. */
class Change {
  #promise: Promise<void> | undefined;
  #resolve: (() => void) | undefined;

  get next(): Promise<void> {
    return (this.#promise ??= new Promise((resolve) => (this.#resolve = resolve)));
  }

  announce(): void {
    this.#resolve?.();
    this.#promise = this.#resolve = undefined;
  }
}

/**
 * A body on its way from a guest to a reader on the host. Until it has a reader it takes all that the session allows,
 * since guests often write a whole body before they send its message.
 */
export class OutgoingBody {
  /** Why it cannot be whole: the guest gave up or broke a limit, or the reader went away. */
  failure: ErrorCode | undefined;
  isFinished = false;
  /** The length that its headers promise. */
  expectedLength: number | undefined;
  readonly #session: Session;
  readonly #kind: 'request' | 'response';
  readonly #change = new Change();
  readonly #queue: Uint8Array[] = [];
  #queued = 0;
  #written = 0;
  #reader: 'none' | 'stream' | 'discard' = 'none';
  readonly #abandon = (): void =>
    this.fail({ tag: this.#kind === 'request' ? 'connection-terminated' : 'HTTP-response-incomplete' });

  constructor(session: Session, kind: 'request' | 'response', expectedLength: number | undefined) {
    this.#session = session;
    this.#kind = kind;
    this.expectedLength = expectedLength;
    session.endings.add(this.#abandon);
  }

  get hasEnded(): boolean {
    return this.isFinished || this.failure !== undefined;
  }

  /** Whether a write would go ahead, or fail, without waiting. */
  ready(): boolean {
    return this.#reader !== 'stream' || this.#queued < HIGH_WATER || this.hasEnded;
  }

  /** Resolves at the next write, read or end. */
  get pending(): Promise<void> {
    return this.#change.next;
  }

  /** Takes the bytes, and keeps them. Gives false if the body has ended, or has now failed. */
  write(bytes: Uint8Array): boolean {
    if (this.hasEnded) return false;
    this.#written += bytes.length;
    if (this.#written > Math.min(this.expectedLength ?? Infinity, this.#session.maxBodyBytes)) {
      this.#failBySize();
      return false;
    }
    if (bytes.length > 0 && this.#reader !== 'discard') {
      this.#count(bytes.length + CHUNK_OVERHEAD);
      this.#queue.push(bytes);
      this.#change.announce();
    }
    return true;
  }

  /** Ends it, and gives its `failure` if it is not whole. */
  finish(): ErrorCode | undefined {
    if (this.#written !== (this.expectedLength ?? this.#written)) this.#failBySize();
    this.isFinished = !this.failure;
    this.#end();
    return this.failure;
  }

  /** Fails it, unless it has ended. */
  fail(reason: ErrorCode): void {
    if (this.hasEnded) return;
    this.failure = reason;
    this.#end();
  }

  /** Fails it because its writer is gone. */
  abandon(): void {
    this.#abandon();
  }

  /** Drops what has been written and what will be, for a message that can have no body. */
  discard(): void {
    this.#reader = 'discard';
    this.expectedLength = undefined;
    this.#take();
    this.#change.announce();
  }

  /** All of it, once it has ended. */
  async whole(): Promise<Blob> {
    while (!this.hasEnded) await this.pending;
    const chunks = this.#take();
    if (this.failure) throw new HttpError(this.failure);
    return new Blob(chunks as Uint8Array<ArrayBuffer>[]);
  }

  /** The body as a stream. `onCancel` is called if its reader leaves before the guest has finished it. */
  toStream(onCancel?: (reason: unknown) => void): ReadableStream<Uint8Array> {
    this.#reader = 'stream';
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      while (this.#queue.length === 0 && !this.hasEnded) await this.pending;
      if (this.#reader !== 'stream') return;
      const chunks = this.#take();
      this.#change.announce();
      for (const chunk of chunks) controller.enqueue(chunk);
      if (this.isFinished) controller.close();
      else if (this.failure && chunks.length === 0) controller.error(new HttpError(this.failure));
    };
    const cancel = (reason: unknown): void => {
      const wasOpen = !this.hasEnded;
      this.fail({ tag: 'connection-terminated' });
      this.discard();
      if (wasOpen) onCancel?.(reason);
    };
    return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
  }

  #failBySize(): void {
    this.fail({ tag: `HTTP-${this.#kind}-body-size`, val: BigInt(this.#written) });
  }

  #count(bytes: number): void {
    this.#session.hold(bytes);
    this.#queued += bytes;
  }

  #take(): Uint8Array[] {
    this.#count(-this.#queued);
    return this.#queue.splice(0);
  }

  #end(): void {
    this.#session.endings.delete(this.#abandon);
    this.#change.announce();
  }
}
