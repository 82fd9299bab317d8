/** What the synchronous executor gains in a store, and the shared instance of an imported file does without. */
import { STACK_LINES, type StoreState } from '@wasmport/runtime/embedding';
import type { CoreFunc, JsFunc, Root } from '../abi/state.ts';
import { HostCallInfo, serve } from '../call-info.ts';
import { type Executor, syncExecutor } from './executor.ts';

const hasStackLimit = (): boolean => !!Object.getOwnPropertyDescriptor(Error, 'stackTraceLimit')?.writable;

/**
 * The same function, under which errors keep a long stack. A trap locks a component's instance, so there is no second
 * try at its frames.
 */
export function withLongStack<Args extends unknown[], Result>(
  run: (...args: Args) => Result,
): (...args: Args) => Result {
  if (!hasStackLimit()) return run;
  return (...args) => {
    const before = Error.stackTraceLimit;
    Error.stackTraceLimit = STACK_LINES;
    try {
      return run(...args);
    } finally {
      Error.stackTraceLimit = before;
    }
  };
}

export function storeExecutor(root: Root, store: StoreState): Executor {
  const plain = syncExecutor(root);
  let info: HostCallInfo | undefined;
  const served =
    (host: JsFunc): JsFunc =>
    (...args) => {
      // A pool gives each tenant a Store of its own.
      if (info?.store !== store.handle) info = new HostCallInfo(store.handle, false);
      return serve(info, host, args);
    };
  return {
    ...plain,
    lower: (func, ...rest) => plain.lower('host' in func ? { ...func, host: served(func.host) } : func, ...rest),
    wrapCore: (core): CoreFunc => withLongStack(core),
  };
}
