/**
 * Instantiates components in a store, where fuel, deadlines and limits apply. Generated modules import this file, so it
 * holds no `import()`: what loads on demand is in on-demand.ts.
 */
import type { Engine, EngineOptions, Instance, InstantiateOptions } from '@wasmport/runtime';
import {
  createInstance,
  failure,
  hostFailure,
  type InstanceState,
  type Program,
  STATE,
  stateOf,
  Store,
  type StoreState,
  withOwnExtensions,
} from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import { assetOf, imageOf, type ModuleImage } from '@wasmport/runtime/image';
import {
  backendFor,
  imageFor,
  loadPrograms,
  loadProgramSync,
  missingOptions,
  splitOptions,
} from '@wasmport/runtime/loading';
import { Root } from './abi/state.ts';
import type { concurrentExecutor } from './concurrent/executor.ts';
import { BINDINGS_VERSION, configFor, type PlannedImage } from './image.ts';
import { ComponentInstance } from './instance.ts';
import { syncExecutor } from './link/executor.ts';
import { resolveImports } from './link/imports.ts';
import { drive, type HasExports, runPlan } from './link/instantiate.ts';
import { withMetering } from './link/metering.ts';
import { applyOptions, type ComponentOptions } from './options.ts';
import { installAll } from './parts.ts';
import { checkModule } from './link/modules.ts';
import { withCallHook } from './link/call-hook.ts';

/** A component's core modules, compiled for one backend, and its imports, checked. */
export interface Linked {
  image: PlannedImage;
  /** Its slots up to the first step: a program for each module, and each import's value. */
  slots: unknown[];
  programs: Map<unknown, Program>;
  concurrent: typeof concurrentExecutor | undefined;
}

/** The slots, with every core module as an asset, so that one that is exported can be used like any other. */
export function resolveSlots(
  { plan, modules, supplied, compiledModules }: PlannedImage,
  imports: object | undefined,
): unknown[] {
  if (supplied) imports = { ...supplied(), ...imports };
  return Object.assign(
    resolveImports(plan.imports, imports, checkModule),
    compiledModules ?? modules.map((image) => ({ ...assetOf(image), imports: image.imports, exports: image.exports })),
  );
}

const modulesIn = (slots: unknown[]): unknown[] => slots.filter((value) => imageOf(value));

const isPausable = (programs: Map<unknown, Program>): boolean =>
  [...programs.values()].some(({ image }) => image.rewrite?.options.suspend);

function isMetered(programs: Map<unknown, Program>): boolean {
  return [...programs.values()].some(({ image }) => {
    const { deadline, suspend, maxCallDepth } = image.rewrite?.options ?? {};
    return deadline || suspend || maxCallDepth;
  });
}

export const needsConcurrent = (
  { plan, modules }: Pick<PlannedImage, 'plan' | 'modules'>,
  config: EngineOptions,
): boolean => !!(plan.concurrent || config.suspend || modules[0]?.rewrite?.options.suspend);

export async function link(
  image: PlannedImage,
  slots: unknown[],
  engine: Engine,
  store: Store | undefined,
  concurrent: Linked['concurrent'],
): Promise<Linked> {
  const modules = modulesIn(slots);
  const config = configFor(image, { ...image.modules[0]?.rewrite?.options, ...engine.config });
  const images = await Promise.all(modules.map((module) => imageFor(module, config)));
  const loaded = await loadPrograms(images as ModuleImage[], backendFor(engine, store));
  const programs = new Map(modules.map((module, i) => [module, loaded[i]]));

  return { image, slots, programs, concurrent };
}

