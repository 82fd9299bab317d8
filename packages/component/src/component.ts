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
import { type ByteSource, checkOptions, imageFor, loadPrograms, settle } from '@wasmport/runtime/loading';
import { instantiateImage, instantiateImageSync, launch, link, type Linked, resolveSlots } from './embed.ts';
import type { ComponentSource, HostInterfaces } from './host-types.ts';
import { configFor, type PlannedImage } from './image.ts';
import type { ComponentInstance } from './instance.ts';
import { loadExecutor } from './on-demand.ts';
import { COMPONENT_OPTIONS, type ComponentOptions } from './options.ts';
import { type ExportIndex, exportIndexOf, type ExportName } from './reflect.ts';
import type { ComponentType, Extern } from './types.ts';

/** A component whose imports have been checked, for any number of instances. */
export interface PreparedComponent<Exports = UntypedExports> {
  /** @throws LimitError, or a Trap from a start function */
  instantiate<Data>(store: Store<Data>, options?: ComponentOptions): Promise<ComponentInstance<Exports, Data>>;
}

const exportsModule = (exports: readonly Extern[]): boolean =>
  exports.some(({ type }) => type.kind === 'module' || (type.kind === 'instance' && exportsModule(type.exports)));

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

  private constructor(engine: Engine, image: PlannedImage, type: Pick<ComponentType, 'imports' | 'exports'>) {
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
    const config = configFor(found, engine.config);
    const modules = (await Promise.all(found.modules.map((each) => imageFor(assetOf(each), config)))) as ModuleImage[];
    const [program] = await loadPrograms(modules, config.backend);
    const concurrent = await loadExecutor({ plan: found.plan, modules }, config);
    const image: PlannedImage = {
      ...found,
      modules,
      engine,
      compiledModules: exportsModule(found.plan.exports)
        ? await Promise.all(modules.map((each) => Module.compile(engine, assetOf(each) as Asset)))
        : undefined,
      compiled: program && [program.namespace, program.module],
      instantiate: (imports, options) => instantiateImage(image, imports, options, concurrent),
      instantiateSync: (imports, options) => instantiateImageSync(image, imports, options, concurrent),
    };
    return new Component(engine, image, type);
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
    const linked = new Map<string | undefined, Linked>();
    return {
      instantiate: async (store, options) => {
        checkStore(store, this.engine);
        checkOptions(options ?? {}, COMPONENT_OPTIONS);
        const { backend } = store;
        if (!linked.has(backend))
          linked.set(
            backend,
            await link(image, slots, this.engine, store, await loadExecutor(image, this.engine.config)),
          );
        return launch(linked.get(backend)!, stateOf(store), options, true) as never;
      },
    };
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
