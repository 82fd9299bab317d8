/** Makes an instance of a program from the values of its imports. */
import type { CombinedHooks } from '../api/extension.ts';
import { Instance } from '../api/instance.ts';
import type { Part } from '../api/parts.ts';
import { bare, type InstanceState, originOf, STATE, type StoreState, unwrap } from '../api/state.ts';
import type { Func, ImportType } from '../api/types.ts';
import { givingFuncs, takingFuncs } from '../calls/exports.ts';
import { guardHost } from '../calls/guard.ts';
import { UsageError } from '../errors.ts';
import type { Program } from '../loading/program.ts';
import { checkBackend } from './check-imports.ts';
import { instantiateRaw } from './instantiate-raw.ts';

function unsavable(message: string): never {
  throw new UsageError('Unsavable', message);
}

class CoreInstance implements InstanceState {
  readonly store: StoreState;
  readonly program: Program;
  readonly imports: InstanceState['imports'] = bare();
  readonly linked: unknown[] = [];
  readonly parts: Part[] = [];
  handle: Instance;
  caller: Instance | undefined;
  hooks: CombinedHooks | undefined;
  bound: InstanceState['bound'];
  raw: InstanceState['raw'];
  mustRenew = false;

  constructor(store: StoreState, program: Program) {
    this.store = store;
    this.program = program;
    this.handle = new Instance(this);
    this.bound = program.image.bindings?.attach({ rawExports: () => this.handle.unbound, unsavable });
    if (this.bound) this.parts.push(this.bound);
  }

  lend(): Instance {
    this.handle.end();
    return (this.handle = new Instance(this));
  }

  discard(): void {
    const { instances } = this.store;
    if (instances.includes(this)) instances.splice(instances.indexOf(this), 1);
    this.handle.end();
    this.hooks?.dispose();
    this.raw = undefined;
    for (const part of this.parts.splice(0)) part.dispose?.();
  }
}

/** What the backend gets for an import. */
function linkValue(state: InstanceState, entry: ImportType, value: unknown, unguarded: boolean | undefined): unknown {
  // A function of the same store is linked directly; one of another store is, to this one, the host's.
  const isHost = entry.kind === 'function' && !unguarded && originOf(value)?.instance?.[STATE].store !== state.store;
  if (!isHost) return unwrap(value);
  const host: Func = state.bound?.link(entry.module, entry.name, value) ?? value;
  return givingFuncs(state, entry.type, guardHost(state, takingFuncs(entry.type, host), entry));
}

/** A name may be imported again, with another type or value. Backends read imports in order, so its values take turns. */
function defineRepeated({ imports, linked, program }: InstanceState, repeated: readonly ImportType[]): void {
  const keyOf = ({ module, name }: ImportType): string => JSON.stringify([module, name]);
  const lists = new Map<string, unknown[]>();
  for (const entry of repeated) {
    const values: unknown[] = [];
    let reads = 0;
    lists.set(keyOf(entry), values);
    Object.defineProperty(imports[entry.module], entry.name, { get: () => values[reads++ % values.length] });
  }
  program.image.imports.forEach((entry, index) => lists.get(keyOf(entry))?.push(linked[index]));
}

function linkImports(state: InstanceState, values: readonly unknown[], unguarded: boolean | undefined): void {
  const repeated: ImportType[] = [];
  state.program.image.imports.forEach((entry, index) => {
    const space = (state.imports[entry.module] ??= bare());
    if (entry.name in space) repeated.push(entry);
    space[entry.name] = state.linked[index] = linkValue(state, entry, values[index], unguarded);
  });
  if (repeated.length) defineRepeated(state, repeated);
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
  const state = new CoreInstance(store, program);
  const { handle } = state;
  const start = (): PromiseLike<unknown> | undefined => {
    store.backend = program.backend;
    return state.hooks?.start(mayWait && !unguarded);
  };
  const fail = (error: unknown): never => {
    state.discard();
    throw error;
  };
  try {
    const combine = program.image.extensions?.[0] as ((state: InstanceState) => CombinedHooks) | undefined;
    state.hooks = combine?.(state);
    linkImports(state, values, unguarded);
    store.instances.push(state);
    const instantiating = instantiateRaw(state, mayWait);
    const starting = instantiating ? instantiating.then(start) : start();
    return starting ? starting.then(() => handle, fail) : handle;
  } catch (error) {
    return fail(error);
  }
}
