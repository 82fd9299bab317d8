/** A driver makes the calls of an instance: the synchronous one here, or the concurrent one, which loads on demand. */
import { UsageError } from '@wasmport/runtime/errors';
import { MAX_FLAT_PARAMS, MAX_FLAT_RESULTS } from '../abi/layout.ts';
import { checkResult, isPending, resultOfReturn, resultOfThrow, unwrapResult } from '../abi/results.ts';
import { type BorrowScope, type Callable, type Context, type Root, trap, type Value } from '../abi/state.ts';
import { checkArguments, liftValue, lowerValue, type Signature, signatureOf } from '../abi/values.ts';
import type { BuiltinStep, Options } from '../plan.ts';
import type { FuncType } from '../types.ts';

/** A core function, lifted. */
export interface GuestFunc {
  type: FuncType;
  cx: Context;
  core: Callable;
  postReturn?: Callable;
  callback?: Callable;
  async?: boolean;
}

export interface HostFunc {
  name: string;
  host: Callable;
  /** The same function for a caller that can wait, if it is another component's export. */
  waiting?: Callable;
}

export interface Driver {
  /** The function that JavaScript calls. */
  exportOf(func: GuestFunc, name: string): Callable;
  /** The function of `instance.async`. */
  futureOf?(func: GuestFunc, name: string): Callable;
  /** The body of a lowered function. */
  lower(func: GuestFunc | HostFunc, type: FuncType, cx: Context, options: Options): Callable;
  /** The body of an async built-in. */
  builtin?(step: BuiltinStep, cx: Context): Callable;
  /** Turns the body of a lowered function or built-in into what core code imports. */
  guard(body: Callable, cx: Context, leaves: boolean): Callable;
  /** Wraps each core function that the host calls: one that is lifted, a callback or a destructor. */
  wrapCore?(core: Callable): Callable;
  /** Sees each context before it is used. */
  adopt?(cx: Context): void;
  /** Tells which instance's start function is about to run or, without a context, that the last has ended. */
  starting?(cx?: Context): void;
  /** Locks the instance, and ends the calls in progress with this error. */
  fail?(error: unknown): unknown;
}

export function checkBorrows(scope: BorrowScope): void {
  if (scope.borrows > 0) trap('BorrowNotDropped', 'borrow handles still remain at the end of the call');
}

export function runPostReturn({ cx, postReturn }: GuestFunc, result: Value): void {
  if (!postReturn) return;
  cx.instance.mayLeave = false;
  postReturn(result);
  cx.instance.mayLeave = true;
}

export function checkLeaving({ root, instance }: Context, leaves: boolean): void {
  if (root.failure) throw root.failure.error;
  if (leaves && !instance.mayLeave) trap('CannotLeaveComponent', 'cannot leave component instance');
}

export function cannotWait(name: string, promise: PromiseLike<unknown>): never {
  // Nobody else will see this promise, so its rejection must not go unhandled.
  if (promise instanceof Promise) promise.catch(() => {});
  throw new UsageError(
    'CannotPause',
    `${name} returned a promise to a call that cannot wait; use the \`suspend\` option and call through \`instance.async\``,
  );
}

function callGuest(func: GuestFunc, { params, result }: Signature, args: Value[]): Value {
  const { cx, core } = func;
  const returned = core(...lowerValue(cx, params, MAX_FLAT_PARAMS, args));
  const value = result && liftValue(cx, result, MAX_FLAT_RESULTS, [returned]);
  checkBorrows(cx.instance.scope);
  runPostReturn(func, returned);
  return value;
}

function callHost(root: Root, { name, host }: HostFunc, type: FuncType, { result }: Signature, args: Value[]): Value {
  let value;
  let returned;
  try {
    value = resultOfReturn(type, (returned = host(...args)));
  } catch (error) {
    value = resultOfThrow(type, error);
  }
  if (isPending(type, returned)) cannotWait(name, returned);
  checkResult(root, name, result, value);
  return value;
}

export function syncDriver(root: Root): Driver {
  return {
    exportOf(func, name) {
      const { type } = func;
      let signature: Signature | undefined;
      return (...args) => {
        checkArguments(root, name, type, (signature ??= signatureOf(type, false)).params, args);
        root.enter();
        let value;
        try {
          value = callGuest(func, signature, args);
          root.leave();
        } catch (error) {
          throw root.fail(error);
        }
        return unwrapResult(type, value);
      };
    },

    lower(func, type, cx) {
      const isHost = 'host' in func;
      let signature: Signature | undefined;
      return (...flat) => {
        const { params, result } = (signature ??= signatureOf(type, !isHost));
        const mark = root.lent.length;
        const args = liftValue(cx, params, MAX_FLAT_PARAMS, flat);
        const value = isHost ? callHost(root, func, type, signature, args) : callGuest(func, signature, args);
        checkLeaving(cx, false);
        const returned = result && lowerValue(cx, result, MAX_FLAT_RESULTS, value, flat.at(-1))[0];
        root.release(mark);
        return returned;
      };
    },

    guard:
      (body, cx, leaves) =>
      (...flat) => {
        try {
          checkLeaving(cx, leaves);
          return body(...flat);
        } catch (error) {
          throw root.raise(root.fail(error));
        }
      },
  };
}
