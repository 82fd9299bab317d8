/** Prepares and fills a pool. The public `createPool` adds what the layers above know: components and WASI. */
import { trackingPays } from '@wasmport/transform/track-size';
import type { Engine } from '../../api/engine.ts';
import type { Instance } from '../../api/instance.ts';
import { engineOf, type InstantiateOptions, splitOptions } from '../../api/instantiate.ts';
import { contentsOf, type Snapshot } from '../../api/snapshot.ts';
import { type Guest, stateOf } from '../../api/state.ts';
import { LimitError, UsageError } from '../../errors.ts';
import { assetOf, type Image, imageOf, type ModuleImage, type UntypedExports } from '../../image.ts';
import { launchLinked } from '../../linking/launch.ts';
import { definitionsOf, importValues, stubs } from '../../linking/link.ts';
import { hasReactors } from '../../linking/reactor.ts';
import { loadProgram } from '../../loading/backends.ts';
import { imageFor } from '../../loading/source.ts';
import { titleOf } from '../../loading/program.ts';
import { refuseOption } from '../../options/check.ts';
import { makeGuest, Pool, type PoolSource, type Recipe, type Supplier } from './pool.ts';

/** What only a pool takes. `Tenant` is the instance that it lends. */
export interface PoolSettings<Tenant> {
  /** How many instances there are. All are made at once. */
  size: number;
  /** Runs once, on an instance of its own. Each tenant starts from the state that it leaves. */
  init?(instance: Tenant): unknown;
  /** Runs on each tenant's instance before it is lent, such as to seed it anew. If it waits, use `acquireAsync`. */
  onAcquire?(instance: Tenant): unknown;
}

/** The size of a pool, and any option of `instantiate` but `store`. Each slot has a store of its own. */
export interface PoolOptions<Data = unknown, Tenant = Instance<UntypedExports, Data>>
  extends Omit<InstantiateOptions<Data>, 'store'>, PoolSettings<Tenant> {}

/** Separates what only a pool takes from the options of `instantiate`. */
export function splitPoolOptions<Options extends PoolSettings<never>>(
  options: Options,
): [PoolSettings<never>, Omit<Options, keyof PoolSettings<never>>] {
  const { size, init, onAcquire, ...rest } = options ?? ({} as Options);
  if (!Number.isInteger(size) || size < 1)
    refuseOption('size', '1 or more, as in `createPool(source, imports, { size })`', size);
  if (init !== undefined && typeof init !== 'function') refuseOption('init', 'a function', init);
  if (onAcquire !== undefined && typeof onAcquire !== 'function') refuseOption('onAcquire', 'a function', onAcquire);
  if ('store' in rest) throw new UsageError('InvalidOption', 'a pool takes no `store`: each of its slots has its own');
  return [{ size, init, onAcquire }, rest];
}

/** Whether to ask for `trackWrites`. An asset that has `snapshots` already is rewritten for it only where it pays. */
function wantsTracking(image: ModuleImage | undefined): boolean {
  if (!image) return true;
  const memories = image.rewrite?.snapshots && image.rewrite.items!.memories;
  return (
    !!image.bytes && (!memories || memories.some(({ minimum, pageSize = 65536 }) => trackingPays(minimum * pageSize)))
  );
}

/** A source whose memory may turn out larger than its module declares. */
interface CoreSource extends PoolSource {
  /** One that tracks writes to a memory of this size; undefined if this one serves. */
  trackedFor?(memoryBytes: number): Promise<PoolSource> | undefined;
}

/**
 * What makes a pool's instances of a core module, from a settled source. A component's image or bytes are given back.
 * `imports` may be a Linker, whose engine then counts as the source's.
 */
