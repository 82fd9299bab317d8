/** Streams, futures and error contexts as JavaScript sees them: async iterables, promises and Errors. */
import { UsageError } from '@wasmport/runtime/errors';
import { beginCheck, isObject, mismatch, wrongValue } from '../abi/codec.ts';
import type { List } from '../abi/lists.ts';
import { WEIGHTS } from '../abi/quota.ts';
import { isThenable } from '../abi/results.ts';
import { viewName } from '../abi/scalars.ts';
import { type AsyncValues, trap } from '../abi/state.ts';
import { codecOf } from '../abi/values.ts';
import { Channel, type ChannelType, COMPLETED, type Copy, elementsIn, End, type HostEnd } from './channel.ts';
import { discard } from './discard.ts';
import { futureSource, spelledOut, streamOf } from './iterables.ts';
import { checkStream, iteratorOf, type Source, type StreamLike } from './iterator.ts';
import type { HostWork, Scheduler } from './scheduler.ts';

export class ErrorContext {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }

  get weight(): number {
    return WEIGHTS.handle;
  }

  get keptBytes(): number {
    return this.message.length;
  }
}

/** How many elements that are not bytes are taken from a guest ahead of the reader. */
const BATCH = 1024;

const isBytes = (type: ChannelType): boolean => type.kind === 'stream' && type.element?.kind === 'u8';

/** The elements that one item of a source stands for. Numbers may come in blocks, as they do under jco. */
function elementsOfItem(type: ChannelType, item: unknown): List {
  const name = type.kind === 'stream' && type.element && viewName(type.element.kind);
  if (!name || !isObject(item)) return [item];
  const block = elementsIn(type, false)!.normalise(item);
  return typeof block.length === 'number'
    ? (block as List)
    : wrongValue(`a value of a stream${mismatch(`a ${name}Array`, item)}`);
}

/** Writes what an iterator gives. It asks for an item only while the guest is waiting for one. */
class HostWriter implements HostEnd {
  private readonly iterator: Source;
  /** What the guest has not taken yet of the last item. */
  rest: List = [];
  private readonly scheduler: Scheduler;
  private readonly channel: Channel;
  private readonly open: HostWork;
  private pulling: HostWork | undefined = undefined;
  /** An item that was asked for and has not been taken yet. */
  private asked: Promise<IteratorResult<unknown>> | undefined = undefined;

  constructor(scheduler: Scheduler, channel: Channel, iterator: Source) {
    this.scheduler = scheduler;
    this.channel = channel;
    this.iterator = iterator;
    this.open = scheduler.beginHostWork(() => this.close(), false);
    this.open.keep(WEIGHTS.hostEnd);
  }

  offer(copy: Copy): boolean {
    const { rest } = this;
    if (rest.length === 0) {
      this.pull();
      return false;
    }
    const count = Math.min(rest.length, copy.remaining);
    const cut = (start: number, end?: number): List =>
      'subarray' in rest ? rest.subarray(start, end) : rest.slice(start, end);
    beginCheck();
    const problem = elementsIn(this.channel.type, false)?.check(cut(0, count), this.scheduler.root);
    if (problem) wrongValue(`a value of a ${this.channel.type.kind}${problem.replace(/^\[0]/, '')}`);
    if (count > 0) copy.put(cut(0, count), false);
    this.rest = cut(count);
    return true;
  }

  close(): void {
    this.pulling?.end();
    this.open.end();
    const { asked, rest } = this;
    const { element } = this.channel.type;
    this.asked = undefined;
    this.rest = [];
    // Not at once, since the guest is running. Nobody is left to tell if stopping the source fails.
    const later = Promise.resolve();
    void Promise.allSettled([
      later.then(() => this.iterator.return?.()),
      later.then(() => discard(element, rest[0])),
      asked?.then(({ value }) => discard(element, value)),
    ]);
  }

  /** Stops writing to the guest, and gives the next item. */
  next(): Promise<IteratorResult<unknown>> {
    const next = this.asked ?? (async () => this.iterator.next())();
    this.asked = undefined;
    this.pulling?.end();
    this.open.end();
    return next;
  }

  private pull(): void {
    if (this.pulling) return;
    const { channel } = this;
    const work = (this.pulling = this.scheduler.beginHostWork());
    const receive = ({ done, value }: IteratorResult<unknown>): void => {
      if (!this.asked) return;
      this.pulling = this.asked = undefined;
      if (done) {
        this.open.end();
        return channel.drop();
      }
      this.rest = elementsOfItem(channel.type, value);
      if (channel.pending && this.offer(channel.pending)) channel.settle(COMPLETED);
    };
    // Not at once, since the guest is running, and the iterator may want to call it.
    // A source that can give less than it has, such as WASI's input, is told the room, and so loses nothing if dropped.
    this.asked = Promise.resolve().then(() => this.iterator.next(channel.pending?.remaining));
    this.asked.then(
      (next) => work.end(() => receive(next)),
      (error) =>
        work.end(() => {
          throw error;
        }),
    );
  }
}

interface Demand {
  resolve(next: IteratorResult<unknown>): void;
  reject(error: unknown): void;
}

/** Reads what a guest writes. The guest's write completes only when someone asks for an item. */
class HostReader implements HostEnd, AsyncIterator<unknown> {
  readonly #scheduler: Scheduler;
  readonly #channel: Channel;
  readonly #demands: Demand[] = [];
  /** Last first. */
  #items: unknown[] = [];
  #end: { error?: unknown } | undefined;
  readonly #work: HostWork;

