/** What the link step needs to know of a wasm object file, whose layout is in tool-conventions' Linking.md. */
import { Reader } from '@wasmport/binary/reader';
import { Cursor, readAbbreviations, Tag } from '@wasmport/bindings/dwarf';

const HEADER_SIZE = 8;
const SYMBOL_TABLE = 8;
const Kind = { function: 0, data: 1, section: 3 };
const Flag = { local: 0x02, hidden: 0x04, undefined: 0x10, explicitName: 0x40 };

/** A reader of the custom section of this name, after the name. */
function customSection(object: Uint8Array, name: string): Reader | undefined {
  const sections = new Reader(object.subarray(HEADER_SIZE));
  while (!sections.atEnd) {
    const id = sections.byte();
    const section = new Reader(sections.sized());
    if (id === 0 && section.name() === name) return section;
  }
  return undefined;
}

function symbolTable(object: Uint8Array): Reader | undefined {
  const linking = customSection(object, 'linking');
  linking?.u32(); // The version.
  while (linking && !linking.atEnd) {
    const type = linking.byte();
    const subsection = linking.nested();
    if (type === SYMBOL_TABLE) return subsection;
  }
  return undefined;
}

/** The functions that it defines, and that are neither static nor hidden. */
export function publicFunctions(object: Uint8Array): string[] {
  const table = symbolTable(object);
  if (!table) return [];
  const functions: string[] = [];
  for (let count = table.u32(); count > 0; count--) {
    const kind = table.byte();
    const flags = table.u32();
    const isDefined = !(flags & Flag.undefined);
    if (kind === Kind.data) {
      table.name();
      // The segment, the offset in it, and the size.
      if (isDefined) for (let field = 0; field < 3; field++) table.u64();
      continue;
    }
    table.u32();
    if (kind === Kind.section || !(isDefined || flags & Flag.explicitName)) continue;
    const name = table.name();
    if (kind === Kind.function && isDefined && !(flags & (Flag.local | Flag.hidden))) functions.push(name);
  }
  return functions;
}

const IN_MEMORY: readonly number[] = [
  Tag.pointerType,
  Tag.referenceType,
  Tag.structureType,
  Tag.classType,
  Tag.unionType,
];

/** Whether its debug information shows that it has no pointer or struct, so that no caller needs to allocate. */
export function hasOnlyNumbers(object: Uint8Array): boolean {
  const section = customSection(object, '.debug_abbrev');
  if (!section) return false;
  const shapes = readAbbreviations(new Cursor(section.bytes, section.position));
  return ![...shapes.values()].some(({ tag }) => IN_MEMORY.includes(tag));
}
