/** The table of files in the header of a unit's line program. */
import { At } from './constants.ts';
import { type Cursor, DwarfError } from './cursor.ts';
import { type Encoding, readForm } from './forms.ts';
import type { Unit } from './unit.ts';

interface Item {
  path: string;
  directory: number;
}

const DW_LNCT_PATH = 1;
const DW_LNCT_DIRECTORY_INDEX = 2;

function join(folder: string | undefined, path: string): string {
  return !folder || /^([/\\]|\w:)/.test(path) ? path : `${folder}/${path}`;
}

/** Before version 5, a list ends with an empty name, and a file has three numbers after its own. */
function readOldList(cursor: Cursor, hasNumbers: boolean): Item[] {
  const items: Item[] = [{ path: '', directory: 0 }];
  for (let path = cursor.string(); path; path = cursor.string()) {
    const [directory] = hasNumbers ? [cursor.leb(), cursor.leb(), cursor.leb()] : [0];
    items.push({ path, directory });
  }
  return items;
}

function readList(cursor: Cursor, unit: Unit, encoding: Encoding): Item[] {
  const columns = Array.from({ length: cursor.byte() }, () => [cursor.leb(), cursor.leb()]);
  const count = cursor.leb();
  if (count * Math.max(columns.length, 1) > cursor.remaining) throw new DwarfError('a table of files is cut short');
  return Array.from({ length: count }, () => {
    const item = { path: '', directory: 0 };
    for (const [content, form] of columns) {
      const value = readForm(cursor, form, encoding);
      if (content === DW_LNCT_PATH) item.path = unit.text(form, value, cursor.bytes) ?? '';
      if (content === DW_LNCT_DIRECTORY_INDEX) item.directory = value;
    }
    return item;
  });
}

/** Paths by the index that entries use. */
export function readFileNames(unit: Unit): (string | undefined)[] {
  const offset = unit.root.stored(At.stmtList);
  if (offset === undefined) return [];
  const header = unit.context.section('line', offset);
  const offsetSize = header.unsigned(4) === 0xffffffff ? 8 : 4;
  if (offsetSize === 8) header.skip(8);
  const version = header.unsigned(2);
  if (version >= 5) header.skip(2);
  const cursor = header.take(header.unsigned(offsetSize));
  // The parameters of the line program, which end with the operand counts of its opcodes.
  cursor.skip(version >= 4 ? 5 : 4);
  cursor.skip(Math.max(cursor.byte() - 1, 0));
  const encoding = { version, offsetSize, addressSize: unit.addressSize };
  const [folders, files] = [false, true].map((isFiles) =>
    version >= 5 ? readList(cursor, unit, encoding) : readOldList(cursor, isFiles),
  );
  const root = unit.root.string(At.compDir);
  return files.map(({ path, directory }) => (path ? join(root, join(folders[directory]?.path, path)) : undefined));
}
