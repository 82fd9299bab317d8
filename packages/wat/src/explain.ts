import { printable } from '@wasmport/runtime/errors';
import { currentName } from './old-names.ts';
import { lists, tokenEnd, type Node, type Span } from './syntax.ts';
import { TextError } from './text-error.ts';

/** What wasm-tools says of a text that it refuses. */
export interface Refusal {
  message: string;
  /** In UTF-16 code units. */
  offset: number;
  /** The kind of a fault inside a token, such as `UnexpectedEof`. */
  lexical?: string;
}

const LEXICAL: Record<string, string> = {
  DanglingBlockComment: 'this comment is never closed with `;)`',
  UnexpectedEof: 'the file ends inside a string',
  InvalidStringElement: 'a string cannot hold a line break or another control character; is a `"` missing?',
  InvalidStringEscape: 'unknown escape in a string; a backslash is written `\\\\`',
  InvalidHexDigit: 'expected a hexadecimal digit',
  InvalidDigit: 'expected a digit',
  InvalidUnicodeValue: 'this is no Unicode character',
  NumberTooBig: 'this number is too large',
  LoneUnderscore: 'an underscore in a number must stand between two digits',
};

/** Undoes the escapes of a Rust string in debug notation. */
function unescapeRust(text: string): string {
  return text.replace(/\\u\{(\w+)\}|\\(.)/g, (_, code: string | undefined, char: string) =>
    code ? String.fromCodePoint(parseInt(code, 16)) : char === 'n' ? '\n' : char,
  );
}

/** Reads the debug notation of wasm-tools' error, in which the last `span` follows the quoted line. */
export function readRefusal(debug: string, text: string): Refusal {
  const found = [...debug.matchAll(/span: Span \{ offset: (\d+) \}, kind: (?:Lex\((\w+)|Custom\("(.*)"\))/g)].at(-1);
  if (!found) return { message: debug, offset: 0 };
  const [, byteOffset, lexical, custom] = found;
  const before = new TextEncoder().encode(text).subarray(0, Number(byteOffset));
  const offset = new TextDecoder('utf-8', { ignoreBOM: true }).decode(before).length;
  return { message: lexical ? (LEXICAL[lexical] ?? 'unexpected character') : unescapeRust(custom), offset, lexical };
}

function unclosedLists(text: string): Node[] {
  const scan = lists(text, Infinity);
  for (;;) {
    const step = scan.next();
    if (step.done) return step.value;
  }
}

function describeCharacter(char: string): { message: string; hint?: string } {
  const code = `U+${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  if (/[\u2018\u2019\u201c-\u201e]/.test(char)) {
    return { message: `${char} (${code}) is a typographic quotation mark`, hint: 'Write strings between two plain ".' };
  }
  if (char !== '\x1b' && /[\s\p{C}]/u.test(char)) {
    return { message: `${code} is an invisible character`, hint: 'Replace it with a plain space, or delete it.' };
  }
  if (char === '\x1b')
    return { message: `${code} starts a terminal's colour code`, hint: 'Save the text without colours.' };
  const hint = /\p{L}/u.test(char) ? 'A name with letters outside ASCII is quoted, as in $"größe".' : undefined;
  return { message: `unexpected character ${printable(char)} (${code})`, hint };
}

/** Turns a refusal into an error that names the cause where that can be told. */
export function explain(text: string, { message, offset, lexical }: Refusal): TextError {
  const fail = (what: string, span: Span, hint?: string): TextError => new TextError(what, text, span, { hint });
  if (lexical === 'Unexpected') {
    const [char] = text.slice(offset, offset + 2);
    const described = describeCharacter(char);
    return fail(described.message, { start: offset, end: offset + char.length }, described.hint);
  }
  if (lexical) return fail(message, { start: offset, end: offset + 1 });

  const span = { start: offset, end: tokenEnd(text, offset) };
  const word = text.slice(span.start, span.end);
  const quoted = `\`${printable(word.slice(0, 60))}\``;
  const renamed = currentName(word);
  if (renamed) return fail(`${quoted} is the old name of \`${renamed}\``, span);
  if (/^(\/\/|\/\*|#|;$)/.test(word)) return fail(`unexpected ${quoted}`, span, 'A comment starts with `;;` or `(;`.');

  if (word === '') {
    const unclosed = unclosedLists(text).at(-1);
    if (!unclosed) return fail('the file holds no module, only comments', span, 'An empty module is written (module).');
    const opening = { start: unclosed.start, end: unclosed.items![0]?.end ?? unclosed.start + 1 };
    const hint = 'A `)` is missing, or the file is truncated.';
    return fail(`the file ends before this \`(${printable(unclosed.word)}\` is closed`, opening, hint);
  }
  if (message === 'extra tokens remaining after parse') {
    const script = /^\(\s*(assert_|invoke|register|module)/.test(text.slice(offset, offset + 100));
    const hint = script
      ? 'A .wat file holds one module; this looks like a .wast script.'
      : 'There may be one `)` too many before this.';
    return fail('unexpected text after the end of the module', span, hint);
  }
  if (message === 'unknown operator or unexpected token') {
    const isField = /^(func|memory|table|global|export|import|data|elem|start|type|tag)$/.test(word);
    if (isField) return fail(`${quoted} is not allowed inside a function`, span, 'A `)` may be missing before this.');
    return fail(/^[a-zA-Z]/.test(word) ? `unknown instruction ${quoted}` : `unexpected ${quoted}`, span);
  }
  return fail(printable(message.replace(/^(unknown \w+): failed to find name/, '$1')), span);
}
