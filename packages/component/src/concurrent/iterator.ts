import { isObject, mismatch } from '../abi/codec.ts';

export type Source = AsyncIterator<unknown> | Iterator<unknown>;

/** What JavaScript may give as a stream. It has one of these methods. */
export type StreamLike = Partial<
  Pick<ReadableStream, 'getReader' | 'locked'> & AsyncIterable<unknown> & Iterable<unknown>
>;

/** What is wrong with a value as a stream, if anything, in the form of a codec's `check`. */
export function checkStream(value: unknown): string | undefined {
  const stream: StreamLike = isObject(value) ? value : {};
  const isIterable = stream.getReader ?? stream[Symbol.asyncIterator] ?? stream[Symbol.iterator];
  return isIterable ? undefined : mismatch('an iterable, an async iterable or a ReadableStream', value);
}

/** The items of a stream of the host's. A typed array is one item. */
export function iteratorOf(source: StreamLike): Source {
  if (ArrayBuffer.isView(source)) return [source].values();
  if (!source.getReader) return source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]!();
  // A reader, unlike an iterator, can be cancelled while a read is pending, and every browser has one.
  const reader = source.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: async () => ({ done: true, value: await reader.cancel() }),
  };
}
