import { fail } from './errno.ts';

/** Text, which is encoded as UTF-8, or bytes. */
export type Contents = string | ArrayBuffer | ArrayBufferView;

/** Whether a value is text or bytes, from this realm or another. */
export function isContents(value: unknown): value is Contents {
  return (
    typeof value === 'string' ||
    ArrayBuffer.isView(value) ||
    Object.prototype.toString.call(value) === '[object ArrayBuffer]'
  );
}

let encoder: TextEncoder | undefined;

/** The bytes of some contents, without a copy where they are bytes already. */
export function toBytes(contents: Contents): Uint8Array {
  if (typeof contents === 'string') return (encoder ??= new TextEncoder()).encode(contents);
  return ArrayBuffer.isView(contents)
    ? new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength)
    : new Uint8Array(contents);
}

/** A copy of `bytes` with room for at least `length`, and for doubling up to `limit`. Fails with ENOSPC. */
export function enlarge(bytes: Uint8Array, length: number, limit: number): Uint8Array {
  let larger: Uint8Array;
  try {
    larger = new Uint8Array(Math.max(length, Math.min(bytes.length * 2, limit)));
  } catch {
    fail('ENOSPC');
  }
  larger.set(bytes);
  return larger;
}

/** Bytes that are added to at the end, and taken all at once. */
export class ByteQueue {
  length = 0;
  #buffer: Uint8Array = new Uint8Array();

  /** A view of the bytes, valid until the next change. */
  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.length);
  }

  /** Adds a copy of some bytes. Room is not reserved beyond `limit`. */
  append(bytes: Uint8Array, limit: number = Infinity): void {
    const end = this.length + bytes.length;
    if (end > this.#buffer.length) this.#buffer = enlarge(this.#buffer, end, limit);
    this.#buffer.set(bytes, this.length);
    this.length = end;
  }

  /** Empties the queue, and gives a view of what it held, valid until the next change. */
  take(): Uint8Array {
    const { bytes } = this;
    this.length = 0;
    return bytes;
  }
}

/** How much a guest may make the host hold for it in one place, unless the host says otherwise. */
export const defaultQuota = 2 ** 30;
