/**
 * What this host allows, found by trying. A refusal is remembered, since a Content Security Policy reports every
 * attempt. A success is not, since a host may allow at start-up what it refuses later.
 */
import { decode } from './base64.ts';

let refusal: unknown;
let refusesEval: unknown;

/** The global namespace. Throws the host's refusal if that is absent or cannot compile at all. */
export function host(): typeof WebAssembly {
  if (refusal) throw refusal;
  try {
    // Under a CSP the namespace exists and validates, so only compiling tells.
    new WebAssembly.Module(decode('AGFzbQEAAAA'));
    return WebAssembly;
  } catch (error) {
    refusal = error;
    throw error;
  }
}

/** Whether the host makes functions from text, which the compiler needs. */
export function evaluates(): boolean {
  try {
    // oxlint-disable-next-line no-new-func -- asks whether that is allowed
    if (!refusesEval) new Function('');
  } catch (error) {
    refusesEval = error;
  }
  return !refusesEval;
}

/** workerd compiles and evaluates while a script starts, if at all, and never in a handler. No trial can tell that. */
export const refusesLater = (): boolean => 'WebSocketPair' in globalThis;
