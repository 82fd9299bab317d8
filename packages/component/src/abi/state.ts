/** The run-time state of an instantiated component. */
import { Trap, UsageError } from '@wasmport/runtime/errors';
import type { StepOptions, StringEncoding } from '../plan.ts';
import type { ValueType } from '../types.ts';
import { Quota } from './quota.ts';

export type CoreValue = number | bigint;

/** A core function with one result at most. It is declared as a method, so that it may narrow its parameters. */
export type CoreFunc = { call(...flat: CoreValue[]): CoreValue | void }['call'];

/** A function of JavaScript values, which only the component's types tell apart. Declared likewise. */
export type JsFunc = { call(...args: unknown[]): unknown }['call'];

export interface CoreMemory {
  readonly buffer: ArrayBuffer;
}

/** The most that a table holds, a stream copies at once, or a string or list spans in bytes. */
export const MAX_LENGTH = 2 ** 28 - 1;

/** A software backend needs the host's help to detach a buffer. */
const MAY_NOT_DETACH = typeof structuredClone !== 'function';

export function trap(code: string, message: string): never {
  throw new Trap(code, message);
}

export interface TableEntry {
  /** How many handles it counts as. */
  readonly weight: number;
  /** What it keeps of the guest's data. */
  readonly keptBytes?: number;
}

/** A table of handles. Index 0 is never used, and freed indices are reused last first. */
export class HandleTable<Entry extends TableEntry = TableEntry> {
  readonly entries: (Entry | undefined)[] = [undefined];
  readonly free: number[] = [];

  private readonly quota: Quota;

  constructor(quota: Quota) {
    this.quota = quota;
  }

  add(entry: Entry): number {
    // A table never shrinks, so each of its slots goes on counting as one handle when it is free.
    this.quota.keep(entry.weight - (this.free.length > 0 ? 1 : 0), entry.keptBytes);
    const index = this.free.pop() ?? this.entries.length;
    if (index > MAX_LENGTH) trap('TooManyHandles', 'the handle table is full');
    this.entries[index] = entry;
    return index;
  }

  get<T extends Entry>(index: number, kind: abstract new (...args: never[]) => T): T {
    const entry = this.entries[index] ?? trap('UnknownHandle', `unknown handle index ${index >>> 0}`);
    return entry instanceof kind ? entry : wrongHandle(index);
  }

  remove(index: number): void {
    const { weight, keptBytes = 0 } = this.entries[index]!;
    this.quota.keep(1 - weight, -keptBytes);
    this.entries[index] = undefined;
    this.free.push(index);
  }

  /** Empties it, without telling the quota. */
  clear(): void {
    this.entries.length = 1;
    this.free.length = 0;
  }
}

export function wrongHandle(index: number): never {
  trap('WrongHandleType', `handle index ${index} used with the wrong type`);
}

/** Counts the borrowed handles that a call has received and not yet dropped. */
export interface BorrowScope {
  borrows: number;
}

/** One of the component instances nested in a root, or the root's own. */
export class NestedInstance {
  readonly handles: HandleTable;
  mayLeave = true;
  /** Of the call whose arguments are being lowered. */
  scope: BorrowScope = { borrows: 0 };

  constructor(quota: Quota) {
    this.handles = new HandleTable(quota);
  }
}

/** How streams, futures and error contexts cross the boundary. Only the concurrent executor has any. */
export interface AsyncValues {
  check(type: ValueType, value: unknown): string | undefined;
  lift(cx: Context, type: ValueType, index: number, raw: boolean): unknown;
  lower(cx: Context, type: ValueType, value: unknown, raw: boolean): number;
}

/**
 * What all the instances of one instantiation share. Calls between them cannot form a cycle, so one flag here
 * enforces the rule against re-entry for all.
 */
export class Root {
  /** The plan says what each holds. */
  readonly slots: unknown[] = [];
  readonly instances: NestedInstance[] = [];
  /** Handles that are lent to the calls in progress, innermost last. */
  readonly lent: { lends: number }[] = [];
  /** A call is in progress; or one failed, which locks the instance for good. */
  busy = false;
  failure: { error: unknown } | undefined = undefined;
  disposed = false;
  readonly quota: Quota = new Quota();
  /** What is left of `maxLiftBytes` for the values that are being lifted. */
  budget = 0;
  asyncValues?: AsyncValues;
  /** Of the lifts, lowers, built-ins and resources of the plan, in order. */
  readonly contexts: Context[] = [];
  /** A reset may replace its core instances, so their exports are looked up at each use. */
  isRenewable = false;
  /** Told of each range of a memory that the host may be about to write. */
  onWrite?: (memory: CoreMemory, start: number, end: number) => void;
  /** While this is set, it collects the handles that lifting takes out of their table, by index. */
  taken: Map<number, TableEntry> | undefined = undefined;
  /** Turns what a backend throws into what the caller should see. */
  classify: (error: unknown) => unknown = (error) => error;
  /** Gives what an import should throw for an error, so that the guest cannot catch it if that can be arranged. */
  raise: (error: unknown) => unknown = (error) => error;

