import { isThenable } from '../calls/results.ts';
import { Trap } from '../errors.ts';

/** A call's result, or the trap that ended it. */
export type Outcome<Value> = { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly trap: Trap };

const success = <Value>(value: Value): Outcome<Value> => ({ ok: true, value });

function failure(error: unknown): Outcome<never> {
  if (error instanceof Trap) return { ok: false, trap: error };
  throw error;
}

/** Runs `call` and gives a trap as a value. Other errors are still thrown. A promise or a Future gives a promise. */
export function attempt<Value>(
  call: () => Value,
): 0 extends 1 & Value
  ? Outcome<Value>
  : Value extends PromiseLike<unknown>
    ? Promise<Outcome<Awaited<Value>>>
    : Outcome<Value>;
export function attempt(call: () => unknown): Outcome<unknown> | Promise<Outcome<unknown>> {
  try {
    const value = call();
    return isThenable(value) ? Promise.resolve(value).then(success, failure) : success(value);
  } catch (error) {
    return failure(error);
  }
}
