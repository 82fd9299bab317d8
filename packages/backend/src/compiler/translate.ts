import { byOpcode, perOpcode, type Walker } from '@wasmport/binary';
import { CompileError } from '../js-api/errors.ts';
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

/**
 * The estimated bytes of bytecode that a function may become, each of which takes some 30 of heap meanwhile. Real code
 * becomes about 6 for each of its bytes, but a few SIMD instructions become 250.
 */
export const EXPANSION = { base: 3_000_000, perByte: 40 } as const;

function refuseSize(funcIndex: number, limit: number): never {
  throw new CompileError(
    `function ${funcIndex} becomes too much JavaScript for the js backend, over ${limit} bytes of bytecode; ` +
      'split the function, or use the interpreter',
  );
}

function translateBody(t: Translation, w: Walker, table: (Handlers[string] | undefined)[], locate: boolean): void {
  const limit = EXPANSION.base + EXPANSION.perByte * w.end;
  while (w.next()) {
    if (t.size > limit) refuseSize(t.funcIndex, limit);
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
  t.join();
  let { steps } = t;
  if (t.restart) {
    const resets = t.usedLocals().map((word) => assign(word, defaultOf(word.range)));
    steps = [t.restart, ...resets, ...steps, end(t.restart)];
  }
  if (t.escape) steps = [t.escape.landing, ...steps, end(t.escape.landing), new Step('throw', t.escape.exception)];
  return steps;
}
