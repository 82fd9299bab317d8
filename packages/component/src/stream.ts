import type { DISPOSE } from '@wasmport/runtime/protocol';

/**
 * A `stream<T>` that comes out of a component. It can be read once, and the guest writes only as fast as it is read.
 * A `stream<u8>` gives blocks of bytes.
 */
export interface ComponentStream<T> extends AsyncIterableIterator<T> {
  /** Stops reading, which the guest sees as the reader being dropped. */
  return(): Promise<IteratorResult<T>>;
  /** The same as `return`, with nothing to wait for. */
  dispose(): void;
  /** The same as `dispose`, for `using`. */
  [DISPOSE](): void;
  /** @internal Like `next`, but `take` runs before the guest's write completes. What it throws fails the instance. */
  ask(take: (next: IteratorResult<T>) => void, fail: (error: unknown) => void): void;
  /** The rest of it, as a ReadableStream that reads nothing ahead. */
  toReadableStream(): ReadableStream<T>;
}
