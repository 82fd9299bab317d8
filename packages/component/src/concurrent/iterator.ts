import type { Value } from '../abi/state.ts';

/** The items of anything that JavaScript may give as a stream. A typed array is one item. */
export function iteratorOf(source: Value): AsyncIterator<Value> | Iterator<Value> {
  if (ArrayBuffer.isView(source)) return [source].values();
  if (!source.getReader) return (source[Symbol.asyncIterator] ?? source[Symbol.iterator]).call(source);
  // A reader, unlike an iterator, can be cancelled while a read is pending, and every browser has one.
  const reader: ReadableStreamDefaultReader = source.getReader();
  return { next: () => reader.read(), return: () => reader.cancel() as Value };
}
