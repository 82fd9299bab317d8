import {
  type DefinedType,
  type Expression,
  F32,
  F64,
  FUNCREF,
  Heap,
  heapOf,
  I32,
  I64,
  InstructionReader,
  isConcrete,
  isRef,
  type RefType,
  typeIndexOf,
  V128,
  type ValType,
  type WasmModule,
} from '@wasmport/binary';
import type { Body } from './body.ts';
import { exposed } from './hidden.ts';
import type { Hook, Rewriter } from './rewriter.ts';
import { referencedFuncs } from './referenced-funcs.ts';

/** The family of a reference type, which decides how its values can be saved. */
export type RefKind = 'func' | 'extern' | 'any' | 'exn';

/** One value of the state. Numbers cross to the host as their bits: an i32, an i64, or two i64s. */
export interface Cell {
  /** A mutable global, or the flag that says a segment was dropped. */
  readonly of: 'global' | 'data' | 'element';
  /** In the author's module. */
  readonly index: number;
  readonly type: 'i32' | 'i64' | 'v128' | RefKind;
}

/** How to reach an exposed module's state. It is JSON, and part of an image's format. */
export interface StateLayout {
  /** Cell `n` is read by the export `get`n and written by `set`n. */
  readonly cells: readonly Cell[];
  /** For each table, its family and whether the guest can change it. */
  readonly tables: readonly { readonly kind: RefKind; readonly written: boolean }[];
  /** The functions that a reference can name, by the author's index. The export `func` takes a place in this list. */
  readonly funcs: readonly number[];
  /** Whether there may be state that only a new instance resets: mutable GC objects, or exceptions in a table. */
  readonly opaque: boolean;
  /** Set where the module imports state, which rules out resets as well as snapshots: the reason. */
  readonly imports?: string;
  /** Any other reason why no snapshot of this module can be taken. */
  readonly unsavable?: string;
}

export function refKind({ types }: WasmModule, type: RefType): RefKind {
  const heap = heapOf(type);
  if (isConcrete(heap)) return types[typeIndexOf(heap)].kind === 'func' ? 'func' : 'any';
  if (heap === Heap.func || heap === Heap.nofunc) return 'func';
  if (heap === Heap.extern || heap === Heap.noextern) return 'extern';
  return heap === Heap.exn || heap === Heap.noexn ? 'exn' : 'any';
}

const isMutable = (type: DefinedType): boolean =>
  type.kind === 'array' ? type.element.mutable : type.kind === 'struct' && type.fields.some((field) => field.mutable);

function* instructionsOf(expression: Expression | undefined): Generator<InstructionReader> {
  for (const reader = new InstructionReader(expression ?? new Uint8Array()); !reader.atEnd;) {
    reader.read();
    yield reader;
  }
}

/** A mutable object that a constant holds can change without any global or table showing it. */
function constantObject(module: WasmModule): string | undefined {
  const allocates = (expression: number | Expression | undefined): boolean => {
    if (typeof expression === 'number') return false;
    for (const { op, index } of instructionsOf(expression)) {
      if (/^(struct|array)\.new/.test(op.name) && isMutable(module.types[index])) return true;
    }
    return false;
  };
  const global = module.globals.findIndex(({ mutable, init }) => !mutable && allocates(init));
  if (global >= 0) return `global ${global} holds a GC object`;
  const segment = module.elementSegments.findIndex(({ mode, items }) => mode === 'passive' && items.some(allocates));
  return segment < 0 ? undefined : `element segment ${segment} holds a GC object`;
}

/** Exports each of the author's memories and tables, under the names that `exposed` gives. */
export function exposeItems(rewriter: Rewriter, original: WasmModule): void {
  for (const index of original.memories.keys()) rewriter.addExport(exposed('memory', index), 'memory', index);
  for (const index of original.tables.keys()) rewriter.addExport(exposed('table', index), 'table', index);
}

/** Adds the getter and the setter of a global, and gives the type in which its value crosses. */
function addAccessors(rewriter: Rewriter, place: number, global: number, type: ValType): Cell['type'] {
  const kind = isRef(type)
    ? refKind(rewriter.input, type)
    : type === V128
      ? 'v128'
      : type === I32 || type === F32
        ? 'i32'
        : 'i64';
  const get = `global.get ${global}`;
  let crossing: ValType[] = [kind === 'i32' ? I32 : kind === 'i64' ? I64 : type];
  let [read, write] = [get, 'local.get 0'];
  if (type === F32) [read, write] = [`${get}, i32.reinterpret_f32`, `${write}, f32.reinterpret_i32`];
  else if (type === F64) [read, write] = [`${get}, i64.reinterpret_f64`, `${write}, f64.reinterpret_i64`];
  else if (type === V128) crossing = [I64, I64];
  // An exception cannot cross to the host, which only learns whether there is one, and can only clear it.
  else if (kind === 'exn') [crossing, read] = [[I32], `${get}, ref.is_null, i32.eqz`];
  const getter = rewriter.addFunction({ params: [], results: crossing }, (code) => {
    if (type !== V128) code.run(read);
    else for (const lane of [0, 1]) code.run(get).emit('i64x2.extract_lane', { lane });
  });
  const setter = rewriter.addFunction({ params: crossing, results: [] }, (code) => {
    if (type === V128) code.run('local.get 0, i64x2.splat, local.get 1').emit('i64x2.replace_lane', { lane: 1 });
    else if (kind === 'exn') code.emit('ref.null', type);
    else code.run(write);
    code.emit('global.set', global);
  });
  rewriter.addExport(exposed('get', place), 'function', getter);
  rewriter.addExport(exposed('set', place), 'function', setter);
  return kind;
}

