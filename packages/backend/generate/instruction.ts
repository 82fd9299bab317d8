// Writes the statements that run one instruction.
import { F32, F64, I32, I64, V128, isRef, wordCount, type ValType } from '@wasmport/binary';
import { COLD, OPERATION_BITS } from '../src/interpreter/format.ts';
import type { Row } from './rows.ts';

export interface Form {
  row: Row;
  /** As in `formKey`. */
  constants: number;
}

export interface Place {
  /** How far the instruction stands after `pc`. */
  distance: number;
  /** In the hot switch, which leaves a trap to the cold operation. */
  isHot?: boolean;
  /** Its first word, if that is in a variable. */
  word?: string;
  /** An operand, by its index, whose words are in variables. */
  given?: { operand: number; words: string[] };
}

export interface Statements {
  /** Computes the result, or does all where there is none. */
  compute: string[];
  words: string[];
  /** Writes the given expressions as the result. */
  store(words: string[]): string[];
  length: number;
}

export const operandTypes = (row: Row): ValType[] => (row.width ? [I32, ...row.params] : [...row.params]);

export const plus = (base: string, n: number): string => (n ? `${base}+${n}` : base);

const occurrences = (text: string, name: string): number =>
  text.split(new RegExp(`(?<![\\w$.])${name.replace('$', '\\$')}\\b`)).length - 1;

/** Word `index` of the value at a place in the stack. */
function inStack(type: ValType, place: string, index: number): string {
  if (type === F64) return `D[${place}>>1]`;
  if (isRef(type)) return `R[${place}>>1]`;
  return `${type === F32 ? 'F' : 'I'}[${plus(place, index)}]`;
}

function inCode(type: ValType, at: number, index: number): string {
  if (type === F64) return `D[pc+${at + 1}>>1]`;
  return `${type === F32 ? 'F' : 'I'}[${plus('pc', at + index)}]`;
}

/** A loop costs about as much as a part of this many characters does, so shorter ones are written out. */
const UNROLLED = 90;

/** For a template that does the same to each word or each half of its vectors: one part, and its number of words. */
function repeatedPart(row: Row): { template: string; period: number } | undefined {
  if (row.results[0] !== V128 || row.width || row.immediates || row.params[0] !== V128) return undefined;
  for (const period of [1, 2]) {
    const parts: string[][] = [[]];
    let results = 0;
    for (const expression of row.template.split(';')) {
      parts.at(-1)!.push(expression);
      if (!/^t\d+=(?!=)/.test(expression) && ++results % period === 0) parts.push([]);
    }
    const renamed = parts.slice(0, -1).map((part, index) => {
      const temporaries = [...new Set(part.join().match(/\bt\d+/g))];
      return part.join(';').replace(/\b([abct])(\d+)\b/g, (name, letter: string, word: string) => {
        if (letter === 't') return `t${temporaries.indexOf(name)}`;
        return row.params['abc'.indexOf(letter)] === V128 ? `${letter}${+word - index * period}` : name;
      });
    });
    if (new Set(renamed).size === 1 && renamed[0].length > UNROLLED) return { template: renamed[0], period };
  }
  return undefined;
}

/** For a template that calls a helper only to trap: the condition under which it does not, and its value then. */
export function guardOf({ template }: Row): [condition: string, value: string] | undefined {
  const match = /^([^;?]*)\?([^;?]*):(?:divideEdge|badConversion)\([\w,]*\)$/.exec(template);
  return match ? [match[1], match[2]] : undefined;
}

