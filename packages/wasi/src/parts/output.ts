import { UsageError } from '@wasmport/runtime/errors';
import { defaultQuota, enlarge } from '../bytes.ts';
import { errnoOf, fail } from '../errno.ts';
import { withoutLeases } from '../fs/lease.ts';
import type { Waitable } from './input.ts';

/** Called with each line of output, without its line ending. An unfinished last line comes when the guest ends. */
export type LineCallback = (line: string) => unknown;

/** Takes output as it is written; Node's `process.stdout` is one. A guest that can pause waits for a returned promise. */
export interface ByteSink {
  /** The bytes are the sink's to keep. */
  write(bytes: Uint8Array): unknown;
  readonly isTTY?: boolean;
}

/** Where a guest's standard output or error can go. A web stream is closed when the guest ends, as `pipeTo` does. */
export type Sink = LineCallback | ByteSink | WritableStream<Uint8Array>;

/** A line that grows past this many characters is passed on as it is. */
const maxLineLength = 2 ** 24;

/** Standard output or error, as both previews write it. Without a sink, it keeps what is written. */
export class Output implements Waitable {
  readonly isTerminal: boolean;
  pending: Promise<void> | undefined;
  readonly #send: (bytes: Uint8Array) => unknown;
  #finish: (() => unknown) | undefined;
  #kept: Uint8Array | undefined;
  #keptLength = 0;
  #failure: { error: unknown } | undefined;

  constructor(name: string, sink: Sink | undefined, limit: number = defaultQuota) {
    this.isTerminal = (sink as ByteSink | null | undefined)?.isTTY === true;
    if (sink === undefined) {
      this.#kept = new Uint8Array();
      this.#send = (bytes) => this.#keep(bytes, limit);
    } else if (typeof sink === 'function') {
      const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
      let unfinished = '';
      this.#send = (bytes) => {
        const lines = decoder.decode(bytes.slice(), { stream: true }).split('\n');
        lines[0] = unfinished + lines[0];
        unfinished = lines.at(-1)!.length > maxLineLength ? '' : lines.pop()!;
        for (const line of lines) sink(line.endsWith('\r') ? line.slice(0, -1) : line);
      };
      this.#finish = () => {
        const line = unfinished + decoder.decode();
        if (line) sink(line);
      };
    } else if (typeof (sink as WritableStream | null)?.getWriter === 'function') {
      const writer = (sink as WritableStream<Uint8Array>).getWriter();
      this.#send = (bytes) => {
        writer.write(bytes.slice()).catch((error: unknown) => (this.#failure ??= { error }));
        return (writer.desiredSize ?? 0) > 0 ? undefined : writer.ready;
      };
      this.#finish = () => writer.close();
    } else if (typeof (sink as ByteSink | null)?.write === 'function') {
      this.#send = (bytes) => (sink as ByteSink).write(bytes.slice());
    } else {
      throw new UsageError(
        'InvalidOption',
        `\`${name}\` must be a function that takes lines, an object with write(bytes), or a WritableStream.`,
      );
    }
  }

  /** What has been written so far, unless it went to a sink. */
  get kept(): Uint8Array | undefined {
    return this.#kept?.slice(0, this.#keptLength);
  }

  ready(): boolean {
    return !this.pending;
  }

  /** Writes all of the bytes, ready or not. Throws what the sink threw, now or earlier. */
  write(bytes: Uint8Array): void {
    if (this.#failure) throw this.#failure.error;
    if (bytes.length > 0) this.#track(this.#kept ? this.#send(bytes) : withoutLeases(() => this.#send(bytes)));
  }

  /** Passes on an unfinished line, and closes a web stream. */
  close(): void {
    const finish = this.#finish;
    this.#finish = undefined;
    this.#track(finish?.());
  }

  /** Waits until the sink has taken everything. Rejects if it failed with anything but an error meant for the guest. */
  async settled(): Promise<void> {
    while (this.pending) await this.pending;
    if (this.#failure) errnoOf(this.#failure.error);
  }

  #track(result: unknown): void {
    if (typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function') return;
    const done = Promise.resolve(result).catch((error: unknown) => (this.#failure ??= { error }));
    const pending: Promise<void> = Promise.all([this.pending, done]).then(() => {
      if (this.pending === pending) this.pending = undefined;
    });
    this.pending = pending;
  }

  #keep(bytes: Uint8Array, limit: number): void {
    const count = Math.min(bytes.length, limit - this.#keptLength);
    const end = this.#keptLength + count;
    if (end > this.#kept!.length) this.#kept = enlarge(this.#kept!, end, limit);
    this.#kept!.set(bytes.subarray(0, count), this.#keptLength);
    this.#keptLength = end;
    if (count < bytes.length) fail('ENOSPC');
  }
}
