/** Strings between two guests. */
import type { StringEncoding } from '../plan.ts';
import { span } from './codec.ts';
import type { Context } from './state.ts';
import { encode, readString, string, UTF16_TAG } from './strings.ts';
import { CODECS } from './values.ts';

/** A string on its way between two guests, with the encoding and tagged length that it had. */
type GuestString = [text: string, encoding: StringEncoding, length: number];

/** Asks the guest's allocator for the same sizes as the specification does: a guess, the worst case, then the truth. */
function transcode(cx: Context, [text, from, length]: GuestString, out: number[]): number {
  const to = cx.encoding;
  const bytes = encode(text, to, out);
  const tagged = from === 'latin1+utf16' && length >= UTF16_TAG;
  const units = tagged ? length - UTF16_TAG : length;
  const sizes = [to === 'utf16' || (tagged && to !== 'utf8') ? 2 * units : units];
  if (to === 'utf8') {
    if (bytes.length > units) sizes.push(units * (tagged || from === 'utf16' ? 3 : 2));
  } else if (out[0] < 0 && !tagged) sizes.push(2 * units);
  if (bytes.length < sizes.at(-1)!) sizes.push(bytes.length);
  const pointer = sizes.reduce(
    (old, size, i) => cx.allocate(size, to === 'utf8' ? 1 : 2, 'String', old, sizes[i - 1]),
    0,
  );
  cx.bytes.set(bytes, pointer);
  return pointer;
}

export function installTranscoding(): void {
  const read = (cx: Context, pointer: number, length: number): GuestString => [
    readString(cx, pointer, length),
    cx.encoding,
    length,
  ];
  CODECS.string = ({ raw }) => (raw ? span(string().check, read, transcode) : string());
}
