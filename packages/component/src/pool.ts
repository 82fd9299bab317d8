/** What makes the instances of a pool of a component. */
import type { PoolSource } from '@wasmport/runtime/embedding';
import type { Image, ModuleImage } from '@wasmport/runtime/image';
import { trackingPays } from '@wasmport/transform/track-size';
import { type EmbedOptions, programsFor, resolveSlots, split } from './embed.ts';
import type { PlannedImage } from './image.ts';
import { loadExecutor } from './on-demand.ts';
import { hasModule } from './reflect.ts';
import { ComponentState } from './record.ts';

/** The largest memory that the modules pass to each other, which is where a component keeps its data. */
function memoryBytesOf(modules: readonly ModuleImage[]): number {
  const items = modules.flatMap(({ imports, exports }) => [...imports, ...exports]);
  return items.reduce((most, { kind, type }) => (kind === 'memory' ? Math.max(most, type.minimum * 65536) : most), 0);
}

/** Where the imports of a pool's instances come from: the host's objects, or the values that `prepare` found. */
export type PoolImports = { imports: object | undefined } | { readonly slots: readonly unknown[] };

export async function componentPoolSource(
  source: Image | Uint8Array,
  given: PoolImports,
  options: EmbedOptions,
): Promise<PoolSource> {
  const image = ArrayBuffer.isView(source)
    ? (await (await import('./compile.ts')).imageOfComponent(source, { features: options.features }))[0]
    : (source as PlannedImage);
  const canRewrite = image.modules.every(({ bytes }) => bytes);
  const memoryBytes = memoryBytesOf(image.modules);
  // All core modules track their writes for one size, since they share the memory.
  const tracks = canRewrite && trackingPays(memoryBytes) && (options.trackWrites ?? true) === true;
  const trackWrites = tracks ? memoryBytes : options.trackWrites;
  // Tenants may have limits of their own. An imported file that is ready for a pool is not rewritten just for that.
  const isReady = !canRewrite || (image.modules[0]?.rewrite?.snapshots && !tracks && !image.engine);
  const limits = options.limits ?? (isReady ? undefined : true);
  const [engine, storeOptions] = split(image, { ...options, snapshots: true, trackWrites, limits });

  const slotsWith = (more: object | undefined): readonly unknown[] =>
    'slots' in given ? given.slots : resolveSlots(image, more ? { ...more, ...given.imports } : given.imports);
  // Each instance may have imports of its own, such as WASI's, but all have the same core modules.
  const onlyModules = { ...image, plan: { ...image.plan, imports: image.plan.imports.filter(hasModule) } };
  const programs = await programsFor(
    image,
    'slots' in given ? given.slots : resolveSlots(onlyModules, given.imports),
    engine,
  );
  const prepared = 'slots' in given ? given : undefined;
  let common: readonly unknown[] | undefined;
  const concurrent = await loadExecutor(image, engine.config);
  return {
    engine,
    storeOptions,
    make(store, moreImports, mayWait) {
      const slots = moreImports ? slotsWith(moreImports) : (common ??= slotsWith(undefined));
      return new ComponentState({ image, slots, programs, concurrent, prepared }, store, options).start(mayWait);
    },
  };
}
