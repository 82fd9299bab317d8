/** All that the commands print goes through here, so that no text from a file can act on the terminal. */
import { printable, printableLines, UNPRINTABLE } from '@wasmport/runtime/errors';

const PROGRESS_DELAY_MS = 500;

/** A result, for standard output. */
export function print(text: string): void {
  process.stdout.write(`${printableLines(text)}\n`);
}

/** Escapes what `print` would replace, so that a parser reads back the very names. */
export function printJson(value: unknown): void {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const lines = JSON.stringify(value, null, 2).split('\n');
  print(lines.map((line) => line.replace(UNPRINTABLE, escape)).join('\n'));
}

/** A value that the guest returned. A file or a pipe gets it exactly. */
export function printResult(text: string): void {
  if (process.stdout.isTTY) print(text);
  else process.stdout.write(`${text}\n`);
}

/** Anything else, for standard error. */
export function report(text: string): void {
  process.stderr.write(`${printableLines(text)}\n`);
}

/**
 * Says what is being done, if it takes long. A terminal gets a line that is erased afterwards. A log gets one only
 * where `isLong` foresees the wait, so that it does not depend on the machine's speed.
 */
export async function withProgress<T>(label: string, isLong: boolean, work: () => Promise<T>): Promise<T> {
  const { stderr } = process;
  let isShown = false;
  const show = (): void => {
    stderr.write(`${printable(label)}...${stderr.isTTY ? '' : '\n'}`);
    isShown = true;
  };
  // A timer cannot fire during synchronous work, which is why the caller guesses.
  if (isLong) show();
  const timer = stderr.isTTY && !isLong ? setTimeout(show, PROGRESS_DELAY_MS) : undefined;
  try {
    return await work();
  } finally {
    clearTimeout(timer);
    if (isShown && stderr.isTTY) stderr.write('\r\x1b[K');
  }
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

/** Indented columns. A column of numbers is aligned to the right. */
export function table(rows: string[][]): string {
  const cells = rows.map((row) => row.map(printable));
  const columns = (cells[0] ?? []).map((_, index) => ({
    width: cells.reduce((width, row) => Math.max(width, Math.min(row[index].length, 48)), 0),
    isNumeric: cells.every((row) => /^[\d,.]+%?$/.test(row[index])),
  }));
  const pad = (cell: string, index: number): string =>
    columns[index].isNumeric ? cell.padStart(columns[index].width) : cell.padEnd(columns[index].width);
  return cells.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n');
}

/** A part of what `inspect` says, in both of its forms. */
export interface Inspection {
  json: object;
  paragraphs: string[];
}

export const list = (title: string, rows: string[][]): string =>
  `${title}:${rows.length > 0 ? `\n${table(rows)}` : ' none'}`;
