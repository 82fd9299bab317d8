/** Streams and futures. Both are a meeting of one reader and one writer, with no buffer between them. */
import { type Elements, elementsOf, type List } from '../abi/lists.ts';
import { WEIGHTS } from '../abi/quota.ts';
import { type Context, MAX_LENGTH, trap, wrongHandle } from '../abi/state.ts';
import { codecOf } from '../abi/values.ts';
import type { ValueType } from '../types.ts';
import { EventCode, Waitable } from './waitable.ts';

export type ChannelType = Extract<ValueType, { kind: 'stream' | 'future' }>;

export const COMPLETED = 0;
const DROPPED = 1;
export const CANCELLED = 2;

const elementsByType = [new WeakMap<ChannelType, Elements>(), new WeakMap<ChannelType, Elements>()];

/** Absent when the channel carries nothing but the fact of each write. */
export function elementsIn(type: ChannelType, raw: boolean): Elements | undefined {
  const { element } = type;
  const known = elementsByType[+raw];
  if (element && !known.has(type)) known.set(type, elementsOf(codecOf(element, raw), element.kind));
  return known.get(type);
}

/** A guest's read or write in progress, and the part of its memory that it offers. */
export class Copy {
  readonly end: End;
  readonly cx: Context;
  readonly length: number;
  progress = 0;
  private readonly pointer: number;
  private readonly size: number = 0;

  constructor(end: End, cx: Context, pointer: number, length: number) {
    const { element } = end.channel.type;
    if (length > MAX_LENGTH) trap('ListOutOfBounds', `a stream cannot copy ${length} elements at once`);
    if (element && length > 0) {
      const { size, align } = codecOf(element, true);
      pointer = cx.range(pointer, length * size, align, 'List');
      this.size = size;
    }
    this.end = end;
    this.cx = cx;
    this.pointer = pointer;
    this.length = length;
  }

  get remaining(): number {
    return this.length - this.progress;
  }

  /**
   * Lifts up to `count` elements: fewer where they would take much of the limit on lifting. Where the channel carries
   * nothing, the list has only its length.
   */
  take(count: number, raw: boolean): List {
    const { cx, size } = this;
    const elements = elementsIn(this.end.channel.type, raw);
    cx.root.budget = cx.root.maxLiftBytes;
    if (elements) count = Math.max(1, Math.min(count, Math.floor(cx.root.budget / 2 / elements.cost)));
    const at = this.pointer + this.progress * size;
    this.progress += count;
    return elements
      ? elements.load(cx, cx.source(at, count * size, 1, 'List', count * elements.cost), count)
      : ({ length: count } as List);
  }

  put(values: List, raw: boolean): void {
    const { cx, size } = this;
    const at = this.pointer + this.progress * size;
    elementsIn(this.end.channel.type, raw)?.store(cx, cx.range(at, values.length * size, 1, 'List'), values);
    this.progress += values.length;
  }
}

/** JavaScript as one end of a channel. */
export interface HostEnd {
  /** Moves values to or from the copy if it can now, and gives whether that completes the copy. */
  offer(copy: Copy): boolean;
  /** The guest has dropped its end. */
  close(): void;
}

export class Channel {
  readonly type: ChannelType;
  dropped = false;
  /** The copy that came first, and waits for the other end. */
  pending: Copy | undefined = undefined;
  reader: HostEnd | undefined = undefined;
  writer: HostEnd | undefined = undefined;

  constructor(type: ChannelType) {
    this.type = type;
  }

  /** Ends the pending copy, if there is one. */
  settle(result: number): void {
    const copy = this.pending;
    this.pending = undefined;
    copy?.end.report(copy, result);
  }

  drop(): void {
    this.dropped = true;
    this.settle(DROPPED);
  }

  start(copy: Copy): void {
    const { end } = copy;
    const { kind, element } = this.type;
    const other = this.pending;
    if (this.dropped) return end.report(copy, DROPPED);
    if ((end.isReader ? this.writer : this.reader)?.offer(copy)) return end.report(copy, COMPLETED);
    if (!other) return void (this.pending = copy);
    if (other.cx.instance === copy.cx.instance && element && !/^[suf]\d/.test(element.kind)) {
      trap('IntraComponentCopy', `cannot read from and write to intra-component ${kind} with a non-numeric payload`);
    }
    if (other.remaining > 0) {
      if (copy.remaining > 0) {
        const [from, to] = end.isReader ? [other, copy] : [copy, other];
        to.put(from.take(Math.min(from.remaining, to.remaining), true), true);
        // A stream's buffer stays on offer until its owner hears of the progress.
        if (kind === 'stream') other.end.report(other, COMPLETED);
        else this.settle(COMPLETED);
      }
      end.report(copy, COMPLETED);
    } else if (!end.isReader && copy.length === 0 && other.length === 0) end.report(copy, COMPLETED);
    else {
      this.settle(COMPLETED);
      this.pending = copy;
    }
  }
}

/** The readable or the writable end of a channel, in a guest's table. */
export class End extends Waitable {
  readonly channel: Channel;
  readonly isReader: boolean;
  state: 'idle' | 'copying' | 'done' = 'idle';
  index = 0;

  constructor(channel: Channel, isReader: boolean) {
    super();
    this.channel = channel;
    this.isReader = isReader;
  }

  get weight(): number {
    return WEIGHTS.channelEnd;
  }

  static add(cx: Context, channel: Channel, isReader: boolean): number {
    const end = new End(channel, isReader);
    return (end.index = cx.instance.handles.add(end));
  }

  static at(cx: Context, index: number, type: ChannelType, isReader: boolean): End {
    const end = cx.instance.handles.get(index, End);
    return end.isReader === isReader && end.channel.type === type ? end : wrongHandle(index);
  }

  /** Traps unless the end is idle. `action` is what the guest tried, such as `read from`. */
  checkIdle(action: string): void {
    const { kind } = this.channel.type;
    if (this.state === 'copying') {
      trap(
        'ChannelBusy',
        action === 'lift'
          ? `cannot remove busy ${kind}`
          : 'cannot have concurrent operations active on a future/stream',
      );
    }
    if (this.state === 'idle') return;
    const dropped = `${this.isReader ? 'writable' : 'readable'} end dropped`;
    const succeeded = this.isReader ? 'previous read succeeded' : `previous write succeeded or ${dropped}`;
    trap(
      'ChannelDone',
      `cannot ${action} ${kind} after ${kind === 'stream' ? `being notified that the ${dropped}` : succeeded}`,
    );
  }

  report(copy: Copy, result: number): void {
    const { channel } = this;
    const { kind } = channel.type;
    this.post(() => {
      if (channel.pending === copy) channel.pending = undefined;
      this.state = result === DROPPED || (kind === 'future' && result === COMPLETED) ? 'done' : 'idle';
      const code = EventCode[`${kind}.${this.isReader ? 'read' : 'write'}`];
      return [code, this.index, kind === 'stream' ? result | (copy.progress << 4) : result];
    });
  }
}
