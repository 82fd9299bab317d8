import { readGlobalType, readMemoryType, readRecGroup, readTableType, readTagType } from './decode-types.ts';
import { BinaryError } from './error.ts';
import { EXTERN_KINDS, MODULE_HEADER, SECTION_IDS, type SectionName, SegmentFlag, TABLE_WITH_INIT } from './format.ts';
import {
  type DataSegment,
  type ElementSegment,
  emptyModule,
  type ExternKind,
  importCount,
  type Table,
  type WasmModule,
} from './module.ts';
import { hex, Reader } from './reader.ts';
import type { SizeLimit } from './size-limits.ts';
import { skipExpression } from './skip-expression.ts';
import { FUNCREF, Heap, refType } from './types.ts';

/** The counts that one section announces and a later one must match. */
interface Counts {
  bodies: number;
  data?: number;
}

function readKind(reader: Reader): ExternKind {
  const byte = reader.byte();
  return EXTERN_KINDS[byte] ?? reader.fail(`malformed import or export kind ${hex(byte)}`, reader.position - 1);
}

function readImport(reader: Reader, module: WasmModule): void {
  const from = reader.name();
  const name = reader.name();
  const kind = readKind(reader);
  let count: number;
  if (kind === 'function') count = module.funcs.push({ typeIndex: reader.u32(), body: undefined, offset: 0 });
  else if (kind === 'table') count = module.tables.push(readTableType(reader));
  else if (kind === 'memory') count = module.memories.push(readMemoryType(reader));
  else if (kind === 'global') count = module.globals.push(readGlobalType(reader));
  else count = module.tags.push(readTagType(reader));
  module.imports.push({ module: from, name, kind, index: count - 1 });
}

function readTable(reader: Reader): Table {
  if (!reader.accept(TABLE_WITH_INIT)) return readTableType(reader);
  if (reader.byte() !== 0) reader.fail('zero byte expected in a table');
  return { ...readTableType(reader), init: skipExpression(reader) };
}

function readElementSegment(reader: Reader): ElementSegment {
  const flags = reader.u32();
  if (flags > 7) reader.fail(`malformed element segment kind ${flags}`);
  const active = !(flags & SegmentFlag.inactive);
  const explicit = (flags & SegmentFlag.explicit) !== 0;
  const expressions = (flags & SegmentFlag.expressions) !== 0;
  const tableIndex = active && explicit ? reader.u32() : 0;
  const offset = active ? skipExpression(reader) : undefined;
  let type = expressions ? FUNCREF : refType(Heap.func, false);
  if (!active || explicit) {
    if (expressions) type = reader.refType();
    else if (reader.byte() !== 0) reader.fail('malformed element kind');
  }
  const items = reader.vector(() => (expressions ? skipExpression(reader) : reader.u32()), 'table elements');
  return { mode: active ? 'active' : explicit ? 'declarative' : 'passive', type, items, tableIndex, offset };
}

function readDataSegment(reader: Reader): DataSegment {
  const flags = reader.u32();
  if (flags > 2) reader.fail(`malformed data segment kind ${flags}`);
  const memoryIndex = flags === SegmentFlag.explicit ? reader.u32() : 0;
  const offset = flags === SegmentFlag.inactive ? undefined : skipExpression(reader);
  return { memoryIndex, offset, bytes: reader.sized() };
}

function readBodies(reader: Reader, module: WasmModule, counts: Counts): void {
  const count = reader.count('functions');
  if (count !== counts.bodies) reader.fail(`${counts.bodies} functions are declared and ${count} have code`);
  for (const func of module.funcs.slice(importCount(module, 'function'))) {
    func.body = reader.sized();
    reader.limit('bytes in a function', func.body.length);
    func.offset = reader.base + reader.position - func.body.length;
  }
  counts.bodies = 0;
}

