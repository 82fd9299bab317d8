import type { WasmModule } from '@wasmport/binary';
import type { LineTable } from './locator.ts';
import { encodeVlq } from './vlq.ts';

/** Source lines as they are read from any format. */
export interface Rows {
  files: string[];
  /** Four numbers a row, as in `LineTable` but absolute, in the order of their offsets in the module. */
  rows: number[];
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
