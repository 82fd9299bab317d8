import type { BackendName, Future, Snapshot, Store } from '@wasmport/runtime';
import { needsOption, STATE, stateOf } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import type { Asset, UntypedExports } from '@wasmport/runtime/image';
import { DISPOSE } from '@wasmport/runtime/protocol';
import type { PreparedComponent } from './component.ts';
import { bindFunc, type BoundFunc, buildExports, displayName, type FuncBinder } from './link/exports.ts';
import { buildFutures } from './link/futures.ts';
import { exportBinder } from './link/instantiate.ts';
import { exportKeys } from './names.ts';
import type { Port } from './plan.ts';
import type { ComponentState } from './record.ts';
import {
  type ExportIndex,
  exportIndexOf,
  type ExportName,
  findExport,
  matchesSpec,
  type TypeSpec,
  typeTextOf,
  type ValueOfSpec,
} from './reflect.ts';
import type { ComponentSaving, RestoredComponent } from './saving/saving.ts';
import type { FuncType, InstanceType, ModuleType } from './types.ts';

// oxlint-disable-next-line typescript/no-explicit-any -- an export that is found by its name must be usable without a cast
type Value = any;
type Callable = (...args: Value[]) => Value;

/** A component's exports as functions that give Futures. A resource's class becomes a function that constructs one. */
export type AsyncComponentExports<Exports> = 0 extends 1 & Exports
  ? UntypedExports
  : Exports extends (...args: infer Args) => infer Result
    ? (...args: Args) => Future<Awaited<Result>>
    : (Exports extends new (...args: infer Args) => infer Made ? (...args: Args) => Future<Made> : unknown) & {
        readonly [Key in Exclude<keyof Exports, 'prototype'>]: AsyncComponentExports<Exports[Key]>;
      };

/** An exported function, which also tells its type. */
export type ComponentFunc = Callable & { readonly type: FuncType };

/** An instantiated component. The methods that find an export give undefined if there is none of that name and kind. */
// oxlint-disable-next-line typescript/no-explicit-any -- as for a core Instance
export class ComponentInstance<Exports = UntypedExports, Data = any> {
  /** The store that it lives in. */
  readonly store: Store<Data>;
  /** What made it, if `Component` did. That leads to the component, and makes more of its kind. */
  readonly prepared: PreparedComponent<Exports> | undefined;
  /** @internal */
  declare readonly [STATE]: ComponentState;
  /** @internal */
  hasEnded = false;
  #built: { exports: Exports; async: AsyncComponentExports<Exports> | undefined } | undefined;

  /** @internal */
  constructor(state: ComponentState) {
    this[STATE] = state;
    this.store = state.store.handle;
    this.prepared = state.linked.prepared as PreparedComponent<Exports> | undefined;
  }

  /** @internal */
  end(): void {
    this.hasEnded = true;
  }

