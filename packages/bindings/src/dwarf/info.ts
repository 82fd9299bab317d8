import { type Abbreviations, readAbbreviations } from './abbreviations.ts';
import { Cursor, DwarfError } from './cursor.ts';
import type { Entry } from './entry.ts';
import { type Context, Unit } from './unit.ts';

/** A module's debugging entries. Only the units' headers have been read; the rest is read when it is asked for. */
export interface Dwarf {
  readonly units: readonly Unit[];
  /** The entry at an offset in `.debug_info`. */
  entryAt(offset: number): Entry;
}

/** Undefined if the module has no `.debug_info`. This, and all that it gives, throws `DwarfError` at damage. */
export function readDwarf(customSections: readonly { name: string; bytes: Uint8Array }[]): Dwarf | undefined {
  const sections = new Map(customSections.map(({ name, bytes }) => [name, bytes]));
  const info = sections.get('.debug_info');
  if (!info) return undefined;
  const units: Unit[] = [];
  const tables = new Map<number, Abbreviations>();
  const section = (name: string, offset: number): Cursor =>
    new Cursor(sections.get(`.debug_${name}`) ?? new Uint8Array(), offset);
  let unread = section('abbrev', 0).remaining;

  const context: Context = {
    section,
    abbreviations(offset) {
      if (!tables.has(offset)) {
        const cursor = section('abbrev', offset);
        tables.set(offset, readAbbreviations(cursor));
        unread -= cursor.position - offset;
        if (unread < 0) throw new DwarfError('tables of abbreviations overlap');
      }
      return tables.get(offset)!;
    },
    entryAt(offset) {
      let low = 0;
      for (let high = units.length - 1; low < high;) {
        const middle = (low + high) >>> 1;
        if (offset < units[middle].end) high = middle;
        else low = middle + 1;
      }
      if (!units[low]) throw new DwarfError('a reference leads nowhere');
      return units[low].entryAt(offset);
    },
  };
  for (let offset = 0; offset < info.length; offset = units.at(-1)!.end) units.push(new Unit(context, info, offset));
  return { units, entryAt: context.entryAt };
}
