// How wasm values map to words.
import { F32, F64, isRef, type StorageType } from '@wasmport/binary';
import { wordCount } from '../js-api/items.ts';
import { constant, type Expr, INT, name, NULL, type Range, REFERENCE, UNKNOWN } from './expression.ts';
import { binary, index, unary, ZERO } from './simplify.ts';

/** A range for each word of the values: `INT`, `REFERENCE`, or `UNKNOWN` for a float. */
export function rangesOf(types: readonly StorageType[]): Range[] {
  const ranges: Range[] = [];
  for (let k = 0; k < types.length; k++) {
    const type = types[k];
    const range = isRef(type) ? REFERENCE : type === F32 || type === F64 ? UNKNOWN : INT;
    for (let i = wordCount(type); i > 0; i--) ranges.push(range);
  }
  return ranges;
}

export const wordsIn = (types: readonly StorageType[]): number => types.reduce((sum, type) => sum + wordCount(type), 0);

export const defaultOf = (range: Range): Expr => (range === REFERENCE ? NULL : ZERO);

/** Tells the JS engine the type of a word that comes from outside the function, so that it can keep it unboxed. */
export function typed(word: Expr, range: Range): Expr {
  return range === REFERENCE ? word : range === INT ? binary('|', word, ZERO) : unary('+', word);
}

/** Where result word `position`, other than the first, travels. */
export function spillSlot(position: number, range: Range): Expr {
  return index(name(range === INT ? 'spillInts' : 'spillValues'), constant(position));
}