function readSection(name: SectionName, reader: Reader, module: WasmModule, counts: Counts): void {
  const each = (limit: SizeLimit, read: () => void): void => void reader.vector(read, limit);
  const append = <T>(items: T[], limit: SizeLimit, read: (reader: Reader) => T): void => {
    try {
      each(limit, () => items.push(read(reader)));
    } catch (error) {
      if (!(error instanceof BinaryError)) throw error;
      throw new BinaryError(error.reason, { offset: error.offset, entry: { section: name, index: items.length } });
    }
  };
  switch (name) {
    case 'custom':
      module.customSections.push({ name: reader.name(), bytes: reader.take(reader.end - reader.position) });
      return;
    case 'type':
      return each('types', () => readRecGroup(reader, module.types));
    case 'import':
      return each('imports', () => readImport(reader, module));
    case 'function':
      return append(module.funcs, 'functions', () => {
        counts.bodies++;
        return { typeIndex: reader.u32(), body: undefined, offset: 0 };
      });
    case 'table':
      return append(module.tables, 'tables', readTable);
    case 'memory':
      return append(module.memories, 'memories', readMemoryType);
    case 'tag':
      return append(module.tags, 'tags', readTagType);
    case 'global':
      return append(module.globals, 'globals', () =>
        Object.assign(readGlobalType(reader), { init: skipExpression(reader) }),
      );
    case 'export':
      return append(module.exports, 'exports', () => ({
        name: reader.name(),
        kind: readKind(reader),
        index: reader.u32(),
      }));
    case 'start':
      module.start = reader.u32();
      return;
    case 'element':
      return append(module.elementSegments, 'element segments', readElementSegment);
    case 'dataCount':
      module.hasDataCount = true;
      counts.data = reader.u32();
      return;
    case 'code':
      return readBodies(reader, module, counts);
    case 'data':
      return append(module.dataSegments, 'data segments', readDataSegment);
  }
}

function readHeader(reader: Reader): void {
  reader.limit('bytes in a module', reader.end);
  const { bytes } = reader;
  const differs = MODULE_HEADER.findIndex((byte, i) => bytes[i] !== byte);
  if (differs >= bytes.length) reader.fail(`unexpected end: ${bytes.length} bytes cannot hold a module`);
  if (differs >= 4)
    reader.fail(bytes[6] === 1 ? 'this is a component, not a core module' : 'unknown binary version', 4);
  if (differs >= 0) reader.fail('magic header not detected: this is not a WebAssembly binary');
  reader.position = MODULE_HEADER.length;
}

/**
 * Decodes a module's sections, leaving function bodies unread. The result holds views of `bytes`.
 * @throws BinaryError if the sections are malformed. Nothing is type-checked: see `validateModule`.
 */
export function decodeModule(bytes: Uint8Array): WasmModule {
  const file = new Reader(bytes);
  readHeader(file);
  const module = emptyModule();
  const counts: Counts = { bodies: 0 };
  const order = Object.keys(SECTION_IDS) as SectionName[];
  let lastRank = 0;
  while (!file.atEnd) {
    const id = file.byte();
    const rank = order.findIndex((name) => SECTION_IDS[name] === id);
    if (rank < 0) file.fail(`malformed section id ${hex(id)}`, file.position - 1);
    const name = order[rank];
    if (rank && rank <= lastRank) file.fail(`the ${name} section is repeated or out of order`, file.position - 1);
    lastRank = rank || lastRank;
    const section = file.nested();
    readSection(name, section, module, counts);
    if (!section.atEnd) section.fail(`section size mismatch: the ${name} section has bytes left over`);
    module.sections.push({
      id,
      name: id ? name : module.customSections.at(-1)!.name,
      offset: section.base,
      size: section.end,
    });
  }
  if (counts.bodies) file.fail(`unexpected end: ${counts.bodies} functions are declared and there is no code section`);
  if (counts.data !== undefined && counts.data !== module.dataSegments.length) {
    file.fail(`${counts.data} data segments are announced and ${module.dataSegments.length} follow`);
  }
  return module;
}