/** Adds `func`, which turns a place in the list into a reference, by way of a segment and a table of one element. */
function addFuncLookup(rewriter: Rewriter, funcs: number[]): void {
  const { tables, elementSegments } = rewriter.output;
  const table = tables.push({ element: FUNCREF, minimum: 1, addressType: I32 }) - 1;
  const segment = elementSegments.push({ mode: 'passive', type: FUNCREF - 1, items: funcs, tableIndex: 0 }) - 1;
  const lookup = rewriter.addFunction({ params: [I32], results: [FUNCREF] }, (code) => {
    code.run('i32.const 0, local.get 0, i32.const 1').emit('table.init', { index: segment, index2: table });
    code.run(`i32.const 0, table.get ${table}`);
  });
  rewriter.addExport(exposed('func'), 'function', lookup);
}

/**
 * Gives the host all of an instance's state besides memories and tables. Since a host can neither see nor undo
 * `data.drop` and `elem.drop`, they become flags. The exports `keep` and `rewind` copy all numbers to spare globals and
 * back, so that a reset takes one call.
 */
export function exposeState(rewriter: Rewriter, original: WasmModule): StateLayout {
  const { input } = rewriter;
  const cells: Cell[] = [];
  const numbers: [global: number, spare: number][] = [];
  const addCell = (of: Cell['of'], index: number, global: number, type: ValType): number => {
    cells.push({ of, index, type: addAccessors(rewriter, cells.length, global, type) });
    if (!isRef(type)) numbers.push([global, rewriter.addGlobal(type)]);
    return global;
  };
  input.globals.forEach(({ type, mutable, init }, global) => {
    const index = rewriter.originalGlobal(global);
    if (mutable && init && index !== undefined) addCell('global', index, rewriter.globalIndex(global), type);
  });

  const flags = { data: new Map<number, number>(), element: new Map<number, number>() };
  /** The flag of the segment that the instruction names. Any but a passive segment is dropped from the start. */
  const flagOf = ({ walker }: Body): number | undefined => {
    const at = walker.op.spaces.findIndex((space) => space === 'data' || space === 'element');
    const of = walker.op.spaces[at] as 'data' | 'element';
    const index = at ? walker.index2 : walker.index;
    if (of === 'data' ? input.dataSegments[index].offset : input.elementSegments[index].mode !== 'passive') return;
    if (!flags[of].has(index)) flags[of].set(index, addCell(of, index, rewriter.addGlobal(I32), I32));
    return flags[of].get(index);
  };
  const written = new Set<number>();
  const readSegment: Hook = (body) => {
    const flag = flagOf(body);
    if (body.walker.op.name === 'table.init') written.add(body.walker.index2);
    if (flag === undefined) return body.keep();
    // A dropped segment is empty: any range but an empty one at 0 gets a start that is out of bounds.
    const [from, count] = [body.scratch(I32, 0), body.scratch(I32, 1)];
    body.run(`local.set ${count}, local.set ${from}, i32.const -1, local.get ${from}`);
    body.run(`local.get ${from}, local.get ${count}, i32.or, i32.const 0, global.get ${flag}, select, select`);
    body.emit('local.get', count).keep();
  };
  rewriter.rewriteInstructions(
    {
      '{data,elem}.drop'(body) {
        const flag = flagOf(body);
        if (flag !== undefined) body.run(`i32.const 1, global.set ${flag}`);
      },
      'memory.init table.init array.{new,init}_{data,elem}': readSegment,
      'table.{set,fill,copy,grow}': (body) => written.add(body.keep().walker.index),
    },
    { added: false },
  );

  for (const [name, from, to] of [
    ['keep', 0, 1],
    ['rewind', 1, 0],
  ] as const) {
    const copy = rewriter.addFunction({ params: [], results: [] }, (code) => {
      for (const pair of numbers) code.emit('global.get', pair[from]).emit('global.set', pair[to]);
    });
    rewriter.addExport(exposed(name), 'function', copy);
  }

  const authored = [...referencedFuncs(input)].filter((index) => rewriter.originalFunc(index) !== undefined);
  if (authored.length) addFuncLookup(rewriter, authored);
  const tables = original.tables.map(({ element }, i) => ({
    kind: refKind(original, element),
    written: written.has(i),
  }));
  const exceptions = tables.findIndex((table) => table.kind === 'exn' && table.written);
  const slots = [...original.globals, ...original.elementSegments].map(({ type }) => type);
  const holdsObjects = [...slots, ...original.tables.map(({ element }) => element)].some(
    (type) => isRef(type) && refKind(original, type) !== 'func',
  );
  const imported = original.imports.find(({ kind, index }) =>
    kind === 'global' ? original.globals[index].mutable : kind === 'memory' || kind === 'table',
  );
  return {
    cells,
    tables,
    funcs: authored.map((index) => rewriter.originalFunc(index)!),
    opaque: exceptions >= 0 || (holdsObjects && original.types.some(isMutable)),
    imports:
      imported && `it imports the ${imported.kind} "${imported.module}"."${imported.name}", which others may share`,
    unsavable: exceptions >= 0 ? `table ${exceptions} holds exceptions` : constantObject(original),
  };
}
