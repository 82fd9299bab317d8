/** Turns JavaScript, TypeScript, JSX and the scripts of a page or component into tokens. */
import { jsTokens } from './lexer.ts';

/** A token that is neither a comment nor white space. A template without substitutions is a `string`. */
export interface Token {
  type: 'name' | 'string' | 'punctuator' | 'other';
  text: string;
  start: number;
  end: number;
}

/** Files that hold their scripts in markup. */
export const MARKUP_FILE: RegExp = /\.(html?|vue|svelte|astro)$/;

const TYPES: Record<string, Token['type'] | 'blank' | undefined> = {
  IdentifierName: 'name',
  StringLiteral: 'string',
  NoSubstitutionTemplate: 'string',
  Punctuator: 'punctuator',
  WhiteSpace: 'blank',
  LineTerminatorSequence: 'blank',
  MultiLineComment: 'blank',
  SingleLineComment: 'blank',
  HashbangComment: 'blank',
};

/** Finds the elements, not what is in them. A comment comes first, so that a script within one is passed over. */
const SCRIPT_ELEMENT = /<!--[^]*?-->|<script\b(?:"[^"]*"|'[^']*'|[^'">])*>([^]*?)<\/script/dgi;
const FRONT_MATTER = /^\s*---([^]*?)^---/dgm;

function scriptRanges(code: string, file: string): [start: number, end: number][] {
  if (!MARKUP_FILE.test(file)) return [[0, code.length]];
  const [frontMatter] = file.endsWith('.astro') ? code.matchAll(FRONT_MATTER) : [];
  return [frontMatter, ...code.matchAll(SCRIPT_ELEMENT)].flatMap((match) =>
    match?.indices?.[1] ? [match.indices[1]] : [],
  );
}

/** The token at `start`, which is so long that the lexer's regular expression overflowed: embedded wasm, as a rule. */
function longToken(code: string, start: number, limit: number): Token {
  const isComment = code[start] === '/';
  const closing = isComment ? '*/' : code[start];
  let at = start + 1;
  while (at < limit && !code.startsWith(closing, at)) at += !isComment && code[at] === '\\' ? 2 : 1;
  const end = Math.min(at + closing.length, limit);
  return { type: isComment ? 'other' : 'string', text: code.slice(start, end), start, end };
}

/** None of these lies inside an import, from its specifier or its parenthesis on. */
const STATEMENT_BOUNDS = new Set([';', 'export', 'const', 'let', 'var', 'function', 'class', 'interface']);

/** The lexing of one script. */
interface Lexing {
  code: string;
  jsx: boolean;
  /** The lexing ends with the statement in which this place lies. */
  last: number;
  tokens: Token[];
}

/** Adds tokens from `start` on, and gives the place from which to start afresh. That is `end` when all is done. */
function lex({ code, jsx, last, tokens }: Lexing, start: number, end: number): number {
  let at = start;
  try {
    for (const { type: lexed, value: text } of jsTokens(code.slice(start, end), { jsx: jsx as true })) {
      // What looked like an element was a list of type parameters.
      if (lexed === 'JSXInvalid') return at + text.length;
      if (at > last && STATEMENT_BOUNDS.has(text)) break;
      const type = TYPES[lexed] ?? 'other';
      if (type !== 'blank') tokens.push({ type, text, start: at, end: at + text.length });
      at += text.length;
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const token = longToken(code, at, end);
    tokens.push(token);
    return token.end;
  }
  return end;
}

/** The tokens, as far as the statement in which `last` lies. The extension of `file` says how to read the code. */
export function tokensOf(code: string, file: string, last: number = code.length): Token[] {
  // In TypeScript, `<T>x` is a cast.
  const jsx = !/\.[cm]?ts$/.test(file) && !MARKUP_FILE.test(file);
  const lexing: Lexing = { code, jsx, last, tokens: [] };
  for (const [start, end] of scriptRanges(code, file)) {
    for (let at = start; at < end;) at = lex(lexing, at, end);
  }
  return lexing.tokens;
}

const ESCAPE = /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|([^]))/gi;
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0', '\n': '' };

/** What a `string` token stands for. */
export function valueOf({ text }: Token): string {
  if (!text.includes('\\')) return text.slice(1, -1);
  return text.slice(1, -1).replace(ESCAPE, (_, braced?: string, unit?: string, byte?: string, other?: string) => {
    if (other !== undefined) return CONTROLS[other] ?? other;
    return String.fromCodePoint(parseInt((braced ?? unit ?? byte)!, 16));
  });
}

/** A position in a list of tokens, with the questions that the analyser asks of its surroundings. */
export class Tokens {
  readonly list: Token[];

  constructor(list: Token[]) {
    this.list = list;
  }

  /** The text of a name or a punctuator, and else the empty string. */
  word(at: number): string {
    const token = this.list[at] as Token | undefined;
    return token?.type === 'name' || token?.type === 'punctuator' ? token.text : '';
  }

  type(at: number): Token['type'] | undefined {
    return this.list[at]?.type;
  }

  /** Whether these words follow each other from `at` on. */
  match(at: number, ...words: string[]): boolean {
    return words.every((word, offset) => this.word(at + offset) === word);
  }

  /** Whether the name at `at` is that of a property. */
  isMember(at: number): boolean {
    const before = this.word(at - 1);
    return before === '.' || before === '?.';
  }

  /** The place of the bracket that closes the one at `at`, or the end of the list. */
  closing(at: number): number {
    for (let depth = 0; at < this.list.length; at++) {
      depth += this.nesting(at);
      if (depth === 0) break;
    }
    return at;
  }

  /** 1 for an opening bracket, -1 for a closing one, and else 0. */
  nesting(at: number): number {
    const word = this.word(at);
    if (word === '(' || word === '[' || word === '{') return 1;
    return word === ')' || word === ']' || word === '}' ? -1 : 0;
  }
}
