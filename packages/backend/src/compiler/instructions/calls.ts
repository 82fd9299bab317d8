import { funcTypeAt, funcTypeOf, I64, type Signature, type Walker } from '@wasmport/binary';
import { type Expr, isDroppable, READS, TRAPS, conflict } from '../expression.ts';
import { linkedName, runName } from '../scope.ts';
import { call, invoke, method } from '../simplify.ts';
import { branch, Step } from '../steps.ts';
import type { Handlers, Translation } from '../translation.ts';
import { rangesOf, spillSlot, typed, wordsIn } from '../words.ts';
import { leave } from './control.ts';
import { nonNull } from './references.ts';

/** Pushes the results of a call that follows the calling convention. */
export function pushResults(t: Translation, invocation: Expr, results: Signature['results']): void {
  const ranges = rangesOf(results);
  if (ranges.length === 0) return t.run(invocation);
  for (let i = 0; i < ranges.length; i++) t.push(typed(i ? spillSlot(i, ranges[i]) : invocation, ranges[i]));
}

function callDirectly(t: Translation, funcIndex: number): void {
  const { params, results } = funcTypeOf(t.scope.module, funcIndex);
  const args = t.take(wordsIn(params));
  const calls =
    funcIndex < t.scope.importedFuncs
      ? 'instance'
      : funcIndex === t.funcIndex && !t.startsMidway
        ? 'named'
        : t.options.calls;
  const invocation =
    calls === 'instance'
      ? method('run', [t.item('func', funcIndex), ...args])
      : invoke(calls === 'linked' ? linkedName(funcIndex) : runName(funcIndex), args);
  pushResults(t, invocation, results);
}

/** Takes an indirect call's operands: the function instance, then the arguments' words. */
function indirectOperands(t: Translation, w: Walker): Expr[] {
  const argumentWords = wordsIn(funcTypeAt(w.module, w.index).params);
  const words = t.operandWords();
  // JS evaluates the callee, and so its checks, before the arguments.
  const effects = t.stack.slice(argumentWords - words).reduce((all, word) => all | word.effects, READS | TRAPS);
  t.spillTop(words, (word, i) => i < argumentWords && (!isDroppable(word) || conflict(word.effects, effects)));
  const selector = t.take(words - argumentWords);
  const args = t.take(argumentWords);
  // Reading `run` of null is the trap itself.
  if (w.op.name === 'call_ref') return [selector[0], ...args];
  if (w.op.name === 'return_call_ref') return [nonNull(selector[0], w.operandType(w.pops - 1)), ...args];
  const slot = w.module.tables[w.index2].addressType === I64 ? call('address64', selector) : selector[0];
  return [call('indirectCallee', [t.item('elements', w.index2), slot, t.item('type', w.index)]), ...args];
}

function bounce(t: Translation, calleeAndArgs: Expr[]): void {
  t.usesTrampoline = true;
  t.emit(new Step('return', call('tailCall', calleeAndArgs)));
}

function tailCall(t: Translation, w: Walker): void {
  const { params } = funcTypeOf(w.module, w.index);
  if (w.index === t.funcIndex) {
    t.popInto(t.params);
    t.emit(branch((t.restart ??= new Step('loop'))));
  } else if (w.index >= t.scope.importedFuncs && !t.guards && !t.scope.makesTailCalls(w.index)) {
    // The chain of tail calls ends there, so keeping this frame costs a constant.
    callDirectly(t, w.index);
    leave(t);
  } else bounce(t, [t.item('func', w.index), ...t.take(wordsIn(params))]);
}

export const callHandlers: Handlers = {
  call: (t, w) => callDirectly(t, w.index),
  'call_indirect call_ref': (t, w) =>
    pushResults(t, method('run', indirectOperands(t, w)), funcTypeAt(w.module, w.index).results),
  return_call: tailCall,
  'return_call_indirect return_call_ref': (t, w) => bounce(t, indirectOperands(t, w)),
};
