/**
 * Types are numbers, so that type stacks are plain arrays and equal types are `===`. A numeric, vector or packed
 * type is its byte in the binary format. A reference type is `heapType << 1 | nullable`, which is always over 0x7f.
 */
export type ValType = number;
export type RefType = number;
/** A value type, `I8` or `I16`. */
export type StorageType = number;
/** An abstract heap type's byte, or `concrete(typeIndex)`. */
export type HeapType = number;

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F32 = 0x7d;
export const F64 = 0x7c;
export const V128 = 0x7b;
export const I8 = 0x78;
export const I16 = 0x77;
/** The type of an operand in unreachable code, which matches every type. */
export const BOTTOM = 0;

/** The abstract heap types. `bottom` arises only in unreachable code. */
export const Heap = {
  noexn: 0x74,
  nofunc: 0x73,
  noextern: 0x72,
  none: 0x71,
  func: 0x70,
  extern: 0x6f,
  any: 0x6e,
  eq: 0x6d,
  i31: 0x6c,
  struct: 0x6b,
  array: 0x6a,
  exn: 0x69,
  bottom: 0x40,
} as const;

const FIRST_CONCRETE = 0x100;

export const concrete = (typeIndex: number): HeapType => typeIndex + FIRST_CONCRETE;
export const isConcrete = (heap: HeapType): boolean => heap >= FIRST_CONCRETE;
export const typeIndexOf = (heap: HeapType): number => heap - FIRST_CONCRETE;
export const refType = (heap: HeapType, nullable: boolean): RefType => (heap << 1) | (nullable ? 1 : 0);
export const isRef = (type: StorageType): boolean => type > 0x7f;
export const heapOf = (type: RefType): HeapType => type >> 1;
export const isNullable = (type: RefType): boolean => (type & 1) === 1;
export const isDefaultable = (type: StorageType): boolean => !isRef(type) || isNullable(type);
export const unpacked = (type: StorageType): ValType => (type === I8 || type === I16 ? I32 : type);

/** How many JS values a software backend takes for one of this type: an i64 is two int32s, and a v128 four. */
export const wordCount = (type: StorageType): number => (type === I64 ? 2 : type === V128 ? 4 : 1);

export const FUNCREF: RefType = (0x70 << 1) | 1;
export const EXTERNREF: RefType = (0x6f << 1) | 1;
export const ANYREF: RefType = (0x6e << 1) | 1;
export const EXNREF: RefType = (0x69 << 1) | 1;

export interface Signature {
  params: readonly ValType[];
  results: readonly ValType[];
}

export interface FieldType {
  type: StorageType;
  mutable: boolean;
}

interface SubType {
  final: boolean;
  superIndex?: number;
  /** The index of the first type of its recursion group. */
  groupStart: number;
  groupSize: number;
}

export interface FuncType extends SubType, Signature {
  kind: 'func';
}

export interface StructType extends SubType {
  kind: 'struct';
  fields: readonly FieldType[];
}

export interface ArrayType extends SubType {
  kind: 'array';
  element: FieldType;
}

export type DefinedType = FuncType | StructType | ArrayType;

const PLAIN_NAMES: Record<number, string> = {
  0x7f: 'i32',
  0x7e: 'i64',
  0x7d: 'f32',
  0x7c: 'f64',
  0x7b: 'v128',
  0x78: 'i8',
  0x77: 'i16',
  0: 'any value',
};

function heapTypeName(heap: HeapType): string {
  return Object.entries(Heap).find(([, code]) => code === heap)?.[0] ?? String(typeIndexOf(heap));
}

/** The type as the text format spells it. */
export function typeName(type: StorageType): string {
  if (!isRef(type)) return PLAIN_NAMES[type];
  const heap = heapTypeName(heapOf(type));
  if (!isNullable(type)) return `(ref ${heap})`;
  return isConcrete(heapOf(type)) ? `(ref null ${heap})` : `${heap.replace(/^no(ne)?/, 'null')}ref`;
}

export function signatureName({ params, results }: Signature): string {
  return `(${params.map(typeName).join(', ')}) -> (${results.map(typeName).join(', ')})`;
}
