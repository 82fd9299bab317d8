/** Between iterators, and the forms that futures and streams have in JavaScript. */
import { DISPOSE } from '@wasmport/runtime/protocol';
import { propertyOf } from '../abi/codec.ts';
import { resultOfThrow } from '../abi/results.ts';
import type { ComponentStream } from '../stream.ts';
import type { ValueType } from '../types.ts';
import { discard } from './discard.ts';

/** The value of a future. A `result` may be given as its `ok` value, unless that looks like a result itself. */
export const spelledOut = (type: ValueType | undefined, value: unknown): unknown => {
  const tag = propertyOf(value, 'tag');
  return type?.kind !== 'result' || tag === 'ok' || tag === 'err' ? value : { tag: 'ok', val: value };
};

/** A promise as a source of one item. As under jco, its rejection can be the error of a `result`. */
export function futureSource({ element: result }: { element?: ValueType }, promise: unknown): AsyncIterator<unknown> {
  const item = Promise.resolve(promise)
    .then(
      (value) => spelledOut(result, value),
      (error) => resultOfThrow({ result }, error),
    )
    .then((value) => ({ done: false, value }));
  item.catch(() => {});
  let taken = false;
  return {
    next() {
      taken = true;
      return item;
    },
    async return() {
      if (!taken) await discard(result, (await item).value);
      return { done: true, value: undefined };
    },
  };
}

/** The public face of an iterator, which is read once. */
export function streamOf(
  iterator: AsyncIterator<unknown> & Partial<Pick<ComponentStream<unknown>, 'ask'>>,
): ComponentStream<unknown> {
  const dispose = (): void => void iterator.return!();
  const stream: ComponentStream<unknown> = {
    dispose,
    [DISPOSE]: dispose,
    next: () => iterator.next(),
    ask: (take, fail) => (iterator.ask ? iterator.ask(take, fail) : void iterator.next().then(take).catch(fail)),
    return: () => iterator.return!(),
    [Symbol.asyncIterator]: () => stream,
    toReadableStream: () =>
      new ReadableStream(
        {
          async pull(controller) {
            const { done, value } = await iterator.next();
            if (done) controller.close();
            else controller.enqueue(value);
          },
          cancel: async () => void (await iterator.return!()),
        },
        { highWaterMark: 0 },
      ),
  };
  return stream;
}
