/** UTF-8. What is not valid becomes U+FFFD, in both directions. */
import { wrong } from './checks.ts';
import { type Guest, memory, reserve, type Value } from './guest.ts';

/** Below this length, a loop over ASCII beats a call of the host's encoder. */
const SHORT = 32;

/** From this length on, a string is first taken for ASCII, in place of taking three bytes for each character. */
const LONG = 2 ** 20;

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

export const decode = (bytes: Uint8Array): string =>
  (decoder ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(bytes);

/** A string for a parameter that ends at a zero byte. */
export const whole = (text: Value, path: string): Value =>
  typeof text === 'string' && text.includes('\0') ? wrong(path, 'free of zero bytes', text) : text;

/** Lends the guest a string, with a zero byte after it. Its length is left in `g.length`. */
export function lowerString(g: Guest, text: Value, path: string): number {
  if (typeof text !== 'string') wrong(path, 'a string', text);
  const { length } = text;
  for (let room = length < LONG ? 3 * length : length; ; room *= 3) {
    const at = reserve(g, room + 1);
    const bytes = memory(g, at + room + 1);
    let written = 0;
    while (length < SHORT && written < length && text.charCodeAt(written) < 0x80) {
      bytes[at + written] = text.charCodeAt(written++);
    }
    let read = written;
    if (read < length)
      ({ read, written } = (encoder ??= new TextEncoder()).encodeInto(text, bytes.subarray(at, at + room)));
    bytes[at + written] = 0;
    g.length = written;
    if (read === length) return at;
  }
}

/** The same in a block of its exact size, which with `keep` is the guest's to free. It also serves a shared memory. */
export function copyString(g: Guest, text: Value, path: string, keep: number): number {
  if (typeof text !== 'string') wrong(path, 'a string', text);
  const encoded = (encoder ??= new TextEncoder()).encode(`${text}\0`);
  const at = reserve(g, encoded.length, keep);
  memory(g, at + encoded.length).set(encoded, at);
  g.length = encoded.length - 1;
  return at;
}

export function liftString(g: Guest, at: number, length: number): string {
  g.length = length;
  return decode(memory(g, at + length).subarray(at, at + length));
}

/** Without an end, its length comes out as more than any memory holds. */
export const liftCString = (g: Guest, at: number): string | null =>
  at ? liftString(g, at, (memory(g, at).indexOf(0, at) >>> 0) - at) : null;

/** `char name[size]`, which need not end in a zero byte if it is full. */
export function loadChars(g: Guest, at: number, size: number): string {
  const bytes = memory(g, at + size).slice(at, at + size);
  return decode(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
}

export function storeChars(g: Guest, at: number, text: Value, path: string, size: number): void {
  const encoded = typeof text === 'string' && (encoder ??= new TextEncoder()).encode(text);
  if (!encoded || encoded.length > size) wrong(path, `a string of at most ${size} bytes`, text);
  memory(g, at + size)
    .fill(0, at, at + size)
    .set(encoded, at);
}
