/** Makes an instance of a program from the values of its imports. */
import { checkBackend } from './check-imports.ts';
import { funcFor, rawRef, withFuncs } from '../calls/exports.ts';
import type { Func } from '../extensions/extension.ts';
import { enter, failure, guardHost } from '../calls/guard.ts';
import { discard, Instance } from '../api/instance.ts';
import {
  bare,
  type InstanceState,
  ORIGIN,
  originOf,
  type Program,
  STATE,
  type StoreState,
  unwrap,
} from '../api/state.ts';

/**
 * Has the backend instantiate, in place of any instance that it made for this record before. The result is a promise
 * only if `mayWait` and the host insists, as Chromium does on its main thread for a module over 8 MB.
 */
export function instantiateRaw(state: InstanceState, mayWait?: boolean): Promise<void> | undefined {
  const { program } = state;
  const { namespace, module } = program;
  const imports = state.imports as WebAssembly.Imports;
  const adopt = (made: WebAssembly.Instance): undefined => {
    (made as { [ORIGIN]?: Program })[ORIGIN] = program;
    state.raw = made.exports;
    state.hooks.ready?.();
  };
  const made = enter(state, () => {
    try {
      return new namespace.Instance(module, imports);
    } catch (cause) {
      if (!mayWait || !/^WebAssembly.*main thread/.test((cause as Error)?.message)) throw cause;
    }
  });
  if (made) return adopt(made);
  return namespace.instantiate(module, imports).then(adopt, (cause) => Promise.reject(failure(state, cause)));
}

/** `addInstance` after `checkBackend`. They are apart since `instantiate` mostly has a new store, and must stay small. */
export const createInstance: typeof addInstance = (store, program, values, mayWait, unguarded) => {
  checkBackend(store, program);
  return addInstance(store, program, values, mayWait, unguarded);
};

/**
 * `values` are what `importValues` gave. Host functions get a guard unless `unguarded`, which is for components.
 * The result is a promise only if `mayWait`, and the host or a start function that can pause has to be waited for.
 * The backend's own refusals come out as they are, for `explainFailure`.
 */
export function addInstance(
  store: StoreState,
  program: Program,
  values: readonly unknown[],
  mayWait?: boolean,
  unguarded?: boolean,
): Instance | PromiseLike<Instance> {
  const { image, backend } = program;
  const imports: InstanceState['imports'] = bare();
  const state = { store, program, imports, hooks: {} } as unknown as InstanceState;
  const instance = new Instance(state);
  const fail = (error: unknown): never => {
    discard(state);
    throw error;
  };
  try {
    state.hooks = image.extensions?.[0](state) ?? state.hooks;
    const repeats = bare<unknown[]>();
    image.imports.forEach((entry, index) => {
      const { module, name, kind } = entry;
      // A function of the same store is linked directly; one of another store is, to this one, the host's.
      const isHost = kind === 'function' && !unguarded && originOf(values[index])?.instance?.[STATE].store !== store;
      const value = isHost
        ? withFuncs(state, entry, guardHost(state, values[index] as Func, entry), funcFor, rawRef)
        : unwrap(values[index]);
      const space = (imports[module] ??= bare());
      if (!(name in space)) space[name] = value;
      else {
        // A name may be imported again, with another type or value. Backends read imports in order, so they take turns.
        const queue = (repeats[JSON.stringify([module, name])] ??= [space[name]]);
        queue.push(value);
        Object.defineProperty(space, name, { get: () => queue[queue.push(queue.shift()) - 1] });
      }
    });
    store.instances.push(state);
    const start = (): PromiseLike<unknown> | undefined => {
      store.backend = backend;
      return state.hooks.start?.(mayWait && !unguarded);
    };
    return (instantiateRaw(state, mayWait)?.then(start) ?? start())?.then(() => instance, fail) ?? instance;
  } catch (error) {
    return fail(error);
  }
}
