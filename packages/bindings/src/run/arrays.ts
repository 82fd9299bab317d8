/** Typed arrays for numbers, and lists, which are plain arrays, for all else. */
import { exactly, within, wrong } from './checks.ts';
import { ALIGN, type Func, type Guest, hold, memory, reserve, type Value } from './guest.ts';

/** The constructor of a typed array. */
export interface ArrayType {
  new (...args: Value[]): Value;
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
}

export type Load = (g: Guest, at: number) => Value;
export type Store = (g: Guest, at: number, value: Value, path: string, keep: number) => void;

/** From this size on, asking whose memory an array is in costs little beside copying it. */
const LARGE_BYTES = 2 ** 15;

const KINDS: ArrayType[] = [
  Float32Array,
  Float64Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  BigInt64Array,
  BigUint64Array,
];

const isAligned = (at: number, size: number): boolean => (at & (size - 1)) === 0;

/** V8 calls this faster than it finds it on an array. */
const byteOffset = /* @__PURE__ */ (() =>
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Uint8Array.prototype), 'byteOffset')!.get!)();

/** The whole memory as elements of a type. */
function elements(g: Guest, Type: ArrayType, end: number): Value {
  const bytes = memory(g, end);
  if (Type === Uint8Array) return bytes;
  let kind = 0;
  while (KINDS[kind] !== Type) kind++;
  return (g.typed[kind] ??= new Type(g.buffer));
}

/** One from another realm is as good, and so are a canvas's pixels as bytes. */
function isOfType(value: Value, Type: ArrayType): boolean {
  if (value instanceof Type) return true;
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag]?.replace('Clamped', '') === Type.name;
}

export function arrayLength(value: Value, path: string, Type: ArrayType): number {
  if (!isOfType(value, Type)) wrong(path, `${Type.name[0] === 'I' ? 'an' : 'a'} ${Type.name}`, value);
  if (value.length > 0) return value.length;
  try {
    value.set([]);
  } catch {
    wrong(path, "a view that is not detached (one of the module's memory lasts only until that grows)", value);
  }
  return 0;
}

/**
 * Where a view of the guest's own memory starts; -1 for any other. It is asked before anything is allocated. Reading
 * `buffer` costs as much as a short call, so it is spared where a view could only be one of C's null pointer.
 */
export function addressOf(g: Guest, array: Value, size: number): number {
  if (size < LARGE_BYTES && g.stack && byteOffset.call(array) === 0) return -1;
  memory(g, 0);
  return array.buffer === g.buffer ? array.byteOffset : -1;
}

function write(g: Guest, at: number, array: Value, Type: ArrayType, length: number): void {
  const size = Type.BYTES_PER_ELEMENT;
  const end = at + length * size;
  if (isAligned(at, size)) elements(g, Type, end).set(array, at / size);
  else memory(g, end).set(new Uint8Array(array.buffer, array.byteOffset, end - at), at);
}

/** The address of a checked array's elements. `own` is what `addressOf` gave. */
export function lowerArray(g: Guest, array: Value, Type: ArrayType, length: number, own: number, keep = 0): number {
  if (own >= 0 && !keep) return own;
  const size = length * Type.BYTES_PER_ELEMENT;
  const at = reserve(g, size, keep && Type.BYTES_PER_ELEMENT);
  if (own >= 0) memory(g, at + size).copyWithin(at, own, own + size);
  else if (Type === Uint8Array) memory(g, at + size).set(array, at);
  else write(g, at, array, Type, length);
  return at;
}

/** The same where there is room for them at `at`, which is aligned. `size` is that of an element. */
export function placeArray(
  g: Guest,
  array: Value,
  Type: ArrayType,
  length: number,
  own: number,
  at: number,
  size: number,
): number {
  if (own >= 0) return own;
  elements(g, Type, at + length * size).set(array, at / size);
  return at;
}

/** One block for all the arrays of a call that does not `enter`. It has 16 bytes to spare, for their alignment. */
export function takeBlock(g: Guest, size: number): number {
  g.settle?.();
  return reserve(g, size + 16, ALIGN);
}

