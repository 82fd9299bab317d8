import { defaultResults } from '../calls/results.ts';
import { LinkError, quoteImport, Trap, UsageError } from '../errors.ts';
import { IMAGE, type UntypedExports } from '../image.ts';
import { checkImports, checkOwner, isOwned } from '../linking/check-imports.ts';
import { launchLinked } from '../linking/launch.ts';
import { DEFINITIONS, type Definitions, importValues, stubs } from '../linking/link.ts';
import { hasReactors, Reactor, ReactorExport } from '../linking/reactor.ts';
import { knownProgram, loadProgram, loadProgramSync } from '../loading/backends.ts';
import { checkImage, missingOptions } from '../loading/check-image.ts';
import type { Program } from '../loading/program.ts';
import { checkOptions } from '../options/check.ts';
import { checkArgument, checkEngine, checkStore } from './arguments.ts';
import type { Engine } from './engine.ts';
import type { Caller, Instance } from './instance.ts';
import { backendFor } from './instantiate.ts';
import { Module, programOf } from './module.ts';
import { ORIGIN, originOf, STATE, stateOf } from './state.ts';
import type { Store } from './store.ts';
import type { Func, FunctionType, ImportType } from './types.ts';

/** A function of the host. `this` is the instance that called it. */
// oxlint-disable-next-line typescript/no-explicit-any -- the importing module decides the parameters
export type HostFunction<Data = any> = (this: Caller<Data>, ...args: any[]) => unknown;

/** How a linker treats its definitions. */
export interface LinkerOptions {
  /** Lets a definition replace an earlier one of the same name, which is otherwise an error. */
  allowShadowing?: boolean;
}

/** A module whose imports were found and checked, for many instantiations. */
export interface PreparedModule<Exports = UntypedExports> {
  /** Makes an instance in `store`. */
  instantiate<Data>(store: Store<Data>): Promise<Instance<Exports, Data>>;
  /** The same, for a start function that does not pause. */
  instantiateSync<Data>(store: Store<Data>): Instance<Exports, Data>;
}

/** A host function that says what its type is, so that linking checks it. */
const typed = (func: Func, type: FunctionType): Func =>
  Object.assign(
    function (this: Caller, ...args: unknown[]) {
      return func.apply(this, args);
    },
    { [ORIGIN]: { type: { kind: 'function', type } } },
  );

const quoted = (module: string, name: string): string => quoteImport({ module, name });

/** Refuses a module and a store whose engines would not give what the other's promises. */
function checkEngines(module: Module<unknown, unknown>, store: Store): void {
  checkImage(module[IMAGE], store.engine.config);
  const [missing] = missingOptions(module[IMAGE], store.engine.config);
  const backend = store.engine.config.backend ?? 'auto';
  if (backend !== 'auto' && knownProgram(module[IMAGE], backend) !== programOf(module)) {
    throw new LinkError(
      'BackendMismatch',
      `the module was compiled for \`${module.backend}\`, and the store's engine is for another backend`,
    );
  }
  if (missing) {
    throw new UsageError(
      'EngineMismatch',
      `the store's engine has \`${missing}\`, and the module's lacks it; compile the module with the store's engine`,
    );
  }
}

/** Definitions by name, from which modules take their imports. One linker serves any number of stores. */
// oxlint-disable-next-line typescript/no-explicit-any -- as for Store
export class Linker<Data = any> {
  /** The engine that this linker was made for. */
  readonly engine: Engine;
  readonly #shadowing: boolean;
  readonly #spaces = new Map<string, Map<string, unknown>>();

  constructor(engine: Engine, options: LinkerOptions = {}) {
    checkEngine(engine, 'new Linker(engine)');
    checkOptions(options, ['allowShadowing']);
    this.engine = engine;
    this.#shadowing = !!options.allowShadowing;
  }

