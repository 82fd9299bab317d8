import { descendants, isComment, lists, tokenEnd, type Node, type Span } from './syntax.ts';

interface Edit extends Span {
  text: string;
}

/** A text that wasm-tools can read, and the way back from its offsets to the original's. */
export interface Repaired {
  text: string;
  originalOffset(offset: number): number;
}

/** Characters that change the direction of text. The format allows them, but wasm-tools does not. */
const CONFUSING = /[\u202a-\u202e\u2066-\u2069\u206c]/g;

function escapeConfusing(text: string, edits: Edit[]): void {
  if (text.search(CONFUSING) < 0) return;
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = tokenEnd(text, start);
    if (!isComment(text, start) && text[end - 1] !== '"') continue;
    for (const { 0: char, index } of text.slice(start, end).matchAll(CONFUSING)) {
      edits.push({ start: start + index, end: start + index + 1, text: `\\u{${char.charCodeAt(0).toString(16)}}` });
    }
  }
}

/**
 * wasm-tools knows the legacy `try` only in its flat form. A folded instruction comes after its operands, so
 * `(try (do A) (catch_all B))` is written `(end try A catch_all B)`, which stays legal as an operand.
 */
function unfoldTry(text: string, list: Node, edits: Edit[]): void {
  const clauses = list.items!.filter((item) => item.items && /^(do|catch|catch_all|delegate)$/.test(item.word));
  if (clauses[0]?.word !== 'do') return;
  const blank = (start: number, end: number): number => edits.push({ start, end, text: ' ' });

  const last = clauses.at(-1)!;
  const delegates = last.word === 'delegate';
  const closer = delegates ? `${text.slice(last.start + 1, last.end - 1)} ` : 'end ';
  edits.push({ start: list.items![0].start, end: list.items![0].start, text: closer });

  for (const clause of clauses) {
    if (delegates && clause === last) {
      blank(clause.start, clause.end);
    } else {
      blank(clause.start, clause.word === 'do' ? clause.items![0].end : clause.start + 1);
      blank(clause.end - 1, clause.end);
    }
  }
}

/** Rewrites the valid forms that wasm-tools refuses; undefined if there are none. */
export function repair(text: string): Repaired | undefined {
  const edits: Edit[] = [];
  escapeConfusing(text, edits);
  if (text.includes('try')) {
    for (const root of lists(text, 0)) {
      for (const list of descendants(root)) if (list.word === 'try') unfoldTry(text, list, edits);
    }
  }
  if (edits.length === 0) return undefined;
  edits.sort((a, b) => a.start - b.start);

  let repaired = '';
  let copied = 0;
  for (const edit of edits) {
    repaired += text.slice(copied, Math.max(copied, edit.start)) + edit.text;
    copied = Math.max(copied, edit.end);
  }

  function originalOffset(offset: number): number {
    let shift = 0;
    for (const edit of edits) {
      if (offset < edit.start + shift) break;
      if (offset < edit.start + shift + edit.text.length) return edit.start;
      shift += edit.text.length - (edit.end - edit.start);
    }
    return offset - shift;
  }
  return { text: repaired + text.slice(copied), originalOffset };
}
