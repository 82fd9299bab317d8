// Instructions that are too rare or too varied for a case of their own: each is a record that `runStep` carries out.
import {
  I16,
  I32,
  I64,
  I8,
  byOpcode,
  isRef,
  opcodes,
  type StorageType,
  type ValType,
  type Walker,
} from '@wasmport/binary';
import { spillInts } from '../js-api/calls.ts';
import { trap } from '../js-api/errors.ts';
import {
  WasmException,
  wordCount,
  wordList,
  type CanonicalFuncType,
  type ModuleInstance,
  type Word,
} from '../js-api/items.ts';
import { externalize, internalize, refMatches } from '../js-api/references.ts';
import { atomicAccess, atomicNotify, atomicShape, atomicWait } from '../semantics/atomics.ts';
import * as bulk from '../semantics/bulk.ts';
import * as gc from '../semantics/gc.ts';
import type { FuncCode } from './code-cache.ts';
import type { Operand } from './emitter.ts';
import type { Machine } from './machine.ts';
import { elementOf, field } from './objects.ts';

/** Takes the operands' words, and returns a result as a call does. */
type Action = (instance: ModuleInstance, x: Word[], step: Step, machine: Machine) => Word;

export interface Step extends Pick<Walker, 'index' | 'index2' | 'type' | 'memoryOffset'> {
  action: Action;
  operands: Operand[];
  /** From `placesOf`. */
  places: number[] | undefined;
  /** How many operands, from the first, are addresses if they are integers: one unsigned number each. */
  addresses: number;
  /** 0 for none. */
  result: ValType;
}

/** For at most three operands that are each a reference or a plain i32: their slots, a reference's as `~(slot / 2)`. */
export function placesOf(operands: readonly Operand[], addresses: number): number[] | undefined {
  const arePlain = operands.every(({ type }, i) => isRef(type) || (type === I32 && i >= addresses));
  if (!arePlain || operands.length > 3) return undefined;
  return operands.map(({ type, slot }) => (type === I32 ? slot : ~(slot >> 1)));
}

const wordAt = (machine: Machine, fp: number, place: number): Word =>
  place < 0 ? machine.refs[(fp >> 1) + ~place] : machine.ints[fp + place];

/** A list that grows costs more than most actions do, so the usual ones come from a literal. */
function fewWords(machine: Machine, fp: number, places: readonly number[]): Word[] {
  if (places.length === 0) return wordList();
  const first = wordAt(machine, fp, places[0]);
  if (places.length === 1) return [first];
  const second = wordAt(machine, fp, places[1]);
  return places.length === 2 ? [first, second] : [first, second, wordAt(machine, fp, places[2])];
}

function anyWords(machine: Machine, fp: number, { operands, addresses }: Step): Word[] {
  const { ints } = machine;
  const x = wordList();
  for (let i = 0; i < operands.length; i++) {
    const { type, slot } = operands[i];
    if (i < addresses && (type === I32 || type === I64)) {
      x.push(bulk.address64(ints[fp + slot], type === I64 ? ints[fp + slot + 1] : 0));
    } else machine.read(type, fp + slot, x);
  }
  return x;
}

export function runStep(machine: Machine, index: number, fp: number, resultSlot: number): void {
  const { code, instance } = machine.active[machine.depth];
  const step = (code as FuncCode).steps[index];
  const { action, places, result } = step;
  const value = action(instance!, places ? fewWords(machine, fp, places) : anyWords(machine, fp, step), step, machine);
  if (result === I32) machine.ints[resultSlot] = value;
  else if (isRef(result)) machine.refs[resultSlot >> 1] = value;
  else if (result) machine.write(result, resultSlot, value, spillInts, 1);
}

/** A size or -1, as an address of either type. */
function size(value: number): number {
  spillInts[1] = Math.floor(value / 2 ** 32);
  return value;
}

function signExtend(value: number, type: StorageType): number {
  return type === I8 ? (value << 24) >> 24 : type === I16 ? (value << 16) >> 16 : value;
}

/** Reads the words of a value from the given properties or indices. */
function readWords(source: Word, keys: readonly string[]): Word {
  for (let i = 1; i < keys.length; i++) spillInts[i] = source[keys[i]];
  return source[keys[0]];
}

function globalKeys({ module, index }: Walker): string[] {
  return ['v', 'v1', 'v2', 'v3'].slice(0, wordCount(module.globals[index].type));
}

