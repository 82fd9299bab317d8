/** An executor makes the calls of an instance: the synchronous one here, or the concurrent one, which loads on demand. */
import type { InstanceState, RefCoder, Restored } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import { MAX_FLAT_PARAMS, MAX_FLAT_RESULTS } from '../abi/layout.ts';
import { checkResult, isPending, resultOfReturn, resultOfThrow, unwrapResult } from '../abi/results.ts';
import {
  type BorrowScope,
  type Context,
  type CoreFunc,
  type CoreValue,
  type JsFunc,
  type NestedInstance,
  type Root,
  type TableEntry,
  trap,
} from '../abi/state.ts';
import { checkArguments, liftValue, lowerValue, type Signature, signatureOf } from '../abi/values.ts';
import type { BuiltinStep, StepOptions } from '../plan.ts';
import type { FuncType } from '../types.ts';

/** A core function, lifted. */
export interface GuestFunc {
  type: FuncType;
  cx: Context;
  core: CoreFunc;
  postReturn?: CoreFunc;
  callback?: CoreFunc;
  async?: boolean;
}

export interface HostFunc {
  /** Its path in the host's object, for messages. */
  name: string;
  /** Its name in the component, and that of its interface. */
  port: { module: string | undefined; name: string };
  host: JsFunc;
  /** The same function for a caller that can wait, if it is another component's export. */
  waiting?: JsFunc;
}

export const funcAt = (root: Root, slot: number): GuestFunc | HostFunc => root.slots[slot] as GuestFunc | HostFunc;

/** A lowered function or a built-in. It gives a core value or, under the concurrent executor, the work towards one. */
export type ImportBody = { call(...flat: CoreValue[]): unknown }['call'];

/** How the frames of a paused call name core instances and references. */
export interface FrameCoder {
  cores: readonly InstanceState[];
  code: RefCoder;
}

export interface SavedCalls {
  /** The paused call as JSON, if there is one. */
  call: unknown;
  /** What the borrowed handles of that call belong to, outermost first. */
  scopes: readonly BorrowScope[];
  /** The handles that its waiting host call took, which go back in their table so that it can be made again. */
  taken?: { instance: NestedInstance; handles: ReadonlyMap<number, TableEntry> };
}

/** What snapshots and resets need of the concurrent executor. */
export interface CallsInFlight {
  /** Guest code, or a host function under it, is on the JavaScript stack. */
  readonly isRunning: boolean;
  /** The type of the synchronous call that has paused or waits. */
  readonly frozenType: FuncType | undefined;
  /** Settles once no thread can run and the host does nothing that could change that, or once the instance fails. */
  whenQuiet(): Promise<void>;
  /** Ends them all, and forgets all threads. */
  clear(): void;
  /** @throws UsageError `Unsavable` */
  save(coder: FrameCoder): SavedCalls;
  /** Checks a saved call. The result makes it the instance's, and calls `fillTables` once its scopes exist. */
  load(call: unknown, coder: FrameCoder): (fillTables: (scopes: readonly BorrowScope[]) => void) => Restored;
  /** An entry of a handle table that is no resource, as JSON, and back. */
  saveEntry(entry: TableEntry): unknown;
  loadEntry(saved: unknown): TableEntry | undefined;
}

export interface Executor {
  /** The function that JavaScript calls. */
  exportOf(func: GuestFunc, name: string): JsFunc;
  /** The function of `instance.async`. */
  futureOf?(func: GuestFunc, name: string): JsFunc;
  /** The body of a lowered function. */
  lower(func: GuestFunc | HostFunc, type: FuncType, cx: Context, options: StepOptions): ImportBody;
  /** The body of an async built-in. */
  builtin?(step: BuiltinStep, cx: Context): ImportBody;
  /** Turns the body of a lowered function or built-in into what core code imports. */
  guard(body: ImportBody, cx: Context, leaves: boolean): CoreFunc;
  /** Wraps each core function that the host calls: one that is lifted, a callback or a destructor. */
  wrapCore?(core: CoreFunc): CoreFunc;
  /** Sees each context before it is used. */
  adopt?(cx: Context): void;
  /** Tells which instance's start function is about to run or, without a context, that the last has ended. */
  starting?(cx?: Context): void;
  /** Locks the instance, and ends the calls in progress with this error. */
  fail?(error: unknown): unknown;
  /** Present where calls can pause or overlap. */
  calls?: CallsInFlight;
}

export function checkBorrows(scope: BorrowScope): void {
  if (scope.borrows > 0) trap('BorrowNotDropped', 'borrow handles still remain at the end of the call');
}

function runPostReturn({ cx, postReturn }: GuestFunc, result: CoreValue): void {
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

function callGuest(func: GuestFunc, { params, result }: Signature, args: unknown[]): unknown {
  const { cx, core } = func;
  const returned = core(...lowerValue(cx, params, MAX_FLAT_PARAMS, args)) as CoreValue;
  const value = result && liftValue(cx, result, MAX_FLAT_RESULTS, [returned]);
  checkBorrows(cx.instance.scope);
  runPostReturn(func, returned);
  return value;
}

function callHost(
  root: Root,
  { name, host }: HostFunc,
  type: FuncType,
  { result }: Signature,
  args: unknown[],
): unknown {
  let value;
  let returned;
  try {
    value = resultOfReturn(type, (returned = host(...args)));
  } catch (error) {
    value = resultOfThrow(type, error);
  }
  if (isPending(root, type, returned)) cannotWait(name, returned);
  checkResult(root, name, result, value);
  return value;
}

export function syncExecutor(root: Root): Executor {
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
        const args = liftValue(cx, params, MAX_FLAT_PARAMS, flat) as unknown[];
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
          return body(...flat) as CoreValue;
        } catch (error) {
          throw root.raise(root.fail(error));
        }
      },
  };
}