export async function corePoolSource(
  source: unknown,
  imports: object | undefined,
  options: InstantiateOptions,
  parent: Engine | undefined = engineOf(source) ?? definitionsOf(imports)?.engine,
): Promise<CoreSource | Image | Uint8Array> {
  const known = imageOf(source);
  if (known?.kind) return known;
  const linker = definitionsOf(imports);
  // A reactor joins only a store whose engine asks no more than its own.
  const keepsEngine = linker?.hasReactors;
  const trackWrites = options.trackWrites ?? (keepsEngine ? undefined : wantsTracking(known));
  // Tenants may have limits of their own. An imported file that is ready for a pool is not rewritten just for that.
  const isReady = known && (!known.bytes || (known.rewrite?.snapshots && !trackWrites && !parent));
  const limits = options.limits ?? (isReady || keepsEngine ? undefined : true);
  const [engine, storeOptions] = splitOptions(known, { ...options, limits, trackWrites, snapshots: true }, parent);
  const image = await imageFor(source, engine.config);
  if (ArrayBuffer.isView(image) || image.kind) return image;
  const { imports: importedState, shifts } = image.rewrite!.snapshots!;
  if (importedState) throw new UsageError('Unsavable', `${titleOf(image)} cannot be pooled: ${importedState}`);
  const program = await loadProgram(image, engine.config.backend);
  const found = linker?.valuesFor(image.imports) ?? importValues({ imports: image.imports }, imports);
  const mayTrack = !shifts && image.bytes && options.trackWrites === undefined && !keepsEngine;
  return {
    engine,
    storeOptions,
    isSingleUse: hasReactors(found),
    make(store, moreImports, mayWait) {
      const others = importValues(image, moreImports);
      const values = found.map((value, i) => {
        if (value === undefined) return others[i];
        return stubs.has(value as object) ? (others[i] ?? value) : value;
      });
      return launchLinked(store, program, values, mayWait);
    },
    trackedFor(memoryBytes) {
      if (!mayTrack || !trackingPays(memoryBytes)) return undefined;
      return corePoolSource(
        assetOf(image),
        imports,
        { ...options, trackWrites: memoryBytes },
        engine,
      ) as Promise<PoolSource>;
    },
  };
}

/** Runs `init` on a guest, and gives the state that it leaves. */
async function warmUp(guest: Guest, { source }: Recipe, init: (instance: never) => unknown): Promise<Snapshot> {
  if (source.isSingleUse) {
    throw new UsageError('Unsavable', "`init` cannot keep the state of the modules that the linker's `module` defined");
  }
  const { handle } = guest;
  for (const part of guest.parts) part.lend?.(handle, {});
  await init(handle as never);
  const snapshot = stateOf(handle).saving!.snapshot();
  if (!contentsOf(snapshot).call) return snapshot;
  throw new UsageError('Busy', '`init` left a call unfinished; await it, or dispose of its Future');
}

const dispose = (guest: Guest): void => guest.store.handle.dispose();

/**
 * Makes all instances of a pool.
 * @throws LimitError if they do not fit the limits, or the host cannot hold so many
 */
export async function fillPool(
  source: CoreSource,
  { size, init, onAcquire }: PoolSettings<never>,
  supply?: Supplier,
): Promise<Pool> {
  let recipe: Recipe = { source, supply, onAcquire };
  const guests: Guest[] = [];
  try {
    const first = await makeGuest(recipe, true);
    guests.push(first);
    const warm = init && (await warmUp(first, recipe, init));
    const tracked = await source.trackedFor?.(first.store.handle.usage.memoryBytes);
    recipe = { ...recipe, source: tracked ?? source, warm };
    // Whatever `init` keeps of its instance must not reach a tenant.
    if (warm || tracked) dispose(guests.pop()!);
    while (guests.length < size) guests.push(await makeGuest(recipe, true));
  } catch (cause) {
    guests.forEach(dispose);
    supply?.end?.();
    if (!(cause instanceof LimitError && cause.code === 'OutOfMemory')) throw cause;
    const message = `this host holds only ${guests.length} of the pool's ${size} instances: ${cause.message}`;
    throw new LimitError(cause.code, message, { cause });
  }
  return new Pool(guests, recipe);
}
