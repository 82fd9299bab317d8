import type { CalledFunction, CallEvent } from '@wasmport/runtime';
import type { StoreState } from '@wasmport/runtime/embedding';
import type { Executor, GuestFunc } from './executor.ts';

/** The same executor, telling the store's `callHook` of each call of an export's core function or of a host function. */
export function withCallHook(executor: Executor, store: StoreState): Executor {
  const told =
    <Args extends unknown[], Result>(
      call: (...args: Args) => Result,
      entry: CallEvent,
      exit: CallEvent,
      called: CalledFunction,
    ) =>
    (...args: Args): Result => {
      store.options.callHook!(entry, store.handle, called);
      try {
        return call(...args);
      } finally {
        store.options.callHook!(exit, store.handle, called);
      }
    };
  const guest = (func: GuestFunc, name: string): GuestFunc => ({
    ...func,
    core: told(func.core, 'CallingWasm', 'ReturningFromWasm', { name }),
  });
  return {
    ...executor,
    exportOf: (func, name) => executor.exportOf(guest(func, name), name),
    futureOf: executor.futureOf && ((func, name) => executor.futureOf!(guest(func, name), name)),
    lower: (func, ...rest) =>
      executor.lower(
        'host' in func ? { ...func, host: told(func.host, 'CallingHost', 'ReturningFromHost', func.port) } : func,
        ...rest,
      ),
  };
}
