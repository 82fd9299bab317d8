// A vector is four words, but most instructions work on other lanes. So that a chain of them does not pack and unpack
// at each step, a word remembers the `source` that it was packed from, which the next instruction folds to. The word
// itself is then often dead.
import type { Builder } from '../builder.ts';
import { constant, type Expr, isVariable, UNKNOWN } from '../expression.ts';
import { possibleBits } from '../possible-bits.ts';
import { binary, call, withoutLowMask, ZERO } from '../simplify.ts';
import { assign } from '../steps.ts';
import type { Translation } from '../translation.ts';

const LOW_HALF = 0xffff;
/** How many steps may lie between a word's load and its first use as an f32. */
const LOAD_DISTANCE = 64;

/** Whether a word is `low | high`, each of which is within its half. */
function isTwoHalves({ kind, text, args }: Expr): boolean {
  if (kind !== 'binary' || text !== '|') return false;
  const high = possibleBits(args[1]);
  return high !== 0 && (high & LOW_HALF) === 0 && possibleBits(args[0]) >>> 16 === 0;
}

/** The same word, made of values that nothing changes. */
function sourceOf(t: Builder, word: Expr): Expr | undefined {
  if (word.text === 'f32Result') return call('f32Result', [t.fix(call('fround', word.args))]);
  if (!isTwoHalves(word) || word.effects !== 0) return undefined;
  const low = t.fix(binary('|', withoutLowMask(word.args[0], LOW_HALF), ZERO));
  return binary('|', binary('&', low, constant(LOW_HALF)), t.fix(binary('|', word.args[1], ZERO)));
}

/** Pushes a word of a vector that an instruction has computed. */
export function pushLanes(t: Builder, word: Expr): void {
  const source = sourceOf(t, word);
  if (source === undefined) return t.push(word);
  const held = t.fix(source);
  if (isVariable(held)) t.remember(held, source);
  t.push(held);
}

/** Reads a variable that was lately loaded from memory as an f32 too, in the same place. */
function loadAgainAsFloat(t: Translation, word: Expr): Expr | undefined {
  // Another thread could write between the two reads.
  if (t.scope.module.memories.some(({ shared }) => shared)) return undefined;
  const { steps } = t;
  for (let i = steps.length - 1; i >= 0 && i >= steps.length - LOAD_DISTANCE; i--) {
    const { kind, variable, expr } = steps[i];
    if (kind !== 'assign' && kind !== 'run') break;
    if (variable !== word) continue;
    if (expr!.text !== 'getInt32' || expr!.args[1].effects !== 0) break;
    const float = t.newVariable('temporary', UNKNOWN);
    steps.splice(i, 0, assign(float, call('f32Operand', [expr!])));
    return float;
  }
  return undefined;
}

/** Converts each variable among the top words to an f32, once for all the instructions that read it so. */
export function expectFloats(t: Translation, count: number): void {
  for (const word of t.stack.slice(-count)) {
    if (!isVariable(word) || word.source?.kind === 'call') continue;
    t.remember(word, call('f32ToBits', [loadAgainAsFloat(t, word) ?? t.fix(call('f32Operand', [word]))]));
  }
}
