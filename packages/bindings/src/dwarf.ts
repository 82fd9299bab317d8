/** Reads `.debug_info`, of DWARF 2 to 5. Damage is always a `DwarfError`, and costs no more time than sound data. */
export { readAbbreviations } from './dwarf/abbreviations.ts';
export { At, Tag } from './dwarf/constants.ts';
export { Cursor, DwarfError } from './dwarf/cursor.ts';
export type { Entry } from './dwarf/entry.ts';
export { type Dwarf, readDwarf } from './dwarf/info.ts';
export type { Unit } from './dwarf/unit.ts';
