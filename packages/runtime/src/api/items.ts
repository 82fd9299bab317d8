/** Checked handles on an instance's memories, tables and globals. */
import { decodeUtf8, encodeUtf8 } from '@wasmport/binary/text';
import { LimitError, Trap, UsageError } from '../errors.ts';
import { funcFor, rawRef } from '../calls/exports.ts';
import { lendRaw, ORIGIN, type Origin, STATE } from './state.ts';
import type { GlobalType, MemoryType, RawGlobal, RawMemory, RawTable, TableType } from './types.ts';

/** An address or a length. A negative number is an i32 of 2 GiB or more, as a guest passes it. */
export type Address = number | bigint;

/** A typed array class, such as `Float32Array`. */
export interface ArrayClass<View> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
}

const unsigned = (value: Address): number =>
  typeof value === 'bigint' ? Number(value) : value < 0 ? value + 2 ** 32 : value;

class Item<Type, Raw> {
  /** The type that the module declares. */
  declare readonly type: Type;
  /** @internal */
  declare readonly [ORIGIN]: Origin;

  /** @internal */
  constructor(origin: Origin) {
    this.type = origin.type!.type as Type;
    this[ORIGIN] = origin;
  }

  /** @internal */
  protected get raw(): Raw {
    return this[ORIGIN].raw() as Raw;
  }

  /** @internal Tells a later reset that the host writes here. */
  touch(start?: number, end?: number): void {
    this[ORIGIN].instance[STATE].saving?.touch(this.raw as object, start, end);
  }

  /** @internal An index or a size as the backend wants it. */
  protected address(value: number): number {
    return (this.type as MemoryType).address ? (BigInt(value) as never) : value;
  }

  /** @internal Gives the backend's refusals our names. */
  protected checked<T>(action: (raw: Raw) => T): T {
    const { raw } = this;
    try {
      return action(raw);
    } catch (cause) {
      const { message } = cause as Error;
      if (cause instanceof RangeError) throw new LimitError('MaximumExceeded', message, { cause });
      throw cause instanceof TypeError ? new UsageError('TypeMismatch', message, { cause }) : cause;
    }
  }

  /** @internal */
  protected enlarge(delta: number, ...fill: unknown[]): number {
    const { instance, type } = this[ORIGIN];
    instance[STATE].store.limiting?.checkGrowth(this.raw as object, type!, delta);
    return Number(this.checked((raw) => (raw as RawTable).grow(this.address(delta), ...fill)));
  }
}

/** A linear memory. A range that lies outside it throws the Trap `MemoryOutOfBounds`, as it would in the guest. */
export class Memory extends Item<MemoryType, RawMemory> {
  #bytes?: Uint8Array<ArrayBuffer>;
  #view?: DataView<ArrayBuffer>;

  /** @internal All bytes. Whoever writes to them must tell `touch`. */
  untracked(): Uint8Array<ArrayBuffer> {
    const { buffer } = this.raw;
    return this.#bytes?.buffer === buffer ? this.#bytes : (this.#bytes = new Uint8Array(buffer));
  }

