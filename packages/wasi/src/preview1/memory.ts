import { fail } from '../errno.ts';
import { maxPathLength } from '../fs/paths.ts';

/** The most buffers that one call takes, as on Linux. */
const maxBuffers = 1024;
/** Buffers may overlap, and so add up to far more than the memory. This much is moved however small that is. */
const leastTransfer = 1 << 20;

let decoder: TextDecoder | undefined;

/** One buffer of a guest's memory, with every access checked: what lies outside gives EFAULT. */
export class GuestMemory {
  readonly buffer: ArrayBufferLike;
  readonly view: DataView;
  readonly #bytes: Uint8Array;
  readonly #onWrite: ((start: number, end: number) => void) | undefined;

  /** `onWrite` is told of each range before it changes, so that a reset need not copy the others. */
  constructor(buffer: ArrayBufferLike, onWrite?: (start: number, end: number) => void) {
    this.#onWrite = onWrite;
    this.buffer = buffer;
    this.view = new DataView(buffer);
    this.#bytes = new Uint8Array(buffer);
  }

  /** The address that an i32 stands for, once `length` bytes there are known to be inside. */
  check(pointer: number, length: number): number {
    const address = pointer >>> 0;
    if (address + length > this.#bytes.length) fail('EFAULT');
    return address;
  }

  /** The same, for bytes that are about to be written. */
  claim(pointer: number, length: number): number {
    const address = this.check(pointer, length);
    if (length > 0) this.#onWrite?.(address, address + length);
    return address;
  }

  /** A view of bytes to write to. */
  writable(pointer: number, length: number): Uint8Array {
    return this.bytes(this.claim(pointer, length >>> 0), length);
  }

  /** A view of the bytes that a pointer and a length, both i32s, stand for. It is only to be read. */
  bytes(pointer: number, length: number): Uint8Array {
    return new Uint8Array(this.buffer, this.check(pointer, length >>> 0), length >>> 0);
  }

  setU32(pointer: number, value: number): void {
    this.view.setUint32(this.claim(pointer, 4), value, true);
  }

  setU64(pointer: number, value: bigint): void {
    this.view.setBigUint64(this.claim(pointer, 8), value, true);
  }

  /** Reads a path, which must be UTF-8. */
  path(pointer: number, length: number): string {
    const bytes = this.bytes(pointer, length);
    if (bytes.length > maxPathLength) fail('ENAMETOOLONG');
    try {
      // Browsers do not decode from shared memory.
      const unshared = this.buffer instanceof ArrayBuffer ? bytes : bytes.slice();
      return (decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })).decode(unshared);
    } catch {
      fail('EILSEQ');
    }
  }

  /** The buffers of an array of iovecs, without the empty ones, and cut off at the size of the memory. */
  buffers(pointer: number, count: number): Uint8Array[] {
    if (count >>> 0 > maxBuffers) {
      this.check(pointer, (count >>> 0) * 8);
      fail('EINVAL');
    }
    const start = this.check(pointer, count * 8);
    const buffers: Uint8Array[] = [];
    let room = Math.min(Math.max(this.#bytes.length, leastTransfer), 2 ** 31 - 1);
    for (let at = start; at < start + count * 8; at += 8) {
      const length = this.view.getUint32(at + 4, true);
      if (length === 0) continue;
      const buffer = this.bytes(this.view.getUint32(at, true), length);
      buffers.push(length > room ? buffer.subarray(0, room) : buffer);
      if ((room -= length) <= 0) break;
    }
    return buffers;
  }

  /** The same, to write to. */
  writableBuffers(pointer: number, count: number): Uint8Array[] {
    const buffers = this.buffers(pointer, count);
    if (this.#onWrite) for (const { byteOffset, length } of buffers) this.#onWrite(byteOffset, byteOffset + length);
    return buffers;
  }
}
