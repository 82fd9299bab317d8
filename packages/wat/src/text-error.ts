import { printable, printableLines } from '@wasmport/runtime/errors';
import type { Span } from './syntax.ts';

/** A place in a text. Lines and columns count from 1; columns and lengths are in UTF-16 code units, as in editors. */
export interface Place {
  line: number;
  column: number;
  /** How much of the line is meant. */
  length: number;
  lineText: string;
}

export function placeOf(text: string, { start, end }: Span): Place {
  const lineStart = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
  const newline = text.indexOf('\n', start);
  const lineEnd = newline < 0 ? text.length : newline;
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < lineStart; at = text.indexOf('\n', at + 1)) line++;
  return {
    line,
    column: start - lineStart + 1,
    length: Math.min(end, lineEnd) - start,
    lineText: text.slice(lineStart, lineEnd),
  };
}

const CONTEXT = 60;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{3ffff}]/gu;

const shown = (text: string): string => printable(text).replaceAll('\t', '  ');

function width(text: string): number {
  return text.replace(/\p{M}/gu, '').replace(WIDE, '..').length;
}

/** The line, cut down if it is long, with the place underlined. */
export function codeFrame({ line, column, length, lineText }: Place): string {
  const start = column - 1;
  const end = start + Math.min(length, CONTEXT);
  const before = shown(start > CONTEXT ? `...${lineText.slice(start - CONTEXT, start)}` : lineText.slice(0, start));
  const marked = shown(lineText.slice(start, end));
  const after = shown(lineText.slice(end, end + CONTEXT)) + (lineText.length > end + CONTEXT ? '...' : '');
  const gutter = String(line).padStart(5);
  const underline = ' '.repeat(width(before)) + '^'.repeat(Math.max(width(marked), 1));
  return `${gutter} | ${before}${marked}${after}\n${' '.repeat(gutter.length)} | ${underline}`;
}

/** Where, what and what to do, as every error about a file is printed. */
export function formatProblem(file: string, message: string, place?: Place, hint?: string): string {
  const where = place ? `${file}:${place.line}:${place.column}` : file;
  return printableLines(
    [`${printable(where)}: ${message}`, place && codeFrame(place), hint].filter(Boolean).join('\n'),
  );
}

/** A fault in a text, before it is known what file that came from. */
export class TextError extends Error {
  readonly place: Place | undefined;
  readonly hint: string | undefined;

  constructor(message: string, text: string, span: Span | undefined, options: ErrorOptions & { hint?: string } = {}) {
    super(message, options);
    this.place = span && placeOf(text, span);
    this.hint = options.hint;
  }
}
