/**
 * What `this` is in the host functions of an async call. Such a function may outlive its call, so it gets a handle of
 * its own, which ends when the call is abandoned. A call that ends well hands its handle on to the next.
 */
import type { Instance } from '../../api/instance.ts';
import { type InstanceState, STATE } from '../../api/state.ts';
import { Store } from '../../api/store.ts';

/** As much of a call as its handles need. */
export interface CallScope {
  readonly signal: AbortSignal;
}

/** By the handle's own class, since this file may be of a part that has its own. */
function handleLike(handle: Instance): Instance {
  const Class = handle.constructor as typeof Instance;
  return Object.assign(new Class(handle[STATE]), handle, { guards: undefined });
}

function revoke(handle: Instance): void {
  handle.end();
  // The store goes on without the call, whose host functions may still clean up in its `data`.
  const store = new Store(handle.store.engine, { data: handle.store.data });
  store.dispose();
  Object.assign(handle, { store });
}

export class Callers {
  readonly #instance: InstanceState;
  /** One for each call under way, of which there are several only where host functions make calls. */
  readonly #lent: Instance[] = [];
  #spare: Instance | undefined;

  constructor(instance: InstanceState) {
    this.#instance = instance;
  }

  /** The handle of `call`, if it has one. */
  find(call: CallScope): Instance | undefined {
    // Each host call asks, so this is a plain loop, innermost call first.
    const lent = this.#lent;
    for (let i = lent.length - 1; i >= 0; i--) if (lent[i].call === call) return lent[i];
    return undefined;
  }

  lend(call: CallScope): Instance {
    const handle = this.#spare ?? handleLike(this.#instance.handle);
    this.#spare = undefined;
    handle.call = call;
    this.#lent.push(handle);
    return handle;
  }

  /** `call` is over. It is `unfinished` if one of its host functions may still be at work. */
  takeBack(call: CallScope, unfinished: boolean): void {
    const handle = this.find(call);
    if (!handle) return;
    const last = this.#lent.pop()!;
    if (last !== handle) this.#lent[this.#lent.indexOf(handle)] = last;
    if (!unfinished && !this.#spare) this.#spare = handle;
    else revoke(handle);
    if (unfinished && handle.hasLentRaw) this.#instance.mustRenew = true;
  }

  /** Ends every handle, since the instance is about to be someone else's. */
  endAll(): void {
    while (this.#lent.length) this.takeBack(this.#lent[0].call!, true);
    if (this.#spare) revoke(this.#spare);
    this.#spare = undefined;
  }
}
