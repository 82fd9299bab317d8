import type { CallEvent } from '@wasmport/runtime';
import type { StoreState } from '@wasmport/runtime/embedding';
import type { Callable } from '../abi/state.ts';
import type { Driver, GuestFunc } from './driver.ts';

/** The same driver, telling the store's `callHook` of each call of an export's core function or of a host function. */
export function withCallHook(driver: Driver, store: StoreState): Driver {
  const told =
    (call: Callable, entry: CallEvent, exit: CallEvent): Callable =>
    (...args) => {
      store.options.callHook!(entry, store.handle);
      try {
        return call(...args);
      } finally {
        store.options.callHook!(exit, store.handle);
      }
    };
  const guest = (func: GuestFunc): GuestFunc => ({
    ...func,
    core: told(func.core, 'CallingWasm', 'ReturningFromWasm'),
  });
  return {
    ...driver,
    exportOf: (func, name) => driver.exportOf(guest(func), name),
    futureOf: driver.futureOf && ((func, name) => driver.futureOf!(guest(func), name)),
    lower: (func, ...rest) =>
      driver.lower(
        'host' in func ? { ...func, host: told(func.host, 'CallingHost', 'ReturningFromHost') } : func,
        ...rest,
      ),
  };
}
