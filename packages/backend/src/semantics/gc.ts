// Structs and arrays. Indices and lengths are signed i32 words, as they stand on the operand stack.
import type { CanonicalType } from '@wasmport/binary/canonical';
import { F32, F64, I16, I8, isRef, type ArrayType, type StorageType, type StructType } from '@wasmport/binary/types';
import { trap } from '../js-api/errors.ts';
import { wordCount, wordList, type Word } from '../js-api/items.ts';
import { copyItems } from './bulk.ts';
import { f32FromBits } from './float.ts';

/** `{ type, f0, f1, … }`, with a property for each word. A packed field holds its value zero-extended. */
export type WasmStruct = { type: CanonicalType } & Record<string, Word>;

export interface WasmArray {
  type: CanonicalType;
  /**
   * The elements' words in order: a Uint8Array, Uint16Array or Int32Array for integers and vectors, a Float64Array
   * for both float types (a Float32Array would quieten NaNs), and a plain array for references and for few integers.
   * Packed elements are zero-extended.
   */
  items: Word;
  /** In elements. */
  length: number;
}

const MAX_ARRAY_BYTES = 2 ** 30;
/** Past this, V8 turns a plain array into a dictionary or aborts the process. */
const MAX_REF_ARRAY_LENGTH = 2 ** 25;

/** Up to this many words, a loop beats the engine's bulk methods, and a plain array is far cheaper to make than a typed one. */
const SHORT = 32;

const elementOf = (type: CanonicalType): StorageType => (type as ArrayType).element.type;

export function nonNull<T>(ref: T | null): T {
  return ref === null ? trap('NullReference') : ref;
}

/** Small structs come from literals, whose properties V8 stores in the object itself. */
function structOf(type: CanonicalType, words: Word[]): WasmStruct {
  const count = words.length;
  if (count === 1) return { type, f0: words[0] };
  if (count === 2) return { type, f0: words[0], f1: words[1] };
  if (count === 3) return { type, f0: words[0], f1: words[1], f2: words[2] };
  if (count === 4) return { type, f0: words[0], f1: words[1], f2: words[2], f3: words[3] };
  if (count === 0) return { type };
  // Larger ones share a shape, which also keeps the accesses to them fast.
  const [f0, f1, f2, f3, f4, f5, f6, f7] = words;
  const struct: WasmStruct = { type, f0, f1, f2, f3, f4, f5, f6, f7 };
  for (let i = 8; i < count; i++) struct[fieldName(i)] = words[i];
  return struct;
}

const fieldNames: string[] = [];

export const fieldName = (wordIndex: number): string => (fieldNames[wordIndex] ??= `f${wordIndex}`);

const fieldPlaces = /* @__PURE__ */ new WeakMap<StructType['fields'], number[]>();

/** The number of a field's first word. */
export function firstWordOf({ fields }: StructType, fieldIndex: number): number {
  if (!fieldPlaces.has(fields)) {
    const places = [0];
    for (const { type } of fields) places.push(places.at(-1)! + wordCount(type));
    fieldPlaces.set(fields, places);
  }
  return fieldPlaces.get(fields)![fieldIndex];
}

/** `struct.new`, from the words of all fields, which it packs in place. */
export function structNew(type: CanonicalType, words: Word[]): WasmStruct {
  let position = 0;
  for (const field of (type as StructType).fields) {
    words[position] = pack(words[position], field.type);
    position += wordCount(field.type);
  }
  return structOf(type, words);
}

export function structNewDefault(type: CanonicalType): WasmStruct {
  const words = wordList();
  for (const field of (type as StructType).fields) {
    for (let i = wordCount(field.type); i > 0; i--) words.push(isRef(field.type) ? null : 0);
  }
  return structOf(type, words);
}

/** The mask that packs a value for a field; -1 for one that is not packed. */
export const packingMask = (type: StorageType): number => (type === I8 ? 0xff : type === I16 ? 0xffff : -1);

/** A word as a field or an element holds it. */
export const pack = (word: Word, type: StorageType): Word => (packingMask(type) > 0 ? word & packingMask(type) : word);

function itemsClass(
  element: StorageType,
): typeof Uint8Array | typeof Uint16Array | typeof Int32Array | typeof Float64Array {
  if (element === I8) return Uint8Array;
  return element === I16 ? Uint16Array : element === F32 || element === F64 ? Float64Array : Int32Array;
}

/* oxlint-disable unicorn/no-new-array -- several times faster than `Array.from` */
// These two stay apart, since V8 learns the kind of an array's elements by the place that makes it.
function nulls(length: number): Word[] {
  const items = new Array(length);
  if (length > SHORT) return items.fill(null);
  for (let i = 0; i < length; i++) items[i] = null;
  return items;
}

function zeros(length: number): number[] {
  const items = new Array(length);
  for (let i = 0; i < length; i++) items[i] = 0;
  return items;
}
/* oxlint-enable unicorn/no-new-array */

export function arrayNewDefault(type: CanonicalType, length: number): WasmArray {
  const element = elementOf(type);
  if (isRef(element)) {
    if (length >>> 0 > MAX_REF_ARRAY_LENGTH) trap('AllocationTooLarge');
    return { type, items: nulls(length), length };
  }
  const Items = itemsClass(element);
  const words = (length >>> 0) * wordCount(element);
  if (words * Items.BYTES_PER_ELEMENT > MAX_ARRAY_BYTES) trap('AllocationTooLarge');
  return { type, items: words > SHORT || Items === Float64Array ? new Items(words) : zeros(words), length };
}

