/** What only the source says of a function: the comment above it, and the text of its parameters. */

/** The source files that may be read. */
export interface SourceFiles {
  /** Undefined for a file that is absent, or that the module has no right to name. */
  read(path: string): string | undefined;
}

export interface Prototype {
  comment?: string;
  /** Each parameter as it is written. */
  params: string[];
  /** What follows the parameters, which in Zig is the result's type. */
  tail: string;
}

const MAX_COMMENT_LINES = 200;
/** How many lines may stand between a comment and a function's name, with attributes, macros or the result's type. */
const MAX_LEAD_LINES = 5;
const MAX_PROTOTYPE_LINES = 60;
const MAX_HEADERS = 64;

const PROTOTYPE = /^ {0,4}(?!return\b|else\b)\w[\w "*&]*[ *](\w+) *\(/;

function tidy(lines: string[]): string | undefined {
  const kept = lines.map((line) => line.trimEnd()).filter((line) => !/^\s*([-=*/#~_])\1{3,}$/.test(line));
  const indent = Math.min(...kept.filter(Boolean).map((line) => line.search(/\S/)));
  return (
    kept
      .map((line) => line.slice(indent))
      .join('\n')
      .trim() || undefined
  );
}

/** The comment that ends just above the declaration in the line of this index. */
export function commentAbove(lines: readonly string[], index: number): string | undefined {
  const isComment = (line: string): boolean => /^\/\/(?!!)|\*\/$/.test(line);
  let last = index - 1;
  for (; last >= 0 && !isComment(lines[last].trim()); last--) {
    if (index - last > MAX_LEAD_LINES || /^$|^#(?!\[)|^\/\/|[;{}]\s*(\/\/.*)?$/.test(lines[last].trim()))
      return undefined;
  }
  if (last < 0) return undefined;
  const floor = Math.max(last - MAX_COMMENT_LINES, 0);
  let first = last;
  if (/^\s*\/\//.test(lines[last])) {
    while (first > floor && /^\s*\/\/(?!!)/.test(lines[first - 1])) first--;
    return tidy(lines.slice(first, last + 1).map((line) => line.replace(/^\s*\/\/+/, '')));
  }
  while (first > floor && !lines[first].includes('/*')) first--;
  // One that follows code belongs to that code.
  if (!/^\s*\/\*/.test(lines[first])) return undefined;
  const [head, ...rest] = lines
    .slice(first, last + 1)
    .join('\n')
    .replace(/^\s*\/\*[*!]*/, '')
    .trimEnd()
    .slice(0, -2)
    .split('\n');
  const body = tidy(rest.map((line) => line.replace(/^\s*\*+(?=\s|$)/, '')));
  return tidy([head.trim().replace(/\s\*+$/, ''), ...(body ? [body] : [])]);
}

/** Splits the list that starts at `open` at its own commas. */
export function splitParams(text: string, open: number): Omit<Prototype, 'comment'> | undefined {
  const params: string[] = [];
  for (let i = open, start = open + 1, depth = 0; i < text.length; i++) {
    if ('([{'.includes(text[i])) depth++;
    else if (')]}'.includes(text[i])) depth--;
    if (depth > 1 || (depth === 1 && text[i] !== ',')) continue;
    const param = text.slice(start, i).trim();
    if (param) params.push(param);
    start = i + 1;
    if (depth === 0) return { params, tail: text.slice(start).split(/[{;]/, 1)[0].trim() };
  }
  return undefined;
}

export class Sources {
  readonly #files: SourceFiles;
  readonly #lines = new Map<string, string[] | undefined>();
  /** For each file, the comments in its headers by the names of their functions. */
  readonly #headers = new Map<string, Map<string, string>>();

  constructor(files: SourceFiles) {
    this.#files = files;
  }

  /** The function of this name that DWARF places at a line. Undefined if the source has changed since, or is absent. */
  prototypeAt(path: string | undefined, line: number | undefined, name: string): Prototype | undefined {
    const lines = path === undefined ? undefined : this.#linesOf(path);
    if (!lines || !line || !/^\w+$/.test(name)) return undefined;
    const place = new RegExp(`\\b${name}\\s*\\(`);
    const text = lines
      .slice(line - 1, line + MAX_PROTOTYPE_LINES)
      .join('\n')
      .slice(0, 8192);
    const match = place.exec(text);
    if (!match || match.index > lines[line - 1].length) return undefined;
    const list = splitParams(text.slice(match.index).replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, ' '), match[0].length - 1);
    const lead = text.slice(0, match.index);
    const own = /^\s*\/\*.*\*\//.exec(lead);
    const comment = /[;}]/.test(lead) ? undefined : own ? commentAbove([own[0], ''], 1) : commentAbove(lines, line - 1);
    return list && { ...list, comment };
  }

  /**
   * The comment above a function's prototype in a header that the file includes, which is where C's libraries keep
   * them. DWARF does not name a header for a prototype.
   */
  headerComment(path: string | undefined, name: string): string | undefined {
    if (path === undefined) return undefined;
    if (!this.#headers.has(path)) {
      const comments = new Map<string, string>();
      const headers = new Set(this.#included(path));
      for (const header of headers) {
        if (headers.size < MAX_HEADERS) for (const other of this.#included(header)) headers.add(other);
        this.#linesOf(header)?.forEach((line, index, lines) => {
          const declared = line.length < 400 && PROTOTYPE.exec(line)?.[1];
          const comment = declared && !comments.has(declared) && commentAbove(lines, index);
          if (comment) comments.set(declared, comment);
        });
      }
      this.#headers.set(path, comments);
    }
    return this.#headers.get(path)!.get(name);
  }

  #included(path: string): string[] {
    const folder = path.replace(/[^\\/]*$/, '');
    return (this.#linesOf(path) ?? []).flatMap((line) => {
      const name = /^\s*#\s*include\s*"([^"]+)"/.exec(line)?.[1];
      const places = name ? ['', 'include/', '../include/'].map((place) => folder + place + name) : [];
      return places.find((place) => this.#linesOf(place)) ?? [];
    });
  }

  #linesOf(path: string): string[] | undefined {
    if (!this.#lines.has(path))
      this.#lines.set(
        path,
        this.#files
          .read(path)
          ?.replace(/^\uFEFF/, '')
          .split(/\r\n|\r|\n/),
      );
    return this.#lines.get(path);
  }
}
