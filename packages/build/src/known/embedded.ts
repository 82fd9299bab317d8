/** Finds the wasm that a script carries in its own text. */
import { type Token, type Tokens, valueOf } from '../scripts/tokens.ts';

const BASE64_HINT = /AGFzbQ|["'`,](H4sI|e[AFJN])[A-Za-z0-9+/]{200}/;
const NUMBERS_HINT = /0\s*,\s*(97|0x61)\s*,\s*(115|0x73)\s*,\s*(109|0x6[dD])/;
// oxlint-disable-next-line no-control-regex
const CHARACTERS_HINT = /(\x00|\\0|\\x00|\\u0000)asm/;

/** A script that does not match this carries none. */
export const EMBEDDED_HINT: RegExp = new RegExp(
  [BASE64_HINT, NUMBERS_HINT, CHARACTERS_HINT].map(({ source }) => source).join('|'),
);

/** More than this does not come out of a compressed string. */
const MAX_BYTES = 256 << 20;

const isWasm = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 8) === '\0asm\x01\0\0\0';

function decompressed(bytes: Buffer): Buffer | undefined {
  try {
    return process.getBuiltinModule('node:zlib').unzipSync(bytes, { maxOutputLength: MAX_BYTES });
  } catch {
    // It only looked compressed.
    return undefined;
  }
}

/** Base64, which may be compressed or a `data:` URL; or one character for each byte, as Emscripten writes it. */
function bytesOfText(text: string): Buffer | undefined {
  if (text.startsWith('\0asm')) return Buffer.from(text, 'latin1');
  const digits = text.replace(/^data:[^,]*;base64,/, '').trimStart();
  if (digits.startsWith('AGFzbQ')) return Buffer.from(digits, 'base64');
  return /^(H4sI|e[AFJN])/.test(digits) ? decompressed(Buffer.from(digits, 'base64')) : undefined;
}

/** The text of the string at `start` and of those that `+` joins to it, and the place after them. */
function joinedText(tokens: Tokens, start: number): { text: string; end: number } {
  let text = valueOf(tokens.list[start]);
  let end = start + 1;
  for (; tokens.word(end) === '+' && tokens.type(end + 1) === 'string'; end += 2) text += valueOf(tokens.list[end + 1]);
  return { text, end };
}

const numberOf = (token: Token | undefined): number => (token?.type === 'other' ? Number(token.text) : NaN);

/** The list of numbers at `start`, as bytes, and the place after it. Those of an Int8Array may be negative. */
function listedBytes(tokens: Tokens, start: number): { bytes: Buffer; end: number } {
  const numbers: number[] = [];
  let end = start;
  do {
    const isNegative = tokens.word(end) === '-';
    const value = numberOf(tokens.list[isNegative ? end + 1 : end]);
    if (Number.isNaN(value)) break;
    numbers.push(isNegative ? -value : value);
    end += isNegative ? 3 : 2;
  } while (tokens.word(end - 1) === ',');
  return { bytes: Buffer.from(numbers), end };
}

/** What starts as a core module does. It has not been validated. */
export function embeddedWasm(tokens: Tokens): Buffer[] {
  const found: (Buffer | undefined)[] = [];
  for (let at = 0; at < tokens.list.length;) {
    if (tokens.type(at) === 'string') {
      const { text, end } = joinedText(tokens, at);
      found.push(bytesOfText(text));
      at = end;
    } else if (numberOf(tokens.list[at]) === 0 && numberOf(tokens.list[at + 2]) === 0x61) {
      const { bytes, end } = listedBytes(tokens, at);
      found.push(bytes);
      at = end;
    } else at++;
  }
  return found.filter((bytes): bytes is Buffer => bytes !== undefined && isWasm(bytes));
}
