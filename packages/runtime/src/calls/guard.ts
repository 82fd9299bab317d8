/** The two crossings: calls into wasm, which turn a backend's traps into ours, and calls out to host functions. */
import { type Frame, kindOf, Trap, UsageError, quoteImport } from '../errors.ts';
import type { Func } from '../extensions/extension.ts';
import { describeFrames, frameLine } from './frames.ts';
import { withLongStack } from '../loading/native.ts';
import { type InstanceState, STATE } from '../api/state.ts';
import type { CallEvent } from '../api/store.ts';
import type { FunctionType, ImportType } from '../api/types.ts';

type Registry = WeakMap<object, readonly Frame[]>;

/** The wasm frames of every error that a host function threw. Being here also means that it is no trap. */
const hostErrors = (): Registry =>
  ((globalThis as unknown as Record<symbol, Registry>)[Symbol.for('wasmport.frames')] ??= new WeakMap());

/** A backend's trap that we raised only because guests cannot catch it, with the error that it stands for. */
type Carrier = { [STATE]?: [error: unknown] };

/** The wasm frames, innermost first, of a trap, or of an error that a host function threw. Empty for other values. */
export function framesOf(error: unknown): readonly Frame[] {
  return error instanceof Trap ? error.frames : (hostErrors().get(error as object) ?? []);
}

function record(error: object, frames: readonly Frame[]): void {
  if (!(error instanceof Trap)) hostErrors().set(error, frames);
  else if (!error.frames.length) {
    error.frames = frames;
    error.stack = `${String(error)}${frames.map(frameLine).join('')}${error.stack?.replace(/^.*/, '')}`;
  }
}

/** Adds the frames of a paused call, which the backend's stack lacked, under those that `error` has. */
export function addFrames(error: unknown, frames: readonly Frame[]): void {
  if (error instanceof Trap && error.frames.length) error.frames = [...error.frames, ...frames];
  else if (Object(error) === error) record(error as object, [...framesOf(error), ...frames]);
}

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

/** What to throw in place of `error`, which came out of a call of one of this instance's raw functions. */
export function failure(state: InstanceState, error: unknown): unknown {
  const { store } = state;
  const { halt } = store;
  store.halt = undefined;
  needStack();
  // A guest that was stopped under a host function's raw call, as through an exported table, is still stopped.
  const found = (halt || !hostErrors().has(error as object)) && state.program.backend.trapOf(error);
  if (!found) return error;
  if ((error as Carrier)[STATE]) return (error as Carrier)[STATE]![0];
  const thrown = halt ?? new Trap(found.code, `${found.code}: ${(error as Error).message}`, { cause: error });
  record(thrown, describeFrames(found.frames, state));
  return thrown;
}

/** Ends the running guest with `error`, past any handler of its own. Only for use within a host call. */
function raise(state: InstanceState, error: unknown): never {
  try {
    state.program.backend.trap();
  } catch (carrier) {
    (carrier as Carrier)[STATE] = [error];
    throw carrier;
  }
}

/** Notes that a host function of this instance threw `error`, and throws it on: if `fatal`, past the guest's handlers. */
export function hostFailure(
  state: InstanceState,
  error: unknown,
  fatal = kindOf(error) === 'Trap' || kindOf(error) === 'ExitError',
): never {
  needStack();
  if (Object(error) === error && error !== overflow) {
    // An error that is on its way out of a nested call has these frames already, under its own.
    const known = framesOf(error);
    const frames = known.length > 20 ? known : describeFrames(withLongStack(state.program.backend.callStack), state);
    if (known.length <= frames.length) record(error as object, frames);
  }
  if (fatal) raise(state, error);
  throw error;
}

function crossing<T>({ store }: InstanceState, entry: CallEvent, exit: CallEvent, call: () => T): T {
  store.options.callHook?.(entry, store.handle);
  try {
    return call();
  } finally {
    store.options.callHook?.(exit, store.handle);
  }
}

/** Runs `call`, which calls this instance's raw functions: tells the call hook, and classifies a trap, with a long stack. */
export function enter<T>(state: InstanceState, call: () => T): T {
  return crossing(state, 'CallingWasm', 'ReturningFromWasm', () => {
    try {
      return withLongStack(call);
    } catch (error) {
      throw failure(state, error);
    }
  });
}

/** What the guest imports in place of the host function `host`. */
export function guardHost(state: InstanceState, host: Func, entry: ImportType): Func {
  const call: Func = state.store.options.callHook
    ? (...args) => crossing(state, 'CallingHost', 'ReturningFromHost', () => host.apply(state.handle, args))
    : host;
  return guardCall(state, state.hooks.wrapHost?.(call, entry) ?? call, state.handle, entry);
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
