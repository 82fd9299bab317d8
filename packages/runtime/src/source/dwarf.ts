/** The line tables of DWARF 2 to 5 (section 6.2 of the standard), as the WebAssembly tool conventions use them. */
import type { WasmModule } from '@wasmport/binary';
import { Cursor, DwarfError } from '@wasmport/bindings/dwarf/cursor';
import { Paths, type Rows } from './rows.ts';

type SectionNamed = (name: string) => Uint8Array;

/** A directory or a file. Its name is read only if a row uses it. */
interface Entry {
  name: () => string;
  directory: number;
}

interface Header {
  instructionLength: number;
  lineBase: number;
  lineRange: number;
  /** How many operands each standard opcode has; the special opcodes come after these. */
  operandCounts: Uint8Array;
  directories: Entry[];
  files: Entry[];
}

const Content = { path: 1, directoryIndex: 2 };
const Form = { block: 0x09, string: 0x08, strp: 0x0e, udata: 0x0f, lineStrp: 0x1f };
/** The sizes of `DW_FORM_data*`. */
const FIXED_FORMS: Record<number, number> = { 0x0b: 1, 0x05: 2, 0x06: 4, 0x07: 8, 0x1e: 16 };
const Op = {
  extended: 0,
  copy: 1,
  advancePc: 2,
  advanceLine: 3,
  setFile: 4,
  setColumn: 5,
  constAddPc: 8,
  fixedAdvancePc: 9,
};
const Extended = { endSequence: 1, setAddress: 2, defineFile: 3 };

const unnamed = (): Entry => ({ name: () => '', directory: 0 });

function readValue(from: Cursor, form: number, offsetSize: number, section: SectionNamed): number | (() => string) {
  if (form in FIXED_FORMS) return from.unsigned(FIXED_FORMS[form]);
  if (form === Form.udata) return from.leb();
  if (form === Form.block) return from.take(from.leb()).remaining;
  if (form === Form.string) {
    const text = from.wholeString();
    return () => text;
  }
  if (form !== Form.strp && form !== Form.lineStrp) throw new DwarfError(`unknown form ${form}`);
  const offset = from.unsigned(offsetSize);
  return () => new Cursor(section(form === Form.strp ? '.debug_str' : '.debug_line_str'), offset).wholeString();
}

/** From version 5, a list describes its own fields. */
function readEntries(from: Cursor, offsetSize: number, section: SectionNamed): Entry[] {
  const fields = Array.from({ length: from.byte() }, () => ({ content: from.leb(), form: from.leb() }));
  const count = from.leb();
  if (count > (fields.length > 0 ? from.remaining : 0)) throw new DwarfError('more entries than bytes');
  return Array.from({ length: count }, () => {
    const entry = unnamed();
    for (const { content, form } of fields) {
      const value = readValue(from, form, offsetSize, section);
      if (content === Content.path && typeof value === 'function') entry.name = value;
      if (content === Content.directoryIndex && typeof value === 'number') entry.directory = value;
    }
    return entry;
  });
}

function readOldFile(from: Cursor, name: string): Entry {
  const [directory] = [from.leb(), from.leb(), from.leb()];
  return { name: () => name, directory };
}

/** Before version 5, a list counts from 1 and ends with an empty name. */
function readOldEntries(from: Cursor, areFiles: boolean): Entry[] {
  const entries = [unnamed()];
  for (;;) {
    const name = from.wholeString();
    if (!name) return entries;
    entries.push(areFiles ? readOldFile(from, name) : { name: () => name, directory: 0 });
  }
}

function readHeader(unit: Cursor, offsetSize: number, section: SectionNamed): Header {
  const version = unit.unsigned(2);
  if (version < 2 || version > 5) throw new DwarfError(`unknown version ${version}`);
  if (version === 5) unit.take(2); // The sizes of an address and of a segment selector.
  const from = unit.take(unit.unsigned(offsetSize));
  const instructionLength = from.byte();
  from.take(version >= 4 ? 2 : 1); // Operations per instruction, and the default of `is_stmt`.
  const lineBase = (from.byte() << 24) >> 24;
  const lineRange = from.byte();
  const opcodeBase = from.byte();
  if (lineRange === 0 || opcodeBase === 0) throw new DwarfError('no opcodes');
  const operandCounts = from.take(opcodeBase - 1).bytes;
  const [directories, files] = [false, true].map((areFiles) =>
    version === 5 ? readEntries(from, offsetSize, section) : readOldEntries(from, areFiles),
  );
  return { instructionLength, lineBase, lineRange, operandCounts, directories, files };
}

