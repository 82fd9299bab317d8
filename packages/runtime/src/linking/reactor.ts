/** A module that `linker.module` defined, and that each store instantiates for itself, once. */
import type { Instance } from '../api/instance.ts';
import { ORIGIN, type StoreState } from '../api/state.ts';
import type { Store } from '../api/store.ts';
import type { ExportType } from '../api/types.ts';
import { UsageError } from '../errors.ts';

interface Prepared {
  instantiate(store: Store): Promise<Instance>;
  instantiateSync(store: Store): Instance;
}

export class Reactor {
  readonly #prepared: Prepared;
  /** By the store's handle, so that a pool's next tenant gets its own. */
  readonly #instances = new WeakMap<Store, Instance | Promise<void>>();

  constructor(prepared: Prepared) {
    this.#prepared = prepared;
  }

  /** The store's instance. If there is none yet, neither its start function nor `_initialize` can wait. */
  instanceIn({ handle }: StoreState): Instance {
    const known = this.#instances.get(handle);
    if (known instanceof Promise)
      throw new UsageError('NeedsAsync', 'a module of the linker is still starting in this store; await `instantiate`');
    if (known) return known;
    const instance = this.#prepared.instantiateSync(handle);
    try {
      instance.getFunc('_initialize')?.();
    } catch (error) {
      instance.dispose();
      throw error;
    }
    this.#instances.set(handle, instance);
    return instance;
  }

  /** Makes the store's instance, if there is none, and lets it wait for the host. */
  async startIn({ handle }: StoreState): Promise<void> {
    if (!this.#instances.has(handle)) this.#instances.set(handle, this.#start(handle));
    await this.#instances.get(handle);
  }

  async #start(store: Store): Promise<void> {
    let instance: Instance | undefined;
    try {
      instance = await this.#prepared.instantiate(store);
      if (instance.getFunc('_initialize')) await instance.async._initialize();
      this.#instances.set(store, instance);
    } catch (error) {
      this.#instances.delete(store);
      instance?.dispose();
      throw error;
    }
  }
}

/** A linker's definition of one of a reactor's exports. */
export class ReactorExport {
  readonly reactor: Reactor;
  readonly name: string;
  /** A function's type can be checked before there is an instance. */
  readonly [ORIGIN]: { type: ExportType } | undefined;

  constructor(reactor: Reactor, entry: ExportType) {
    this.reactor = reactor;
    this.name = entry.name;
    this[ORIGIN] = entry.kind === 'function' ? { type: entry } : undefined;
  }
}

export const hasReactors = (found: readonly unknown[]): boolean =>
  found.some((value) => value instanceof ReactorExport);

/** The values of imports, with those of reactors made for `store`. A promise only if `mayWait`, and one can wait. */
export function withReactors(
  found: readonly unknown[],
  store: StoreState,
  mayWait?: boolean,
): unknown[] | Promise<unknown[]> {
  const values = (): unknown[] =>
    found.map((value) =>
      value instanceof ReactorExport ? value.reactor.instanceIn(store).unbound[value.name] : value,
    );
  const startAll = async (): Promise<void> => {
    for (const value of found) if (value instanceof ReactorExport) await value.reactor.startIn(store);
  };
  // In the middle of another call, an async one would queue behind that for ever.
  return mayWait && store.engine.config.suspend && !store.turns?.inside ? startAll().then(values) : values();
}
