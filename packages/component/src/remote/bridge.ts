/**
 * Carries a component's values between two threads. Plain data is cloned. A resource, a stream or a future stays on the
 * thread that has it, and the other gets a number for it.
 */
import { isObject, type Members, wrongValue } from '../abi/codec.ts';
import { partsOf } from '../abi/layout.ts';
import { fieldOf } from '../abi/records.ts';
import { futureSource, streamOf } from '../concurrent/iterables.ts';
import { checkStream, iteratorOf, type Source, type StreamLike } from '../concurrent/iterator.ts';
import { isNullable, keysOf } from '../names.ts';
import type { FuncType, ValueType } from '../types.ts';

/** Calls a method of the other thread's half. */
export type Send = <T>(method: string, ...args: unknown[]) => Promise<T>;

export type ResourceUse = Extract<ValueType, { kind: 'own' | 'borrow' }>;

type Channel = Extract<ValueType, { kind: 'stream' | 'future' }>;

type Convert = (type: ResourceUse | Channel, value: unknown) => unknown;

const byReference = /* @__PURE__ */ new WeakMap<ValueType, boolean>();

function hasReferences(type: ValueType | undefined): type is ValueType {
  if (!type) return false;
  if (!byReference.has(type))
    byReference.set(type, /^(own|borrow|stream|future)$/.test(type.kind) || partsOf(type).some(hasReferences));
  return byReference.get(type)!;
}

/** The value with its references converted. One of the wrong shape is left for the codecs to refuse. */
function mapReferences(type: ValueType | undefined, value: unknown, convert: Convert): unknown {
  if (!hasReferences(type)) return value;
  const inner = (part: ValueType | undefined, item: unknown): unknown => mapReferences(part, item, convert);
  const tagged = (part: ValueType | undefined): unknown => {
    const { tag, val } = value as Members;
    return { tag, val: inner(part, val) };
  };
  if (type.kind === 'own' || type.kind === 'borrow' || type.kind === 'stream' || type.kind === 'future')
    return convert(type, value);
  if (type.kind === 'option' && isNullable(type))
    return value === undefined || value === null ? undefined : inner(type.element, value);
  if (!isObject(value)) return value;
  switch (type.kind) {
    case 'record': {
      const keys = keysOf(type.fields.map(({ name }) => name));
      return Object.fromEntries(keys.map((key, i) => [key, inner(type.fields[i].type, fieldOf(value, key))]));
    }
    case 'tuple':
      return Array.isArray(value) ? value.map((item, i) => inner(type.elements[i], item)) : value;
    case 'list':
      return Array.isArray(value) ? value.map((item) => inner(type.element, item)) : value;
    case 'map':
      return value instanceof Map ? new Map([...value].map(([key, item]) => [key, inner(type.value, item)])) : value;
    case 'option':
      return tagged(value.tag === 'some' ? type.element : undefined);
    case 'result':
      return tagged(value.tag === 'ok' ? type.ok : type.error);
    case 'variant':
      return tagged(type.cases.find(({ name }) => name === value.tag)?.type);
    default:
      return value;
  }
}

/** One thread's half. Its public methods are what the other half calls. */
export abstract class Bridge {
  protected readonly send: Send;
  private readonly sources = new Map<number, { type: Channel; source: Source }>();
  private lastSource = 0;

  constructor(send: Send) {
    this.send = send;
  }

  protected abstract packResource(type: ResourceUse, value: unknown): unknown;
  protected abstract unpackResource(type: ResourceUse, id: number): unknown;

  protected pack(type: ValueType | undefined, value: unknown): unknown {
    return mapReferences(type, value, (part, item) => {
      if ('resource' in part) return this.packResource(part, item);
      const problem = part.kind === 'stream' && checkStream(item);
      if (problem) wrongValue(`a stream${problem}`);
      const source = part.kind === 'stream' ? iteratorOf(item as StreamLike) : futureSource(part, item);
      this.sources.set(++this.lastSource, { type: part, source });
      return this.lastSource;
    });
  }

  protected unpack(type: ValueType | undefined, packed: unknown): unknown {
    return mapReferences(type, packed, (part, id) => {
      if ('resource' in part) return this.unpackResource(part, id as number);
      const next = async (): Promise<IteratorResult<unknown>> => {
        const { done, value } = await this.send<IteratorResult<unknown>>('pull', id);
        return done ? { done, value: undefined } : { done: false, value: this.unpack(part.element, value) };
      };
      if (part.kind === 'stream') {
        // Nobody is left to tell if the other thread has gone.
        const stop = (): Promise<unknown> => this.send('stop', id).catch(() => {});
        return streamOf({ next, return: () => stop().then(() => ({ done: true, value: undefined })) });
      }
      const future = next().then(({ value }) => value);
      future.catch(() => {});
      return future;
    });
  }

  protected packArguments({ params }: FuncType, args: readonly unknown[]): unknown[] {
    return params.map(({ type }, i) => this.pack(type, args[i]));
  }

  protected unpackArguments({ params }: FuncType, packed: readonly unknown[]): unknown[] {
    return params.map(({ type }, i) => this.unpack(type, packed[i]));
  }

  /** The next item of one of this thread's streams or futures. */
  async pull(id: number): Promise<IteratorResult<unknown>> {
    const found = this.sources.get(id);
    if (found?.type.kind === 'future') this.sources.delete(id);
    const next = await found?.source.next();
    if (next && !next.done) return { done: false, value: this.pack(found!.type.element, next.value) };
    this.sources.delete(id);
    return { done: true, value: undefined };
  }

  async stop(id: number): Promise<void> {
    const found = this.sources.get(id);
    this.sources.delete(id);
    await found?.source.return?.();
  }

  /** The other thread has gone. */
  close(): void {
    for (const id of this.sources.keys()) this.stop(id).catch(() => {});
  }
}
