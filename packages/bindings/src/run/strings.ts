/** UTF-8. What is not valid becomes U+FFFD, in both directions. */
import { wrong } from './checks.ts';
import { type Guest, memory, reserve, type Value } from './guest.ts';

/** Up to this length, a loop over ASCII beats a call of the host's encoder. */
const SHORT = 32;

/** From this length on, a string is measured first, in place of taking three bytes for each character. */
const LONG = 2 ** 22;

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

/** Browsers' encoders and decoders refuse shared memory. */
const isShared = (g: Guest): boolean => !(g.view.buffer instanceof ArrayBuffer);

/** Copies a string into the guest, with a zero byte after it. Its length is left in `g.length`. */
export function lowerString(g: Guest, text: Value, path: string, keep?: number): number {
  if (typeof text !== 'string') wrong(path, 'a string', text);
  const { length } = text;
  memory(g, 0);
  const encoded = keep || length >= LONG || isShared(g) ? (encoder ??= new TextEncoder()).encode(text) : undefined;
  const room = encoded ? encoded.length : 3 * length;
  const at = reserve(g, room + 1, keep);
  const bytes = memory(g, at + room + 1);
  let written = 0;
  if (encoded) {
    bytes.set(encoded, at);
    written = room;
  } else {
    for (let code; length <= SHORT && written < length && (code = text.charCodeAt(written)) < 0x80;) {
      bytes[at + written++] = code;
    }
    if (written < length)
      ({ written } = (encoder ??= new TextEncoder()).encodeInto(text, bytes.subarray(at, at + room)));
  }
  bytes[at + (g.length = written)] = 0;
  return at;
}

export const lowerCString = (g: Guest, text: Value, path: string, keep?: number): number =>
  typeof text === 'string' && text.includes('\0')
    ? wrong(path, 'free of zero bytes', text)
    : lowerString(g, text, path, keep);

export function liftString(g: Guest, at: number, length: number): string {
  const bytes = memory(g, at + length).subarray(at, at + length);
  g.length = length;
  return (decoder ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(isShared(g) ? bytes.slice() : bytes);
}

export function liftCString(g: Guest, at: number): string | null {
  if (!at) return null;
  // A shared memory may have grown under the view. One that holds no end is then refused as too short.
  for (let end = at; ;) {
    const bytes = memory(g, end + 1);
    end = bytes.indexOf(0, end);
    if (end >= 0) return liftString(g, at, end - at);
    end = bytes.length;
  }
}

/** `char name[size]`, which need not end in a zero byte if it is full. */
export function loadChars(g: Guest, at: number, size: number): string {
  const length = memory(g, at + size)
    .subarray(at, at + size)
    .indexOf(0);
  return liftString(g, at, length < 0 ? size : length);
}

export function storeChars(g: Guest, at: number, text: Value, path: string, size: number): void {
  const encoded = typeof text === 'string' && (encoder ??= new TextEncoder()).encode(text);
  if (!encoded || encoded.length > size) wrong(path, `a string of at most ${size} bytes`, text);
  memory(g, at + size)
    .fill(0, at, at + size)
    .set(encoded, at);
}
