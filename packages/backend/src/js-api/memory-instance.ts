import type { MemoryType } from '@wasmport/binary/module';
import { I32 } from '@wasmport/binary/types';
import { hostMemory, isShared, sharedBufferClass } from './shared-buffers.ts';
import { rangeError } from './webidl.ts';

interface Resizable {
  resizable?: boolean;
  growable?: boolean;
}

type HostStorage = Pick<WebAssembly.Memory, 'buffer' | 'grow'>;

/** The JS API's limits on a memory's bytes. */
const maxBytes = (type: MemoryType): number => (type.addressType === I32 ? 2 ** 32 : 2 ** 34);

const resizeMethod = (buffer: ArrayBufferLike): string => (isShared(buffer) ? 'grow' : 'resize');

/** Moves the contents to a new buffer without copying them. A host that cannot keeps the old one. */
function detach(buffer: ArrayBuffer & { transfer?(): ArrayBuffer }): ArrayBuffer {
  return buffer.transfer?.() ?? globalThis.structuredClone?.(buffer, { transfer: [buffer] }) ?? buffer;
}

/** V8 discards its optimised code at the first detachment of a buffer that has several views. Early on there is none. */
export function expectDetaching(): void {
  const views = [new Uint8Array(8)];
  views.push(views[0].subarray(1), views[0].subarray(2));
  detach(new DataView(views[0].buffer).buffer);
}

/**
 * A linear memory. It grows by copying, since access to a resizable buffer is many times slower. So that a guest
 * which grows page by page does not copy each time, a buffer that JS has not seen may be longer than the memory.
 */
export class MemoryInstance {
  declare readonly type: MemoryType;
  /**
   * `view` and `bytes` cover exactly the memory. Both are replaced on growth, and at times when JS reads `buffer`.
   * Until that first happens V8 treats them as constants, which makes compiled code a fifth faster.
   */
  declare view: DataView;
  declare bytes: Uint8Array;
  declare pages: number;
  declare object: object | undefined;
  /** Whether JS may hold the buffer, which must then be detached on growth. */
  #exposed = false;
  #grewUnseen = false;
  /** Holds the bytes of a memory that is shared, or that the host made. */
  #host: HostStorage | undefined;

  constructor(type: MemoryType, host?: HostStorage) {
    this.type = type;
    this.pages = type.minimum;
    const size = this.#size(type.minimum);
    if (size > maxBytes(type)) rangeError(`a memory of ${type.minimum} pages is too large`);
    this.#host = host ?? (type.shared && type.pageSizeLog2 === 16 ? hostMemory(type) : undefined);
    this.#adopt(this.#host?.buffer ?? this.#allocate(size));
    this.object = undefined;
    if (!this.#host && isShared(this.view.buffer) && this.#limit() > size) this.#pin();
  }

  /** Returns the former number of pages, or -1. `delta` is unsigned. */
  grow(delta: number): number {
    const before = this.pages;
    const size = this.#size(before + delta);
    const limit = this.#limit();
    if (size > limit) return -1;
    let buffer = this.view.buffer as ArrayBuffer & Resizable;
    try {
      if (this.#host) {
        this.#host.grow(delta);
        buffer = this.#host.buffer;
      } else if (buffer.resizable || buffer.growable)
        Object.getPrototypeOf(buffer)[resizeMethod(buffer)].call(buffer, size);
      else if (size > buffer.byteLength) {
        buffer = this.#moveTo(this.#allocateRoomy(size, this.#grewUnseen ? Math.min(size * 2, limit) : size));
      } else if (this.#exposed && !isShared(buffer)) {
        buffer = detach(buffer);
        this.#exposed = false;
      }
    } catch (error) {
      if (error instanceof RangeError) return -1;
      throw error;
    }
    this.pages += delta;
    this.#grewUnseen = true;
    this.#adopt(buffer);
    return before;
  }

  /** The buffer for JS, of exactly the memory's size. */
  expose(): ArrayBufferLike {
    if (!this.#exposed) {
      const size = this.bytes.length;
      if (this.view.buffer.byteLength !== size) this.#adopt(this.#moveTo(this.#allocate(size)));
      this.#exposed = true;
    }
    this.#grewUnseen = false;
    return this.view.buffer;
  }

  /** Moves the memory to a resizable buffer, or back to a fixed one. */
  setResizable(resizable: boolean): void {
    const buffer = this.view.buffer as ArrayBuffer & Resizable;
    if (resizable === Boolean(buffer.resizable || buffer.growable)) return;
    const next = this.#allocate(this.bytes.length, resizable ? { maxByteLength: this.#limit() } : undefined);
    this.#adopt(this.#moveTo(next));
    this.#host = undefined;
    if (!resizable) return;
    // The engine would resize the buffer behind the memory's back.
    const value = (size: number): void => {
      const delta = (size - this.bytes.length) / this.#size(1);
      if (!Number.isInteger(delta) || delta < 0 || this.grow(delta) < 0) rangeError(`cannot resize to ${size} bytes`);
    };
    Object.defineProperty(next, resizeMethod(next), { value, configurable: true });
  }

  /** Without the host's help, only a growable buffer keeps a shared memory in its place. */
  #pin(): void {
    try {
      if ('grow' in this.view.buffer) this.setResizable(true);
    } catch (error) {
      // The host cannot reserve the maximum, so the memory grows by copying.
      if (!(error instanceof RangeError)) throw error;
    }
  }

  #size(pages: number): number {
    return pages * 2 ** this.type.pageSizeLog2;
  }

  #limit(): number {
    const { type } = this;
    return Math.min(this.#size(type.maximum ?? (type.addressType === I32 ? 2 ** 32 - 1 : Infinity)), maxBytes(type));
  }

  #allocate(size: number, options?: object): ArrayBuffer & Resizable {
    const type = (this.type.shared && sharedBufferClass()) || ArrayBuffer;
    const buffer = Reflect.construct(type, [size, options]);
    return isShared(buffer) && !options ? Object.freeze(buffer) : buffer;
  }

  #allocateRoomy(size: number, capacity: number): ArrayBuffer & Resizable {
    try {
      return this.#allocate(capacity);
    } catch {
      return this.#allocate(size);
    }
  }

  #moveTo<T extends ArrayBufferLike>(buffer: T): T {
    new Uint8Array(buffer).set(this.bytes);
    // The first detachment in a process makes V8 check for it at every typed access, so avoid needless ones.
    if (this.#exposed && !isShared(this.view.buffer)) detach(this.view.buffer as ArrayBuffer);
    this.#exposed = false;
    return buffer;
  }

  #adopt(buffer: ArrayBufferLike): void {
    const size = this.#size(this.pages);
    this.view = new DataView(buffer, 0, size);
    this.bytes = new Uint8Array(buffer, 0, size);
  }
}
