import { shared } from '@wasmport/runtime/protocol';

/** What a host function can learn about the call that it is serving. */
export interface CallInfo {
  /** Whether it may return a promise. */
  readonly canPause: boolean;
  /** Aborts when nobody waits for its result any more. */
  readonly signal: AbortSignal;
}

/** Shared, since an app may hold one copy of this package for its own imports and another that loads on demand. */
export const running = (): { call?: CallInfo } => shared('component.call', () => ({}));

/**
 * The call that a component is making to the running host function. It is undefined after the function's first
 * `await`, and for a component that neither is concurrent nor has `suspend`, whose calls can never wait.
 */
export function currentCall(): CallInfo | undefined {
  return running().call;
}
