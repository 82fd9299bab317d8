/** Keeps source lines true for a module whose code has moved. */
import { decodeModule, type Func, InstructionReader, type WasmModule } from '@wasmport/binary';
import { originalOffsets, type PlaceMap } from '@wasmport/transform/map';
import { CALL_SIZE, decodeRecords, type LineTable, ROW_SIZE } from './locator.ts';
import { encodeRecords, lastAtMost, type Rows } from './rows.ts';
import { dataUrlText, readSourceMap, sourceMapUrl, withSourceMap } from './source-map.ts';

/** The offsets of a function's instructions, as far as they can be read. */
export function instructionOffsets({ body, offset }: Func): number[] {
  const offsets: number[] = [];
  const reader = new InstructionReader(body!, offset);
  try {
    for (reader.readLocals([]); !reader.atEnd; reader.read()) offsets.push(offset + reader.position);
  } catch {
    // Validation reports the instruction.
  }
  return offsets;
}

/** Leads from an offset in one function to the same instruction in the other; undefined if they differ in more than encoding. */
function correspondence(from: Func, to: Func): ((offset: number) => number) | undefined {
  if (from.body!.length === to.body!.length) return (offset) => offset + to.offset - from.offset;
  const [before, after] = [from, to].map((func) => [
    func.offset,
    ...instructionOffsets(func),
    func.offset + func.body!.length,
  ]);
  return before.length === after.length ? (offset) => after[Math.max(lastAtMost(before, offset), 0)] : undefined;
}

/**
 * The table of `from`, for a module that has the same instructions at other offsets. `originals` gives each of its
 * functions' index in `from`, where that differs.
 */
export function moveLines<Table extends LineTable>(
  table: Table,
  from: WasmModule,
  to: WasmModule,
  originals: readonly (number | undefined)[] = [...to.funcs.keys()],
): Table {
  const funcs: string[] = [];
  const names: Record<number, string> = {};
  const calls: Record<number, string> = {};
  originals.forEach((original = -1, funcIndex) => {
    const moved = table.funcs[original] && correspondence(from.funcs[original], to.funcs[funcIndex]);
    const move = (text: string | undefined, size: number, offsetFields: number): string => {
      if (!moved) return '';
      const records = decodeRecords(text, size);
      return encodeRecords(
        records.map((record) => record.map((value, at) => (at < offsetFields ? moved(value) : value))),
      );
    };
    funcs.push(move(table.funcs[original], ROW_SIZE, 1));
    if (table.names?.[original]) names[funcIndex] = table.names[original];
    if (table.inlined?.funcs[original]) calls[funcIndex] = move(table.inlined.funcs[original], CALL_SIZE, 2);
  });
  return { ...table, funcs, names: table.names && names, inlined: table.inlined && { ...table.inlined, funcs: calls } };
}

/** A table's rows in the order of the module. A function without lines does not get those of the one before. */
export function rowsOf({ files, funcs }: LineTable, module: WasmModule): Rows {
  const rows: number[] = [];
  module.funcs.forEach(({ body, offset }, funcIndex) => {
    const own = decodeRecords(funcs[funcIndex], ROW_SIZE);
    if (body && !(own[0]?.[0] <= offset) && rows.at(-2)) rows.push(offset, 0, 0, 0);
    for (const row of own) rows.push(...row);
  });
  return { files, rows };
}

/** Gives rewritten bytes the source map that the author's module holds, if it does, so that a debugger can follow them. */
export function carrySourceMap(original: WasmModule, rewritten: Uint8Array, places: PlaceMap): Uint8Array {
  const map = readSourceMap(dataUrlText(sourceMapUrl(original) ?? '') ?? '');
  if (!map) return rewritten;
  const starts = map.rows.filter((_, at) => at % ROW_SIZE === 0);
  const rows: number[] = [];
  decodeModule(rewritten).funcs.forEach((func, funcIndex) => {
    if (!func.body) return;
    const offsets = [func.offset, ...instructionOffsets(func)];
    const before = originalOffsets(places, funcIndex, offsets);
    let last: number | undefined;
    offsets.forEach((offset, index) => {
      const row = before ? lastAtMost(starts, before[index]) : -1;
      if (row === last) return;
      last = row;
      rows.push(offset, ...(row < 0 ? [0, 0, 0] : map.rows.slice(row * ROW_SIZE + 1, (row + 1) * ROW_SIZE)));
    });
  });
  return withSourceMap(rewritten, { ...map, rows });
}
