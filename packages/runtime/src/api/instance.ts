import { makeExports, originFor } from '../calls/exports.ts';
import { UsageError } from '../errors.ts';
import type { UntypedExports } from '../image.ts';
import { DISPOSE } from '../protocol.ts';
import type { CoreSaving } from './extension.ts';
import type { Future } from './future.ts';
import { Global, Memory, Table } from './items.ts';
import type { Restored } from './parts.ts';
import type { Snapshot } from './snapshot.ts';
import { bare, type InstanceState, needsOption, originOf, STATE, stateOf } from './state.ts';
import type { Store } from './store.ts';
import type { BackendName, ExportType, Func, FunctionType, RawTag, ResultOf, ValuesOf, ValueType } from './types.ts';

/** The functions that `bindings` adds to a module's own. */
type BindingTool = '$alloc' | '$free' | '$view' | '$string' | '$release';

/** A module's functions, each giving a Future of its result. */
export type AsyncExports<Exports> = string extends keyof Exports
  ? // oxlint-disable-next-line typescript/no-explicit-any -- as loose as the untyped exports themselves
    Record<string, (...args: any[]) => Future<any>>
  : {
      readonly [
        Name in keyof Exports as Exports[Name] extends Func ? Exclude<Name, BindingTool> : never
      ]: Exports[Name] extends (...args: infer Args) => infer Result ? (...args: Args) => Future<Result> : never;
    };

/** What `this` is in a host function: the instance that called it. In an async call, it ends if the call is abandoned. */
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
  /** @internal */
  hasEnded = false;
  /** @internal The async call whose host functions have this handle as `this`. */
  declare call?: { readonly signal: AbortSignal };
  /** @internal Whether it has given out a buffer or one of the backend's own objects, which `end` does not take back. */
  declare hasLentRaw?: boolean;
  /** @internal Whether the running host function is the one that a restored call was waiting in, called again. */
  declare isRepeat?: boolean;
  #exports?: Exports;
  #unbound?: UntypedExports;
  #async?: AsyncExports<Exports>;
  #items?: Map<string, unknown>;
  #memory?: Memory;

  /** @internal */
  constructor(state: InstanceState) {
    this.store = state.store.handle;
    this.backend = state.program.backend.name;
    this[STATE] = state;
  }

  /** @internal */
  end(): void {
    this.hasEnded = true;
  }

  /** The module's exports. Functions throw `Trap`; memories, tables and globals are the backend's own objects. */
  get exports(): Exports {
    return (this.#exports ??= (this[STATE].bound?.exportsOf(this, this.unbound) ?? this.unbound) as Exports);
  }

  /** @internal The exports without the wrappers of `bindings`. */
  get unbound(): UntypedExports {
    return (this.#unbound ??= makeExports(this as Instance));
  }

  /** The exported functions as calls that can pause. Needs the option `suspend`. */
  get async(): AsyncExports<Exports> {
    const { pausing = needsOption('suspend'), program } = stateOf(this);
    if (this.#async) return this.#async;
    const funcs = bare();
    for (const entry of program.image.exports) {
      if (entry.kind === 'function') funcs[entry.name] = pausing.asyncFunc(entry, this as Instance);
    }
    return (this.#async = Object.freeze(funcs) as AsyncExports<Exports>);
  }

  /** Whether a host function that is running now may return a promise. */
  get canPause(): boolean {
    return !this.hasEnded && !!this[STATE].pausing?.canPause;
  }

  /** In a host function that can pause: aborts when the call is abandoned. It is there after an `await` too. */
  get signal(): AbortSignal | undefined {
    return this.call ? this.call.signal : this.hasEnded ? undefined : this[STATE].pausing?.signal;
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
    if (!Class) return this.unbound[name];
    const items = (this.#items ??= new Map());
    if (!items.has(name)) items.set(name, new Class(originFor(this as Instance, entry)));
    return items.get(name);
  }

  /** The export of this name, as the getter of its kind gives it, or undefined. */
  getExport(name: string): Func | Memory | Table | Global | RawTag | undefined {
    return this.#get(name);
  }

  /** The exported function, without a wrapper of `bindings`; undefined if the name is absent or of another kind. */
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
   * Saves memories, globals and tables, exported or not, the state of its `wasi`, and a call that has paused or waits.
   * Needs the option `snapshots`.
   * @throws UsageError `Unsavable`, which names what cannot be saved
   */
  snapshot(): Snapshot {
    return this.#saving().snapshot();
  }

  /**
   * Takes on the state of a snapshot of the same module; `call` is the call that was paused in it, and `pending` the
   * host call that this was waiting in.
   * @throws UsageError `SnapshotMismatch`, and then nothing has changed
   */
  restore<Result = unknown>(snapshot: Snapshot): Restored<Result> {
    return this.#saving().restore(snapshot) as Restored<Result>;
  }

  /** Goes back to the state of a fresh instance, and abandons a paused call. Needs the option `snapshots`. */
  reset(): void {
    this.#saving().reset();
  }

  #saving(): CoreSaving {
    return stateOf(this).saving ?? needsOption('snapshots');
  }

  /** Ends the instance, and the store if `instantiate` made one for it. An instance of a pool goes back there. */
  dispose(): void {
    const state = this[STATE];
    if (this.hasEnded) return;
    const { handle } = state;
    state.pausing?.abandon();
    // A listener of an abandoned call's signal may have disposed of it meanwhile.
    if (handle.hasEnded) return;
    handle.end();
    if (state.release) state.release();
    else state.discard();
  }

  /** The same as `dispose`, for `using`. */
  [DISPOSE](): void {
    this.dispose();
  }
}
