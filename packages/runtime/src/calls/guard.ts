/** The two crossings: calls into wasm, which turn a backend's traps into ours, and calls out to host functions. */
import type { Profiling } from '../api/extension.ts';
import type { InstanceState } from '../api/state.ts';
import type { CalledFunction } from '../api/store.ts';
import type { Func, FunctionType, ImportType } from '../api/types.ts';
import { kindOf, quoteImport, Trap, UsageError } from '../errors.ts';
import { STACK_LINES } from '../loading/native.ts';
import { describeException, type NamedTag, type WasmException } from '../source/stack.ts';
import { framesOf, isHostError, setFrames } from './error-frames.ts';
import { describeFrames, runningFrames } from './frames.ts';

/** A backend's trap that we raised only because guests cannot catch it, with the error that it stands for. */
interface Carrier {
  carried?: { error: unknown };
}

/** For a function that is no export, such as a start function or one from a table. */
const UNNAMED: CalledFunction = {};

/** The last error that `needStack` threw. It is the guest's stack overflow, also when it comes out of a host function. */
let overflow: unknown;

const descend = (depth: number): number => depth && descend(depth - 1) + 1;

/** Overflows unless there is room to describe an error: V8 aborts if the stack ends while it compiles a RegExp. */
function needStack(): void {
  try {
    descend(1000);
  } catch (error) {
    throw (overflow = error);
  }
}

/** A wasm exception has no message of its own, so an uncaught one would be printed as an empty object. */
function labelled({ program, raw, linked }: InstanceState, error: unknown): unknown {
  const { image, namespace } = program;
  const { Exception } = namespace as { Exception?: new (...args: never[]) => WasmException };
  if (!Exception || !(error instanceof Exception) || isHostError(error)) return error;
  const items = [...image.exports.map(({ name }) => raw?.[name]), ...linked];
  const tags = [...image.exports, ...image.imports].flatMap(({ kind, name, type }, index): NamedTag[] =>
    kind === 'tag' && items[index] ? [[name, items[index], type.params]] : [],
  );
  Reflect.set(error, 'message', describeException(error, tags));
  return error;
}

/** What to throw in place of `error`, which came out of a call of one of this instance's raw functions. */
export function failure(state: InstanceState, error: unknown): unknown {
  const { store } = state;
  const { halt } = store;
  store.halt = undefined;
  needStack();
  (store.extensions.profiling as Profiling | undefined)?.unwind();
  // A guest that was stopped under a host function's raw call, as through an exported table, is still stopped.
  const found = (halt || !isHostError(error)) && state.program.backend.trapOf(error);
  if (!found) return labelled(state, error);
  if (halt) store.lastStop = halt;
  const { carried } = error as Carrier;
  if (carried) return carried.error;
  const thrown = halt ?? new Trap(found.code, `${found.code}: ${(error as Error).message}`, { cause: error });
  setFrames(thrown, describeFrames(found.frames, state));
  return thrown;
}

/** Ends the running guest with `error`, past any handler of its own. Only for use within a host call. */
function raise(state: InstanceState, error: unknown): never {
  try {
    state.program.backend.trap();
  } catch (carrier) {
    (carrier as Carrier).carried = { error };
    throw carrier;
  }
}

/** Whether no guest may catch this. */
export const isFatal = (error: unknown): boolean => kindOf(error) === 'Trap' || kindOf(error) === 'ExitError';

/** Notes that a host function of this instance threw `error`, and throws it on: if `fatal`, past the guest's handlers. */
export function hostFailure(state: InstanceState, error: unknown, fatal: boolean = isFatal(error)): never {
  needStack();
  if (Object(error) === error && error !== overflow) {
    // An error that is on its way out of a nested call has these frames already, under its own.
    const known = framesOf(error);
    const frames = known.length > 20 ? known : runningFrames(state);
    if (known.length <= frames.length) setFrames(error, frames);
  }
  if (fatal) raise(state, error);
  throw error;
}

/** Runs `call`, which calls this instance's raw functions: tells the call hook, and classifies a trap, with a long stack. */
export function enter<T>(state: InstanceState, call: () => T, func: CalledFunction = UNNAMED): T {
  const { store } = state;
  const { stackTraceLimit } = Error;
  store.options.callHook?.('CallingWasm', store.handle, func);
  // Not `withLongStack`, whose frames would lie under every call. A host that froze `Error` keeps its limit.
  Reflect.set(Error, 'stackTraceLimit', STACK_LINES);
  try {
    try {
      return call();
    } finally {
      Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
    }
  } catch (error) {
    throw failure(state, error);
  } finally {
    store.options.callHook?.('ReturningFromWasm', store.handle, func);
  }
}

/** What the guest imports in place of the host function `host`. */
export function guardHost(state: InstanceState, host: Func, entry: ImportType): Func {
  const { store } = state;
  function withCallHook(this: unknown, ...args: unknown[]): unknown {
    store.options.callHook!('CallingHost', store.handle, entry);
    try {
      return host.apply(this, args);
    } finally {
      store.options.callHook!('ReturningFromHost', store.handle, entry);
    }
  }
  const call = store.options.callHook ? withCallHook : host;
  return guardCall(state, state.hooks?.wrapHost(call, entry) ?? call, state.handle, entry);
}

/** One function for each common count of parameters: rest parameters would double what a guard adds to a call. */
function guardCall(state: InstanceState, call: Func, handle: unknown, entry: ImportType): Func {
  switch ((entry.type as FunctionType).params.length) {
    case 1:
      return (a) => {
        try {
          const result = call.call(handle, a);
          return typeof result === 'object' ? refusePromise(result, entry) : result;
        } catch (error) {
          hostFailure(state, error);
        }
      };
    case 2:
      return (a, b) => {
        try {
          const result = call.call(handle, a, b);
          return typeof result === 'object' ? refusePromise(result, entry) : result;
        } catch (error) {
          hostFailure(state, error);
        }
      };
    case 3:
      return (a, b, c) => {
        try {
          const result = call.call(handle, a, b, c);
          return typeof result === 'object' ? refusePromise(result, entry) : result;
        } catch (error) {
          hostFailure(state, error);
        }
      };
    default:
      return (...args) => {
        try {
          const result = call.call(handle, ...args);
          return typeof result === 'object' ? refusePromise(result, entry) : result;
        } catch (error) {
          hostFailure(state, error);
        }
      };
  }
}

function refusePromise(result: { then?: unknown } | null, { module, name, type }: ImportType): unknown {
  // A promise is a value like any other for an import that returns a reference.
  if ((type as FunctionType).results[0]?.includes('ref') || typeof result?.then !== 'function') return result;
  throw new UsageError(
    'UnexpectedPromise',
    `the import ${quoteImport({ module, name })} returned a promise; use the option \`suspend\` and call through \`instance.async\``,
  );
}
