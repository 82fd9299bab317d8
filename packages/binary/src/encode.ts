import {
  END,
  EXTERN_KINDS,
  LimitsFlag,
  MODULE_HEADER,
  SECTION_IDS,
  type SectionName,
  SegmentFlag,
  TABLE_WITH_INIT,
  TypeForm,
} from './format.ts';
import {
  type DataSegment,
  type ElementSegment,
  type ExternKind,
  importCount,
  type Limits,
  type Table,
  type WasmModule,
} from './module.ts';
import { type DefinedType, type FieldType, FUNCREF, Heap, I64, refType } from './types.ts';
import { Writer } from './writer.ts';

function writeField(writer: Writer, { type, mutable }: FieldType): void {
  writer.valType(type).byte(Number(mutable));
}

function writeSubType(writer: Writer, type: DefinedType): void {
  if (!type.final || type.superIndex !== undefined) {
    writer.byte(type.final ? TypeForm.subFinal : TypeForm.sub);
    writer.vector(type.superIndex === undefined ? [] : [type.superIndex], (index) => writer.u32(index));
  }
  writer.byte(TypeForm[type.kind]);
  if (type.kind === 'array') writeField(writer, type.element);
  else if (type.kind === 'struct') writer.vector(type.fields, (field) => writeField(writer, field));
  else for (const types of [type.params, type.results]) writer.vector(types, (item) => writer.valType(item));
}

function writeLimits(writer: Writer, { minimum, maximum, addressType }: Limits, flags = 0): void {
  writer.byte(
    flags | (maximum === undefined ? 0 : LimitsFlag.maximum) | (addressType === I64 ? LimitsFlag.address64 : 0),
  );
  writer.u64(minimum);
  if (maximum !== undefined) writer.u64(maximum);
}

function writeTable(writer: Writer, table: Table): void {
  if (table.init) writer.byte(TABLE_WITH_INIT).byte(0);
  writeLimits(writer.valType(table.element), table);
  if (table.init) writer.bytes(table.init);
}

/** An item is written alike in the import section and in its own, where it may have an initial value. */
function writeItem(writer: Writer, module: WasmModule, kind: ExternKind, index: number): void {
  if (kind === 'function') writer.u32(module.funcs[index].typeIndex);
  else if (kind === 'tag') writer.byte(0).u32(module.tags[index].typeIndex);
  else if (kind === 'table') writeTable(writer, module.tables[index]);
  else if (kind === 'global') {
    writeField(writer, module.globals[index]);
    writer.bytes(module.globals[index].init ?? []);
  } else {
    const memory = module.memories[index];
    const customPages = memory.pageSizeLog2 !== 16;
    writeLimits(writer, memory, (memory.shared ? LimitsFlag.shared : 0) | (customPages ? LimitsFlag.pageSize : 0));
    if (customPages) writer.u32(memory.pageSizeLog2);
  }
}

function writeElementSegment(writer: Writer, { mode, type, items, tableIndex, offset }: ElementSegment): void {
  const indices = type === refType(Heap.func, false) && items.every((item) => typeof item === 'number');
  const active = mode === 'active';
  const explicit = active ? tableIndex !== 0 || (!indices && type !== FUNCREF) : mode === 'declarative';
  writer.u32(
    (active ? 0 : SegmentFlag.inactive) |
      (explicit ? SegmentFlag.explicit : 0) |
      (indices ? 0 : SegmentFlag.expressions),
  );
  if (active && explicit) writer.u32(tableIndex);
  if (active) writer.bytes(offset!);
  if (!active || explicit) {
    if (indices) writer.byte(0);
    else writer.valType(type);
  }
  writer.vector(items, (item) => {
    if (typeof item !== 'number') writer.bytes(item);
    else if (indices) writer.u32(item);
    else writer.op('ref.func', { index: item }).byte(END);
  });
}

function writeDataSegment(writer: Writer, { bytes, memoryIndex, offset }: DataSegment): void {
  if (!offset) writer.u32(SegmentFlag.inactive);
  else if (memoryIndex) writer.u32(SegmentFlag.explicit).u32(memoryIndex).bytes(offset);
  else writer.u32(0).bytes(offset);
  writer.sized(bytes);
}

/**
 * Encodes a module. The imports of each kind must stand in `module.imports` in the order of their indices. Custom
 * sections go last, but for `dylink.0`, which must be first. Decode the result for the new offsets.
 */
export function encodeModule(module: WasmModule): Uint8Array<ArrayBuffer> {
  const writer = new Writer(4096).bytes(MODULE_HEADER);
  const section = (name: SectionName, write: () => void): void => void writer.byte(SECTION_IDS[name]).nested(write);
  const list = <T>(name: SectionName, items: readonly T[], write: (item: T) => void): void => {
    if (items.length) section(name, () => writer.vector(items, write));
  };
  const defined = (kind: ExternKind, items: readonly unknown[]): void => {
    const indices = [...items.keys()].slice(importCount(module, kind));
    list(kind, indices, (index) => writeItem(writer, module, kind, index));
  };
  const custom = (first: boolean): void => {
    for (const { name, bytes } of module.customSections) {
      if (name.startsWith('dylink') === first) section('custom', () => writer.name(name).bytes(bytes));
    }
  };

  custom(true);
  const groups = module.types.filter((type, index) => type.groupStart === index);
  list('type', groups, ({ groupStart, groupSize }) => {
    if (groupSize !== 1) writer.byte(TypeForm.rec).u32(groupSize);
    for (let i = 0; i < groupSize; i++) writeSubType(writer, module.types[groupStart + i]);
  });
  list('import', module.imports, ({ module: from, name, kind, index }) => {
    writeItem(writer.name(from).name(name).byte(EXTERN_KINDS.indexOf(kind)), module, kind, index);
  });
  defined('function', module.funcs);
  defined('table', module.tables);
  defined('memory', module.memories);
  defined('tag', module.tags);
  defined('global', module.globals);
  list('export', module.exports, ({ name, kind, index }) =>
    writer.name(name).byte(EXTERN_KINDS.indexOf(kind)).u32(index),
  );
  if (module.start !== undefined) section('start', () => writer.u32(module.start!));
  list('element', module.elementSegments, (segment) => writeElementSegment(writer, segment));
  if (module.hasDataCount) section('dataCount', () => writer.u32(module.dataSegments.length));
  list('code', module.funcs.slice(importCount(module, 'function')), (func) => writer.sized(func.body!));
  list('data', module.dataSegments, (segment) => writeDataSegment(writer, segment));
  custom(false);
  return writer.finish();
}
