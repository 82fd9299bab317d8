import { ByteQueue, defaultQuota } from '../bytes.ts';
import { errnoOf, fail } from '../errno.ts';
import { withoutLeases } from '../fs/lease.ts';
import { type ByteSink, maxPiece, type Sender, senderFor, type Sink } from './sinks.ts';
import { Blocked, type Call, unfinished, type Waitable, type Waiter } from './wait.ts';

/** What may be queued for a busy sink, however little is kept of an output without one. */
const leastQueue = 2 ** 24;
/** About what the host holds for a queued write, besides its bytes. */
const writeOverhead = 1024;

/** What a snapshot holds of an output: what was kept, or the start of a line that a callback has not been given. */
export interface SavedOutput {
  kept?: Uint8Array;
  held?: Uint8Array;
}

/** Standard output or error, as every preview writes it. Without a sink, it keeps what is written. */
export class Output implements Waitable {
  readonly isTerminal: boolean;
  pending: Promise<void> | undefined;
  readonly #limit: number;
  readonly #sender: Sender | undefined;
  readonly #kept = new ByteQueue();
  /** The cost of the writes that the sink is busy with. */
  #queued = 0;
  #onIdle: (() => void) | undefined;
  #closed = false;
  #failure: { error: unknown } | undefined;

  constructor(name: string, sink: Sink | undefined, limit: number = defaultQuota) {
    this.isTerminal = (sink as ByteSink | null | undefined)?.isTTY === true;
    this.#limit = limit;
    if (sink === undefined) return;
    this.#sender = senderFor(name, sink, {
      busy: (result, bytes) => this.#track(result, bytes + writeOverhead),
      failed: (error) => void (this.#failure ??= { error }),
    });
  }

  /** What has been written so far, unless it went to a sink. */
  get kept(): Uint8Array | undefined {
    return this.#sender ? undefined : this.#kept.bytes.slice();
  }

  save(): SavedOutput {
    return { kept: this.kept, held: this.#sender?.held?.bytes.slice() };
  }

  /** Takes on what was saved, before anything is written. What was kept is not sent to a sink. */
  load({ kept, held }: SavedOutput): void {
    const sender = this.#sender;
    if (!sender) {
      for (const bytes of [kept, held]) {
        if (bytes) this.#kept.append(bytes.subarray(0, this.#limit - this.#kept.length));
      }
    } else if (held && sender.held) {
      sender.held.append(held);
    } else if (held?.length) {
      sender.send(held);
    }
  }

  /** A copy of what has been kept from `offset` on. */
  keptFrom(offset: number): Uint8Array {
    return this.#kept.bytes.slice(offset);
  }

  ready(): boolean {
    return !this.pending;
  }

  /** Writes a first piece of the bytes, ready or not, and gives its size. Throws what the sink threw, now or earlier. */
  writeSome(bytes: Uint8Array): number {
    if (this.#failure) throw this.#failure.error;
    if (bytes.length === 0) return 0;
    const sender = this.#sender;
    if (sender) {
      if (this.#queued >= Math.max(this.#limit, leastQueue)) fail('ENOSPC');
      return withoutLeases(() => sender.send(bytes));
    }
    const piece = bytes.subarray(0, maxPiece);
    const room = Math.max(0, this.#limit - this.#kept.length);
    this.#kept.append(piece.subarray(0, room), this.#limit);
    return piece.length > room ? fail('ENOSPC') : piece.length;
  }

  /** Forgets the start of a line, which a guest that is taken back in time will write again. */
  dropHeld(): void {
    this.#sender?.held?.take();
  }

  /** Passes on an unfinished line, and closes a web stream that no other guest writes to. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#sender?.finish?.();
  }

  /** Throws if the sink has failed with anything but an error meant for the guest. */
  checkSink(): void {
    if (this.#failure) errnoOf(this.#failure.error);
  }

  #track(result: unknown, cost: number): void {
    if (typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function') return;
    this.#queued += cost;
    this.pending ??= new Promise((resolve) => (this.#onIdle = resolve));
    const settled = (): void => {
      this.#queued -= cost;
      if (this.#queued > 0) return;
      this.pending = undefined;
      this.#onIdle!();
    };
    Promise.resolve(result).then(settled, (error: unknown) => {
      this.#failure ??= { error };
      settled();
    });
  }
}

/** Writes all of some bytes. A call that can pause waits for a busy sink before each piece, and with `flush` at the end. */
export function writeAll(
  waiter: Waiter,
  call: Call,
  output: Output,
  bytes: Uint8Array,
  flush: boolean,
): void | Promise<void> {
  let done = Number(waiter.resume('write', call) ?? 0);
  const isHeldUp = (): boolean => call.canPause === true && !output.ready();
  const step = (): void | Blocked | typeof unfinished => {
    if (done < bytes.length && isHeldUp()) return new Blocked([output]);
    done += output.writeSome(bytes.subarray(done));
    if (done < bytes.length) return unfinished;
    return flush && isHeldUp() ? new Blocked([output]) : undefined;
  };
  return waiter.inSteps(call, step, () => ({ call: 'write', value: BigInt(done) }));
}