/** Where the guest could not run to take back that block, or the stack. */
export function deferBlock(g: Guest, stackPointer: number, block: number, size: number): void {
  const mark = g.top;
  if (block) hold(g, block, size + 16);
  g.defer?.(stackPointer, mark);
  g.top = mark;
}

/** A copy of `length` elements. */
export function liftArray(g: Guest, at: number, length: number, Type: ArrayType): Value {
  const size = Type.BYTES_PER_ELEMENT;
  const end = at + length * size;
  if (isAligned(at, size)) return elements(g, Type, end).slice(at / size, end / size);
  return new Type(memory(g, end).slice(at, end).buffer);
}

/** Gives an array the changes that the guest made to its copy. */
export function copyBack(g: Guest, at: number, array: Value, Type: ArrayType, length: number, own: number): void {
  if (own >= 0) return;
  const size = Type.BYTES_PER_ELEMENT;
  const end = at + length * size;
  array.set(
    isAligned(at, size) ? elements(g, Type, end).subarray(at / size, end / size) : liftArray(g, at, length, Type),
  );
}

/** Writes a typed array of `length` elements in place. */
export function storeArray(g: Guest, at: number, array: Value, path: string, Type: ArrayType, length: number): void {
  write(g, at, array, Type, exactly(arrayLength(array, path, Type), path, length));
}

/** A fixed array of numbers, for which a plain array does too. `store` then checks each element. */
export function storeFixed(
  g: Guest,
  at: number,
  array: Value,
  path: string,
  Type: ArrayType,
  length: number,
  store: Store,
): void {
  if (!Array.isArray(array)) return storeArray(g, at, array, path, Type, length);
  storeList(g, at, array, path, 0, exactly(array.length, path, length), Type.BYTES_PER_ELEMENT, store);
}

export function storeList(
  g: Guest,
  at: number,
  list: Value,
  path: string,
  keep: number,
  length: number,
  size: number,
  store: Store,
): number {
  let index = 0;
  try {
    for (; index < length; index++) store(g, at + index * size, list[index], '', keep);
  } catch (error) {
    throw within(`${path}[${index}]`, error);
  }
  return at;
}

/** What a list's strings and arrays may come to, beyond four times the memory. */
const SPARE_BYTES = 2 ** 26;

/** About how many bytes the host keeps for a value. */
function weightOf(value: Value): number {
  if (typeof value === 'string') return value.length;
  if (typeof value !== 'object' || !value) return 4;
  return value.byteLength ?? Object.values(value).reduce((sum: number, part) => sum + weightOf(part), 4);
}

/** With `isDeep`, elements point to more. All could point to one long string, which would be copied for each. */
export function loadList(g: Guest, at: number, length: number, size: number, load: Load, isDeep = false): Value[] {
  let room = 4 * memory(g, at + length * size).length + SPARE_BYTES;
  const list = [];
  for (let index = 0; index < length; index++) {
    list.push(load(g, at + index * size));
    if (isDeep && (room -= weightOf(list[index])) < 0) {
      throw new RangeError('the module gave a list whose strings and arrays come to far more than its memory holds');
    }
  }
  return list;
}

/** Objects are changed in place, as the guest's were. One that fills the whole list cannot be, and is replaced. */
export function copyListBack(g: Guest, at: number, list: Value[], length: number, size: number, load: Load): void {
  const isRepeated = length > 1 && list[0] === list[1];
  for (let index = 0; index < length; index++) {
    const value = load(g, at + index * size);
    if (isRepeated || typeof value !== 'object' || !value || !list[index]) list[index] = value;
    else Object.assign(list[index], value);
  }
}

export const clear = (g: Guest, at: number, size: number): unknown => memory(g, at + size).fill(0, at, at + size);

/** A block of zeros for the guest to fill. */
export function reserveZeros(g: Guest, size: number, keep?: number): number {
  const at = reserve(g, size, keep);
  clear(g, at, size);
  return at;
}

/** Frees a result that has been copied. An empty one of Rust's has a dangling pointer, and was never allocated. */
export function freeResult(free: Func, at: number, size: number, align: number, isSized: boolean): void {
  if (at && (size || !isSized)) free(at, size, align);
}