/** The result is a promise only if `mayWait`, and the host will not instantiate one of the modules synchronously. */
export function launch(
  linked: Linked,
  store: StoreState,
  options: ComponentOptions = {},
  mayWait?: boolean,
): ComponentInstance | Promise<ComponentInstance> {
  const { image, programs, concurrent } = linked;
  const { plan, bindings } = image;
  installAll();
  const root = new Root();
  const cores: Instance[] = [];
  applyOptions(root.quota, options);
  Object.assign(root.slots, linked.slots);
  const anyCore = (): InstanceState | undefined => cores[0]?.[STATE] ?? store.instances.at(-1);
  root.classify = (error) => (anyCore() ? failure(anyCore()!, error) : error);
  // Whatever an import throws ends a component's call, so no guest may catch it.
  root.raise = (error) => (anyCore() ? hostFailure(anyCore()!, error, true) : error);

  const pausable = programs.size > 0 ? isPausable(programs) : !!store.engine.config.suspend;
  const plain = concurrent?.(root, store, plan, pausable) ?? syncExecutor(root);
  const metered = isMetered(programs) ? withMetering(plain, store) : plain;
  const executor = store.options.callHook ? withCallHook(metered, store) : metered;
  const generated = executor === metered && bindings?.version === BINDINGS_VERSION ? bindings : undefined;
  const instance = new ComponentInstance({ root, executor, plan, store, cores, development: image.development });
  const adopt = (core: Instance): HasExports => {
    cores.push(core);
    return { exports: core[STATE].raw! };
  };
  const finish = ({ exports }: HasExports): ComponentInstance => {
    instance.start(exports);
    return instance;
  };
  const fail = (error: unknown): never => {
    instance.dispose();
    throw error;
  };
  try {
    const done = drive(runPlan(plan, root, executor, generated), (module, imports) => {
      const program = programs.get(module)!;
      const values = program.image.imports.map((entry) => imports[entry.module][entry.name]);
      const core = createInstance(store, program, values, mayWait, true);
      return 'then' in core ? Promise.resolve(core).then(adopt) : adopt(core);
    });
    return done instanceof Promise ? done.then(finish).catch(fail) : finish(done);
  } catch (error) {
    return fail(error);
  }
}

export type EmbedOptions = InstantiateOptions & ComponentOptions;

/** Makes a store of the instance's own, unless the options name one. */
function launchAlone(
  linked: Linked,
  [engine, storeOptions]: ReturnType<typeof splitOptions>,
  options: EmbedOptions,
  mayWait?: boolean,
): ReturnType<typeof launch> {
  const made = launch(linked, stateOf(options.store ?? new Store(engine, storeOptions)), options, mayWait);
  const own = (instance: ComponentInstance): ComponentInstance =>
    Object.assign(instance, { ownsStore: !options.store });
  return made instanceof Promise ? made.then(own) : own(made);
}

export function split(
  image: PlannedImage | undefined,
  { maxLiftBytes: _, maxHandles: __, ...options }: EmbedOptions,
): ReturnType<typeof splitOptions> {
  return splitOptions(image?.modules[0], options, image?.engine);
}

/** `instantiate` for a component. Gives nothing if it needs the concurrent executor, and that is not given. */
export function instantiateImage(
  image: PlannedImage,
  imports: object | undefined,
  options: EmbedOptions,
  concurrent?: typeof concurrentExecutor,
): Promise<ComponentInstance> | undefined {
  const parts = split(image, options);
  if (!concurrent && needsConcurrent(image, parts[0].config)) return undefined;
  const linking = link(image, resolveSlots(image, imports), parts[0], options.store, concurrent);
  return linking.then((linked) => launchAlone(linked, parts, options, true));
}

/** `instantiateSync` for a component. `concurrent` must be given if the component needs it. */
export function instantiateImageSync(
  image: PlannedImage,
  imports: object | undefined,
  options: EmbedOptions = {},
  concurrent?: typeof concurrentExecutor,
): ComponentInstance {
  const parts = split(image, options);
  const slots = resolveSlots(image, imports);
  const programs = new Map<unknown, Program>();
  for (const module of modulesIn(slots)) {
    const moduleImage = withOwnExtensions(imageOf(module) as ModuleImage);
    const [missing] = missingOptions(moduleImage, configFor(image, parts[0].config));
    if (missing) {
      throw new UsageError(
        'NeedsAsync',
        `${image.name ?? 'the component'} must be rewritten for \`${missing}\`: set that option in the plugin, or await \`instantiate\``,
      );
    }
    programs.set(module, loadProgramSync(moduleImage, backendFor(parts[0], options.store)));
  }
  return launchAlone({ image, slots, programs, concurrent }, parts, options) as ComponentInstance;
}
