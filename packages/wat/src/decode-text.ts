import { isComment, tokenEnd } from './syntax.ts';
import { TextError } from './text-error.ts';

/** Drops byte order marks and a DOS end-of-file mark, and makes every line ending `\n`. */
export function normalizeText(text: string): string {
  // oxlint-disable-next-line no-control-regex
  return text.replace(/^\ufeff+|\x1a$/g, '').replace(/\r\n?/g, '\n');
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}

function decode(bytes: Uint8Array, fatal: boolean): string {
  // The format starts with an ASCII character, so zero bytes give a wide encoding away even without a mark.
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0 && (c === 0 || c === 0xfe)) return decodeUtf32(bytes, false);
  if ((b === 0 || b === 0xfe) && c === 0 && d === 0) return decodeUtf32(bytes, true);
  const littleEndian = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0);
  const bigEndian = (a === 0xfe && b === 0xff) || (a === 0 && b !== 0);
  const ordered = bigEndian ? Uint8Array.from(bytes, (_, index) => bytes[index ^ 1]) : bytes;
  return new TextDecoder(littleEndian || bigEndian ? 'utf-16le' : 'utf-8', { fatal }).decode(ordered);
}

/** The normalized text of a file in UTF-8, UTF-16 or UTF-32, with U+FFFD for what cannot be decoded. */
export function guessText(bytes: Uint8Array): string {
  return normalizeText(decode(bytes, false));
}

/**
 * Like `guessText`, but throws a `TextError` at a character that cannot be decoded, unless that stands in a comment:
 * in a string, a guess at the code page would silently change the module's data.
 */
export function decodeText(bytes: Uint8Array): string {
  try {
    return normalizeText(decode(bytes, true));
  } catch {
    const text = guessText(bytes);
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = tokenEnd(text, start);
      const bad = isComment(text, start) ? -1 : text.slice(start, end).indexOf('\ufffd');
      if (bad < 0) continue;
      const span = { start: start + bad, end: start + bad + 1 };
      const hint = 'It may be in Windows-1252 or another code page. Save it as UTF-8.';
      throw new TextError('the file is not valid UTF-8 or UTF-16', text, span, { hint });
    }
    return text;
  }
}
