/** A `WebAssembly` namespace whose instances all live in one store, for glue that makes its own. */
import { type InstantiateOptions, splitOptions } from '../api/instantiate.ts';
import { stateOf } from '../api/state.ts';
import { Store } from '../api/store.ts';
import { CompileError, LinkError, Trap, UsageError } from '../errors.ts';
import type { FullNamespace } from '../loading/program.ts';
import { compilerFor } from './compiler.ts';
import { instancesIn } from './instances.ts';
import { itemClasses } from './items.ts';
import { modulesOf } from './modules.ts';

/** What `createNamespace` gives. */
export interface StoreNamespace<Data = unknown> {
  /** Stands in for the global of this name. */
  readonly WebAssembly: FullNamespace;
  /**
   * Stands in for the global of this name too. Glue frees a guest's objects from finalizers, where nobody can catch that
   * the store has stopped the guest or was disposed of; this one drops those errors.
   */
  readonly FinalizationRegistry: typeof globalThis extends { FinalizationRegistry: infer Class } ? Class : undefined;
  /** Has the fuel, the deadline and the limits of all that the namespace makes. Disposing of it ends those instances. */
  readonly store: Store<Data>;
}

/** The backend's class of errors, by which glue also recognises ours. */
const alsoMatching = <Class extends Function>(backends: Class, ours: Function): Class =>
  new Proxy(backends, {
    get: (target, key) =>
      key === Symbol.hasInstance
        ? (value: unknown): boolean => value instanceof target || value instanceof ours
        : Reflect.get(target, key),
  });

function finalizersOf(store: Store): FinalizationRegistryConstructor {
  const state = stateOf(store);
  const guarded =
    (cleanup: (held: unknown) => void) =>
    (held: unknown): void => {
      try {
        cleanup(held);
      } catch (error) {
        const isOver = store.hasEnded && error instanceof UsageError && error.code === 'Disposed';
        if (!isOver && error !== state.lastStop) throw error;
      }
    };
  // Some hosts have none, and glue asks.
  const Registry = globalThis.FinalizationRegistry;
  return Registry && new Proxy(Registry, { construct: (Class, [cleanup]) => new Class(guarded(cleanup)) });
}

/**
 * Makes a `WebAssembly` namespace that puts unchanged glue under one store's fuel, deadline and limits. It takes the
 * options of `instantiate`.
 */
export async function createNamespace<Data = unknown>(
  options: InstantiateOptions<Data> = {},
): Promise<StoreNamespace<Data>> {
  const [engine, storeOptions] = splitOptions(undefined, options as InstantiateOptions);
  const compiler = await compilerFor(engine, options.store);
  const store = options.store ?? (new Store(engine, storeOptions) as Store<Data>);
  const base = compiler.namespace;
  const { programOf, ...modules } = modulesOf(compiler);
  const { Instance, instantiateProgram } = instancesIn(stateOf(store), programOf);

  async function instantiate(source: unknown, imports?: object): Promise<object> {
    if (source instanceof modules.Module) return instantiateProgram(programOf(source), imports);
    const module = await modules.compile(source);
    return { module, instance: await instantiateProgram(programOf(module), imports) };
  }

  const { Global, Tag, Exception, JSTag } = base as unknown as Record<string, unknown>;
  const WebAssembly = {
    [Symbol.toStringTag]: 'WebAssembly',
    ...modules,
    ...itemClasses(stateOf(store), base),
    Instance,
    instantiate,
    async instantiateStreaming(source: unknown, imports?: object): Promise<object> {
      const module = await modules.compileStreaming(source);
      return { module, instance: await instantiate(module, imports) };
    },
    Global,
    Tag,
    Exception,
    JSTag,
    CompileError: alsoMatching(base.CompileError, CompileError),
    LinkError: alsoMatching(base.LinkError, LinkError),
    RuntimeError: alsoMatching(base.RuntimeError, Trap),
  };
  return { WebAssembly: WebAssembly as unknown as FullNamespace, FinalizationRegistry: finalizersOf(store), store };
}
