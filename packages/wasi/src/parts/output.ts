import { UsageError } from '@wasmport/runtime/errors';
import { defaultQuota, enlarge } from '../bytes.ts';
import { errnoOf, fail } from '../errno.ts';
import { withoutLeases } from '../fs/lease.ts';
import { check } from '../options.ts';
import type { Waitable } from './input.ts';

/**
 * Called with each line of output, without its line ending. An unfinished last line comes when the guest ends. A guest
 * that can pause waits for a returned promise.
 */
export type LineCallback = (line: string) => unknown;

/**
 * Takes output as it is written; a Node stream such as `process.stdout` is one. A guest that can pause waits for a
 * returned promise, and for a Node stream that is full.
 */
export interface ByteSink {
  /** The bytes are the sink's to keep. */
  write(bytes: Uint8Array): unknown;
  readonly isTTY?: boolean;
}

/** Where a guest's standard output or error can go. A web stream is closed when the guest ends, as `pipeTo` does. */
export type Sink = LineCallback | ByteSink | WritableStream<Uint8Array>;

/** A line that grows past this many characters is passed on as it is. */
const maxLineLength = 2 ** 24;

/** What is needed of a Node stream. */
interface NodeWritable extends ByteSink {
  readonly writableLength: number;
  readonly writableCorked?: number;
  write(bytes: Uint8Array, done?: (error?: unknown) => void): boolean;
}

function isThenable(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Writes to a Node stream. While that is full, and at the end, the result is a promise that it has taken everything. */
function nodeSender(
  stream: NodeWritable,
  onError: (error: unknown) => void,
): [send: (bytes: Uint8Array) => unknown, finish: () => unknown] {
  let unfinished = 0;
  let drained: Promise<void> | undefined;
  let onDrain: (() => void) | undefined;
  // With one callback for all writes, Node keeps only a count of those that it finished at once.
  const done = (error?: unknown): void => {
    if (error) onError(error);
    if (--unfinished > 0) return;
    onDrain?.();
    drained = undefined;
  };
  const taken = (): unknown => unfinished > 0 && (drained ??= new Promise((resolve) => (onDrain = resolve)));
  const send = (bytes: Uint8Array): unknown => {
    unfinished++;
    return stream.write(bytes.slice(), done) === false && taken();
  };
  // A corked stream takes nothing until its owner, who is waiting for the guest, says so.
  return [send, () => !stream.writableCorked && taken()];
}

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
    const onError = (error: unknown): void => void (this.#failure ??= { error });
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
        const results = lines.map((line) => sink(line.endsWith('\r') ? line.slice(0, -1) : line));
        return results.some(isThenable) ? Promise.all(results) : undefined;
      };
      this.#finish = () => {
        const line = unfinished + decoder.decode();
        return line && sink(line);
      };
    } else if (typeof (sink as WritableStream | null)?.getWriter === 'function') {
      check(!(sink as WritableStream).locked, `\`${name}\` is a WritableStream that already has a writer.`);
      const writer = (sink as WritableStream<Uint8Array>).getWriter();
      this.#send = (bytes) => {
        writer.write(bytes.slice()).catch(onError);
        return (writer.desiredSize ?? 0) > 0 ? undefined : writer.ready;
      };
      this.#finish = () => writer.close();
    } else if (typeof (sink as NodeWritable | null)?.writableLength === 'number') {
      [this.#send, this.#finish] = nodeSender(sink as NodeWritable, onError);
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

  /** Throws if the sink has failed with anything but an error meant for the guest. */
  checkSink(): void {
    if (this.#failure) errnoOf(this.#failure.error);
  }

  #track(result: unknown): void {
    if (!isThenable(result)) return;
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