  /** As generated bindings read it. */
  get maxLiftBytes(): number {
    return this.quota.maxLiftBytes;
  }

  enter(): void {
    if (this.busy) throw this.refusal();
    this.busy = true;
  }

  leave(): void {
    if (this.lent.length > 0) this.release(0);
    if (this.failure) throw this.failure.error;
    this.busy = false;
  }

  refusal(): Error {
    if (this.disposed) return new UsageError('Disposed', 'this component instance has been disposed of');
    const reason = this.failure
      ? 'an earlier call failed; reset the instance, or make another'
      : 'it is in a call already';
    return new Trap(
      'CannotEnterComponent',
      `cannot enter component instance: ${reason}`,
      this.failure && { cause: this.failure.error },
    );
  }

  /** Locks the instance, and gives the first error, since a guest may have caught that and run into another. */
  fail(error: unknown): unknown {
    if (Object.prototype.toString.call(error) === '[object WebAssembly.Exception]') {
      error = new Trap('UncaughtException', 'an uncaught exception left a component', { cause: error });
    }
    this.busy = true;
    this.release(0);
    return (this.failure ??= { error: this.classify(error) }).error;
  }

  /** Unlocks it, and forgets all handles. No call may be in progress. */
  clear(): void {
    this.release(0);
    this.instances.forEach((instance) => {
      instance.handles.clear();
      instance.mayLeave = true;
      instance.scope = { borrows: 0 };
    });
    this.quota.clear();
    this.busy = false;
    this.failure = this.taken = undefined;
  }

  /** The core function in a slot, if there is one. */
  coreAt(slot: number | undefined): CoreFunc | undefined {
    const core = this.slots[slot!] as CoreFunc | undefined;
    if (!core || !this.isRenewable) return core;
    return Object.assign((...flat: CoreValue[]) => (this.slots[slot!] as CoreFunc)(...flat), core);
  }

  lend(handle: { lends: number }): void {
    handle.lends++;
    this.lent.push(handle);
  }

  release(mark: number): void {
    while (this.lent.length > mark) this.lent.pop()!.lends--;
  }
}

/** The memory, allocator and string encoding through which one definition moves values. */
export class Context {
  readonly root: Root;
  readonly instance: NestedInstance;
  readonly encoding: StringEncoding;
  /** Validation demands an allocator, and a memory, wherever one is used. */
  realloc: CoreFunc;
  /** Valid from a call of `range` until the guest next runs. */
  view!: DataView;
  bytes: Uint8Array = new Uint8Array();
  private readonly memorySlot: number | undefined;

  constructor(root: Root, options: StepOptions) {
    this.root = root;
    this.instance = root.instances[options.instance] ??= new NestedInstance(root.quota);
    this.encoding = options.encoding ?? 'utf8';
    this.memorySlot = options.memory;
    this.realloc = root.coreAt(options.realloc)!;
  }

  get memory(): CoreMemory {
    return this.root.slots[this.memorySlot!] as CoreMemory;
  }

  /** Its memory is about to be replaced. */
  forgetViews(): void {
    this.bytes = new Uint8Array();
    this.view = new DataView(this.bytes.buffer);
  }

  /** Checks that memory has this range, and gives its address unsigned. */
  range(pointer: number, size: number, align: number, what = 'Pointer'): number {
    pointer = this.check(pointer, size, align, what);
    this.root.onWrite?.(this.memory, pointer, pointer + size);
    return pointer;
  }

  private check(pointer: number, size: number, align: number, what: string): number {
    pointer >>>= 0;
    if (pointer & (align - 1)) trap('UnalignedPointer', `unaligned pointer ${pointer}`);
    // Growing a memory detaches its old buffer, so stale views fail this test too.
    if (pointer + size >= this.bytes.length || MAY_NOT_DETACH) {
      const { buffer } = this.memory;
      this.view = new DataView(buffer);
      this.bytes = new Uint8Array(buffer);
      if (pointer + size > buffer.byteLength) {
        trap(`${what}OutOfBounds`, `${what.toLowerCase()} out of bounds of memory: ${size} bytes at ${pointer}`);
      }
    }
    return pointer;
  }

  /** `range` for the contents of a string or list that is being lifted, which cost the host about `cost` bytes. */
  source(pointer: number, size: number, align: number, what: string, cost = size): number {
    pointer = this.check(pointer, size, align, what);
    if (size > MAX_LENGTH) trap(`${what}OutOfBounds`, `${what.toLowerCase()} of ${size} bytes is too long`);
    if ((this.root.budget -= cost) < 0) this.root.quota.refuseLifting('one call passed out of a component');
    return pointer;
  }

  allocate(size: number, align: number, what?: string, old = 0, oldSize = 0): number {
    if (size > 2 ** 32 - 1) trap('AllocationTooLarge', `cannot allocate ${size} bytes`);
    this.instance.mayLeave = false;
    const pointer = this.realloc(old, oldSize, align, size) as number;
    this.instance.mayLeave = true;
    return this.range(pointer, size, align, what);
  }
}
