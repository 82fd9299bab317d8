// Constants, and every instruction that has a row in the semantics table.
import { byOpcode, I64, type Instruction, type Opcode, V128, type Walker } from '@wasmport/binary';
import { wordCount } from '../../js-api/items.ts';
import { f64FromBits } from '../../semantics/float.ts';
import { simdSemantics } from '../../semantics/simd.ts';
import { scalarSemantics, type Semantics } from '../../semantics/table.ts';
import { constant, type Expr, isConstant, name, type Range, WRITES } from '../expression.ts';
import { binary, call, conditional, method, ZERO } from '../simplify.ts';
import { type ParsedTemplate, parseTemplate } from '../template.ts';
import type { Handlers, Translation } from '../translation.ts';
import { rangesOf, wordsIn } from '../words.ts';
import { expectFloats, pushLanes } from './lanes.ts';

interface Row {
  template: ParsedTemplate;
  results: Range[];
  /** The words above a memory access's address. */
  valueWords: number;
  makesFloat: boolean;
  /** Whether its operands are vectors that it reads as f32 lanes. */
  takesFloats: boolean;
  push: typeof pushLanes | undefined;
}

const LITTLE_ENDIAN = /* @__PURE__ */ name('!0');

type Entries = (Semantics[string] | undefined)[];

let scalarEntries: Entries | undefined;
/** Made apart, since they take a while and most modules need none. */
let simdEntries: Entries | undefined;
const fixedRows: (Row | undefined)[] = [];
/** Rows that depend on immediates, by their template's text. Shuffles could fill it without end, so it is emptied at times. */
const variedRows = new Map<string, Row>();

function parseRow(op: Opcode, text: string): Row {
  const { params, results } = op.type!;
  const words = params.flatMap((type, i) => Array.from({ length: wordCount(type) }, (_, word) => 'abcd'[i] + word));
  return {
    template: parseTemplate(text, op.width ? ['p', ...words] : words),
    results: rangesOf(results),
    valueWords: wordsIn(params),
    makesFloat: text.startsWith('f32FromBits'),
    takesFloats: text.includes('f32Operand(a3)'),
    push: results[0] === V128 ? pushLanes : undefined,
  };
}

function rowOf(instruction: Instruction): Row {
  const { op } = instruction;
  const entry =
    (scalarEntries ??= byOpcode(scalarSemantics()))[op.code] ?? (simdEntries ??= byOpcode(simdSemantics()))[op.code]!;
  if (typeof entry === 'string') return (fixedRows[op.code] = parseRow(op, entry));
  const text = entry(instruction);
  const key = op.name + text;
  if (variedRows.size > 4096) variedRows.clear();
  if (!variedRows.has(key)) variedRows.set(key, parseRow(op, text));
  return variedRows.get(key)!;
}

/** An i32 or i64 as an unsigned number. */
export function unsigned(words: readonly Expr[]): Expr {
  const narrow = words.length === 1 || (isConstant(words[1]) && words[1].value === 0);
  return narrow ? binary('>>>', words[0], ZERO) : call('address64', words);
}

/** Replaces a memory access's address on the stack by the effective address. */
export function resolveAddress(t: Translation, w: Walker, valueWords: number): void {
  const offset = constant(w.memoryOffset);
  if (w.module.memories[w.index].addressType === I64) {
    const value = t.take(valueWords);
    t.push(binary('+', unsigned(t.take(2)), offset));
    return t.pushAll(value);
  }
  const position = t.stack.length - 1 - valueWords;
  t.replace(position, binary('+', binary('>>>', t.stack[position], ZERO), offset));
}