  /** A disposed instance is locked, but one of a pool lives on, and must no longer answer to this handle. */
  readonly #guard = (func: BoundFunc): BoundFunc => {
    if (!this[STATE].isPooled) return func;
    return (...args) => stateOf(this) && func(...args);
  };

  #binder(): FuncBinder {
    const { executor, bindings } = this[STATE];
    return exportBinder(executor, bindings, this.#guard);
  }

  /** Also gives the classes of the guest's resources their methods. */
  #build(): { exports: Exports; async: AsyncComponentExports<Exports> | undefined } {
    if (this.#built) return this.#built;
    const { root, plan, executor } = this[STATE].isPooled ? stateOf(this) : this[STATE];
    const { futureOf } = executor;
    const exports = buildExports(root, plan.exports, this.#binder(), (resource) => resource.class);
    const async = futureOf && buildFutures(root, plan.exports, (func, name) => this.#guard(futureOf(func, name)));
    return (this.#built = { exports: exports as Exports, async: async as AsyncComponentExports<Exports> | undefined });
  }

  /** Its functions, interfaces and resource classes, under their JavaScript names. */
  get exports(): Exports {
    return this.#build().exports;
  }

  /**
   * The same functions as calls that can pause, and wait for host functions that return promises.
   * @throws UsageError `OptionMissing` without `suspend`
   */
  get async(): AsyncComponentExports<Exports> {
    return this.#build().async ?? needsOption('suspend');
  }

  /** The backend that runs its core modules. */
  get backend(): BackendName {
    return this[STATE].cores[0]?.program.backend.name ?? this.store.backend ?? 'native';
  }

  #find(name: ExportName, parent: ExportName | undefined, kind: string): Port | undefined {
    this.#build();
    const port = findExport(this[STATE].plan.exports, name, parent)?.[0];
    return port?.type.kind === kind ? port : undefined;
  }

  /** The place and type of an export, or of one inside the exported instance `parent`. */
  getExportIndex(name: ExportName, parent?: ExportName): ExportIndex | undefined {
    return exportIndexOf(this[STATE].plan.exports, name, parent);
  }

  /** An export of any kind: a function, a resource's class, a core module, or the object of an instance's exports. */
  getExport(name: ExportName, parent?: ExportName): Value {
    const index = this.getExportIndex(name, parent);
    if (index?.type.kind === 'func') return this.getFunc(index);
    let siblings = this[STATE].plan.exports;
    return index?.path.reduce((holder: Value, part) => {
      const port = siblings.find((each) => each.name === part)!;
      const [key] = exportKeys(port, siblings);
      siblings = (port.type as InstanceType).exports;
      return holder[key];
    }, this.exports);
  }

  /** An exported function. A resource's method takes the resource first. */
  getFunc(name: ExportName, parent?: ExportName): ComponentFunc | undefined {
    const port = this.#find(name, parent, 'func');
    if (!port) return undefined;
    const func = bindFunc(this[STATE].root, port, this.#binder());
    return Object.assign((...args: Value[]) => func(...args), func, { type: port.type as FuncType });
  }

  /**
   * An exported function as `instance.async` has it.
   * @throws UsageError `OptionMissing` without `suspend`
   */
  getAsyncFunc(name: ExportName, parent?: ExportName): ((...args: Value[]) => Future<Value>) | undefined {
    const { root, executor } = this[STATE];
    const futureOf = executor.futureOf ?? needsOption('suspend');
    const port = this.#find(name, parent, 'func');
    return port && (bindFunc(root, port, (func) => this.#guard(futureOf(func, displayName(port.name)))) as Callable);
  }

  /**
   * An exported function, checked against the types that the caller expects: `getTypedFunc('greet', ['string'], 'string')`.
   * The result may also be given as a list of one type or none.
   * @throws UsageError `TypeMismatch`
   */
  getTypedFunc<
    const Params extends readonly TypeSpec[],
    const Result extends TypeSpec | readonly TypeSpec[] | undefined = undefined,
  >(
    name: ExportName,
    params: Params,
    result?: Result,
  ): ((...args: { -readonly [K in keyof Params]: ValueOfSpec<Params[K]> }) => ValueOfSpec<Result>) | undefined {
    const func = this.getFunc(name);
    if (!func) return undefined;
    const found = [func.type.params.map((param) => param.type), func.type.result ? [func.type.result] : []];
    const wanted = [[params ?? []].flat(), [result ?? []].flat()] as TypeSpec[][];
    if (
      found.every(
        (types, i) => types.length === wanted[i].length && types.every((type, j) => matchesSpec(type, wanted[i][j])),
      )
    ) {
      return func;
    }
    const text = (lists: TypeSpec[][]): string =>
      lists
        .map((list) => `(${list.map((each) => (typeof each === 'string' ? each : typeTextOf(each))).join(', ')})`)
        .join(' -> ');
    const title = typeof name === 'string' ? name : name.path.join('#');
    throw new UsageError('TypeMismatch', `"${title}" is ${text(found)}, not ${text(wanted)}`);
  }

  /** The class of an exported resource. */
  getResource(name: ExportName, parent?: ExportName): (new (...args: Value[]) => Value) | undefined {
    return this.#find(name, parent, 'type') && this.getExport(name, parent);
  }

  /** An exported core module: a Module if this is an instance of a Component, and otherwise an asset. */
  getModule(name: ExportName, parent?: ExportName): (Asset & Pick<ModuleType, 'imports' | 'exports'>) | undefined {
    return this.#find(name, parent, 'module') && this.getExport(name, parent);
  }

  /**
   * Saves its core instances, its handles, the state of its `wasi`, and a synchronous call that has paused or waits.
   * Needs the option `snapshots`.
   * @throws UsageError `Unsavable`, which names what cannot be saved
   */
  snapshot(): Snapshot {
    return this.#saving().snapshot();
  }

  /**
   * Takes on the state of a snapshot of the same component; `call` is the call that was paused in it, and `pending` the
   * host call that this was waiting in.
   * @throws UsageError `SnapshotMismatch`, and then nothing has changed
   */
  restore<Result = unknown>(snapshot: Snapshot): RestoredComponent<Result> {
    return this.#saving().restore(snapshot) as RestoredComponent<Result>;
  }

  /** Goes back to the state of a fresh instance, which ends its calls and unlocks it. Needs the option `snapshots`. */
  reset(): void {
    this.#saving().reset();
  }

  #saving(): ComponentSaving {
    const { saving } = stateOf(this);
    this.#build();
    return saving ?? needsOption('snapshots');
  }

  /** @internal Resolves once no task of the guest's can go on without a new call. Rejects if the instance fails first. */
  async whenQuiet(): Promise<void> {
    await stateOf(this).executor.calls?.whenQuiet();
  }

  /** Drops the resources that are left, on both sides, and ends its calls. An instance of a pool goes back there. */
  dispose(): void {
    const state = this[STATE];
    if (this.hasEnded) return;
    this.end();
    if (state.release) state.release();
    else state.discard();
  }

  /** The same as `dispose`, for `using`. */
  [DISPOSE](): void {
    this.dispose();
  }
}
