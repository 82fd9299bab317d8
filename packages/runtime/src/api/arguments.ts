/** Names the mistake where a JavaScript caller passes the wrong thing, mostly by leaving an argument out. */
import type { Engine } from './engine.ts';
import { UsageError } from '../errors.ts';
import { STATE } from './state.ts';
import type { Store } from './store.ts';

/** `usage` shows the whole call. */
export function checkArgument(isSound: unknown, expected: string, usage: string): void {
  if (!isSound) throw new UsageError('InvalidArgument', `expected ${expected}, as in \`${usage}\``);
}

// Not `instanceof`: they may be of a part that loaded on demand, which has its own copies of the classes.
export const checkEngine = (engine: Engine, usage: string): void => checkArgument(engine?.config, 'an Engine', usage);

export const checkStore = (store: Store, usage: string): void =>
  checkArgument(store?.[STATE]?.instances, 'a Store', usage);
