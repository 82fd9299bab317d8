// Both forms of exception handling become `block { block { try { body; br out } } clauses; throw }`.
import { type Catch, tagTypeOf, type Walker } from '@wasmport/binary';
import { constant, type Expr, REFERENCE } from '../expression.ts';
import { binary, call, index, member } from '../simplify.ts';
import { assign, branch, end, Step } from '../steps.ts';
import type { Block, Handler, Handlers, Translation } from '../translation.ts';
import { rangesOf, typed } from '../words.ts';
import { closeJoined, finishArm, guardIn, jump, open } from './control.ts';
import { nonNull } from './references.ts';

function newHandler(t: Translation): Handler {
  return { guard: undefined, landing: new Step('block'), exception: t.newVariable('local', REFERENCE) };
}

function openTry(t: Translation): Handler {
  const handler = (open(t, new Step('block')).handler = newHandler(t));
  handler.guard = new Step('try', undefined, handler.landing, handler.exception);
  t.steps.push(handler.landing, handler.guard);
  t.guards++;
  return handler;
}

/** Ends the body or a legacy clause. What follows runs for an exception that no earlier clause took. */
function finishGuarded(t: Translation, block: Block): void {
  const handler = block.handler!;
  finishArm(t, block);
  t.steps.push(branch(block.label));
  if (handler.guard) {
    t.steps.push(end(handler.guard), end(handler.landing));
    t.guards--;
  } else if (handler.clause) t.steps.push(end(handler.clause));
  handler.guard = handler.clause = undefined;
}

/** Opens a test for the tag, and pushes the exception's values. */
function openClause(t: Translation, exception: Expr, tagIndex: number): Step {
  const test = t.emit(new Step('if', binary('===', member(exception, 'tag'), t.item('tag', tagIndex))));
  rangesOf(tagTypeOf(t.scope.module, tagIndex).params).forEach((range, i) => {
    t.push(typed(index(member(exception, 'words'), constant(i)), range));
  });
  return test;
}

function dispatch(t: Translation, exception: Expr, { tag, ref, label }: Catch): void {
  const test = tag === undefined ? undefined : openClause(t, exception, tag);
  if (ref) t.push(exception);
  // A clause's label is counted from outside the `try_table`, which is still open here.
  jump(t, t.block(label + 1));
  if (test) t.steps.push(end(test));
  t.join();
}

/** The `end` of a `try` or a `try_table`. */
export function closeTry(t: Translation): void {
  const block = t.block(0);
  finishGuarded(t, block);
  block.handler!.dispatch?.();
  t.steps.push(new Step('throw', block.handler!.exception));
  closeJoined(t);
}

function delegate(t: Translation, w: Walker): void {
  const { landing, exception } = guardIn(t.block(w.index + 1)) ?? (t.escape ??= newHandler(t));
  finishGuarded(t, t.block(0));
  t.steps.push(assign(exception, t.block(0).handler!.exception), branch(landing));
  closeJoined(t);
}

export const exceptionHandlers: Handlers = {
  try: (t) => void openTry(t),
  try_table(t, { catches }) {
    const handler = openTry(t);
    handler.dispatch = (): void => catches.forEach((clause) => dispatch(t, handler.exception, clause));
  },
  catch(t, w) {
    const handler = t.block(0).handler!;
    finishGuarded(t, t.block(0));
    handler.clause = openClause(t, handler.exception, w.index);
  },
  catch_all: (t) => finishGuarded(t, t.block(0)),
  delegate,
  throw: (t, w) =>
    void t.emit(new Step('throw', call('newException', [t.item('tag', w.index), ...t.operands().flat()]))),
  throw_ref: (t, w) => void t.emit(new Step('throw', nonNull(t.pop(), w.operandType(0)))),
  rethrow: (t, w) => void t.emit(new Step('throw', t.block(w.index).handler!.exception)),
};