function joinPath(directory: string, name: string): string {
  if (!directory || /^([/\\]|[a-z][\w+.-]*:)/i.test(name)) return name;
  return `${directory.replace(/[/\\]$/, '')}/${name}`.replace(/(?<=^|\/)\.\//g, '');
}

function pathOf({ directories }: Header, file: Entry): string {
  const path = joinPath(directories[file.directory]?.name() ?? '', file.name());
  return file.directory === 0 ? path : joinPath(directories[0]?.name() ?? '', path);
}

/** Runs a unit's line program, and yields the rows of each sequence, with addresses for offsets. */
function* runProgram(program: Cursor, header: Header, paths: Paths): Generator<number[]> {
  const { instructionLength, lineBase, lineRange, operandCounts, files } = header;
  const opcodeBase = operandCounts.length + 1;
  const fileIds: number[] = [];
  let rows: number[] = [];
  let [address, file, line, column] = [0, 1, 1, 0];

  function addRow(): void {
    const hasLine = files[file] && line === line >>> 0 && line > 0;
    const id = hasLine ? (fileIds[file] ??= paths.add(() => pathOf(header, files[file]))) : -1;
    if (id >= 0) rows.push(address, id, line, column >>> 0);
    else rows.push(address, 0, 0, 0);
  }

  while (program.remaining > 0) {
    const op = program.byte();
    if (op >= opcodeBase) {
      address += Math.floor((op - opcodeBase) / lineRange) * instructionLength;
      line += lineBase + ((op - opcodeBase) % lineRange);
      addRow();
    } else if (op === Op.extended) {
      const operands = program.take(program.leb());
      const kind = operands.byte();
      if (kind === Extended.setAddress) address = operands.unsigned(Math.min(operands.remaining, 8));
      if (kind === Extended.defineFile) files.push(readOldFile(operands, operands.wholeString()));
      if (kind === Extended.endSequence) {
        rows.push(address, 0, 0, 0);
        yield rows;
        [rows, address, file, line, column] = [[], 0, 1, 1, 0];
      }
    } else if (op === Op.copy) addRow();
    else if (op === Op.advancePc) address += program.leb() * instructionLength;
    else if (op === Op.advanceLine) line += program.leb(true);
    else if (op === Op.setFile) file = program.leb();
    else if (op === Op.setColumn) column = program.leb();
    else if (op === Op.constAddPc) address += Math.floor((255 - opcodeBase) / lineRange) * instructionLength;
    else if (op === Op.fixedAdvancePc) address += program.unsigned(2);
    else for (let count = operandCounts[op - 1]; count--;) program.leb();
  }
}

/** Undefined if what `read` meets is damaged. */
export function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DwarfError)) throw error;
    return undefined;
  }
}

/** Reads what it can: a damaged unit costs its own lines only, since a trap must be reported whatever they hold. */
export function readDwarf(module: WasmModule): Rows | undefined {
  const sections = new Map(module.customSections.map(({ name, bytes }) => [name, bytes]));
  const section: SectionNamed = (name) => sections.get(name) ?? new Uint8Array();
  const code = module.sections.find(({ name }) => name === 'code');
  const units = new Cursor(section('.debug_line'));
  if (!code || units.remaining === 0) return undefined;

  const paths = new Paths(units.remaining);
  const sequences: number[][] = [];
  unlessDamaged(() => {
    while (units.remaining > 0) {
      const length = units.unsigned(4);
      const is64 = length === 0xffffffff;
      const unit = units.take(is64 ? units.unsigned(8) : length);
      unlessDamaged(() => {
        for (const rows of runProgram(unit, readHeader(unit, is64 ? 8 : 4, section), paths)) {
          // A linker leaves the sequence of a function that it dropped at address 0 or -1.
          if (rows[0] > 0 && rows[0] < code.size) sequences.push(rows);
        }
      });
    }
  });

  const rows: number[] = [];
  let reached = 0;
  for (const sequence of sequences.sort((a, b) => a[0] - b[0])) {
    for (let at = 0; at < sequence.length; at += 4) {
      if (sequence[at] < reached || sequence[at] > code.size) continue;
      reached = sequence[at];
      // Addresses count from the start of the code section's contents.
      rows.push(code.offset + reached, sequence[at + 1], sequence[at + 2], sequence[at + 3]);
    }
  }
  return { files: paths.files, rows };
}
