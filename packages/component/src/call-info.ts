import type { Store } from '@wasmport/runtime';
import { shared } from '@wasmport/runtime/protocol';

/** What a host function can learn about the call that it is serving. */
export interface CallInfo {
  /** The store of the instance that makes the call. */
  readonly store: Store;
  /** Whether it may return a promise. */
  readonly canPause: boolean;
  /** Aborts when nobody waits for its result any more. */
  readonly signal: AbortSignal;
  /** Whether this call was waiting when a snapshot was taken, and is being made again. */
  readonly isRepeat: boolean;
}

export class HostCallInfo implements CallInfo {
  readonly store: Store;
  readonly canPause: boolean;
  readonly isRepeat: boolean;
  #controller: AbortController | undefined;

  constructor(store: Store, canPause: boolean, isRepeat = false) {
    this.isRepeat = isRepeat;
    this.store = store;
    this.canPause = canPause;
  }

  get signal(): AbortSignal {
    return (this.#controller ??= new AbortController()).signal;
  }

  abort(): void {
    (this.#controller ??= new AbortController()).abort();
  }
}

let known: { call?: CallInfo } | undefined;

/** Shared, since an app may hold one copy of this package for its own imports and another that loads on demand. */
const running = (): { call?: CallInfo } => (known ??= shared('component.call', () => ({})));

/** Calls a host function, for which `currentCall` gives `info`. */
export function serve(info: CallInfo, host: (...args: unknown[]) => unknown, args: unknown[]): unknown {
  const now = running();
  const outer = now.call;
  now.call = info;
  try {
    return host(...args);
  } finally {
    now.call = outer;
  }
}

/**
 * The call that a component is making to the running host function. It is undefined after the function's first
 * `await`, and for the shared instance of an imported file, unless that has a store.
 */
export function currentCall(): CallInfo | undefined {
  return running().call;
}
