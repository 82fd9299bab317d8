import { UsageError } from '../errors.ts';
import { makeExports, originFor } from '../calls/exports.ts';
import type { Func } from '../extensions/extension.ts';
import type { Future } from './future.ts';
import type { UntypedExports } from '../image.ts';
import { Global, Memory, Table } from './items.ts';
import type { Snapshot } from '../extensions/snapshot/snapshot.ts';
import { DISPOSE, type InstanceState, needsOption, originOf, STATE, stateOf } from './state.ts';
import type { Store } from './store.ts';
import type { BackendName, ExportType, FunctionType, RawTag, ResultOf, ValuesOf, ValueType } from './types.ts';

/** A module's functions, each giving a Future of its result. */
export type AsyncExports<Exports> = string extends keyof Exports
  ? // oxlint-disable-next-line typescript/no-explicit-any -- as loose as the untyped exports themselves
    Record<string, (...args: any[]) => Future<any>>
  : {
      readonly [Name in keyof Exports as Exports[Name] extends Func ? Name : never]: Exports[Name] extends (
        ...args: infer Args
      ) => infer Result
        ? (...args: Args) => Future<Result>
        : never;
    };

/** What `this` is in a host function: the instance that called it. */
// oxlint-disable-next-line typescript/no-explicit-any -- as for Store
export type Caller<Data = any> = Omit<
  Instance<UntypedExports, Data>,
  'async' | 'snapshot' | 'restore' | 'reset' | 'dispose' | symbol
>;

/** A running module. `instantiate`, a Linker and a pool make them. */
// oxlint-disable-next-line typescript/no-explicit-any -- as for Store
export class Instance<Exports = UntypedExports, Data = any> {
  /** The store that owns this instance. */
  declare readonly store: Store<Data>;
  /** The backend that runs it. */
  declare readonly backend: BackendName;
  /** @internal */
  declare readonly [STATE]: InstanceState;
  /** @internal The guards of functions that were read from a table or a global, or returned. */
  declare guards?: WeakMap<object, Func>;
  #exports?: Exports;
  #async?: AsyncExports<Exports>;
  #items?: Map<string, unknown>;
  #memory?: Memory;

  /** @internal */
  constructor(state: InstanceState) {
    this.store = state.store.handle;
    this.backend = state.program.backend.name;
    this[STATE] = state;
    state.handle = state.live = this as Instance;
  }

