// The streams of 0.3. Each comes with a future, which tells how it ended.
import type { ComponentStream } from '@wasmport/component';
import { runningCall } from '../component/calls.ts';
import { type ErrnoName, errnoOf, fail } from '../errno.ts';
import type { Host } from '../parts/system.ts';
import { checkDeadline, nextTurn } from '../parts/wait.ts';

/** What a stream's future gives. */
export type Outcome = { tag: 'ok' } | { tag: 'err'; val: unknown };

/** Makes the interface's `error-code` of an errno. */
export type ErrorCode = (errno: ErrnoName) => unknown;

/** Where the items of a stream to the guest come from. */
export interface Producer<Item> {
  /** The next item, of at most `room` elements if it is a block; `undefined` at the end. */
  next(room: number, dropped: AbortSignal): Item | undefined | Promise<Item | undefined>;
  /** Called if the guest hands the stream to the host, which then reads it at no cost to the guest. */
  onPiped?(): void;
  release?(): void;
}

/** Where the bytes of a stream from the guest go. */
export interface Consumer {
  write(bytes: Uint8Array): void | Promise<void>;
  release?(): void;
}

/** The most bytes that are read for a guest at once. */
const maxBlock = 1 << 20;
const ok: Outcome = { tag: 'ok' };

/** A stream to the guest, and its future. Dropping the stream is success. `open` may fail as `next` does. */
export function streamTo<Item>(
  host: Host,
  errorCode: ErrorCode,
  open: () => Producer<Item>,
): [AsyncIterable<Item> | never[], Outcome | Promise<Outcome>] {
  let producer: Producer<Item>;
  try {
    producer = open();
  } catch (error) {
    return [[], { tag: 'err', val: errorCode(errnoOf(error)) }];
  }
  const { waiter } = host.system;
  const { store } = runningCall(host);
  const ended = new AbortController();
  let settle: (outcome: Outcome) => void;
  const future = new Promise<Outcome>((resolve) => (settle = resolve));
  const end = (outcome: Outcome): IteratorResult<Item> => {
    if (!ended.signal.aborted) producer.release?.();
    ended.abort();
    settle(outcome);
    return { done: true, value: undefined };
  };
  const iterator: AsyncIterableIterator<Item> = {
    async next(room?: number): Promise<IteratorResult<Item>> {
      try {
        // Only a guest says how much room it has. A pipe within the host must not starve timers, nor outlast its guest.
        if (room === undefined) await nextTurn();
        if (ended.signal.aborted || waiter.isClosed) return end(ok);
        if (room === undefined) {
          producer.onPiped?.();
          checkDeadline({ store });
        }
        const value = await producer.next(Math.max(1, Math.min(room ?? maxBlock, maxBlock)), ended.signal);
        return value === undefined ? end(ok) : { done: false, value };
      } catch (error) {
        return end(ended.signal.aborted ? ok : { tag: 'err', val: errorCode(errnoOf(error)) });
      }
    },
    return: async () => end(ok),
    [Symbol.asyncIterator]: () => iterator,
  };
  return [iterator, future];
}

/**
 * Takes a stream from the guest, and gives its future. Each block is written before the guest learns that it was taken,
 * so that it can look at the file or exit at once, and the next is asked for only when the write has ended.
 */
export function streamFrom(
  host: Host,
  errorCode: ErrorCode,
  data: ComponentStream<Uint8Array>,
  open: () => Consumer,
): Promise<Outcome> {
  const { waiter } = host.system;
  return new Promise((resolve, reject) => {
    let consumer: Consumer | undefined;
    const end = (): void => {
      consumer?.release?.();
      data.dispose();
    };
    /** Ends the stream. What is not meant for the guest is thrown on. */
    const stop = (error: unknown): void => {
      end();
      resolve({ tag: 'err', val: errorCode(errnoOf(error)) });
    };
    const take = ({ done, value }: IteratorResult<Uint8Array>): void => {
      if (done) {
        end();
        return resolve(ok);
      }
      let writing: void | Promise<void>;
      try {
        if (waiter.isClosed) fail('EPIPE');
        writing = consumer!.write(value);
      } catch (error) {
        return stop(error);
      }
      if (writing) writing.then(ask, stop).catch(reject);
      else ask();
    };
    const giveUp = (error: unknown): void => {
      end();
      reject(error);
    };
    const ask = (): void => data.ask(take, giveUp);
    try {
      consumer = open();
    } catch (error) {
      return stop(error);
    }
    ask();
  });
}