export function statementsOf({ row, constants }: Form, place: Place): Statements {
  const { distance, given } = place;
  const packed = `fp+(${place.word ?? `I[${plus('pc', distance)}]`}>>${OPERATION_BITS})`;
  const repeated = repeatedPart(row);
  const letters = row.width ? 'pabcd' : 'abcd';
  // Templates have no increments.
  let text = (repeated?.template ?? row.template).replaceAll('++', '+ +');
  if (row.params.includes(V128)) {
    text = text
      .replace(/f32Operand\(([abc])(\d)\)/g, (_, letter, word) => `F[$${letter}+${word}]`.replace('+0', ''))
      .replace(/f64FromBits\(([abc])(\d),\1\d\)/g, (_, letter, word) => `D[$${letter}+${word}>>1]`.replace('+0', ''));
  }

  const setup: string[] = [];
  const reads: string[] = [];
  const values = new Map<string, string>();
  const hold = (list: string[], name: string, value: string): string => {
    list.push(`const ${name}=${value}`);
    return name;
  };
  let at = distance + 1;
  let address = '';
  operandTypes(row).forEach((type, operand) => {
    const letter = letters[operand];
    const isConstant = (constants >> operand) & 1;
    const isPacked = operand === 0 && !row.results.length && !isConstant;
    const field = at;
    at += isConstant ? (type === F64 ? 3 : wordCount(type)) : Number(!isPacked);
    const isGiven = given?.operand === operand;
    let slot = isPacked ? packed : `fp+I[${plus('pc', field)}]`;
    if (!isConstant && !isGiven && wordCount(type) > 1) {
      slot = hold(setup, `$${letter}`, slot);
      if (repeated && type === V128) slot += '+k';
      values.set(`$${letter}`, slot);
    }
    for (let index = 0; index < wordCount(type); index++) {
      const value = isGiven ? given.words[index] : isConstant ? inCode(type, field, index) : inStack(type, slot, index);
      const name = letter + index;
      if (letter === 'p') address = value;
      // A loop's first writes may land on a scalar operand.
      else if (repeated && type !== V128) values.set(name, hold(setup, name, value));
      else values.set(name, !isGiven && occurrences(text, name) > 1 ? hold(reads, name, value) : value);
    }
  });
  for (let i = 0; i < row.immediates; i++) values.set(`i${i}`, inCode(I32, at, i)).set(`at${i}`, `(pc+${at + i})`);
  values.set('next', `(pc+${at + row.immediates})`);
  if (row.width) values.set('p', hold(reads, 'p', `(${address}>>>0)+${values.get('i0')}`));
  const resultWords = row.results.flatMap((type) => Array.from({ length: wordCount(type) }, () => type));
  const target = resultWords.length > 1 || text.includes('$r') ? '$r' : packed;
  const declareTarget = target === packed ? [] : [`const ${target}=${packed}`];
  values.set('$r', target);
  const fill = (source: string): string =>
    source.replace(/(?<![\w$.])(?:\$[a-r]|[a-z]+\d*)\b/g, (name) => values.get(name) ?? name);
  const length = at + row.immediates - distance;

  if (text.startsWith('{')) {
    return { compute: [...setup, ...declareTarget, ...reads, fill(text)], words: [], store: () => [], length };
  }
  const guard = place.isHot && guardOf(row);
  if (guard) {
    reads.push(`if(!(${fill(guard[0])})){w=${COLD + row.code};break}`);
    text = guard[1];
  }
  const words: string[] = [];
  for (const expression of text.split(';')) {
    const [, temporary, source] = /^(?:(t\d+)=(?!=))?(.*)/.exec(expression)!;
    if (temporary) values.set(temporary, hold(reads, temporary, fill(source)));
    else if (!resultWords.length) reads.push(fill(source));
    // All words are computed before any is written, since the result may overlap an operand.
    else
      words.push(
        (repeated?.period ?? resultWords.length) > 1 ? hold(reads, `r${words.length}`, fill(source)) : fill(source),
      );
  }
  const write = (first: string, results: string[]): string[] =>
    results.map((word, index) => `${inStack(resultWords[index], first, index)}=${word}`);
  if (repeated) {
    const loop = `for(let k=0;k<4;k+=${repeated.period}){${[...reads, ...write(`${target}+k`, words)].join(';')}}`;
    return { compute: [...setup, ...declareTarget, loop], words: [], store: () => [], length };
  }
  return {
    compute: [...setup, ...reads],
    words,
    store: (results) => [...declareTarget, ...write(target, results)],
    length,
  };
}

/** Whether it leaves its result's low word in the accumulator. */
export const isInteger = ({ results }: Row): boolean => results[0] === I32 || results[0] === I64;

/** Whether an operand can take a result as it is, rather than through the bits in its slot. */
export function canForward(result: ValType | undefined, operand: ValType): boolean {
  return result === operand || (result === I64 && operand === I32);
}
