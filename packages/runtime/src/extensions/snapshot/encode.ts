/** Between an instance's live values and their saved form, which holds only numbers. */
import type { RefKind } from '@wasmport/transform/expose';
import { damaged } from '../../loading/container.ts';
import { kindOf, LimitError, UsageError } from '../../errors.ts';
import type { FuncNumbers, Machine, Values } from './machine.ts';
import { type SavedCore, type SavedRef, SNAPSHOT_FORMAT } from '../../api/snapshot.ts';
import type { StoreState } from '../../api/state.ts';

export function unsavable(why: string): never {
  throw new UsageError('Unsavable', `this instance's state cannot be saved or put back: ${why}`);
}

/** Throws for what went wrong once a restore had begun: the lack of memory, or else a forged snapshot. */
export function restoreFailed(cause: unknown): never {
  const { message } = Object(cause) as Error;
  if (kindOf(cause) && kindOf(cause) !== 'Trap') throw cause;
  if (cause instanceof RangeError)
    throw new LimitError('OutOfMemory', `cannot restore the snapshot: ${message}`, { cause });
  return damaged(SNAPSHOT_FORMAT, message);
}

export function needsSuspend(): never {
  throw new UsageError('OptionMissing', 'the snapshot holds a paused call, which needs the option `suspend`');
}

const isI31 = (value: unknown): value is number => Object.is(value, ((value as number) << 1) >> 1);

const HELD = {
  func: 'a function of another instance',
  extern: 'a host reference',
  any: 'a GC object',
  exn: 'an exception',
};

function saveRef(funcs: FuncNumbers, value: unknown, kind: RefKind, holder: string): SavedRef {
  if (kind === 'exn' ? !value : value === null) return null;
  if (kind === 'any' && typeof value === 'number' && isI31(value)) return value;
  const number = kind === 'func' ? funcs.numberOf(value) : undefined;
  return number ?? unsavable(`${holder} holds ${HELD[kind]}; clear it first`);
}

export function encode(machine: Machine, { memories, tables, cells }: Values, funcs: FuncNumbers = machine): SavedCore {
  const { layout } = machine;
  const globals: Record<number, string[] | SavedRef> = {};
  const dropped = { data: [] as number[], element: [] as number[] };
  layout.cells.forEach(({ of, index, type }, i) => {
    if (of !== 'global') {
      if (cells[i][0]) dropped[of].push(index);
    } else if (type in HELD) globals[index] = saveRef(funcs, cells[i][0], type as RefKind, `global ${index}`);
    else globals[index] = cells[i].map(String);
  });
  const saveTable = (entries: readonly unknown[] | undefined, i: number): SavedRef[] | null => {
    const first = machine.firstTables[i];
    if (!entries || (entries.length === first!.length && entries.every((entry, at) => Object.is(entry, first![at]))))
      return null;
    return entries.map((entry, at) => saveRef(funcs, entry, layout.tables[i].kind, `element ${at} of table ${i}`));
  };
  return { module: layout.hash, memories, globals, dropped, tables: tables.map(saveTable) };
}

const misfit = (what: string): never => damaged(SNAPSHOT_FORMAT, `${what} does not fit the module`);

/** Gives a function that turns saved references into live ones. */
function refLoader(funcs: FuncNumbers): (saved: unknown, kind: RefKind) => unknown {
  return (saved, kind) => {
    if (saved === null || (kind === 'any' && isI31(saved))) return saved;
    return (kind === 'func' && funcs.funcOf(saved)) || misfit('a reference');
  };
}

/** Checks that `saved` fits the machine's module, and gives its values for that machine. */
export function decode(
  machine: Machine,
  { memories, globals, dropped, tables }: SavedCore,
  funcs: FuncNumbers = machine,
): Values {
  const { layout, memoryTypes, tableTypes } = machine;
  const loadRef = refLoader(funcs);
  if (memories.length !== memoryTypes.length || tables.length !== tableTypes.length) misfit('its number of items');
  memoryTypes.forEach(({ minimum, maximum = Infinity, pageSize = 65536 }, i) => {
    const pages = memories[i].size / pageSize;
    const fits = Number.isInteger(pages) && pages >= minimum && pages <= maximum;
    if (!fits || (memories[i].over === 'data' && !machine.bases[i])) misfit(`memory ${i}`);
  });
  const flags = { data: new Set(dropped.data), element: new Set(dropped.element) };
  return {
    memories,
    tables: tables.map((entries, i) => {
      const { minimum, maximum = Infinity } = tableTypes[i];
      if (entries && (entries.length < minimum || entries.length > maximum)) misfit(`table ${i}`);
      return entries?.map((entry) => loadRef(entry, layout.tables[i].kind));
    }),
    cells: layout.cells.map(({ of, index, type }) => {
      if (of !== 'global') return [+flags[of].has(index)];
      const saved = globals[index];
      if (type in HELD) return [loadRef(saved, type as RefKind)];
      if (!Array.isArray(saved) || saved.length !== (type === 'v128' ? 2 : 1)) misfit(`global ${index}`);
      return (saved as string[]).map((bits) => (type === 'i32' ? Number(bits) : BigInt(bits)));
    }),
  };
}

/** A reference in a paused call, whose type the call does not record. */
interface CallRef {
  func?: SavedRef;
  i31?: SavedRef;
}

export const callRefSaver =
  (funcs: FuncNumbers) =>
  (value: unknown): CallRef => {
    const holder = 'the paused call';
    if (typeof value === 'function') return { func: saveRef(funcs, value, 'func', holder) };
    if (typeof value === 'number') return { i31: saveRef(funcs, value, 'any', holder) };
    return unsavable(`${holder} holds a host reference or a GC object`);
  };

export function callRefLoader(funcs: FuncNumbers): (saved: unknown) => unknown {
  const loadRef = refLoader(funcs);
  return (saved) => {
    const { func, i31 } = Object(saved) as CallRef;
    return func === undefined ? loadRef(i31, 'any') : loadRef(func, 'func');
  };
}

/** Asks the store's limits about each memory and table that must grow to hold `values`. */
export function checkGrowth({ limiting }: StoreState, machine: Machine, { memories, tables }: Values): void {
  memories.forEach(({ size }, i) => {
    const type = machine.memoryTypes[i];
    limiting?.checkGrowth(machine.memories[i], { kind: 'memory', type }, machine.pagesShort(i, size), true);
  });
  tables.forEach((entries, i) => {
    const short = entries ? entries.length - machine.tableLength(i) : 0;
    limiting?.checkGrowth(machine.tables[i], { kind: 'table', type: machine.tableTypes[i] }, short, true);
  });
}
