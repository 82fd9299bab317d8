import { Form } from './constants.ts';
import { type Cursor, DwarfError } from './cursor.ts';

/** The shape that entries of one code share. */
export interface Abbreviation {
  tag: number;
  hasChildren: boolean;
  attributes: { name: number; form: number; constant: number }[];
}

export type Abbreviations = Map<number, Abbreviation>;

/** An attribute may take no bytes, so without a limit each byte of `.debug_info` could stand for any amount of work. */
const MAX_ATTRIBUTES = 48;

export function readAbbreviations(cursor: Cursor): Abbreviations {
  const table: Abbreviations = new Map();
  for (let code = cursor.leb(); code !== 0; code = cursor.leb()) {
    const abbreviation: Abbreviation = { tag: cursor.leb(), hasChildren: cursor.byte() !== 0, attributes: [] };
    for (;;) {
      const name = cursor.leb();
      const form = cursor.leb();
      if (name === 0 && form === 0) break;
      const constant = form === Form.implicitConst ? cursor.leb(true) : 0;
      if (abbreviation.attributes.push({ name, form, constant }) > MAX_ATTRIBUTES) {
        throw new DwarfError('an entry has too many attributes');
      }
    }
    table.set(code, abbreviation);
  }
  return table;
}
