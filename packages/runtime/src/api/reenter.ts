import { turnsOf } from '../calls/turns.ts';
import { stateOf } from './state.ts';
import type { Store } from './store.ts';

/**
 * Lets an async host function call its store's exports after an `await`, while the call that it serves waits for it:
 * `reenter(this.store, () => this.exports.malloc(size))`. An async call that `run` makes goes before the store's queue.
 *
 * @throws UsageError `StoreBusy` if the store's call paused anywhere but in a host function
 */
export function reenter<T>(store: Store, run: () => T): T {
  const turns = turnsOf(stateOf(store));
  return turns.open(turns.owner?.isWaiting ? turns.owner : (turns.inside ?? turns.outer.at(-1)), run);
}
