// What the hot switch holds. V8 optimises no function over 61,440 bytes of bytecode, so there is a choice to make.
import { F64, I32, expandNames, wordCount } from '@wasmport/binary';
import { token } from '../src/interpreter/format.ts';
import { canForward, guardOf, isInteger, operandTypes, plus, statementsOf, type Form } from './instruction.ts';
import type { Row } from './rows.ts';

/** Instructions, and their forms: a letter for each operand, `s` for a slot and `c` for a constant. */
const HOT: Record<string, string> = {
  'halt leave zero br call return getGlobal{32,64,Ref} null': '',
  'br_if br_unless br_table call_indirect call_ref tail_call setGlobal{32,64} copyRef isNull': 's',
  'copy{32,64,F64} return32': 's c',
  select32: 'sss css scs ccs',
  'select{64,F64}': 'sss',
  'i32.{eqz,clz,ctz,extend8_s,extend16_s} i64.{eqz,clz,ctz,extend_i32_s,extend_i32_u}': 's',
  'i32.{add,mul,and,or,xor,shr_s,shr_u,eq,ne} i32.{lt,gt}_{s,u}': 'ss sc',
  'i32.{le,ge,div,rem}_{s,u}': 'ss',
  'i32.sub': 'ss cs',
  'i32.shl': 'ss sc cs',
  'i32.rotl': 'sc',
  'i64.{add,mul,and,or,xor,shl,shr_s,shr_u,eq,ne,lt_u,gt_u}': 'ss sc',
  'i64.sub': 'ss cs',
  'i64.{lt_s,gt_s,le_s,ge_s,le_u,ge_u}': 'ss',
  'i64.{rotl,rotr}': 'sc',
  '{f32,f64}.{add,mul,lt,gt}': 'ss sc',
  '{f32,f64}.sub': 'ss cs',
  '{f32,f64}.{div,eq,ne,le,ge}': 'ss',
  '{f32,f64}.{abs,neg,convert_i32_s,convert_i32_u} f32.demote_f64 f64.promote_f32': 's',
  'i32.trunc{,_sat}_{f32,f64}_{s,u}': 's',
  'f32.{min,max}': 'ss',
  'i32.load': 's c',
  'i32.load{8,16}_{s,u} i64.load{,8_u,16_u,32_u,32_s} f64.load': 's',
  'i32.store': 'ss sc cs',
  'i32.store8 i64.store': 'ss sc',
  'i32.store16 f64.store v128.store': 'ss',
  'v128.const gather32': '',
  'v128.load{,64_zero} copy128': 's',
  'v128.{xor,or} i32x4.add i16x8.{add,sub}': 'ss',
};

/** An instruction in a sequence, described as for `token`. */
export interface Element {
  operation: number;
  forwarded: number;
  dead: boolean;
}

/** In the order of their operations: `halt`, those that leave an integer in the accumulator, and the rest. */
export function hotForms(rows: Row[]): Form[] {
  const forms = Object.entries(HOT).flatMap(([names, shapes]) =>
    expandNames(names).flatMap((name) =>
      shapes.split(' ').map((shape) => ({
        row: rows.find((row) => row.name === name)!,
        constants: Array.from(shape).reduce((bits, letter, i) => bits | (Number(letter === 'c') << i), 0),
      })),
    ),
  );
  const rank = ({ row }: Form): number => (row.name === 'halt' ? 0 : isInteger(row) ? 1 : 2);
  return forms.toSorted((a, b) => rank(a) - rank(b));
}

/** A letter for each word of an instruction, as `LAYOUTS` in the generated file explains. */
export function layoutOf({ row, constants }: Form): string {
  const operands = operandTypes(row).map((type, i) => {
    const isAddress = row.width > 0 && i === 0;
    if (!((constants >> i) & 1)) return isAddress ? 'a' : 's';
    return (isAddress ? 'k' : 'c').repeat(type === F64 ? 3 : wordCount(type));
  });
  const isPacked = !row.results.length && operands.length > 0 && !(constants & 1);
  const immediates = Array.from({ length: row.immediates }, (_, i) =>
    row.width ? 'o' : row.template.includes(`at${i}`) ? '0' : 'i',
  );
  return [isPacked ? '' : '0', ...operands, ...immediates].join('');
}