  /** Defines all of `entries`, or none. */
  #add(module: string, entries: [name: string, value: unknown][]): this {
    const space = this.#spaces.get(module) ?? new Map<string, unknown>();
    const taken = this.#shadowing ? undefined : entries.find(([name]) => space.has(name));
    if (taken) {
      throw new LinkError(
        'DuplicateDefinition',
        `${quoted(module, taken[0])} is already defined; to replace it, make the linker with \`allowShadowing\``,
      );
    }
    for (const [name, value] of entries) space.set(name, value);
    this.#spaces.set(module, space);
    return this;
  }

  #find(module: string, name: string): unknown {
    return this.#spaces.get(module)?.get(name);
  }

  /** @internal */
  get [DEFINITIONS](): Definitions {
    return {
      engine: this.engine,
      hasReactors: [...this.#spaces.values()].some((space) => hasReactors([...space.values()])),
      valuesFor: (imports) => imports.map((entry) => this.#find(entry.module, entry.name)),
    };
  }

  /** Whether there is a definition of this name. */
  has(module: string, name: string): boolean {
    return this.#find(module, name) !== undefined;
  }

  /** Defines a host function. Given a `type`, only an import of that type links to it. */
  func(module: string, name: string, func: HostFunction<Data>, type?: FunctionType): this {
    checkArgument(typeof name === 'string', 'two names', 'linker.func(module, name, func)');
    if (type) checkArgument(type.params && type.results, 'a type', "{ params: ['i32'], results: [] }");
    if (typeof func !== 'function') throw new UsageError('TypeMismatch', `${quoted(module, name)} is not a function`);
    return this.#add(module, [[name, type ? typed(func, type) : func]]);
  }

  /** Defines an item: an instance's export, a backend's own memory, table, global or tag, or a constant global's value. */
  define(module: string, name: string, item: unknown): this;
  /** Defines each member of an object, of host functions or items, under its own name. */
  define(module: string, items: Record<string, HostFunction<Data>> | object): this;
  define(module: string, name: string | object, item?: unknown): this {
    checkArgument(name !== undefined, 'a name and an item', 'linker.define(module, name, item)');
    return this.#add(module, typeof name === 'string' ? [[name, item]] : Object.entries(name));
  }

  /** Defines all exports of an instance, for other instances of its store. */
  instance(module: string, instance: Instance<unknown>): this {
    checkArgument(
      instance?.exports && !Array.isArray(instance.exports),
      'an Instance',
      'linker.instance(name, instance)',
    );
    return this.define(module, instance.unbound ?? instance.exports);
  }

  /**
   * Defines the exports of a module, whose own imports must be defined already. A command, which exports `_start`,
   * gets a fresh instance for each call. Any other is instantiated once in each store that links to it, and its
   * `_initialize` is run. With `suspend`, that and its start function may wait, where `instantiate` is awaited.
   */
  module(name: string, module: Module<unknown, unknown>): this {
    const prepared = this.prepare(module as Module);
    if (module.exports.some((entry) => entry.name === '_start' && entry.kind === 'function')) {
      const commands = module.exports.flatMap((entry): [string, Func][] => {
        if (entry.kind !== 'function') return [];
        function run(this: Caller, ...args: unknown[]): unknown {
          const instance = prepared.instantiateSync(this.store);
          try {
            return instance.unbound[entry.name](...args);
          } finally {
            instance.dispose();
          }
        }
        return [[entry.name, typed(run, entry.type)]];
      });
      return this.#add(name, commands);
    }
    const reactor = new Reactor(prepared);
    const exports = module.exports.filter((entry) => entry.name !== '_initialize');
    return this.#add(
      name,
      exports.map((entry) => [entry.name, new ReactorExport(reactor, entry)]),
    );
  }

  /** Gives a definition a second name. */
  alias(module: string, name: string, asModule: string, asName: string): this {
    if (!this.has(module, name)) throw new LinkError('UnknownImport', `${quoted(module, name)} is not defined`);
    return this.#add(asModule, [[asName, this.#find(module, name)]]);
  }

  /** Gives all present definitions of a namespace a second namespace. */
  aliasModule(module: string, asModule: string): this {
    const space = this.#spaces.get(module);
    if (!space) throw new LinkError('UnknownImport', `nothing is defined in "${module}"`);
    return this.#add(asModule, [...space]);
  }

  #stub(module: Module<unknown, unknown>, make: (entry: ImportType, type: FunctionType) => Func): this {
    for (const entry of module.imports) {
      if (entry.kind !== 'function' || this.has(entry.module, entry.name)) continue;
      const stub = make(entry, entry.type);
      stubs.add(stub);
      this.func(entry.module, entry.name, stub);
    }
    return this;
  }

  /** Defines each function that `module` imports and this linker lacks as one that traps with `UnknownImport`. */
  defineUnknownImportsAsTraps(module: Module<unknown, unknown>): this {
    return this.#stub(module, (entry) => () => {
      throw new Trap('UnknownImport', `the guest called ${quoted(entry.module, entry.name)}, which is not defined`);
    });
  }

  /** Defines each function that `module` imports and this linker lacks as one that returns zeros or nulls. */
  defineUnknownImportsAsDefaultValues(module: Module<unknown, unknown>): this {
    return this.#stub(module, (_, type) => () => defaultResults(type.results));
  }

  /**
   * Finds and checks the imports of `module` now. Later definitions do not affect the result.
   * @throws LinkError that lists every import that is missing or ill-typed
   */
  prepare<Exports>(module: Module<Exports, unknown>): PreparedModule<Exports> {
    if (!(module instanceof Module))
      throw new UsageError('InvalidSource', 'a linker takes a Module; await `Module.compile` first');
    const program = programOf(module);
    const found = importValues(
      program.image,
      module.imports.map((entry) => this.#find(entry.module, entry.name)),
    );
    // A reactor's memories, tables and globals do not exist yet, so they are checked when they do.
    const known = [...found.keys()].filter((i) => !(found[i] instanceof ReactorExport) || originOf(found[i]));
    const image = { ...program.image, imports: known.map((i) => module.imports[i]) };
    checkImports(
      { ...program, image },
      known.map((i) => found[i]),
    );
    const isComplete = !hasReactors(found);
    const owned = [...found.keys()].filter((i) => isOwned(found[i], module.imports[i]));

    const launch = (store: Store, chosen: Program, mayWait?: boolean): Instance | PromiseLike<Instance> => {
      const state = stateOf(store);
      for (const i of owned) checkOwner(found[i], module.imports[i], state);
      return launchLinked(state, chosen, found, mayWait, isComplete && chosen === program);
    };
    /** The backend that the module must be compiled for again, to join a store that another has fixed. */
    const otherBackend = (store: Store): ReturnType<typeof backendFor> => {
      checkStore(store, 'prepared.instantiate(store)');
      if (store.engine !== module.engine) checkEngines(module, store);
      const fixed = store[STATE].backend;
      return fixed && fixed.name !== module.backend ? backendFor(module.engine, store) : undefined;
    };
    const definitions = { engine: module.engine, module, hasReactors: !isComplete, valuesFor: () => found };
    const prepared: PreparedModule<Exports> & { [DEFINITIONS]: Definitions } = {
      [DEFINITIONS]: definitions,
      async instantiate(store) {
        const backend = otherBackend(store);
        return launch(store, backend ? await loadProgram(program.image, backend) : program, true) as never;
      },
      instantiateSync(store) {
        const backend = otherBackend(store);
        return launch(store, backend ? loadProgramSync(program.image, backend) : program) as never;
      },
    };
    return prepared;
  }

  /**
   * Makes an instance of `module` in `store`, and runs its start function.
   * @throws LinkError, LimitError or Trap
   */
  async instantiate<Exports>(store: Store<Data>, module: Module<Exports, unknown>): Promise<Instance<Exports, Data>> {
    checkStore(store, 'linker.instantiate(store, module)');
    return this.prepare(module).instantiate(store);
  }

  /** The same, for a start function that does not pause. */
  instantiateSync<Exports>(store: Store<Data>, module: Module<Exports, unknown>): Instance<Exports, Data> {
    checkStore(store, 'linker.instantiateSync(store, module)');
    return this.prepare(module).instantiateSync(store);
  }
}
