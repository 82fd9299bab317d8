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

/** How much a guest may make the host hold for it in one place, unless the host says otherwise. */
export const defaultQuota = 2 ** 30;