  constructor(scheduler: Scheduler, channel: Channel) {
    this.#scheduler = scheduler;
    this.#channel = channel;
    this.#work = scheduler.beginHostWork(() => this.#finish({ error: scheduler.root.failure?.error }));
    this.#work.keep(WEIGHTS.hostEnd);
    channel.reader = this;
    if (channel.dropped) this.close();
  }

  offer(copy: Copy): boolean {
    if (this.#demands.length === 0) return false;
    const { type } = this.#channel;
    if (copy.remaining === 0) return true;
    if (isBytes(type)) this.#items = [copy.take(copy.remaining, false)];
    else this.#items = Array.from(copy.take(Math.min(copy.remaining, BATCH), false)).reverse();
    if (type.kind === 'future') this.#end = {};
    this.#serve();
    return true;
  }

  close(): void {
    this.#finish({});
  }

  #finish(end: { error?: unknown }): void {
    this.#end ??= end;
    this.#serve();
  }

  #serve(): void {
    const end = this.#end;
    while (this.#demands.length > 0 && (this.#items.length > 0 || end)) {
      const demand = this.#demands.shift()!;
      if (this.#items.length > 0) demand.resolve({ done: false, value: this.#items.pop() });
      else if ('error' in end!) demand.reject(end.error);
      else demand.resolve({ done: true, value: undefined });
    }
    if (end) this.#work.end();
    // While it waits for the guest, it will do nothing that could unblock the guest.
    else this.#work.setActive(this.#demands.length === 0);
  }

  ask(resolve: Demand['resolve'], reject: Demand['reject']): void {
    this.#demands.push({ resolve, reject });
    this.#serve();
    const channel = this.#channel;
    if (this.#demands.length === 0) return;
    this.#scheduler.submit(() => channel.pending && this.offer(channel.pending) && channel.settle(COMPLETED));
  }

  next(): Promise<IteratorResult<unknown>> {
    return new Promise((resolve, reject) => this.ask(resolve, reject));
  }

  async return(): Promise<IteratorResult<unknown>> {
    for (const item of this.#items.splice(0)) void discard(this.#channel.type.element, item);
    if (!this.#end) this.#scheduler.submit(() => this.#channel.drop());
    this.#finish({});
    return { done: true, value: undefined };
  }
}

/** A stream of the host's that a guest hands back: the rest of it, without passing through the guest. */
function passThrough(writer: HostWriter, channel: Channel): AsyncIterator<unknown> {
  const { type } = channel;
  const { rest } = writer;
  writer.rest = [];
  // The items are boxed, since yielding one that is a promise would wait for it.
  async function* boxed(): AsyncGenerator<IteratorResult<unknown>> {
    for (let elements = rest; !channel.dropped;) {
      if (!isBytes(type)) for (const value of elements) yield { done: false, value };
      else if (elements.length > 0)
        yield { done: false, value: Array.isArray(elements) ? Uint8Array.from(elements) : elements };
      const { done, value } = await writer.next();
      if (done) return;
      elements = elementsOfItem(type, value);
    }
  }
  const items = boxed();
  return {
    next: async () => (!channel.dropped && (await items.next()).value) || { done: true, value: undefined },
    async return() {
      writer.close();
      channel.drop();
      return { done: true, value: undefined };
    },
  };
}

export function asyncValuesOf(scheduler: Scheduler): AsyncValues {
  return {
    check(type, value) {
      if (type.kind === 'error-context') return value instanceof Error ? undefined : mismatch('an Error', value);
      if (type.kind === 'future') {
        // A value that is at hand stands for a future that is ready.
        const { element } = type as ChannelType;
        return isThenable(value) || !element
          ? undefined
          : codecOf(element, false).check(spelledOut(element, value), scheduler.root);
      }
      if (isObject(value) && value.locked === true) {
        throw new UsageError('StreamLocked', 'this ReadableStream already has a reader');
      }
      return checkStream(value);
    },

    lift(cx, type, index, raw) {
      if (type.kind === 'error-context') {
        const context = cx.instance.handles.get(index, ErrorContext);
        return raw ? context : new Error(context.message);
      }
      const end = End.at(cx, index, type as ChannelType, true);
      end.checkIdle('lift');
      if (end.set) trap('WaitableInSet', `cannot lift ${type.kind} while it's in a waitable set`);
      cx.instance.handles.remove(index);
      const { channel } = end;
      if (raw) return channel;
      const iterator = channel.writer
        ? passThrough(channel.writer as HostWriter, channel)
        : new HostReader(scheduler, channel);
      if (type.kind === 'stream') return streamOf(iterator);
      const promise = iterator.next().then(({ value }) => value);
      // A future that the host ignores must not bring the process down when the instance fails.
      promise.catch(() => {});
      return promise;
    },

    lower(cx, type, value, raw) {
      if (type.kind === 'error-context') {
        const context = raw ? (value as ErrorContext) : new ErrorContext(String((value as Error).message));
        return cx.instance.handles.add(context);
      }
      if (raw) return End.add(cx, value as Channel, true);
      const channel = new Channel(type as ChannelType);
      const iterator = type.kind === 'stream' ? iteratorOf(value as StreamLike) : futureSource(channel.type, value);
      channel.writer = new HostWriter(scheduler, channel, iterator);
      return End.add(cx, channel, true);
    },
  };
}
