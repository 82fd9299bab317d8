import type { BackendName, Future, Instance, Store } from '@wasmport/runtime';
import { needsOption, type StoreState } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import type { Asset, UntypedExports } from '@wasmport/runtime/image';
import { DISPOSE } from '@wasmport/runtime/protocol';
import type { Root } from './abi/state.ts';
import { disposeRoot } from './link/dispose.ts';
import type { Executor } from './link/executor.ts';
import { bindFunc, displayName } from './link/exports.ts';
import { buildFutures } from './link/futures.ts';
import { exportBinder } from './link/instantiate.ts';
import { exportKeys } from './names.ts';
import type { Plan, Port } from './plan.ts';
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

interface Parts {
  root: Root;
  executor: Executor;
  plan: Plan;
  store: StoreState;
  cores: Instance[];
  development?: boolean;
}

/** An instantiated component. The methods that find an export give undefined if there is none of that name and kind. */
// oxlint-disable-next-line typescript/no-explicit-any -- as for a core Instance
export class ComponentInstance<Exports = UntypedExports, Data = any> {
  /** The store that it lives in. */
  readonly store: Store<Data>;
  /** @internal Disposing of it disposes of the store too. */
  ownsStore = false;
  readonly #parts: Parts;
  #exports!: Exports;
  #async: unknown;
  readonly #cleanup = (): void => this.dispose();

  /** @internal */
  constructor(parts: Parts) {
    this.#parts = parts;
    this.store = parts.store.handle;
    parts.store.cleanups.push(this.#cleanup);
  }

  /** @internal */
  start(exports: Exports): void {
    const { root, plan, executor } = this.#parts;
    this.#exports = exports;
    this.#async = executor.futureOf && buildFutures(root, plan.exports, executor.futureOf);
  }

  /** Its functions, interfaces and resource classes, under their JavaScript names. */
  get exports(): Exports {
    return this.#exports;
  }

  /**
   * The same functions as calls that can pause, and wait for host functions that return promises.
   * @throws UsageError `OptionMissing` without `suspend`
   */
  get async(): AsyncComponentExports<Exports> {
    return (this.#async ?? needsOption('suspend')) as AsyncComponentExports<Exports>;
  }

  /** The backend that runs its core modules. */
  get backend(): BackendName {
    return this.#parts.cores[0]?.backend ?? this.store.backend ?? 'native';
  }

  #find(name: ExportName, parent: ExportName | undefined, kind: string): Port | undefined {
    const port = findExport(this.#parts.plan.exports, name, parent)?.[0];
    return port?.type.kind === kind ? port : undefined;
  }

  /** The place and type of an export, or of one inside the exported instance `parent`. */
  getExportIndex(name: ExportName, parent?: ExportName): ExportIndex | undefined {
    return exportIndexOf(this.#parts.plan.exports, name, parent);
  }

  /** An export of any kind: a function, a resource's class, a core module, or the object of an instance's exports. */
  getExport(name: ExportName, parent?: ExportName): Value {
    const index = this.getExportIndex(name, parent);
    if (index?.type.kind === 'func') return this.getFunc(index);
    let siblings = this.#parts.plan.exports;
    return index?.path.reduce((holder: Value, part) => {
      const port = siblings.find((each) => each.name === part)!;
      const [key] = exportKeys(port, siblings);
      siblings = (port.type as InstanceType).exports;
      return holder[key];
    }, this.#exports);
  }

  /** An exported function. A resource's method takes the resource first. */
  getFunc(name: ExportName, parent?: ExportName): ComponentFunc | undefined {
    const port = this.#find(name, parent, 'func');
    if (!port) return undefined;
    const func = bindFunc(this.#parts.root, port, exportBinder(this.#parts.executor));
    return Object.assign((...args: Value[]) => func(...args), func, { type: port.type as FuncType });
  }

  /**
   * An exported function as `instance.async` has it.
   * @throws UsageError `OptionMissing` without `suspend`
   */
  getAsyncFunc(name: ExportName, parent?: ExportName): ((...args: Value[]) => Future<Value>) | undefined {
    const { root, executor } = this.#parts;
    const futureOf = executor.futureOf ?? needsOption('suspend');
    const port = this.#find(name, parent, 'func');
    return port && (bindFunc(root, port, (func) => futureOf(func, displayName(port.name))) as Callable);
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

  /** @internal For callers that take it for a core instance. */
  snapshot(): never {
    throw new UsageError(
      'IsComponent',
      "a component's instance has no snapshots; instantiate it again for a fresh one",
    );
  }

  /** @internal Likewise. */
  restore(): never {
    return this.snapshot();
  }

  /** @internal Likewise. */
  reset(): never {
    return this.snapshot();
  }

  /** Drops the resources that are left, on both sides, and ends its calls. Using it is then an error. */
  dispose(): void {
    const { root, executor, store, cores, development } = this.#parts;
    if (root.disposed) return;
    const index = store.cleanups.indexOf(this.#cleanup);
    if (index >= 0) store.cleanups.splice(index, 1);
    try {
      disposeRoot(root, executor, development);
    } finally {
      for (const core of cores) core.dispose();
      if (this.ownsStore) this.store.dispose();
    }
  }

  /** The same as `dispose`, for `using`. */
  [DISPOSE](): void {
    this.dispose();
  }
}
