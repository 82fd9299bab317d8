import type { SourceLocation } from '../errors.ts';
import { decodeVlq } from './vlq.ts';

/** A module's source lines as compact JSON, whatever they came from. */
export interface LineTable {
  files: string[];
  /**
   * By function index: the byte offset, file, line and column of each row, as VLQ differences from the row before.
   * A row holds until the next one. Line 0 means no source, and column 0 no column.
   */
  funcs: string[];
}

/** Maps an instruction to its source; without an offset, a function to its first line. */
export type Locate = (funcIndex: number, offset: number | undefined) => SourceLocation | undefined;

/** This is all of the source-line code that a bundle carries: only the function that trapped is ever decoded. */
export function locator({ files, funcs }: LineTable): Locate {
  return (funcIndex, offset) => {
    const steps = decodeVlq(funcs[funcIndex] ?? '');
    let [at, file, line, column] = [0, 0, 0, 0];
    for (let i = 0; i < steps.length; i += 4) {
      at += steps[i];
      if (offset === undefined ? line : at > offset) break;
      file += steps[i + 1];
      line += steps[i + 2];
      column += steps[i + 3];
    }
    return line ? { file: files[file], line, ...(column ? { column } : {}) } : undefined;
  };
}