/** Stores an i64 that was just loaded as one double, which halves the most common way to copy a struct. */
function copyAsDouble(t: Translation, view: Expr): boolean {
  const [low, high] = t.stack.slice(-2);
  if (low.text !== 'getInt32' || high.text !== 'getInt32' || low.args[0] !== high.args[0]) return false;
  const [from, next] = [low.args[1], high.args[1]];
  const adjacent = isConstant(from)
    ? next.value === from.value + 4 && isConstant(next)
    : next.text === '+' && next.args[0] === from && isConstant(next.args[1]) && next.args[1].value === 4;
  if (!adjacent) return false;
  t.spillTop(3, (word, i) => i === 0 && (word.forks || (word.effects !== 0 && word.effects !== low.effects)));
  const [to] = t.take(3);
  const load = method('getFloat64', low.args);
  load.offset = low.offset;
  t.run(method('setFloat64', [view, to, load, low.args[2]]));
  return true;
}

/** Stores constant words two at a time, as doubles. Programs clear their structs that way. */
function storeConstant(t: Translation, view: Expr, count: number): boolean {
  const words = t.stack.slice(-count);
  if (!words.every(isConstant)) return false;
  const doubles = [];
  for (let i = 0; i < count; i += 2) doubles.push(f64FromBits(words[i].value, words[i + 1].value));
  if (doubles.some(Number.isNaN)) return false;

  t.take(count);
  t.spillTop(1, (word) => count > 2 || word.forks || (word.effects & WRITES) !== 0);
  const to = t.pop();
  // The last first, so that a trap leaves none written.
  for (let i = doubles.length - 1; i >= 0; i--) {
    t.run(method('setFloat64', [view, binary('+', to, constant(8 * i)), constant(doubles[i]), LITTLE_ENDIAN]));
  }
  return true;
}

/** Stores an f32 directly, and through its bits only when it is a NaN that may be signalling. */
function storeFloat(t: Translation, view: Expr): void {
  const exact = t.isQuiet(t.stack.at(-1)!);
  t.spillTop(2, (word) => !exact || word.forks || (word.effects & WRITES) !== 0);
  const [to, value] = t.take(2);
  const direct = method('setFloat32', [view, to, value.text === 'fround' ? value.args[0] : value, LITTLE_ENDIAN]);
  if (exact) return t.run(direct);
  const viaBits = method('setInt32', [view, to, call('narrowNaN', [value]), LITTLE_ENDIAN]);
  t.run(conditional(binary('===', value, value), direct, viaBits));
}

export function translateFromTable(t: Translation, w: Walker): void {
  const { op } = w;
  const { template, results, valueWords, makesFloat, takesFloats, push } = fixedRows[op.code] ?? rowOf(w);
  if (makesFloat) t.makesFloats = true;
  if (op.width === 0) {
    if (op.name === 'i32.reinterpret_f32' && t.isQuiet(t.stack.at(-1)!)) return t.push(call('f32Result', [t.pop()]));
    if (takesFloats) expectFloats(t, valueWords);
    return t.apply(template, undefined, results, push);
  }
  resolveAddress(t, w, valueWords);
  const view = t.view(w.index);
  if ((op.name === 'i64.store' || op.name === 'v128.store') && storeConstant(t, view, valueWords)) return;
  if (op.name === 'f32.store' && t.stack.at(-1)!.text !== 'f32FromBits') storeFloat(t, view);
  else if (op.name !== 'i64.store' || !t.options.keepsNaNBits || !copyAsDouble(t, view))
    t.apply(template, view, results, push);
}

export function pushConstant(t: Translation, { op, low, high, bytes16 }: Instruction): void {
  if (op.immediates === 'i32') t.push(constant(low));
  else if (op.immediates === 'i64') t.pushAll([constant(low), constant(high)]);
  else if (op.immediates === 'f32') t.push(call('f32FromBits', [constant(low)]));
  else if (op.immediates === 'f64') t.push(call('f64FromBits', [constant(low), constant(high)]));
  else {
    const view = new DataView(bytes16.buffer, bytes16.byteOffset);
    for (let i = 0; i < 16; i += 4) t.push(constant(view.getInt32(i, true)));
  }
}

export const constantHandlers: Handlers = { '{i32,i64,f32,f64,v128}.const': pushConstant };
