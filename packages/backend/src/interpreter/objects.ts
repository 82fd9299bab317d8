// Translates the commonest instructions on structs, arrays and references to operations of their own, which run about
// three times as fast as a step does. They are for values of one word: a reference, or an i32 that needs no sign.
import {
  type ArrayType,
  heapOf,
  I32,
  isConcrete,
  isNullable,
  isRef,
  type StorageType,
  type StructType,
  typeIndexOf,
  unpacked,
  type Walker,
} from '@wasmport/binary';
import { firstWordOf, packingMask } from '../semantics/gc.ts';
import { Own } from './format.ts';

/** An operation, and its immediates. */
export type Form = [code: number, ...immediates: number[]];

/** The operation for a reference or for an i32; undefined for any other type. */
const byType = (type: StorageType, ref: number, int: number): number | undefined =>
  isRef(type) ? ref : unpacked(type) === I32 ? int : undefined;

const formOf = (code: number | undefined, ...immediates: number[]): Form | undefined =>
  code === undefined ? undefined : [code, ...immediates];

export function field({ module, index, index2 }: Walker): [type: StorageType, word: number] {
  const struct = module.types[index] as StructType;
  return [struct.fields[index2].type, firstWordOf(struct, index2)];
}

export const elementOf = ({ module, index }: Walker): StorageType => (module.types[index] as ArrayType).element.type;

function typeTest(code: number, { type }: Walker): Form | undefined {
  return isConcrete(heapOf(type)) ? [code, typeIndexOf(heapOf(type)), Number(isNullable(type))] : undefined;
}

/** Each gives nothing where the instruction must be a step. */
export const objectForms = (): Record<string, (walker: Walker) => Form | undefined> => ({
  'struct.get{,_u}'(walker) {
    const [type, word] = field(walker);
    return formOf(byType(type, Own.getFieldRef, Own.getField32), word);
  },
  'struct.set'(walker) {
    const [type, word] = field(walker);
    return isRef(type) ? [Own.setFieldRef, word] : formOf(byType(type, 0, Own.setField32), word, packingMask(type));
  },
  'array.get{,_u}': (walker) => formOf(byType(elementOf(walker), Own.getItemRef, Own.getItem32)),
  'array.set'(walker) {
    const type = elementOf(walker);
    return isRef(type) ? [Own.setItemRef] : formOf(byType(type, 0, Own.setItem32), packingMask(type));
  },
  'array.len': () => [Own.length],
  'ref.eq': () => [Own.same],
  'ref.as_non_null': () => [Own.nonNull],
  'ref.test{,_null}': (walker) => typeTest(Own.test, walker),
  'ref.cast{,_null}': (walker) => typeTest(Own.cast, walker),
});
