/**
 * Instantiates components in a store, where fuel, deadlines and limits apply. Generated modules import this file, so it
 * holds no `import()`: what loads on demand is in on-demand.ts.
 */
import type { Engine, EngineOptions, InstantiateOptions, StoreOptions } from '@wasmport/runtime';
import { type Program, stateOf, Store, withOwnExtensions } from '@wasmport/runtime/embedding';
import { assetOf, imageOf, type ModuleImage } from '@wasmport/runtime/image';
import {
  backendFor,
  checkBaked,
  imageFor,
  loadPrograms,
  loadProgramSync,
  splitOptions,
} from '@wasmport/runtime/loading';
import { configFor, type PlannedImage } from './image.ts';
import type { ComponentInstance } from './instance.ts';
import { resolveImports } from './link/imports.ts';
import { checkModule } from './link/modules.ts';
import { type ComponentOptions, withoutComponentOptions } from './options.ts';
import type { Slot } from './plan.ts';
import { ComponentState, type ConcurrentExecutor, type Linked } from './record.ts';

/** `onStore` is told of the store before any start function runs. */
export type EmbedOptions = InstantiateOptions & ComponentOptions & { onStore?(store: Store): void };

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

const moduleSlotsIn = (slots: readonly unknown[]): Slot[] =>
  slots.flatMap((value, slot) => (imageOf(value) ? slot : []));

export const needsConcurrent = (
  { plan, modules }: Pick<PlannedImage, 'plan' | 'modules'>,
  config: EngineOptions,
): boolean => !!(plan.concurrent || config.suspend || modules[0]?.rewrite?.options.suspend);

/** The core modules among `slots`, rewritten and compiled for an instance of `engine`, in `store` if that is given. */
export async function programsFor(
  image: PlannedImage,
  slots: readonly unknown[],
  engine: Engine,
  store?: Store,
): Promise<Linked['programs']> {
  const moduleSlots = moduleSlotsIn(slots);
  const config = configFor(image, { ...image.modules[0]?.rewrite?.options, ...engine.config });
  const images = await Promise.all(moduleSlots.map((slot) => imageFor(slots[slot], config)));
  const loaded = await loadPrograms(images as ModuleImage[], backendFor(engine, store));
  return new Map(moduleSlots.map((slot, i) => [slot, loaded[i]]));
}

export function split(
  image: PlannedImage | undefined,
  { onStore: _, ...options }: EmbedOptions,
): [Engine, StoreOptions] {
  return splitOptions(image?.modules[0], withoutComponentOptions(options), image?.engine);
}

/** Makes a store of the instance's own, unless the options name one. */
function launch(
  linked: Linked,
  [engine, storeOptions]: [Engine, StoreOptions],
  options: EmbedOptions,
  mayWait?: boolean,
): ComponentInstance | Promise<ComponentInstance> {
  const store = options.store ?? new Store(engine, storeOptions);
  options.onStore?.(store);
  const state = new ComponentState(linked, stateOf(store), options);
  if (!options.store) {
    state.release = () => {
      try {
        state.discard();
      } finally {
        store.dispose();
      }
    };
  }
  return state.start(mayWait);
}

/** `instantiate` for a component. Gives nothing if it needs the concurrent executor, and that is not given. */
export function instantiateImage(
  image: PlannedImage,
  imports: object | undefined,
  options: EmbedOptions,
  concurrent?: ConcurrentExecutor,
): Promise<ComponentInstance> | undefined {
  const parts = split(image, options);
  const [engine] = parts;
  if (!concurrent && needsConcurrent(image, engine.config)) return undefined;
  const slots = resolveSlots(image, imports);
  return programsFor(image, slots, engine, options.store).then((programs) =>
    launch({ image, slots, programs, concurrent }, parts, options, true),
  );
}

/** `instantiateSync` for a component. `concurrent` must be given if the component needs it. */
export function instantiateImageSync(
  image: PlannedImage,
  imports: object | undefined,
  options: EmbedOptions = {},
  concurrent?: ConcurrentExecutor,
): ComponentInstance {
  const parts = split(image, options);
  const [engine] = parts;
  const slots = resolveSlots(image, imports);
  const programs = new Map<Slot, Program>();
  for (const slot of moduleSlotsIn(slots)) {
    const module = withOwnExtensions(imageOf(slots[slot]) as ModuleImage);
    checkBaked(module, configFor(image, engine.config), image.name ?? 'the component');
    programs.set(slot, loadProgramSync(module, backendFor(engine, options.store)));
  }
  return launch({ image, slots, programs, concurrent }, parts, options) as ComponentInstance;
}
