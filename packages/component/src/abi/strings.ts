/** Strings in the three encodings. */
import type { StringEncoding } from '../plan.ts';
import { type Conversions, mismatch, span } from './codec.ts';
import { type Context, trap } from './state.ts';

/** Set in the length of a `latin1+utf16` string that is UTF-16. */
export const UTF16_TAG = 2 ** 31;

/** Up to this length, a loop over ASCII beats a call of the host's encoder or decoder. */
const SHORT = 12;

let utf8: TextDecoder | undefined;
let utf16: TextDecoder | undefined;
let encoder: TextEncoder | undefined;
let scratch: Uint8Array | undefined;
/** The first bytes of `scratch`, by their count. Making a view costs a short string as much as encoding it. */
const prefixes: Uint8Array[] = [];
const MAX_PREFIX = 256;

const STRICT = { fatal: true, ignoreBOM: true };

export function readString(cx: Context, pointer: number, length: number): string {
  const { encoding } = cx;
  const wide = encoding === 'utf16' || (encoding !== 'utf8' && length >= UTF16_TAG);
  const size = wide ? 2 * (encoding === 'utf16' ? length : length - UTF16_TAG) : length;
  const start = cx.source(pointer, size, encoding === 'utf8' ? 1 : 2, 'String');
  const end = start + size;
  const { bytes } = cx;
  let text = '';
  if (!wide && encoding !== 'utf8') {
    for (let i = start; i < end; i += 4096) text += String.fromCharCode(...bytes.subarray(i, Math.min(end, i + 4096)));
    return text;
  }
  if (!wide && size <= SHORT) {
    for (let i = start; i < end && bytes[i] < 0x80; i++) text += String.fromCharCode(bytes[i]);
    if (text.length === size) return text;
  }
  const decoder = wide ? (utf16 ??= new TextDecoder('utf-16le', STRICT)) : (utf8 ??= new TextDecoder('utf-8', STRICT));
  try {
    return decoder.decode(new Uint8Array(cx.view.buffer, start, size));
  } catch {
    trap('InvalidString', `invalid ${decoder.encoding} in the string at ${start}`);
  }
}

function encodeUtf8(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  if (text.length > 1 << 14) return encoder.encode(text);
  const { written } = encoder.encodeInto(text, (scratch ??= new Uint8Array(3 << 14)));
  return written > MAX_PREFIX ? scratch.subarray(0, written) : (prefixes[written] ??= scratch.subarray(0, written));
}

/** Gives the bytes, which last until the next call, and leaves the tagged length in `out[0]`. */
export function encode(text: string, encoding: StringEncoding, out: number[]): Uint8Array {
  const { length } = text;
  if (encoding === 'utf8') {
    const bytes = encodeUtf8(text);
    out[0] = bytes.length;
    return bytes;
  }
  const wide = encoding === 'utf16' || /[\u0100-\uffff]/.test(text);
  const units = wide ? new Uint16Array(length) : new Uint8Array(length);
  const wellFormed = text.replace(/\p{Cs}/gu, '\ufffd');
  for (let i = 0; i < length; i++) units[i] = wellFormed.charCodeAt(i);
  out[0] = wide && encoding !== 'utf16' ? length | UTF16_TAG : length;
  return new Uint8Array(units.buffer);
}

/** A host's string takes one allocation, of its exact size. */
function writeString(cx: Context, text: string, out: number[]): number {
  const { length } = text;
  if (cx.encoding === 'utf8' && length <= SHORT) {
    let bits = 0;
    for (let i = 0; i < length; i++) bits |= text.charCodeAt(i);
    if (bits < 0x80) {
      const pointer = cx.allocate((out[0] = length), 1, 'String');
      const { bytes } = cx;
      for (let i = 0; i < length; i++) bytes[pointer + i] = text.charCodeAt(i);
      return pointer;
    }
  }
  const bytes = encode(text, cx.encoding, out);
  const pointer = cx.allocate(bytes.length, cx.encoding === 'utf8' ? 1 : 2, 'String');
  cx.bytes.set(bytes, pointer);
  return pointer;
}

export const string = (): Conversions<string> =>
  span((value) => (typeof value === 'string' ? undefined : mismatch('a string', value)), readString, writeString);
