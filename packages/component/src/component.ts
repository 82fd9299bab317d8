import type { Engine, EngineOptions, Store } from '@wasmport/runtime';
import { Module, stateOf } from '@wasmport/runtime/embedding';
import { CompileError, UsageError } from '@wasmport/runtime/errors';
import {
  type Asset,
  assetOf,
  IMAGE,
  imageOf,
  type ModuleImage,
  type UntypedExports,
  type UntypedImports,
} from '@wasmport/runtime/image';
import { type ByteSource, imageFor, loadPrograms, settle } from '@wasmport/runtime/loading';
import { checkOptions } from '@wasmport/runtime/options';
import { RECORDS_VERSION } from '@wasmport/runtime/protocol';
import { instantiateImage, instantiateImageSync, programsFor, resolveSlots } from './embed.ts';
import type { ComponentSource, HostInterfaces } from './host-types.ts';
import { configFor, type PlannedImage } from './image.ts';
import type { ComponentInstance } from './instance.ts';
import { loadExecutor } from './on-demand.ts';
import { COMPONENT_OPTIONS, type ComponentOptions } from './options.ts';
import { ComponentState, type Linked } from './record.ts';
import { type ExportIndex, exportIndexOf, type ExportName, hasModule } from './reflect.ts';
import { readSerialized, serialize } from './serialized.ts';
import type { ComponentType, Extern } from './types.ts';

/** A component whose imports have been checked, for any number of instances. */
export interface PreparedComponent<Exports = UntypedExports> {
  /** What it makes instances of. */
  readonly component: Component<Exports>;
  /** @internal The values of the imports, for a pool. */
  readonly slots: readonly unknown[];
  /** @throws LimitError, or a Trap from a start function */
  instantiate<Data>(store: Store<Data>, options?: ComponentOptions): Promise<ComponentInstance<Exports, Data>>;
}

function checkStore(store: Pick<Store, 'engine'>, engine: Engine): void {
  if (store?.engine === engine) return;
  throw new UsageError('EngineMismatch', 'this needs a Store of the engine that compiled the component');
}

/** A validated and compiled component. Nothing that it does needs `eval`. */
export class Component<Exports = UntypedExports, Imports = UntypedImports> {
  /** Only a type, by which a Component counts as an asset. */
  declare readonly '~wasmport': { readonly kind: 'component'; readonly exports: Exports; readonly imports: Imports };
  /** The engine that compiled it. */
  readonly engine: Engine;
  /** What it imports, in order. An imported file keeps only its functions, instances, resources and modules. */
  readonly imports: readonly Extern[];
  /** What it exports, likewise. */
  readonly exports: readonly Extern[];
  /** @internal */
  declare readonly [IMAGE]: PlannedImage;
  readonly #modules: readonly Module[];

  private constructor(
    engine: Engine,
    image: PlannedImage,
    type: Pick<ComponentType, 'imports' | 'exports'>,
    modules: readonly Module[],
  ) {
    this.#modules = modules;
    this.engine = engine;
    this[IMAGE] = image;
    this.imports = type.imports;
    this.exports = type.exports;
  }

  /**
   * Validates a component, and compiles its core modules as the engine asks.
   * @throws CompileError
   */
  static async compile<Exports = UntypedExports, Imports = UntypedImports>(
    engine: Engine,
    source: ComponentSource<Exports, Imports> | PromiseLike<ComponentSource<Exports, Imports>>,
  ): Promise<Component<Exports, Imports>> {
    if (!engine?.config)
      throw new UsageError('InvalidOption', '`Component.compile` takes an Engine, then the component');
    const [settled] = await settle(source);
    const known = imageOf(settled) as PlannedImage | undefined;
    if (known && !known.kind) throw new CompileError('InvalidComponent', 'this is a core module; use `Module.compile`');
    const [found, type] = known
      ? [known, settled instanceof Component ? settled : known.plan]
      : await (await import('./compile.ts')).imageOfComponent(settled, engine.config);
    return Component.#of(engine, found, type);
  }

