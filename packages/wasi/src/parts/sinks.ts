// The kinds of sink that a host can give for standard output and error, behind one interface.
import { UsageError } from '@wasmport/runtime/errors';
import { ByteQueue } from '../bytes.ts';
import { check } from '../options.ts';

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

/** What a sink reports to. */
export interface SinkListener {
  /** The sink holds `bytes` bytes, and is busy, until `result` settles. A result that is no promise says nothing. */
  busy(result: unknown, bytes: number): void;
  failed(error: unknown): void;
}

/** A sink of any kind. */
export interface Sender {
  /** Passes on as many of the bytes as make a short piece of work, and gives their count. */
  send(bytes: Uint8Array): number;
  /** Called when the guest has ended. */
  finish?(): void;
  /** The start of a line, held until its end comes. */
  readonly held?: ByteQueue;
}

/** The most bytes that a sink is given at once. */
export const maxPiece = 1 << 20;
/** The most lines that a callback is given between two looks at whether it is busy, and at the deadline. */
const maxLines = 32;
/** A line that grows past this many bytes is passed on as it is. */
const maxLineLength = 2 ** 24;
const newline = 0x0a;

/** What is needed of a Node stream. */
interface NodeWritable extends ByteSink {
  readonly writableLength: number;
  readonly writableCorked?: number;
  write(bytes: Uint8Array, done?: (error?: unknown) => void): boolean;
}

function lineSender(callback: LineCallback, listener: SinkListener): Sender {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  // Bytes, since a string that grows by a character at a time takes dozens of bytes for each.
  const held = new ByteQueue();
  const emit = (line: string): void => listener.busy(callback(line), line.length);
  return {
    held,
    send(bytes): number {
      const piece = bytes.subarray(0, maxPiece);
      let end = 0;
      for (let lines = 0, found; lines < maxLines && (found = piece.indexOf(newline, end)) >= 0; lines++) {
        end = found + 1;
      }
      const count = end || piece.length;
      held.append(piece.subarray(0, count));
      if (end === 0 && held.length <= maxLineLength) return count;
      const lines = decoder.decode(held.take(), { stream: true }).split('\n');
      if (end > 0) lines.pop();
      for (const line of lines) emit(line.endsWith('\r') ? line.slice(0, -1) : line);
      return count;
    },
    finish(): void {
      const line = decoder.decode(held.take());
      if (line) emit(line);
    },
  };
}

/** A sender that gives `write` its own copy of each piece. `write` returns a promise while the sink is busy. */
function byteSender(listener: SinkListener, write: (bytes: Uint8Array) => unknown, finish?: () => unknown): Sender {
  return {
    send(bytes): number {
      const piece = bytes.slice(0, maxPiece);
      const count = piece.length;
      listener.busy(write(piece), count);
      return count;
    },
    finish: () => listener.busy(finish?.(), 0),
  };
}

/** A web stream can have only one writer, which a pool's guests share. The last of them closes it. */
const writers = new WeakMap<WritableStream, { writer: WritableStreamDefaultWriter<Uint8Array>; users: number }>();

function webSender(stream: WritableStream<Uint8Array>, listener: SinkListener): Sender {
  const shared = writers.get(stream) ?? { writer: stream.getWriter(), users: 0 };
  writers.set(stream, shared);
  shared.users++;
  const { writer } = shared;
  const write = (bytes: Uint8Array): unknown => {
    writer.write(bytes).catch(listener.failed);
    return (writer.desiredSize ?? 0) > 0 ? undefined : writer.ready;
  };
  return byteSender(listener, write, () => {
    if (--shared.users > 0) return undefined;
    writers.delete(stream);
    return writer.close();
  });
}

function nodeSender(stream: NodeWritable, listener: SinkListener): Sender {
  let unfinished = 0;
  let drained: Promise<void> | undefined;
  let onDrain: (() => void) | undefined;
  // With one callback for all writes, Node keeps only a count of those that it finished at once.
  const done = (error?: unknown): void => {
    if (error) listener.failed(error);
    if (--unfinished > 0) return;
    onDrain?.();
    drained = undefined;
  };
  const taken = (): unknown => unfinished > 0 && (drained ??= new Promise((resolve) => (onDrain = resolve)));
  const write = (bytes: Uint8Array): unknown => {
    unfinished++;
    const isFull = stream.write(bytes, done) === false;
    // A stream that wrote at once, as to a file, holds nothing whatever it answers.
    return isFull && stream.writableLength > 0 && taken();
  };
  // A corked stream takes nothing until its owner, who is waiting for the guest, says so.
  return byteSender(listener, write, () => !stream.writableCorked && taken());
}

/** The sender for the option `name`. */
export function senderFor(name: string, sink: Sink, listener: SinkListener): Sender {
  if (typeof sink === 'function') return lineSender(sink, listener);
  const given = sink as Partial<WritableStream & NodeWritable> | null;
  if (typeof given?.getWriter === 'function') {
    check(
      !given.locked || writers.has(sink as WritableStream),
      `\`${name}\` is a WritableStream that already has a writer.`,
    );
    return webSender(sink as WritableStream<Uint8Array>, listener);
  }
  if (typeof given?.writableLength === 'number') return nodeSender(sink as NodeWritable, listener);
  if (typeof given?.write === 'function') return byteSender(listener, (bytes) => (sink as ByteSink).write(bytes));
  throw new UsageError(
    'InvalidOption',
    `\`${name}\` must be a function that takes lines, an object with write(bytes), or a WritableStream.`,
  );
}
