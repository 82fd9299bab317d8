// References, casts, structs and arrays.
import {
  type ArrayType,
  type FieldType,
  heapOf,
  I16,
  I8,
  isConcrete,
  isNullable,
  type RefType,
  type StorageType,
  type StructType,
  typeIndexOf,
  type Walker,
} from '@wasmport/binary';
import { fieldName, firstWordOf, packingMask } from '../../semantics/gc.ts';
import { constant, type Expr, NULL } from '../expression.ts';
import { binary, call, conditional, index, member, struct, typeOf, unary } from '../simplify.ts';
import { type Handlers, segment, type Translation } from '../translation.ts';
import { defaultOf, rangesOf, typed, wordsIn } from '../words.ts';
import { jumpIf, trap } from './control.ts';

/** A func, any or exn reference, checked for null if its type allows one. */
export function nonNull(ref: Expr, type: RefType): Expr {
  return isNullable(type) ? binary('??', ref, trap('NullReference')) : ref;
}

const isNull = (ref: Expr): Expr => binary('===', ref, NULL);
const fieldsOf = (w: Walker): readonly FieldType[] => (w.module.types[w.index] as StructType).fields;
const elementOf = (w: Walker): StorageType => (w.module.types[w.index] as ArrayType).element.type;

function packed(word: Expr, type: StorageType): Expr {
  return type === I8 || type === I16 ? binary('&', word, constant(packingMask(type))) : word;
}

/** Pushes a field's or an element's words, which are stored zero-extended. */
function pushStored(t: Translation, w: Walker, type: StorageType, wordAt: (word: number) => Expr): void {
  const unused = constant(type === I8 ? 24 : 16);
  rangesOf([type]).forEach((range, i) => {
    t.push(w.op.name.endsWith('_s') ? binary('>>', binary('<<', wordAt(i), unused), unused) : typed(wordAt(i), range));
  });
}

/**
 * Structs of one hierarchy meet at the same accesses, which V8 keeps fast for four shapes of object at most. So their
 * sizes are rounded up, to have fewer shapes.
 */
function pushStruct(t: Translation, w: Walker, words: Expr[]): void {
  if (w.module.types[w.index].superIndex !== undefined) while (words.length % 4) words.push(NULL);
  t.push(struct([t.item('type', w.index), ...words]));
}

/** Takes the operands of an access to a struct or an array, in a form that `words` words can each use. */
function accessOperands(t: Translation, words: number): Expr[][] {
  const count = t.operandWords();
  // The access checks its first operands before it evaluates the last.
  if (words > 1) t.atomize(count);
  else t.spillTop(count, (word, i) => i > 0 && word.effects !== 0);
  return t.operands();
}

function field(t: Translation, w: Walker): { type: StorageType; wordAt: (word: number) => Expr; value: Expr[] } {
  const { type } = fieldsOf(w)[w.index2];
  const first = firstWordOf(w.module.types[w.index] as StructType, w.index2);
  const [[ref], value] = accessOperands(t, wordsIn([type]));
  return { type, value, wordAt: (word) => member(ref, fieldName(first + word), isNullable(w.operandType(0))) };
}

function element(t: Translation, w: Walker): { wordAt: (word: number) => Expr; value: Expr[] } {
  const width = wordsIn([elementOf(w)]);
  const [[array], [position], value] = accessOperands(t, 2);
  const checked = call('itemsAt', [array, position]);
  const items = width > 1 ? t.hold(checked) : checked;
  return {
    value,
    wordAt: (word) => index(items, binary('+', call('imul', [position, constant(width)]), constant(word))),
  };
}

/** Whether a reference, which must be an atom, has the type. */
function test(t: Translation, ref: Expr, type: RefType): Expr {
  if (!isConcrete(heapOf(type))) return truth(call('refMatches', [ref, constant(type), NULL]));
  const typeIndex = typeIndexOf(heapOf(type));
  const { final, supers } = t.walker.scope[typeIndex];
  // Written out, each test has its own inline caches; in a helper they would see every shape of object.
  const found = typeOf(ref, final ? '' : `?.supers[${supers.length - 1}]`);
  const matches = binary('===', found, t.item('type', typeIndex));
  return isNullable(type) ? binary('||', isNull(ref), matches) : matches;
}

const truth = (value: Expr): Expr => unary('!', unary('!', value));

/** Makes the top word an atom, and gives it without taking it. */
function peek(t: Translation): Expr {
  t.atomize(1);
  return t.stack.at(-1)!;
}

function branchOn(t: Translation, w: Walker, condition: Expr): void {
  t.push(unary('+', condition));
  jumpIf(t, t.block(w.index));
}

