import type { WasmModule } from '@wasmport/binary';
import type { LineTable } from './locator.ts';
import { encodeVlq } from './vlq.ts';

/** Source lines as they are read from any format. */
export interface Rows {
  files: string[];
  /** Four numbers a row, as in `LineTable` but absolute, in the order of their offsets in the module. */
  rows: number[];
  /** The text of each file, where that is known. */
  texts?: (string | undefined)[];
}

/** How many characters of paths a byte of debug information may stand for. */
const PATH_CHARACTERS_PER_BYTE = 32;

/** The paths that rows use. Many short entries can name one long folder, so their total length is bounded. */
export class Paths {
  readonly #ids = new Map<string, number>();
  #room: number;

  constructor(inputSize: number, known: readonly string[] = []) {
    known.forEach((path, id) => this.#ids.set(path, id));
    this.#room = 65_536 + inputSize * PATH_CHARACTERS_PER_BYTE;
  }

  /** The index in `files` of the path that `read` gives; -1 once there is no room. */
  add(read: () => string): number {
    if (this.#room < 0) return -1;
    const path = read();
    this.#room -= path.length;
    if (!this.#ids.has(path)) this.#ids.set(path, this.#ids.size);
    return this.#ids.get(path)!;
  }

  get files(): string[] {
    return [...this.#ids.keys()];
  }
}

/** Each record as its differences from the one before. */
export function encodeRecords(records: readonly number[][]): string {
  const encode = (record: number[], at: number): string =>
    record.map((value, field) => encodeVlq(value - (records[at - 1]?.[field] ?? 0))).join('');
  return records.map(encode).join('');
}

/** The index of the last of these ascending numbers that is at most `value`, or -1. */
export function lastAtMost(numbers: readonly number[], value: number): number {
  let [low, high] = [-1, numbers.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Splits rows by function, so that a function without debug information never gets its neighbour's. */
export function toLineTable({ files, rows }: Rows, module: WasmModule): LineTable | undefined {
  let next = 0;
  let start = module.sections.find((section) => section.name === 'code')?.offset ?? 0;
  const funcs = module.funcs.map(({ body, offset }) => {
    if (!body) return '';
    const steps: string[] = [];
    const last = [0, 0, 0, 0];
    for (; next < rows.length && rows[next] < offset + body.length; next += 4) {
      const isNews = last.some((value, i) => i > 0 && value !== rows[next + i]);
      if (rows[next] < start || !isNews) continue;
      for (let i = 0; i < 4; i++) {
        steps.push(encodeVlq(rows[next + i] - last[i]));
        last[i] = rows[next + i];
      }
    }
    start = offset + body.length;
    return steps.join('');
  });
  return funcs.some(Boolean) ? { files, funcs } : undefined;
}
