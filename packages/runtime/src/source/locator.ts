import type { Frame, SourceLocation } from '../errors.ts';
import { decodeVlq } from './vlq.ts';

/** A module's source lines as compact JSON, whatever they came from. */
export interface LineTable {
  files: string[];
  /**
   * By function index: the byte offset, file, line and column of each row, as VLQ differences from the row before.
   * A row holds until the next one. Line 0 means no source, and column 0 no column.
   */
  funcs: string[];
  /** By function index, the demangled names. */
  names?: Record<number, string>;
  inlined?: InlinedCalls;
}

export interface InlinedCalls {
  names: string[];
  /**
   * By function index, each stretch of inlined code, outer calls first: its start and end, the callee's name, and the
   * file, line and column of the call. These too are VLQ differences from the stretch before.
   */
  funcs: Record<number, string>;
}

export const ROW_SIZE = 4;
export const CALL_SIZE = 6;

/** Maps an instruction to its source; without an offset, a function to its first line. */
export interface Locate {
  (funcIndex: number, offset: number | undefined): SourceLocation | undefined;
  /** A frame with its source and its readable name, after the frames of the calls that are inlined at its place. */
  expand?(frame: Frame): Frame[];
}

/** The records of a function, from their differences. */
export function decodeRecords(text: string | undefined, size: number): number[][] {
  const steps = decodeVlq(text ?? '');
  const records: number[][] = [];
  for (let at = 0; at < steps.length; at += size) {
    const last = records.at(-1);
    records.push(steps.slice(at, at + size).map((step, field) => step + (last?.[field] ?? 0)));
  }
  return records;
}

/** This is all of the source-line code that a bundle carries: only the function that trapped is ever decoded. */
export function locator({ files, funcs, names, inlined }: LineTable): Required<Locate> & Locate {
  const place = ([file, line, column]: number[]): SourceLocation | undefined =>
    line ? { file: files[file], line, ...(column ? { column } : {}) } : undefined;

  function locate(funcIndex: number, offset: number | undefined): SourceLocation | undefined {
    const rows = decodeRecords(funcs[funcIndex], ROW_SIZE);
    const row = offset === undefined ? rows.find(([, , line]) => line) : rows.findLast(([start]) => start <= offset);
    return row && place(row.slice(1));
  }

  function expand(frame: Frame): Frame[] {
    const { funcIndex, offset } = frame;
    const calls = decodeRecords(inlined?.funcs[funcIndex], CALL_SIZE);
    const frames: Frame[] = [];
    let source = locate(funcIndex, offset);
    for (const [start, end, name, ...site] of calls.reverse()) {
      if (offset === undefined || offset < start || offset >= end) continue;
      frames.push({ funcIndex, offset, funcName: inlined!.names[name], ...(source && { source }), inlined: true });
      source = place(site);
    }
    const funcName = names?.[funcIndex];
    return [...frames, { ...frame, ...(funcName && { funcName }), ...(source && { source }) }];
  }

  return Object.assign(locate, { expand });
}
