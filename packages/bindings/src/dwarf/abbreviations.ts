import { Form } from './constants.ts';
import { type Cursor, DwarfError } from './cursor.ts';

/** The shape that entries of one code share. */
export interface Abbreviation {
  tag: number;
  hasChildren: boolean;
  attributes: { name: number; form: number; constant: number }[];
  /** The size of its values with 4-byte addresses and offsets, if that is the same in every entry. */
  fixedSize: number | undefined;
}

export type Abbreviations = Map<number, Abbreviation>;

/** An attribute may take no bytes, so without a limit each byte of `.debug_info` could stand for any amount of work. */
const MAX_ATTRIBUTES = 48;

/** The forms that most entries are made of. */
const FIXED_SIZES = new Map<number, number>([
  [Form.flagPresent, 0],
  [Form.implicitConst, 0],
  [Form.data1, 1],
  [Form.strx1, 1],
  [Form.data2, 2],
  [Form.strx2, 2],
  ...[Form.data4, Form.ref4, Form.refAddr, Form.addr, Form.strp, Form.secOffset].map((form) => [form, 4] as const),
]);

export function readAbbreviations(cursor: Cursor): Abbreviations {
  const table: Abbreviations = new Map();
  for (let code = cursor.leb(); code !== 0; code = cursor.leb()) {
    const abbreviation: Abbreviation = {
      tag: cursor.leb(),
      hasChildren: cursor.byte() !== 0,
      attributes: [],
      fixedSize: 0,
    };
    for (;;) {
      const name = cursor.leb();
      const form = cursor.leb();
      if (name === 0 && form === 0) break;
      const constant = form === Form.implicitConst ? cursor.leb(true) : 0;
      const { fixedSize } = abbreviation;
      abbreviation.fixedSize =
        fixedSize === undefined || !FIXED_SIZES.has(form) ? undefined : fixedSize + FIXED_SIZES.get(form)!;
      if (abbreviation.attributes.push({ name, form, constant }) > MAX_ATTRIBUTES) {
        throw new DwarfError('an entry has too many attributes');
      }
    }
    table.set(code, abbreviation);
  }
  return table;
}
