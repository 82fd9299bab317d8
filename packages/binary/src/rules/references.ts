import { topOf } from '../canonical.ts';
import { labelTypes } from '../type-stack.ts';
import {
  BOTTOM,
  concrete,
  type FieldType,
  Heap,
  heapOf,
  type HeapType,
  I32,
  isDefaultable,
  isNullable,
  isRef,
  type RefType,
  refType,
  typeName,
  unpacked,
  type ValType,
} from '../types.ts';
import type { Rule, Walker } from '../walker.ts';
import { checkCopy, checkDataIndex, elementSegmentAt } from './storage.ts';

const nonNull = (type: RefType): RefType => refType(heapOf(type), false);
const target = (index: number): RefType => refType(concrete(index), true);
const fieldsOf = (w: Walker): readonly FieldType[] => w.definedType(w.index, 'struct').fields;
const fieldOf = (w: Walker): FieldType => w.item(fieldsOf(w), w.index2, 'field');
const elementOf = (w: Walker, index: number = w.index): FieldType => w.definedType(index, 'array').element;

function apply(w: Walker, params: readonly ValType[], result: ValType): void {
  w.popAll(params);
  w.push(result);
}

const construct = (w: Walker, params: readonly ValType[]): void => apply(w, params, nonNull(target(w.index)));

function written(w: Walker, { type, mutable }: FieldType): ValType {
  return mutable ? unpacked(type) : w.invalid(`${w.op.name} writes to an immutable field or array`);
}

function loaded(w: Walker, { type }: FieldType): ValType {
  const packed = unpacked(type) !== type;
  if (packed === (w.op.name === 'struct.get' || w.op.name === 'array.get'))
    w.mismatch(`cannot read ${typeName(type)}: use ${packed ? 'get_s or get_u' : 'get'}`);
  return unpacked(type);
}

function checkDefaults(w: Walker, fields: readonly FieldType[]): void {
  const field = fields.find(({ type }) => !isDefaultable(type));
  if (field) w.mismatch(`has no default for ${typeName(field.type)}`);
}

/** Checks that the segment in `index2` can fill the array type in `index`. */
function checkSegment(w: Walker): void {
  const { type } = elementOf(w);
  if (w.op.spaces[1] === 'element') return checkCopy(w, elementSegmentAt(w, w.index2).type, type);
  if (isRef(type)) w.mismatch('expects an array of numbers or vectors');
  checkDataIndex(w, w.index2);
}

/** A conditional branch that carries `taken` above the label's other operands. */
function branchWith(w: Walker, taken: RefType): void {
  const types = labelTypes(w.label(w.index));
  if (!types.length || !w.matches(taken, types.at(-1)!)) w.mismatch(`needs a label that takes ${typeName(taken)}`);
  w.popAll(types.slice(0, -1));
  w.pushAll(types.slice(0, -1));
}

function convert(w: Walker, from: HeapType, to: HeapType): void {
  const type = w.pop(refType(from, true));
  w.push(refType(to, type !== BOTTOM && isNullable(type)));
}

const castSource = (w: Walker): RefType => refType(topOf(heapOf(w.checkType(w.type)), w.module.types), true);

export const referenceRules: Record<string, Rule> = {
  'ref.null': (w) => w.push(w.checkType(w.type)),
  'ref.is_null'(w) {
    w.popRef();
    w.push(I32);
  },
  'ref.func'(w) {
    const { typeIndex } = w.item(w.module.funcs, w.index, 'function');
    if (w.declaredFuncs?.has(w.index) === false) {
      w.invalid(`undeclared function reference: add (elem declare func ${w.index}) to the module`);
    }
    w.push(nonNull(target(typeIndex)));
  },
  'ref.eq': (w) => apply(w, [refType(Heap.eq, true), refType(Heap.eq, true)], I32),
  'ref.as_non_null': (w) => w.push(nonNull(w.popRef())),
  'ref.test ref.test_null': (w) => apply(w, [castSource(w)], I32),
  'ref.cast ref.cast_null': (w) => apply(w, [castSource(w)], w.type),
  'any.convert_extern': (w) => convert(w, Heap.extern, Heap.any),
  'extern.convert_any': (w) => convert(w, Heap.any, Heap.extern),
  'ref.i31': (w) => apply(w, [I32], refType(Heap.i31, false)),
  'i31.get_{s,u}': (w) => apply(w, [refType(Heap.i31, true)], I32),

  br_on_null(w) {
    const type = w.popRef();
    const types = labelTypes(w.label(w.index));
    w.popAll(types);
    w.pushAll([...types, nonNull(type)]);
  },
  br_on_non_null: (w) => branchWith(w, nonNull(w.popRef())),
  'br_on_cast br_on_cast_fail'(w) {
    const { sourceType, type } = w;
    if (!w.matches(w.checkType(type), w.checkType(sourceType)))
      w.mismatch(`cannot cast ${typeName(sourceType)} to ${typeName(type)}`);
    w.pop(sourceType);
    const rest = isNullable(type) ? nonNull(sourceType) : sourceType;
    const [taken, kept] = w.op.name === 'br_on_cast' ? [type, rest] : [rest, type];
    branchWith(w, taken);
    w.push(kept);
  },

  'struct.new': (w) =>
    construct(
      w,
      fieldsOf(w).map(({ type }) => unpacked(type)),
    ),
  'struct.new_default'(w) {
    w.countUse(fieldsOf(w).map(({ type }) => type));
    checkDefaults(w, fieldsOf(w));
    construct(w, []);
  },
  'struct.get{,_s,_u}': (w) => apply(w, [target(w.index)], loaded(w, fieldOf(w))),
  'struct.set': (w) => w.popAll([target(w.index), written(w, fieldOf(w))]),

  'array.new': (w) => construct(w, [unpacked(elementOf(w).type), I32]),
  'array.new_default'(w) {
    checkDefaults(w, [elementOf(w)]);
    construct(w, [I32]);
  },
  'array.new_fixed'(w) {
    const type = unpacked(elementOf(w).type);
    w.limit('operands of array.new_fixed', w.index2);
    construct(w, Array<ValType>(w.index2).fill(type));
  },
  'array.new_{data,elem}'(w) {
    checkSegment(w);
    construct(w, [I32, I32]);
  },
  'array.get{,_s,_u}': (w) => apply(w, [target(w.index), I32], loaded(w, elementOf(w))),
  'array.set': (w) => w.popAll([target(w.index), I32, written(w, elementOf(w))]),
  'array.len': (w) => apply(w, [refType(Heap.array, true)], I32),
  'array.fill': (w) => w.popAll([target(w.index), I32, written(w, elementOf(w)), I32]),
  'array.copy'(w) {
    written(w, elementOf(w));
    checkCopy(w, elementOf(w, w.index2).type, elementOf(w).type);
    w.popAll([target(w.index), I32, target(w.index2), I32, I32]);
  },
  'array.init_{data,elem}'(w) {
    written(w, elementOf(w));
    checkSegment(w);
    w.popAll([target(w.index), I32, I32, I32]);
  },
};