  /** The module's exports. Functions throw `Trap`; memories, tables and globals are the backend's own objects. */
  get exports(): Exports {
    return (this.#exports ??= makeExports(this as Instance) as Exports);
  }

  /** The exported functions as calls that can pause. Needs the option `suspend`. */
  get async(): AsyncExports<Exports> {
    const { asyncExports } = stateOf(this).hooks;
    return (this.#async ??= (asyncExports ?? needsOption('suspend'))(this as Instance) as AsyncExports<Exports>);
  }

  /** Whether a host function that is running now may return a promise. */
  get canPause(): boolean {
    return !!this[STATE].hooks.canPause?.();
  }

  /** In a host function that can pause: aborts when the call is abandoned. */
  get signal(): AbortSignal | undefined {
    return this[STATE].hooks.signal?.();
  }

  /**
   * The memory exported as `memory`, or else the first that is exported or imported.
   * @throws UsageError `NoMemory`
   */
  get memory(): Memory {
    if (this.#memory) return this.#memory;
    const { program, imports } = stateOf(this);
    const isMemory = ({ kind }: ExportType): boolean => kind === 'memory';
    const entry = program.image.imports.find(isMemory);
    const raw = (): unknown => stateOf(this) && imports[entry!.module][entry!.name];
    this.#memory =
      this.getMemory('memory') ??
      this.getMemory(program.image.exports.find(isMemory)?.name as string) ??
      (entry && new Memory({ instance: this as Instance, type: entry, raw }));
    if (this.#memory) return this.#memory;
    throw new UsageError('NoMemory', 'the module exports no memory');
  }

  #get<Item>(name: string, kind?: string): Item | undefined {
    const entry = stateOf(this).program.image.exports.find((it) => it.name === name && it.kind === (kind ?? it.kind));
    if (!entry) return;
    const Class = { memory: Memory, table: Table, global: Global }[entry.kind as 'memory'];
    if (!Class) return (this.exports as UntypedExports)[name];
    const items = (this.#items ??= new Map());
    if (!items.has(name)) items.set(name, new Class(originFor(this as Instance, entry)));
    return items.get(name);
  }

  /** The export of this name, as the getter of its kind gives it, or undefined. */
  getExport(name: string): Func | Memory | Table | Global | RawTag | undefined {
    return this.#get(name);
  }

  /** The exported function, or undefined if the name is absent or of another kind. */
  getFunc(name: string): Func | undefined {
    return this.#get(name, 'function');
  }

  /**
   * Like `getFunc`, with the signature checked once.
   * @throws UsageError `TypeMismatch`, with both signatures
   */
  getTypedFunc<const Params extends readonly ValueType[], const Results extends readonly ValueType[]>(
    name: string,
    params: Params,
    results: Results,
  ): ((...args: ValuesOf<Params>) => ResultOf<Results>) | undefined {
    const func = this.getFunc(name);
    const text = (type: FunctionType): string => `(${type.params.join(', ')}) -> (${type.results.join(', ')})`;
    const found = func && text(originOf(func)!.type!.type as FunctionType);
    const wanted = text({ params, results });
    if (found && found !== wanted) throw new UsageError('TypeMismatch', `"${name}" is ${found}, not ${wanted}`);
    return func;
  }

  /** The exported memory, or undefined if the name is absent or of another kind. */
  getMemory(name: string): Memory | undefined {
    return this.#get(name, 'memory');
  }

  /** Like `getMemory`, but undefined unless the memory is shared. */
  getSharedMemory(name: string): Memory | undefined {
    const memory = this.getMemory(name);
    return memory?.type.shared ? memory : undefined;
  }

  /** The exported table, or undefined if the name is absent or of another kind. */
  getTable<Element = unknown>(name: string): Table<Element> | undefined {
    return this.#get(name, 'table');
  }

  /** The exported global, or undefined if the name is absent or of another kind. */
  getGlobal<Value = unknown>(name: string): Global<Value> | undefined {
    return this.#get(name, 'global');
  }

  /**
   * Saves memories, globals and tables, exported or not, and a paused call. Needs the option `snapshots`.
   * @throws UsageError `Unsavable`, which names what cannot be saved
   */
  snapshot(): Snapshot {
    return (stateOf(this).hooks.snapshot ?? needsOption('snapshots'))();
  }

  /**
   * Takes on the state of a snapshot of the same module; `call` is the call that was paused in it.
   * @throws UsageError `SnapshotMismatch`, and then nothing has changed
   */
  restore<Result = unknown>(snapshot: Snapshot): { call?: Future<Result> } {
    return (stateOf(this).hooks.restore ?? needsOption('snapshots'))(snapshot) as { call?: Future<Result> };
  }

  /** Goes back to the state of a fresh instance, and abandons a paused call. Needs the option `snapshots`. */
  reset(): void {
    (stateOf(this).hooks.reset ?? needsOption('snapshots'))();
  }

  /** Ends the instance, and the store if `instantiate` made one for it. An instance of a pool goes back there. */
  dispose(): void {
    const state = this[STATE];
    if (state.live !== this) return;
    state.hooks.abandon?.();
    state.live = undefined;
    if (state.release) state.release();
    else discard(state);
  }

  /** The same as `dispose`, for `using`. */
  [DISPOSE](): void {
    this.dispose();
  }
}

/** Takes an instance out of its store and lets go of its memory. */
export function discard(state: InstanceState): void {
  const { instances } = state.store;
  if (instances.includes(state)) instances.splice(instances.indexOf(state), 1);
  state.hooks.dispose?.();
  state.live = state.raw = undefined;
}