  static async #of<Exports, Imports>(
    engine: Engine,
    found: PlannedImage,
    type: Pick<ComponentType, 'imports' | 'exports'>,
  ): Promise<Component<Exports, Imports>> {
    const config = configFor(found, engine.config);
    const compile = async (image: ModuleImage): Promise<Module> =>
      Module.compile(engine, assetOf((await imageFor(assetOf(image), config)) as ModuleImage) as Asset);
    const compiled = await Promise.all(found.modules.map(compile));
    const modules = compiled.map((module) => module[IMAGE]);
    const [program] = await loadPrograms(modules, config.backend);
    const concurrent = await loadExecutor({ plan: found.plan, modules }, config);
    const image: PlannedImage = {
      ...found,
      modules,
      engine,
      compiledModules: found.plan.exports.some(hasModule) ? compiled : undefined,
      compiled: program && [program.namespace, program.module],
      records: RECORDS_VERSION,
      instantiate: (imports, options) => instantiateImage(image, imports, options, concurrent),
      instantiateSync: (imports, options) => instantiateImageSync(image, imports, options, concurrent),
    };
    return new Component(engine, image, type, compiled);
  }

  /**
   * Opens what `serialize` gave, in this or any earlier release and with any configuration. Open only bytes that you
   * stored yourself: they are not validated again.
   * @throws CompileError `Damaged`, `NewerFormat` or `WrongFormat`
   */
  static async deserialize(engine: Engine, bytes: ArrayBufferView | ArrayBufferLike): Promise<Component> {
    if (!engine?.config)
      throw new UsageError('InvalidOption', '`Component.deserialize` takes an Engine, then the bytes');
    const [image, type] = await readSerialized(engine, bytes);
    return Component.#of(engine, image, type);
  }

  /** Its types, its plan, and its core modules as `Module` serialises them, with a format version and a checksum. */
  serialize(): Uint8Array<ArrayBuffer> {
    return serialize(this[IMAGE], this, this.#modules);
  }

  /** Whether the bytes are a valid component. */
  static async validate(bytes: ByteSource, options: Pick<EngineOptions, 'features'> = {}): Promise<boolean> {
    try {
      return !!(await (await import('./compile.ts')).decode(bytes, options));
    } catch (error) {
      if (error instanceof CompileError && error.code !== 'LoadFailed') return false;
      throw error;
    }
  }

  /** The place and type of an export, or of one inside the exported instance `parent`. It holds for every instance. */
  getExportIndex(name: ExportName, parent?: ExportName): ExportIndex | undefined {
    return exportIndexOf(this.exports, name, parent);
  }

  /**
   * Finds and checks the imports once.
   * @throws LinkError that lists every import that is missing or of the wrong kind
   */
  prepare(imports?: HostInterfaces<Imports>): PreparedComponent<Exports> {
    const image = this[IMAGE];
    const slots = resolveSlots(image, imports as object | undefined);
    const byBackend = new Map<string | undefined, Linked>();
    const link = async (store: Store): Promise<Linked> => ({
      image,
      slots,
      programs: await programsFor(image, slots, this.engine, store),
      concurrent: await loadExecutor(image, this.engine.config),
      prepared,
    });
    const prepared: PreparedComponent<Exports> = {
      component: this as Component<Exports, unknown> as Component<Exports>,
      slots,
      instantiate: async (store, options = {}) => {
        checkStore(store, this.engine);
        checkOptions(options, COMPONENT_OPTIONS);
        const { backend } = store;
        if (!byBackend.has(backend)) byBackend.set(backend, await link(store));
        return new ComponentState(byBackend.get(backend)!, stateOf(store), options).start(true) as never;
      },
    };
    return prepared;
  }

  /**
   * Makes an instance in `store`.
   * @throws LinkError, LimitError, or a Trap from a start function
   */
  async instantiate<Data>(
    store: Store<Data>,
    imports?: HostInterfaces<Imports>,
    options?: ComponentOptions,
  ): Promise<ComponentInstance<Exports, Data>> {
    checkStore(store, this.engine);
    return this.prepare(imports).instantiate(store, options);
  }
}
