import { UsageError } from '@wasmport/runtime/errors';
import { type Contents, isContents, toBytes } from '../bytes.ts';
import { withoutLeases } from '../fs/lease.ts';
import { check } from '../options.ts';
import type { Waitable } from './wait.ts';

/**
 * Asked for more input whenever the guest has read all that came before. It returns the next piece, `null` or
 * `undefined` at the end, or a promise of either. An empty piece means "nothing yet": it is asked again shortly.
 */
export type ReadCallback = () => Contents | null | undefined | PromiseLike<Contents | null | undefined>;

/** A source of input that can say that it is a terminal. */
export interface InputSource {
  readonly read: ReadCallback;
  readonly isTTY?: boolean;
}

/** What a guest's standard input can be: all of it at once, a stream (web or Node), or a callback. */
export type Stdin = Contents | Blob | ReadableStream<Contents> | AsyncIterable<Contents> | ReadCallback | InputSource;

/** What a snapshot holds of standard input. */
export interface SavedInput {
  unread: readonly Uint8Array[];
  /** What follows: nothing, the rest of a stream, or for a guest that had no input, whatever it is given then. */
  rest: 'none' | 'needed' | 'optional';
}

/** Standard input, as every preview reads it. */
export class Input implements Waitable {
  readonly isTerminal: boolean;
  /** Whether the source is known to be asynchronous, so that a guest that cannot pause needs it read beforehand. */
  readonly isStream: boolean = false;
  pending: Promise<void> | undefined;
  readonly #pull: ReadCallback = () => null;
  #release: (() => void) | undefined;
  /** Pieces read from the source, of which those from `#next` on are unread. None is empty. */
  #pieces: Uint8Array[] = [];
  #next = 0;
  /** All of the input, if it was given at once. */
  readonly #whole: Uint8Array | undefined;
  /** What follows the pieces. */
  #rest: SavedInput['rest'];
  readonly #restWhenGiven: SavedInput['rest'];
  #sourceEnded = false;
  #failure: { error: unknown } | undefined;

  constructor(source: Stdin | undefined) {
    this.#rest = this.#restWhenGiven = source === undefined ? 'optional' : isContents(source) ? 'none' : 'needed';
    this.isTerminal = (source as InputSource | null)?.isTTY === true;
    const stream = source as Partial<Blob & ReadableStream<Contents> & AsyncIterable<Contents> & InputSource> | null;
    if (source === undefined) {
      this.#sourceEnded = true;
    } else if (isContents(source)) {
      this.#accept((this.#whole = toBytes(source)));
    } else if (typeof source === 'function') {
      this.#pull = source;
    } else if (stream?.getReader || stream?.stream) {
      check(!stream.locked, '`stdin` is a ReadableStream that already has a reader.');
      const reader = (stream.stream?.() ?? (source as ReadableStream<Contents>)).getReader();
      this.isStream = true;
      this.#pull = async () => (await reader.read()).value;
      this.#release = () => reader.releaseLock();
    } else if (stream?.[Symbol.asyncIterator]) {
      const iterator = (source as AsyncIterable<Contents>)[Symbol.asyncIterator]();
      this.isStream = true;
      this.#pull = async () => {
        const { done, value } = await iterator.next();
        return done ? null : value;
      };
      this.#release = () => void Promise.resolve(iterator.return?.()).catch(() => {});
    } else if (typeof stream?.read === 'function') {
      this.#pull = () => (source as InputSource).read();
    } else {
      throw new UsageError('InvalidOption', '`stdin` must be text, bytes, a Blob, a stream or a function.');
    }
  }

  get #ended(): boolean {
    return this.#sourceEnded || this.#rest === 'none';
  }

  /** Whether the host gave any input. */
  get isGiven(): boolean {
    return this.#restWhenGiven !== 'optional';
  }

  save(): SavedInput {
    const unread = this.#pieces.slice(this.#next);
    // A callback may fill the buffer of its last piece again.
    return {
      unread: this.#whole ? unread : unread.map((piece) => piece.slice()),
      rest: this.#rest === 'needed' && this.#sourceEnded ? 'none' : this.#rest,
    };
  }

  /** Replaces what is unread. The source then goes on from where it stands, or from its start if it is all at hand. */
  load({ unread, rest }: SavedInput): void {
    this.#pieces = unread.filter((piece) => piece.length > 0);
    this.#next = 0;
    this.#rest = rest === 'none' ? rest : this.#restWhenGiven;
    if (rest !== 'none' && this.#whole) this.#accept(this.#whole);
  }

  ready(): boolean {
    if (this.available === 0 && !this.#ended && !this.pending) this.#request();
    return this.available > 0 || this.#ended;
  }

  /** How many bytes the next read can give. */
  get available(): number {
    return this.#pieces[this.#next]?.length ?? 0;
  }

  /** Up to `max` bytes, which are none at the end. Only for a stream that is ready. Throws what the source threw. */
  read(max: number): Uint8Array {
    const piece = this.#pieces[this.#next];
    if (!piece) {
      if (this.#failure) throw this.#failure.error;
      return new Uint8Array();
    }
    this.#pieces[this.#next] = piece.subarray(max);
    if (max >= piece.length) this.#next++;
    if (this.#next === this.#pieces.length) this.#pieces.length = this.#next = 0;
    return piece.subarray(0, max);
  }

  /** Asks a stream for more, whatever is unread. True once it has ended. */
  readAhead(): boolean {
    if (!this.#ended && !this.pending) this.#request();
    return this.#ended;
  }

  /** Lets go of the source. */
  close(): void {
    this.#sourceEnded = true;
    this.#release?.();
    this.#release = undefined;
  }

  #request(): void {
    const piece = withoutLeases(this.#pull);
    if (piece === null || piece === undefined || !(typeof piece === 'object' && 'then' in piece)) {
      return this.#accept(piece);
    }
    this.pending = Promise.resolve(piece)
      .then((settled) => this.#accept(settled))
      .catch((error: unknown) => {
        this.#failure = { error };
        this.#sourceEnded = true;
      })
      .then(() => (this.pending = undefined));
  }

  #accept(piece: Contents | null | undefined): void {
    if (piece === null || piece === undefined) {
      this.#sourceEnded = true;
    } else if (isContents(piece)) {
      // A source may fill its buffer again for the next piece, and a stream is read ahead of the guest.
      const bytes = this.isStream && typeof piece !== 'string' ? toBytes(piece).slice() : toBytes(piece);
      if (bytes.length > 0) this.#pieces.push(bytes);
    } else {
      throw new UsageError(
        'InvalidOption',
        `\`stdin\` gave a value of type ${typeof piece}. It must give text or bytes.`,
      );
    }
  }
}
