/** Finds where a script names another file. */
import { valueOf, type Tokens } from './tokens.ts';

export interface Span {
  start: number;
  end: number;
}

/** An import, an `export … from`, a `require` or a `new URL(…, import.meta.url)`, with a literal specifier. */
export interface Import extends Span {
  kind: 'static' | 'dynamic' | 'require' | 'source' | 'dynamic-source' | 'url';
  specifier: string;
  /** The specifier's token. */
  literal: Span;
  /** What a `static` one takes. `all` is `export *`, and `members` is anything else beyond the default. */
  takes?: 'nothing' | 'default' | 'members' | 'all';
  /** It is TypeScript's, and gone at run time. */
  isType: boolean;
  /** The `type` attribute, such as `text`. */
  attribute?: string;
  /** Of a source phase import: `source`, or `.source`. */
  phase?: Span;
}

/** An `import.source(…)` whose specifier is known only at run time. */
export interface ComputedSource extends Span {
  phase: Span;
  /** What is between the parentheses. */
  argument: Span;
}

function found(tokens: Tokens, kind: Import['kind'], first: number, literal: number, last: number): Import {
  const { list } = tokens;
  const { start, end } = list[literal];
  return {
    kind,
    specifier: valueOf(list[literal]),
    start: list[first].start,
    end: (list[last] ?? list.at(-1)).end,
    literal: { start, end },
    isType: false,
  };
}

/** The value of `type` among the attributes in the braces at `open`. */
function typeAttribute(tokens: Tokens, open: number): string | undefined {
  if (tokens.word(open) !== '{') return undefined;
  for (let at = open + 1, close = tokens.closing(open); at < close; at++) {
    const key = tokens.type(at) === 'string' ? valueOf(tokens.list[at]) : tokens.word(at);
    if (key === 'type' && tokens.word(at + 1) === ':' && tokens.type(at + 2) === 'string') {
      return valueOf(tokens.list[at + 2]);
    }
  }
  return undefined;
}

/** Whether the call whose parenthesis is at `open` has a literal as its first argument. */
function hasLiteral(tokens: Tokens, open: number): boolean {
  return tokens.word(open) === '(' && tokens.type(open + 1) === 'string' && /^[,)]$/.test(tokens.word(open + 2));
}

function call(tokens: Tokens, kind: Import['kind'], first: number, open: number): Import | undefined {
  if (!hasLiteral(tokens, open)) return undefined;
  const result = found(tokens, kind, first, open + 1, tokens.closing(open));
  return { ...result, attribute: typeAttribute(tokens, open + 3), isType: tokens.word(first - 1) === 'typeof' };
}

/** The place of the specifier of the statement whose keyword is at `first`, if it has one. */
function specifierPlace(tokens: Tokens, first: number): number | undefined {
  const isExport = tokens.word(first) === 'export';
  if (tokens.type(first + 1) === 'string') return isExport ? undefined : first + 1;
  if (isExport && !/^[{*]$/.test(tokens.word(first + (tokens.word(first + 1) === 'type' ? 2 : 1)))) return undefined;
  for (let at = first + 1; ; at++) {
    const word = tokens.word(at);
    if (word === '{') at = tokens.closing(at);
    const isLast = word === '{' || tokens.type(at + 2) === 'string';
    if (isLast && tokens.word(at + 1) === 'from') return tokens.type(at + 2) === 'string' ? at + 2 : undefined;
    const isName = tokens.type(at) === 'name' || tokens.word(at - 1) === 'as';
    if (word === '{' || !(isName || word === ',' || word === '*')) return undefined;
  }
}

/** `clause` is what stands between the keyword and `from`. */
function takenBy(clause: string[]): Import['takes'] {
  if (clause.length === 0) return 'nothing';
  if (clause.length === 1) return clause[0] === '*' ? 'all' : 'default';
  if (clause[0] !== '{' || clause[1] !== 'default') return 'members';
  return clause.indexOf(',') < 0 || clause.indexOf(',') === clause.length - 2 ? 'default' : 'members';
}

function statement(tokens: Tokens, first: number): Import | undefined {
  const literal = specifierPlace(tokens, first);
  if (literal === undefined) return undefined;
  const clause = tokens.list.slice(first + 1, Math.max(first + 1, literal - 1)).map(({ text }) => text);
  const result = found(tokens, 'static', first, literal, literal);
  if (/^(with|assert)$/.test(tokens.word(literal + 1))) result.attribute = typeAttribute(tokens, literal + 2);
  if (clause.length === 2 && clause[0] === 'source') {
    const { start, end } = tokens.list[first + 1];
    return { ...result, kind: 'source', phase: { start, end } };
  }
  const isType = clause[0] === 'type' && clause.length > 1 && clause[1] !== ',';
  return Object.assign(result, { isType, takes: takenBy(clause) });
}

const isSourceCall = (tokens: Tokens, at: number): boolean => tokens.match(at, 'import', '.', 'source', '(');

function sourcePhase({ list }: Tokens, at: number): Span {
  return { start: list[at + 1].start, end: list[at + 2].end };
}

function importAt(tokens: Tokens, at: number): Import | undefined {
  switch (tokens.word(at)) {
    case 'import': {
      if (tokens.word(at + 1) === '(') return call(tokens, 'dynamic', at, at + 1);
      if (!isSourceCall(tokens, at)) return statement(tokens, at);
      const result = call(tokens, 'dynamic-source', at, at + 3);
      return result && { ...result, phase: sourcePhase(tokens, at) };
    }
    case 'export':
      return statement(tokens, at);
    case 'require':
      return call(tokens, 'require', at, at + 1);
    case 'new': {
      const isUrl = tokens.match(at + 1, 'URL', '(') && tokens.match(at + 4, ',', 'import', '.', 'meta', '.', 'url');
      return isUrl && /^[,)]$/.test(tokens.word(at + 10)) ? call(tokens, 'url', at, at + 2) : undefined;
    }
    default:
      return undefined;
  }
}

export function findImports(tokens: Tokens): Import[] {
  const imports: Import[] = [];
  for (let at = 0; at < tokens.list.length; at++) {
    const result = importAt(tokens, at);
    if (result && !tokens.isMember(at)) imports.push(result);
  }
  return imports;
}

export function findComputedSources(tokens: Tokens): ComputedSource[] {
  const { list } = tokens;
  const calls: ComputedSource[] = [];
  for (let at = 0; at < list.length; at++) {
    if (!isSourceCall(tokens, at) || tokens.isMember(at) || hasLiteral(tokens, at + 3)) continue;
    const close = tokens.closing(at + 3);
    if (close === list.length) continue;
    const argument = { start: list[at + 3].end, end: list[close].start };
    calls.push({ start: list[at].start, end: list[close].end, phase: sourcePhase(tokens, at), argument });
  }
  return calls;
}

export function hasComputedImport(tokens: Tokens): boolean {
  return tokens.list.some(
    (_, at) => tokens.match(at, 'import', '(') && !tokens.isMember(at) && !hasLiteral(tokens, at + 1),
  );
}
