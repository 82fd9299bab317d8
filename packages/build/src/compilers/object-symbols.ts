/** Reads the symbol table of a wasm object file, as tool-conventions' Linking.md lays it out. */
import { Reader } from '@wasmport/binary/reader';

const HEADER_SIZE = 8;
const SYMBOL_TABLE = 8;
const Kind = { function: 0, data: 1, section: 3 };
const Flag = { local: 0x02, hidden: 0x04, undefined: 0x10, explicitName: 0x40 };

export interface ObjectSymbols {
  /** The functions that it defines, and that are neither static nor hidden. */
  functions: string[];
  /** Whether it refers to anything that it does not define. */
  hasExternals: boolean;
}

function symbolTable(object: Uint8Array): Reader | undefined {
  const sections = new Reader(object.subarray(HEADER_SIZE));
  while (!sections.atEnd) {
    const id = sections.byte();
    const section = sections.nested();
    if (id !== 0 || section.name() !== 'linking') continue;
    section.u32(); // The version.
    while (!section.atEnd) {
      const type = section.byte();
      const subsection = section.nested();
      if (type === SYMBOL_TABLE) return subsection;
    }
  }
  return undefined;
}

export function objectSymbols(object: Uint8Array): ObjectSymbols {
  const symbols: ObjectSymbols = { functions: [], hasExternals: false };
  const table = symbolTable(object);
  if (!table) return symbols;
  for (let count = table.u32(); count > 0; count--) {
    const kind = table.byte();
    const flags = table.u32();
    const isDefined = !(flags & Flag.undefined);
    symbols.hasExternals ||= !isDefined && kind <= Kind.data;
    if (kind === Kind.data) {
      table.name();
      // The segment, the offset in it, and the size.
      if (isDefined) for (let field = 0; field < 3; field++) table.u64();
      continue;
    }
    table.u32();
    if (kind === Kind.section || !(isDefined || flags & Flag.explicitName)) continue;
    const name = table.name();
    if (kind === Kind.function && isDefined && !(flags & (Flag.local | Flag.hidden))) symbols.functions.push(name);
  }
  return symbols;
}
