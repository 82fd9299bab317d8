// The calling convention's shared state: further results, and tail calls.
import type { FuncInstance, Word } from './items.ts';

/** 1,000 results of four words. */
const MAX_RESULT_WORDS = 4000;

/** Result word `n`, for `n > 0`, if it is an integer word. The caller reads it before it makes another call. */
export const spillInts: Int32Array = /* @__PURE__ */ new Int32Array(MAX_RESULT_WORDS);

/** Result word `n`, for `n > 0`, if it is a float or a reference. */
export const spillValues: Word[] = /* @__PURE__ */ Array.from({ length: MAX_RESULT_WORDS }, () => null);

/** What a function's `body` returns in place of a result when it ends in a tail call. */
export const TAIL_CALL: object = {};

let pendingCallee: FuncInstance | undefined;
let pendingWords: Word[] | undefined;

/** In a `body`: `return tailCall(callee, ...words)`. */
export function tailCall(callee: FuncInstance, ...words: Word[]): object {
  pendingCallee = callee;
  pendingWords = words;
  return TAIL_CALL;
}

/** The trampoline. The `run` of a function that has a `body` is `(...words) => settle(body(...words))`. */
export function settle(result: Word): Word {
  while (result === TAIL_CALL) {
    const callee = pendingCallee!;
    const words = pendingWords!;
    pendingCallee = pendingWords = undefined;
    result = (callee.body ?? callee.run).apply(callee, words);
  }
  return result;
}