  #range(address: Address, size: Address): Uint8Array<ArrayBuffer> {
    const all = this.untracked();
    const start = unsigned(address);
    const length = unsigned(size);
    if (!(Number.isInteger(start) && start >= 0 && length >= 0 && start + length <= all.length)) {
      throw new Trap('MemoryOutOfBounds', `${size} bytes at ${address} are not in the memory of ${all.length} bytes`);
    }
    return all.subarray(start, start + length);
  }

  /** The present size in bytes. */
  get byteLength(): number {
    return this.untracked().length;
  }

  /** The present buffer, which growth detaches. */
  get buffer(): ArrayBuffer {
    return this.bytes.buffer;
  }

  /** All bytes as they are now. Read this again after any call that may grow the memory. */
  get bytes(): Uint8Array<ArrayBuffer> {
    lendRaw(this[ORIGIN].instance, this.raw);
    return this.untracked();
  }

  /** The same as a DataView. */
  get view(): DataView<ArrayBuffer> {
    const { buffer } = this;
    return this.#view?.buffer === buffer ? this.#view : (this.#view = new DataView(buffer));
  }

  /** A typed view of `length` elements at `address` that survives growth: `current` is always attached. */
  array<View>(Class: ArrayClass<View>, address: Address, length: number): { readonly current: View } {
    const { byteOffset } = this.#range(address, length * Class.BYTES_PER_ELEMENT);
    const make = (): View => new Class(this.buffer, byteOffset, length);
    return {
      get current() {
        return make();
      },
    };
  }

  /** A copy of `length` bytes. */
  read(address: Address, length: Address): Uint8Array<ArrayBuffer> {
    return this.#range(address, length).slice();
  }

  /** Copies in the bytes of a buffer or any view of one, or a list of byte values. */
  write(address: Address, data: ArrayBufferView | ArrayBuffer | readonly number[]): void {
    if (typeof data !== 'object')
      throw new UsageError(
        'InvalidOption',
        `\`write\` takes bytes, not a ${typeof data}; for text, use \`writeString\``,
      );
    const bytes = ArrayBuffer.isView(data)
      ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
      : new Uint8Array(data as ArrayBuffer);
    const range = this.#range(address, bytes.length);
    this.touch(range.byteOffset, range.byteOffset + range.length);
    range.set(bytes);
  }

  /** Decodes `length` bytes of UTF-8 or, without a length, those up to the next zero. */
  readString(address: Address, length?: Address): string {
    length ??= this.untracked().subarray(unsigned(address)).indexOf(0);
    return decodeUtf8(this.read(address, length));
  }

  /** Writes `text` as UTF-8, with no terminator, and gives the number of bytes. */
  writeString(address: Address, text: string): number {
    const bytes = encodeUtf8(text);
    this.write(address, bytes);
    return bytes.length;
  }

  /**
   * Adds pages, and gives the number that there were.
   * @throws LimitError past the memory's maximum or the store's limits
   */
  grow(pages: number): number {
    return this.enlarge(pages);
  }
}

/** All of a memory's bytes, for a layer that reports its writes with `wrote`, so that a reset stays cheap. */
export const untracked = (memory: Memory): Uint8Array<ArrayBuffer> => memory.untracked();

/** Records that the host writes the bytes from `start` up to `end`. */
export const wrote = (memory: Memory, start: number, end: number): void => memory.touch(start, end);

/** A table. An index outside it throws the Trap `TableOutOfBounds`, and a value of another type a UsageError. */
export class Table<Element = unknown> extends Item<TableType, RawTable<Element>> {
  /** The present number of elements. */
  get length(): number {
    return Number(this.raw.length);
  }

  #index(index: number): number {
    if (index >>> 0 === index && index < this.length) return this.address(index);
    throw new Trap('TableOutOfBounds', `${index} is not in the table of ${this.length}`);
  }

  /** The element at `index`. A function traps as an export does. */
  get(index: number): Element {
    const value = this.checked((raw) => raw.get(this.#index(index)));
    return funcFor(this[ORIGIN].instance, value, this.type.element) as Element;
  }

  /** Sets the element at `index`. A function must be an export of a wasm instance. */
  set(index: number, value: Element): void {
    this.touch();
    this.checked((raw) =>
      raw.set(this.#index(index), rawRef(this[ORIGIN].instance, value, this.type.element) as Element),
    );
  }

  /**
   * Adds elements, and gives the number that there were.
   * @throws LimitError past the table's maximum or the store's limits
   */
  grow(elements: number, ...fill: [value?: Element]): number {
    this.touch();
    return this.enlarge(elements, ...fill.map((value) => rawRef(this[ORIGIN].instance, value, this.type.element)));
  }
}

/** A global. */
export class Global<Value = unknown> extends Item<GlobalType, RawGlobal<Value>> {
  /** Setting it throws a UsageError if the global is immutable or holds another type. */
  get value(): Value {
    const value = this.checked((raw) => raw.value);
    return funcFor(this[ORIGIN].instance, value, this.type.value) as Value;
  }

  set value(value: Value) {
    const { type } = this;
    if (!type.mutable) throw new UsageError('Immutable', 'this global is immutable');
    // The backend would turn any value into a number.
    if (type.value.length === 3 && typeof value !== (type.value === 'i64' ? 'bigint' : 'number')) {
      throw new UsageError('TypeMismatch', `this global holds ${type.value}, not a ${typeof value}`);
    }
    this.checked((raw) => (raw.value = rawRef(this[ORIGIN].instance, value, type.value) as Value));
  }
}
