import {
  type ElementSegment,
  type Expression,
  F32,
  F64,
  FUNCREF,
  I32,
  I64,
  type RefType,
  type ValType,
  type WasmModule,
} from '@wasmport/binary';
import { Code } from './code.ts';
import { refKind } from './expose.ts';
import { addressExpression, sparseSegments, spentSegment } from './flatten.ts';

/** A function's index, an i31's value, or null. */
type Ref = number | null;

/** The state of an instance that imports none, as a snapshot has it but with whole memories. */
export interface BakedState {
  readonly memories: readonly Uint8Array[];
  /** The mutable globals by index: a number's bits in decimal, 64 at a time, or a reference. */
  readonly globals: Readonly<Record<number, readonly string[] | Ref>>;
  readonly dropped: { readonly data: readonly number[]; readonly element: readonly number[] };
  /** Null for a table that is as instantiation left it. */
  readonly tables: readonly (readonly Ref[] | null)[];
}

function refExpression(module: WasmModule, type: RefType, value: Ref): Expression {
  const code = new Code(16);
  if (value === null) code.emit('ref.null', type);
  else if (refKind(module, type) === 'func') code.emit('ref.func', value);
  else code.emit('i32.const', value).emit('ref.i31');
  return code.emit('end').finish();
}

function numberExpression(type: ValType, words: readonly string[]): Expression {
  const view = new DataView(new ArrayBuffer(16));
  words.forEach((word, i) => view.setBigInt64(8 * i, BigInt(word), true));
  const name = { [I32]: 'i32', [I64]: 'i64', [F32]: 'f32', [F64]: 'f64' }[type] ?? 'v128';
  const bits = { low: view.getInt32(0, true), high: view.getInt32(4, true), bytes16: new Uint8Array(view.buffer) };
  return new Code(32).emit(`${name}.const`, bits).emit('end').finish();
}

/** The segments that fill a new table with these entries. */
function tableSegments(module: WasmModule, tableIndex: number, entries: readonly Ref[]): ElementSegment[] {
  const table = module.tables[tableIndex];
  const plain = table.element === FUNCREF && !table.init;
  const segments: ElementSegment[] = [];
  entries.forEach((entry, at) => {
    // Without an initial value, the gaps between runs are null already.
    if (entry === null && !table.init) return;
    if (at === 0 || (entries[at - 1] === null && !table.init)) {
      const type = plain ? FUNCREF - 1 : table.element;
      segments.push({ mode: 'active', type, items: [], tableIndex, offset: addressExpression(table, at) });
    }
    segments.at(-1)!.items.push(plain ? entry! : refExpression(module, table.element, entry));
  });
  return segments;
}

/**
 * A standard module whose new instances are in `state`, and which has no start function. The exports that have run
 * cannot run again: `removed` go, and `emptied` do nothing. Functions and segments keep their indices.
 */
export function bake(
  module: WasmModule,
  state: BakedState,
  { removed, emptied }: { removed: readonly string[]; emptied: readonly string[] },
): WasmModule {
  const dropped = { data: new Set(state.dropped.data), element: new Set(state.dropped.element) };
  const funcs = module.funcs.slice();
  // Being exported may be all that lets `ref.func` name a function.
  const unexported: number[] = [];
  const exports = module.exports.flatMap((entry) => {
    if (!removed.includes(entry.name) && !emptied.includes(entry.name)) return entry;
    unexported.push(entry.index);
    if (removed.includes(entry.name)) return [];
    const empty = { typeIndex: funcs[entry.index].typeIndex, body: new Uint8Array([0, 0x0b]), offset: 0 };
    return { ...entry, index: funcs.push(empty) - 1 };
  });
  const elementSegments = module.elementSegments.map((segment, index): ElementSegment => {
    const spent = segment.mode === 'active' ? state.tables[segment.tableIndex] : dropped.element.has(index);
    return spent ? { ...segment, mode: 'declarative', tableIndex: 0, offset: undefined } : segment;
  });
  if (unexported.length)
    elementSegments.push({ mode: 'declarative', type: FUNCREF - 1, items: unexported, tableIndex: 0 });
  const kept = module.hasDataCount ? module.dataSegments : [];
  return {
    ...module,
    start: undefined,
    funcs,
    exports,
    memories: module.memories.map((type, i) => ({
      ...type,
      minimum: state.memories[i].length / 2 ** type.pageSizeLog2,
    })),
    tables: module.tables.map((table, i) => ({ ...table, minimum: state.tables[i]?.length ?? table.minimum })),
    globals: module.globals.map((global, i) => {
      const value = state.globals[i];
      if (value === undefined) return global;
      const isRef = value === null || typeof value === 'number';
      return {
        ...global,
        init: isRef ? refExpression(module, global.type, value) : numberExpression(global.type, value),
      };
    }),
    elementSegments: elementSegments.concat(
      state.tables.flatMap((entries, i) => tableSegments(module, i, entries ?? [])),
    ),
    dataSegments: kept
      .map((segment, index) => (segment.offset || dropped.data.has(index) ? spentSegment() : segment))
      .concat(state.memories.flatMap((contents, i) => sparseSegments(module, i, contents))),
  };
}