/** As `sequences.txt` spells it: `f` is an operand that the instruction before gives, and `F` its only reader. */
export function spell(forms: Form[], { operation, forwarded, dead }: Element): string {
  const { row, constants } = forms[operation];
  const letters = operandTypes(row).map((_, i) => (forwarded === i + 1 ? 'fF'[+dead] : 'sc'[(constants >> i) & 1]));
  return `${row.name}(${letters.join('')})`;
}

export function parseSequence(forms: Form[], line: string): Element[] {
  return line.split(' ').map((word) => {
    const shape = word.slice(word.indexOf('('));
    const element = { forwarded: Math.max(shape.search(/f/i), 0), dead: shape.includes('F') };
    const operation = forms.findIndex((_, i) => spell(forms, { ...element, operation: i }) === word);
    if (operation < 0) throw new Error(`${word} is not a form of the hot switch`);
    return { ...element, operation };
  });
}

export const tokensOf = (sequence: Element[]): number[] =>
  sequence.map(({ operation, forwarded, dead }) => token(operation, forwarded, dead));

/** The statements of the case that runs a sequence, which may be of one instruction. */
export function caseOf(forms: Form[], sequence: Element[]): string {
  const statements: string[] = [];
  let distance = 0;
  let previous = ['acc'];
  sequence.forEach(({ operation, forwarded }, index) => {
    const form = forms[operation];
    const { row } = form;
    const result = index ? forms[sequence[index - 1].operation].row.results[0] : I32;
    if (forwarded && !canForward(result, operandTypes(row)[forwarded - 1])) {
      throw new Error(`${row.name} cannot take the result before it`);
    }
    // A trap is placed by `pc`.
    if (distance && (row.width || guardOf(row))) {
      statements.push(`pc+=${distance}`);
      distance = 0;
    }
    const { compute, words, store, length } = statementsOf(form, {
      distance,
      isHot: true,
      word: index ? undefined : 'w',
      given: forwarded ? { operand: forwarded - 1, words: previous } : undefined,
    });
    if (!sequence[index + 1] && /^br_(if|unless)/.test(row.name)) {
      // Neither outcome has code of its own, which V8 would leave uncompiled until it had run.
      const [, target, condition] = /target=(.*);if\((.*)\)break/.exec(compute[0])!;
      statements.push(`const taken=${condition}`, `target=${target};pc=target+1;if(taken)break branch;continue`);
      return;
    }
    statements.push(...compute);
    distance += length;
    const next = sequence.at(index + 1);
    previous = words;
    // A branch needs no 0 or 1.
    if (next?.dead && /^br_(if|unless)/.test(forms[next.operation].row.name)) words[0] = words[0].replace(/^\+/, '');
    if (next?.forwarded) {
      previous = words.map((_, i) => `v${index & 1}${i}`);
      statements.push(...words.map((word, i) => `const ${previous[i]}=${word}`));
    }
    if (!next && row.results[0] === I32) {
      // The store is written once, after the switch.
      statements.push(`acc=${words[0]}`, ...(index ? [`w=I[${plus('pc', distance - length)}]`] : []));
      statements.push(`pc+=${distance};break store`);
      return;
    }
    if (!next && isInteger(row)) statements.push(...store([`acc=${words[0]}`, ...words.slice(1)]));
    // The cold operation behind a guard reads its operands from their slots.
    else if (words.length && (!next?.dead || guardOf(forms[next.operation].row))) statements.push(...store(previous));
    if (!next && !row.ends) statements.push(`pc+=${distance};continue`);
  });
  return statements.join(';');
}