function fieldOf(walker: Walker): { type: StorageType; keys: string[] } {
  const [type, first] = field(walker);
  return { type, keys: Array.from({ length: wordCount(type) }, (_, i) => gc.fieldName(first + i)) };
}

/** Has the next instruction access any memory at any address, and gives the address for it to use. */
export function farAction({ op, index, memoryOffset }: Walker): Action {
  return ({ memories }, x, _, machine) => {
    const address = x[0] + memoryOffset;
    const { view } = memories[index];
    if (address + op.width > view.byteLength) trap('MemoryOutOfBounds');
    machine.farView = address < 2 ** 31 ? view : new DataView(view.buffer, address);
    return address < 2 ** 31 ? address : 0;
  };
}

function atomicAction({ op, index, memoryOffset }: Walker): Action {
  const { operation, size: width } = atomicShape(op.name)!;
  const wide = op.name.startsWith('i64');
  return ({ memories }, [address, a, b, c, d]) =>
    atomicAccess(memories[index], operation, width, address + memoryOffset, a, wide ? b : 0, wide ? c : b, d);
}

const actions = (): Record<string, Action> => ({
  unreachable: () => trap('UnreachableCodeReached'),
  'select select_t': (_, x) => {
    const width = x.length >> 1;
    const first = x.at(-1) ? 0 : width;
    for (let i = 1; i < width; i++) spillInts[i] = x[first + i];
    return x[first];
  },
  throw: ({ tags }, x, { index }) => {
    throw new WasmException(tags[index], ...x);
  },
  'throw_ref rethrow': (_, x) => {
    throw gc.nonNull(x[0]);
  },
  'call_indirect return_call_indirect': ({ tables, types }, x, { index, index2 }) =>
    bulk.indirectCallee(tables[index2].elements, x[0], types[index] as CanonicalFuncType),
  'ref.func return_call': ({ funcs }, _, { index }) => funcs[index],

  'memory.size': ({ memories }, _, { index }) => size(memories[index].pages),
  'memory.grow': ({ memories }, x, { index }) => size(memories[index].grow(x[0])),
  'memory.fill': ({ memories }, x, { index }) => bulk.memoryFill(memories[index], x[0], x[1], x[2]),
  'memory.copy': ({ memories }, x, { index, index2 }) =>
    bulk.memoryCopy(memories[index], memories[index2], x[0], x[1], x[2]),
  'memory.init': ({ memories, dataSegments }, x, { index, index2 }) =>
    bulk.memoryInit(memories[index2], dataSegments[index], x[0], x[1], x[2]),
  'data.drop': (instance, _, { index }) => bulk.dataDrop(instance, index),
  'table.get': ({ tables }, x, { index }) => bulk.tableGet(tables[index], x[0]),
  'table.set': ({ tables }, x, { index }) => bulk.tableSet(tables[index], x[0], x[1]),
  'table.size': ({ tables }, _, { index }) => size(tables[index].elements.length),
  'table.grow': ({ tables }, x, { index }) => size(tables[index].grow(x[0], x[1])),
  'table.fill': ({ tables }, x, { index }) => bulk.tableFill(tables[index], x[0], x[1], x[2]),
  'table.copy': ({ tables }, x, { index, index2 }) =>
    bulk.tableInit(tables[index], tables[index2].elements, x[0], x[1], x[2]),
  'table.init': ({ tables, elementSegments }, x, { index, index2 }) =>
    bulk.tableInit(tables[index2], elementSegments[index], x[0], x[1], x[2]),
  'elem.drop': (instance, _, { index }) => bulk.elemDrop(instance, index),

  'memory.atomic.notify': ({ memories }, x, { index, memoryOffset }) =>
    atomicNotify(memories[index], x[0] + memoryOffset, x[1]),
  'memory.atomic.wait32': ({ memories }, x, { index, memoryOffset }) =>
    atomicWait(memories[index], 4, x[0] + memoryOffset, x[1], 0, x[2], x[3]),
  'memory.atomic.wait64': ({ memories }, x, { index, memoryOffset }) =>
    atomicWait(memories[index], 8, x[0] + memoryOffset, x[1], x[2], x[3], x[4]),

  'ref.test{,_null} br_on_cast{,_fail}': ({ types }, x, { type }) => +refMatches(x[0], type, types),
  'ref.cast{,_null}': ({ types }, x, { type }) => (refMatches(x[0], type, types) ? x[0] : trap('CastFailure')),
  'any.convert_extern': (_, x) => internalize(x[0]),
  'extern.convert_any': (_, x) => externalize(x[0]),
  'ref.i31': (_, x) => (x[0] << 1) >> 1,
  'i31.get_s': (_, x) => gc.nonNull(x[0]),
  'i31.get_u': (_, x) => gc.nonNull(x[0]) & 0x7fffffff,

  'struct.new': ({ types }, x, { index }) => gc.structNew(types[index], x),
  'struct.new_default': ({ types }, _, { index }) => gc.structNewDefault(types[index]),
  'array.new': ({ types }, x, { index }) => gc.arrayNew(types[index], x.at(-1), x[0], x[1], x[2], x[3]),
  'array.new_default': ({ types }, x, { index }) => gc.arrayNewDefault(types[index], x[0]),
  'array.new_fixed': ({ types }, x, { index }) => gc.arrayOf(types[index], x),
  'array.new_data': ({ types, dataSegments }, x, { index, index2 }) =>
    gc.arrayNewData(types[index], dataSegments[index2], x[0], x[1]),
  'array.new_elem': ({ types, elementSegments }, x, { index, index2 }) =>
    gc.arrayNewElem(types[index], elementSegments[index2], x[0], x[1]),

  'array.fill': (_, x) => gc.arrayFill(x[0], x[1], x.at(-1), x[2], x[3], x[4], x[5]),
  'array.copy': (_, x) => gc.arrayCopy(x[0], x[1], x[2], x[3], x[4]),
  'array.init_data': ({ dataSegments }, x, { index2 }) =>
    gc.arrayInitData(dataSegments[index2], x[0], x[1], x[2], x[3]),
  'array.init_elem': ({ elementSegments }, x, { index2 }) =>
    gc.arrayInitElem(elementSegments[index2], x[0], x[1], x[2], x[3]),
});