/** `array.new`. The value's words come last, as their number varies. */
export function arrayNew(type: CanonicalType, length: number, a: Word, b?: number, c?: number, d?: number): WasmArray {
  const array = arrayNewDefault(type, length);
  arrayFill(array, 0, length, a, b, c, d);
  return array;
}

/** `array.new_fixed`, from the words of all elements. */
export function arrayOf(type: CanonicalType, words: ArrayLike<Word>): WasmArray {
  const element = elementOf(type);
  const array = arrayNewDefault(type, words.length / wordCount(element));
  for (let i = 0; i < words.length; i++) array.items[i] = pack(words[i], element);
  return array;
}

/** `array.new_fixed`, keeping NaN bits that an array literal would lose. */
export function arrayNewFixed(type: CanonicalType, ...words: Word[]): WasmArray {
  return arrayOf(type, words);
}

/** Checks for null and bounds, and returns the array's `items`. */
export function itemsAt(array: WasmArray | null, index: number): Word {
  if (array === null) trap('NullReference');
  return index >>> 0 < array.length ? array.items : trap('ArrayOutOfBounds');
}

export function checkRange(array: WasmArray | null, start: number, n: number): WasmArray {
  if (array === null) trap('NullReference');
  return (start >>> 0) + (n >>> 0) > array.length ? trap('ArrayOutOfBounds') : array;
}

export function arrayFill(
  array: WasmArray | null,
  to: number,
  n: number,
  a: Word,
  b?: number,
  c?: number,
  d?: number,
): void {
  const { items, type } = checkRange(array, to, n);
  const width = wordCount(elementOf(type));
  a = pack(a, elementOf(type));
  if (width === 1 && n > SHORT) return void items.fill(a, to, to + n);
  for (let i = to * width; i < (to + n) * width; i += width) {
    items[i] = a;
    if (width === 1) continue;
    items[i + 1] = b;
    if (width === 2) continue;
    items[i + 2] = c;
    items[i + 3] = d;
  }
}

export function arrayCopy(
  target: WasmArray | null,
  to: number,
  source: WasmArray | null,
  from: number,
  n: number,
): void {
  nonNull(source);
  const { items, type } = checkRange(target, to, n);
  const sourceItems = checkRange(source, from, n).items;
  if (isRef(elementOf(type))) return copyItems(items, sourceItems, to, from, n);
  const width = wordCount(elementOf(type));
  copyNumbers(items, sourceItems, to * width, from * width, n * width);
}

/** Has loops of its own, as V8 would turn an array of numbers into one of references where both meet. */
function copyNumbers(target: Word, source: Word, to: number, from: number, n: number): void {
  if (target === source && to > from && n <= SHORT) for (let i = n - 1; i >= 0; i--) target[to + i] = source[from + i];
  else if (n <= SHORT) for (let i = 0; i < n; i++) target[to + i] = source[from + i];
  else if (target === source) target.copyWithin(to, from, from + n);
  else target.set(source.subarray(from, from + n), to);
}

function elementBytes(element: StorageType): number {
  return element === F32 ? 4 : itemsClass(element).BYTES_PER_ELEMENT * wordCount(element);
}

function dataRange(type: CanonicalType, data: Uint8Array, from: number, n: number): Uint8Array {
  const end = (from >>> 0) + (n >>> 0) * elementBytes(elementOf(type));
  return end > data.length ? trap('MemoryOutOfBounds') : data.subarray(from, end);
}

export function arrayInitData(data: Uint8Array, array: WasmArray | null, to: number, from: number, n: number): void {
  const { items, type } = checkRange(array, to, n);
  const bytes = dataRange(type, data, from, n);
  const element = elementOf(type);
  if (element !== F32 && !Array.isArray(items))
    return new Uint8Array(items.buffer).set(bytes, to * elementBytes(element));
  const width = wordCount(element);
  const size = elementBytes(element) / width;
  for (let i = 0; i < n * width; i++) {
    let word = 0;
    for (let k = 0; k < size; k++) word |= bytes[i * size + k] << (8 * k);
    items[to * width + i] = element === F32 ? f32FromBits(word) : word;
  }
}

export function arrayNewData(type: CanonicalType, data: Uint8Array, from: number, n: number): WasmArray {
  dataRange(type, data, from, n);
  const array = arrayNewDefault(type, n);
  arrayInitData(data, array, 0, from, n);
  return array;
}

function checkSegment(segment: Word[], from: number, n: number): void {
  if ((from >>> 0) + (n >>> 0) > segment.length) trap('TableOutOfBounds');
}

export function arrayInitElem(segment: Word[], array: WasmArray | null, to: number, from: number, n: number): void {
  const { items } = checkRange(array, to, n);
  checkSegment(segment, from, n);
  copyItems(items, segment, to, from, n);
}

export function arrayNewElem(type: CanonicalType, segment: Word[], from: number, n: number): WasmArray {
  checkSegment(segment, from, n);
  return arrayOf(type, segment.slice(from, from + n));
}
