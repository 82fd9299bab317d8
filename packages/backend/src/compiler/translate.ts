import { byOpcode, perOpcode, type Walker } from '@wasmport/binary';
import { callHandlers } from './instructions/calls.ts';
import { close, controlHandlers, leave, open } from './instructions/control.ts';
import { closeTry, exceptionHandlers } from './instructions/exceptions.ts';
import { constantHandlers, translateFromTable } from './instructions/numeric.ts';
import { referenceHandlers } from './instructions/references.ts';
import { storageHandlers, translateAtomic } from './instructions/storage.ts';
import { assign, end, Step } from './steps.ts';
import type { Handlers, Translation } from './translation.ts';
import { defaultOf } from './words.ts';

let handlers: (Handlers[string] | undefined)[] | undefined;
/** The instructions that continue or close a block, and so matter even where control cannot reach them. */
let structural: (boolean | undefined)[];

function buildHandlers(): (Handlers[string] | undefined)[] {
  structural = byOpcode({ 'end else catch catch_all delegate': true });
  const named = byOpcode<Handlers[string]>({
    ...controlHandlers,
    ...callHandlers,
    ...exceptionHandlers,
    ...constantHandlers,
    ...storageHandlers,
    ...referenceHandlers,
    end: closeBlock,
  });
  return perOpcode((op) => named[op.code] ?? (op.feature === 'threads' ? translateAtomic : translateFromTable));
}

function closeBlock(t: Translation, w: Walker): void {
  if (t.block(0).handler) closeTry(t);
  else close(t, w);
}

function translateBody(t: Translation, w: Walker, table: (Handlers[string] | undefined)[], locate: boolean): void {
  while (w.next()) {
    const { code } = w.op;
    if (locate) t.offset = w.offset;
    if (w.reachable || (structural[code] && !w.control.dead)) table[code]!(t, w);
  }
}

/** Translates the function that the translation's walker has started. With `locate`, effects keep their offsets. */
export function translate(t: Translation, locate: boolean): Step[] {
  const w = t.walker;
  // Parameters are locals and not operands, which the walker's frame for the function reflects.
  const body = open(t, new Step('block'));
  translateBody(t, w, (handlers ??= buildHandlers()), locate);
  if (w.reachable || body.targeted) leave(t);
  let { steps } = t;
  if (t.restart) {
    const resets = t.usedLocals().map((word) => assign(word, defaultOf(word.range)));
    steps = [t.restart, ...resets, ...steps, end(t.restart)];
  }
  if (t.escape) steps = [t.escape.landing, ...steps, end(t.escape.landing), new Step('throw', t.escape.exception)];
  return steps;
}