/** The actions that look something up beforehand. */
const actionMakers = (): Record<string, (walker: Walker) => Action> => ({
  'global.get': (walker) => {
    const { index } = walker;
    const keys = globalKeys(walker);
    return keys.length === 1 ? ({ globals }) => globals[index].v : ({ globals }) => readWords(globals[index], keys);
  },
  'global.set': (walker) => {
    const { index } = walker;
    const keys = globalKeys(walker);
    return ({ globals }, x) => keys.forEach((key, i) => ((globals[index] as Word)[key] = x[i]));
  },

  [opcodes
    .map((op) => op.name)
    .filter(atomicShape)
    .join(' ')]: atomicAction,

  'struct.get{,_u}': (walker) => {
    const { keys } = fieldOf(walker);
    return (_, x) => readWords(gc.nonNull(x[0]), keys);
  },
  'struct.get_s': (walker) => {
    const { type, keys } = fieldOf(walker);
    return (_, x) => signExtend(gc.nonNull(x[0])[keys[0]], type);
  },
  'struct.set': (walker) => {
    const { type, keys } = fieldOf(walker);
    return (_, x) => {
      const struct = gc.nonNull(x[0]);
      for (let i = 0; i < keys.length; i++) struct[keys[i]] = gc.pack(x[i + 1], type);
    };
  },

  'array.set': (walker) => {
    const element = elementOf(walker);
    const width = wordCount(element);
    return (_, x) => {
      const items = gc.itemsAt(x[0], x[1]);
      for (let i = 0; i < width; i++) items[x[1] * width + i] = gc.pack(x[i + 2], element);
    };
  },
  'array.get{,_u,_s}': (walker) => {
    const width = wordCount(elementOf(walker));
    const packed = walker.op.name.endsWith('_s') ? elementOf(walker) : 0;
    return (_, x) => {
      const items = gc.itemsAt(x[0], x[1]);
      for (let i = 1; i < width; i++) spillInts[i] = items[x[1] * width + i];
      return signExtend(items[x[1] * width], packed);
    };
  },
});

let tables: [(Action | undefined)[], (((walker: Walker) => Action) | undefined)[]] | undefined;

/** The action for the walker's instruction, which must be a step. */
export function actionOf(walker: Walker): Action {
  const [plain, makers] = (tables ??= [byOpcode(actions()), byOpcode(actionMakers())]);
  return plain[walker.op.code] ?? makers[walker.op.code]!(walker);
}
