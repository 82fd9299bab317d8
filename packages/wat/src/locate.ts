/** From places in a binary back to the text that it was assembled from. */
import {
  decodeModule,
  importCount,
  opcodes,
  type BinaryError,
  type Func,
  type Tag,
  type WasmModule,
} from '@wasmport/binary';
import { instructionOffsets, lastAtMost, type Rows } from '@wasmport/runtime/source';
import { moduleFields, type Node, type Span } from './syntax.ts';

const BLOCKS = new Set(['block', 'loop', 'if', 'try', 'try_table']);
const KEYWORDS: Record<string, string> = { function: 'func', element: 'elem' };

let instructionNames: Set<string> | undefined;

const keywordOf = (list: Node): Span => list.items![0];
const closerOf = (list: Node): Span => ({ start: list.end - 1, end: list.end });
const children = (list: Node, word: string): Node[] => list.items!.filter((item) => item.items && item.word === word);

/** What a list stands for in the binary, in order: instructions as spans, and the lists and words inside it. */
function unfold(list: Node, parent: string): (Node | Span)[] {
  const { word } = list;
  const keyword: Span = { start: keywordOf(list).start, end: keywordOf(list).end };
  const inner = list.items!.slice(1);
  if (word === 'func' || word === 'then' || word === 'do') return word === 'func' ? [...inner, closerOf(list)] : inner;
  if (word === 'else') return [keyword, ...inner];
  // Elsewhere, these are the clauses of a `try_table`.
  if (word.startsWith('catch')) return parent === 'try' ? [keyword, ...inner] : [];
  if (!instructionNames!.has(word)) return [];
  if (!BLOCKS.has(word)) return [...inner, keyword];

  const closer = word === 'try' && children(list, 'delegate').length > 0 ? [] : [closerOf(list)];
  const arms = word === 'if' ? inner.findIndex((item) => item.word === 'then') : 0;
  return [...inner.slice(0, arms), keyword, ...inner.slice(arms), ...closer];
}

/** A function's instructions in the order of the binary, with a `)` for each `end` that the text leaves out. */
function instructionSpans(func: Node): Span[] {
  instructionNames ??= new Set(opcodes.map(({ name }) => name));
  const spans: Span[] = [];
  const pending: [item: Node | Span, parent: string][] = [[func, '']];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [item, parent] = next;
    if (!('word' in item)) spans.push(item);
    else if (item.items) for (const part of unfold(item, parent).reverse()) pending.push([part, item.word]);
    else if (instructionNames.has(item.word)) spans.push(item);
  }
  return spans;
}

/** The text of each item of a section, imports first, as the binary numbers them. */
function* entries(text: string, section: string): Generator<Node> {
  const keyword = KEYWORDS[section] ?? section;
  for (const field of moduleFields(text)) {
    if (field.word === keyword) yield field;
    else if (field.word === 'import' || field.word === 'rec') yield* children(field, keyword);
    else if (/^(export|elem|data)$/.test(keyword)) yield* children(field, keyword);
  }
}

function entryAt(text: string, section: string, index: number): Node | undefined {
  let count = 0;
  for (const entry of entries(text, section)) if (count++ === index) return entry;
  return undefined;
}

/** A type that the text only implies stands where it is first used. */
function firstUse(text: string, module: WasmModule, typeIndex: number): Node | undefined {
  const uses = (item: Func | Tag): boolean => item.typeIndex === typeIndex;
  return entryAt(text, 'function', module.funcs.findIndex(uses)) ?? entryAt(text, 'tag', module.tags.findIndex(uses));
}

/** Where in a core module's text the fault of the binary that it gave lies. */
export function locateError(text: string, bytes: Uint8Array, error: BinaryError): Span | undefined {
  const { funcIndex, entry, offset } = error;
  if (entry) {
    const node =
      entryAt(text, entry.section, entry.index) ??
      (entry.section === 'type' ? firstUse(text, decodeModule(bytes), entry.index) : undefined);
    return node && { start: keywordOf(node).start, end: node.end - 1 };
  }
  const func = funcIndex === undefined ? undefined : entryAt(text, 'function', funcIndex);
  if (!func) return undefined;
  const offsets = instructionOffsets(decodeModule(bytes).funcs[funcIndex!]);
  return instructionSpans(func)[offsets.findLastIndex((start) => start <= offset)] ?? keywordOf(func);
}

/** The line and column of each function and instruction of a core module. */
export function textRows(text: string, module: WasmModule, file: string): Rows {
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const rows: number[] = [];
  function add(offset: number, { start }: Span): void {
    const low = lastAtMost(lineStarts, start);
    rows.push(offset, 0, low + 1, start - lineStarts[low] + 1);
  }

  const imported = importCount(module, 'function');
  let funcIndex = -1;
  for (const node of entries(text, 'function')) {
    const func = module.funcs[++funcIndex];
    if (funcIndex < imported) continue;
    add(func.offset, keywordOf(node));
    const [offsets, spans] = [instructionOffsets(func), instructionSpans(node)];
    if (offsets.length === spans.length) offsets.forEach((offset, index) => add(offset, spans[index]));
  }
  return { files: [file], rows };
}
