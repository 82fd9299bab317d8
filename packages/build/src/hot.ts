/** The two variants of a module that hot reload runs: one that starts fresh, and one that takes over a state. */
import { createHash } from 'node:crypto';
import {
  encodeModule,
  EXTERNREF,
  I64,
  importCount,
  InstructionReader,
  readNames,
  typeName,
  type Global,
  type MemoryType,
  type WasmModule,
} from '@wasmport/binary';
import { CARRIED, type Layout, type StateItem } from '@wasmport/load/hot';
import { firstStage, Rewriter } from '@wasmport/transform/rewriter';

export type IndexedItem = StateItem & { index: number };

/** Where LLVM's linker put the stack and the static data, which moves when zeroed data is added. */
const LINKER_GLOBALS = ['__stack_pointer', '__data_end', '__heap_base'];

function constantOf({ init, type }: Global): string | undefined {
  const reader = new InstructionReader(init!);
  const { name } = reader.read();
  const bits = new DataView(Int32Array.of(reader.low, reader.high).buffer);
  if (reader.read().name !== 'end') return undefined;
  if (name === 'i32.const') return String(bits.getInt32(0, true));
  if (name === 'i64.const') return String(bits.getBigInt64(0, true));
  if (name === 'f32.const') return String(bits.getFloat32(0, true));
  if (name === 'f64.const') return String(bits.getFloat64(0, true));
  return name === 'ref.null' && type === EXTERNREF ? 'null' : undefined;
}

function memoryTypeName({ addressType, maximum, shared, pageSizeLog2 }: MemoryType): string {
  const size = maximum === undefined ? 'any size' : `at most ${maximum} pages`;
  return [typeName(addressType), size, shared && 'shared', !pageSizeLog2 && 'pagesize 1'].filter(Boolean).join(', ');
}

export function layoutOf(module: WasmModule): Omit<Layout, 'items'> & { items: IndexedItem[] } {
  const names = readNames(module);
  const nameMaps = { memory: names.memories, global: names.globals, table: names.tables };
  const exportOf = (kind: string, index: number): string | undefined =>
    module.exports.find((item) => item.kind === kind && item.index === index)?.name;
  const items: IndexedItem[] = [];
  const add = (kind: StateItem['kind'], index: number, type: string, initial?: string): void => {
    if (index < importCount(module, kind)) return;
    const place = items.filter((item) => item.kind === kind).length;
    const [exported, name] = [exportOf(kind, index), nameMaps[kind].get(index)];
    const label = name === undefined ? JSON.stringify(exported ?? place) : `$${name}`;
    items.push({ kind, index, place, type, initial, label, slot: exported ?? `wasmport:${kind}${index}` });
  };

  const data = createHash('sha1');
  module.memories.forEach((memory, index) => add('memory', index, memoryTypeName(memory), String(memory.minimum)));
  module.globals.forEach((global, index) => {
    if (!global.init) return;
    if (global.mutable) add('global', index, typeName(global.type), constantOf(global));
    if (LINKER_GLOBALS.includes(exportOf('global', index) ?? names.globals.get(index)!)) data.update(global.init);
  });
  module.tables.forEach(({ element, addressType }, index) => {
    const isFilled = module.elementSegments.some(({ mode, tableIndex }) => mode === 'active' && tableIndex === index);
    if (element === EXTERNREF && addressType !== I64 && !isFilled) add('table', index, 'externref');
  });
  for (const { memoryIndex, offset, bytes } of module.dataSegments) {
    data.update(`${memoryIndex} ${offset} ${bytes.length};`).update(bytes);
  }
  return { data: data.digest('hex'), items };
}

function withStateExported(module: WasmModule, items: IndexedItem[]): WasmModule {
  const hidden = items.filter(({ slot }) => !module.exports.some(({ name }) => name === slot));
  if (hidden.length === 0) return module;
  return {
    ...module,
    exports: [...module.exports, ...hidden.map(({ slot, kind, index }) => ({ name: slot, kind, index }))],
  };
}

/** The module with every item exported, or undefined if they all are. */
export function initialVariant(module: WasmModule, items: IndexedItem[]): Uint8Array | undefined {
  const variant = withStateExported(module, items);
  return variant === module ? undefined : encodeModule(variant);
}

/** The module with its memories and mutable globals imported, and without what initialises them. */
export function successorVariant(module: WasmModule, items: IndexedItem[]): Uint8Array {
  const rewriter = new Rewriter(firstStage(withStateExported(module, items)));
  const { output } = rewriter;
  const imported = new Map<number, number>();
  for (const { kind, index, slot } of items) {
    // Every memory is imported, so each keeps its index.
    if (kind === 'memory') output.imports.push({ module: CARRIED, name: slot, kind, index });
    if (kind === 'global') imported.set(index, rewriter.importGlobal(CARRIED, slot, module.globals[index].type));
  }
  output.exports = output.exports.filter(({ name, kind, index }) => {
    const isMoved = kind === 'global' && imported.has(index);
    if (isMoved) rewriter.addExport(name, kind, imported.get(index)!);
    return !isMoved;
  });
  if (imported.size > 0) {
    rewriter.rewriteInstructions({
      'global.{get,set}': (body) => {
        const index = imported.get(body.walker.index);
        return index === undefined ? body.keep() : body.emit(body.walker.op.name, index);
      },
    });
  }
  // An active segment is dropped once it has been applied, and so is as good as an empty one.
  output.dataSegments = output.dataSegments.map((segment) =>
    segment.offset ? { bytes: new Uint8Array(), memoryIndex: 0 } : segment,
  );
  output.start = undefined;
  return encodeModule(rewriter.finish().module);
}