/** Takes all operands for a helper that wants them in another order, or reads a segment first. */
function looseOperands(t: Translation): Expr[][] {
  t.purify(t.operandWords());
  return t.operands();
}

const segmentOf = (w: Walker): Expr =>
  segment(w.op.spaces[1] === 'data' ? 'dataSegments' : 'elementSegments', w.index2);
const segmentHelper = (w: Walker, prefix: string): string => prefix + (w.op.spaces[1] === 'data' ? 'Data' : 'Elem');

export const referenceHandlers: Handlers = {
  'ref.null': (t) => t.push(NULL),
  'ref.func': (t, w) => t.push(t.item('func', w.index)),
  'ref.is_null': (t) => t.push(unary('+', isNull(t.pop()))),
  'ref.eq'(t) {
    const [a, b] = t.take(2);
    t.push(unary('+', binary('===', a, b)));
  },
  // An externref may be undefined, which `??` would take for null.
  'ref.as_non_null': (t) => t.push(conditional(isNull(peek(t)), trap('NullReference'), t.pop())),
  'ref.test ref.test_null'(t, w) {
    peek(t);
    t.push(unary('+', test(t, t.pop(), w.type)));
  },
  'ref.cast ref.cast_null'(t, w) {
    const ref = peek(t);
    t.push(conditional(test(t, ref, w.type), t.pop(), trap('CastFailure')));
  },
  br_on_null(t, w) {
    // The reference stays aside while the label's variables are set, so it must not be one of them.
    const ref = t.newVariable('temporary', t.stack.at(-1)!.range);
    t.popInto([ref]);
    branchOn(t, w, isNull(ref));
    t.push(ref);
  },
  br_on_non_null(t, w) {
    branchOn(t, w, unary('!', isNull(peek(t))));
    t.pop();
  },
  br_on_cast: (t, w) => branchOn(t, w, test(t, peek(t), w.type)),
  br_on_cast_fail: (t, w) => branchOn(t, w, unary('!', test(t, peek(t), w.type))),
  'any.convert_extern': (t) => t.push(call('internalize', [t.pop()])),
  'extern.convert_any': (t) => t.push(call('externalize', [t.pop()])),
  'ref.i31': (t) => t.push(binary('>>', binary('<<', t.pop(), constant(1)), constant(1))),
  'i31.get_{s,u}'(t, w) {
    t.push(binary('&', nonNull(t.pop(), w.operandType(0)), constant(w.op.name.endsWith('s') ? -1 : 0x7fff_ffff)));
  },

  'struct.new'(t, w) {
    const words = t.operands().flatMap((value, i) => value.map((word) => packed(word, fieldsOf(w)[i].type)));
    pushStruct(t, w, words);
  },
  'struct.new_default'(t, w) {
    pushStruct(t, w, rangesOf(fieldsOf(w).map(({ type }) => type)).map(defaultOf));
  },
  'struct.get{,_s,_u}'(t, w) {
    const { type, wordAt } = field(t, w);
    pushStored(t, w, type, wordAt);
  },
  'struct.set'(t, w) {
    const { type, wordAt, value } = field(t, w);
    value.forEach((word, i) => t.run(binary('=', wordAt(i), packed(word, type))));
  },

  'array.new'(t, w) {
    const [value, length] = looseOperands(t);
    t.push(call('arrayNew', [t.item('type', w.index), ...length, ...value]));
  },
  'array.new_default': (t, w) => t.push(call('arrayNewDefault', [t.item('type', w.index), t.pop()])),
  'array.new_fixed': (t, w) => t.push(call('arrayNewFixed', [t.item('type', w.index), ...t.operands().flat()])),
  'array.new_{data,elem}'(t, w) {
    t.push(call(segmentHelper(w, 'arrayNew'), [t.item('type', w.index), segmentOf(w), ...looseOperands(t).flat()]));
  },
  'array.get{,_s,_u}': (t, w) => pushStored(t, w, elementOf(w), element(t, w).wordAt),
  'array.set'(t, w) {
    const { wordAt, value } = element(t, w);
    value.forEach((word, i) => t.run(binary('=', wordAt(i), packed(word, elementOf(w)))));
  },
  'array.len': (t, w) => t.push(binary('|', member(t.pop(), 'length', isNullable(w.operandType(0))), constant(0))),
  'array.fill'(t) {
    const [array, to, value, count] = looseOperands(t);
    t.run(call('arrayFill', [...array, ...to, ...count, ...value]));
  },
  'array.copy': (t) => t.run(call('arrayCopy', t.operands().flat())),
  'array.init_{data,elem}': (t, w) =>
    t.run(call(segmentHelper(w, 'arrayInit'), [segmentOf(w), ...looseOperands(t).flat()])),
};
