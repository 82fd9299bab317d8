/**
 * The text format as plain S-expressions. This is no parser of WebAssembly: it only finds places in a text, and it
 * accepts anything. Nothing here recurses, since blocks nest by the thousand.
 */

/** A range of UTF-16 offsets in a text. */
export interface Span {
  start: number;
  end: number;
}

export interface Node extends Span {
  /** An atom's or a string's text; for a list, that of its first item, if that is no list. */
  word: string;
  /** Present for a list. */
  items?: Node[];
}

const ATOM = /[^\s()";]*/y;
const LINE = /[^\r\n]*/y;

function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  pattern.test(text);
  return pattern.lastIndex;
}

function blockCommentEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text.startsWith('(;', at)) depth++;
    else if (text.startsWith(';)', at)) depth--;
    else continue;
    at++;
    if (depth === 0) return at + 1;
  }
  return text.length;
}

function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\n') return at;
    if (text[at] === '\\') at++;
  }
  return text.length;
}

/** Where the token, comment or blank character at `start` ends. */
export function tokenEnd(text: string, start: number): number {
  const char = text[start];
  if (char === '(') return text[start + 1] === ';' ? blockCommentEnd(text, start) : start + 1;
  if (char === ';' && text[start + 1] === ';') return skip(LINE, text, start);
  if (char === '"') return stringEnd(text, start);
  if (char === '$' && text[start + 1] === '"') return stringEnd(text, start + 1);
  return Math.min(Math.max(skip(ATOM, text, start), start + 1), text.length);
}

export function isComment(text: string, start: number): boolean {
  return text.startsWith(';;', start) || text.startsWith('(;', start);
}

/**
 * Yields each list that is `depth` lists deep, without annotations. Lists above that depth are not built, so a large
 * module is held one field at a time. A list that is never closed is not yielded; those are returned, outermost first.
 */
export function* lists(text: string, depth: number): Generator<Node, Node[]> {
  const open: Node[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + 1;
    if (text.charCodeAt(start) <= 0x20) continue;
    end = tokenEnd(text, start);
    if (isComment(text, start)) continue;

    const word = text.slice(start, end);
    if (word === '(') {
      open.push({ start, end: text.length, word: '', items: [] });
    } else if (word === ')') {
      const list = open.pop();
      if (!list || list.word.startsWith('@')) continue;
      list.end = end;
      if (open.length > depth) open.at(-1)!.items!.push(list);
      else if (open.length === depth && !open.at(-1)?.word.startsWith('@')) yield list;
    } else if (open.length > 0) {
      const parent = open.at(-1)!;
      if (parent.items!.length === 0) parent.word = word;
      parent.items!.push({ start, end, word });
    }
  }
  return open;
}

/** The first word inside the first list: `module`, `component`, or a field's keyword where there is no wrapper. */
function firstKeyword(text: string): string {
  let depth = 0;
  let annotationDepth = Infinity;
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = tokenEnd(text, start);
    const word = text.slice(start, end);
    if (isComment(text, start) || word.trim() === '') continue;
    if (word === '(') depth++;
    else if (word === ')') annotationDepth = --depth < annotationDepth ? Infinity : annotationDepth;
    else if (word.startsWith('@')) annotationDepth = Math.min(annotationDepth, depth);
    else if (depth < annotationDepth) return depth > 0 ? word : '';
  }
  return '';
}

/** The fields of a core module, with or without its `(module` wrapper. */
export function moduleFields(text: string): Iterable<Node> {
  return lists(text, firstKeyword(text) === 'module' ? 1 : 0);
}

/** Every list in a tree, the root included, parents first and in the order of the text. */
export function* descendants(root: Node): Generator<Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (let i = node.items!.length; i--;) if (node.items![i].items) pending.push(node.items![i]);
  }
}
