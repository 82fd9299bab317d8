import { trackingPays } from '@wasmport/transform/track-size';
import { loadProgram } from '../../loading/backends.ts';
import { titleOf } from '../../loading/program.ts';
import { imageFor, settle } from '../../loading/source.ts';
import { checkImports, explained } from '../../linking/check-imports.ts';
import { createInstance } from '../../linking/create.ts';
import { checkOptions, invalidOption } from '../../api/engine.ts';
import { LimitError, UsageError } from '../../errors.ts';
import { imageOf, type ModuleImage, type UntypedExports, type UntypedImports } from '../../image.ts';
import { discard, Instance } from '../../api/instance.ts';
import { type HostImports, type InstantiateOptions, type Source, splitOptions } from '../../api/instantiate.ts';
import { importValues } from '../../linking/link.ts';
import { DISPOSE, type InstanceState, STATE } from '../../api/state.ts';
import { Store, type StoreOptions } from '../../api/store.ts';

/** The size of a pool, and any option of `instantiate` but `store`. Each slot has a store of its own. */
export interface PoolOptions<Data = unknown> extends Omit<InstantiateOptions<Data>, 'store'> {
  /** How many instances there are. All are made at once. */
  size: number;
}

/** What one tenant's store starts with, in place of the pool's own options. */
export type AcquireOptions<Data = unknown> = Pick<StoreOptions<Data>, 'data' | 'fuel' | 'deadline'>;

type Maker = (mayWait?: boolean) => Instance | PromiseLike<Instance>;

/** A fixed number of instances that are lent out fresh. `createPool` makes one. */
// oxlint-disable-next-line typescript/no-explicit-any -- as for Store
export class Pool<Exports = UntypedExports, Data = any> {
  /** How many instances there are. */
  readonly size: number;
  readonly #make: Maker;
  readonly #defaults: StoreOptions;
  /** Undefined stands for a slot whose instance was lost, and is made again when it is needed. */
  readonly #free: (InstanceState | undefined)[] = [];
  readonly #lent = new Set<InstanceState>();
  readonly #waiting = new Set<() => void>();
  #disposed = false;

  /** @internal */
  constructor(instances: readonly Instance[], make: Maker, defaults: StoreOptions) {
    this.size = instances.length;
    this.#make = make;
    this.#defaults = defaults;
    for (const instance of instances) this.#free.push(this.#adopt(instance));
  }

  /** How many instances can be acquired now. */
  get available(): number {
    return this.#free.length;
  }

  #adopt(instance: Instance): InstanceState {
    const state = instance[STATE];
    state.pooled = true;
    state.live = undefined;
    state.release = () => this.#release(state);
    return state;
  }

  #release(state: InstanceState): void {
    const { store } = state;
    let sound = !this.#disposed;
    this.#lent.delete(state);
    try {
      while (store.cleanups.length) store.cleanups.pop()!();
      if (store.instances.length > 1) for (const other of store.instances.slice()) other.handle.dispose();
      // A start function that runs again needs live handles, and must see nothing of this tenant's.
      store.handle.data = this.#defaults.data;
      store.live = store.handle;
      state.live = state.handle;
      if (sound) state.hooks.reset!(true);
    } catch {
      // It was released in the middle of a call, or could not be made afresh. The next tenant gets a new instance.
      sound = false;
    }
    store.handle.data = state.live = undefined;
    if (!sound) {
      store.handle.dispose();
      discard(state);
    }
    store.live = undefined;
    if (this.#disposed) return;
    this.#free.push(sound ? state : undefined);
    for (const wake of this.#waiting) if (this.#free.length) wake();
  }

  /**
   * Lends a fresh instance, with a full store of fuel and its deadline counted from now. Disposal hands it back.
   * @throws LimitError `PoolExhausted` if all are lent
   */
  acquire(options?: AcquireOptions<Data>): Instance<Exports, Data> {
    if (this.#disposed) throw new UsageError('Disposed', 'this pool was disposed of');
    if (options) checkOptions(options, ['data', 'fuel', 'deadline']);
    const last = this.#free.length - 1;
    if (last < 0) {
      throw new LimitError(
        'PoolExhausted',
        `all ${this.size} instances of the pool are in use; dispose of one, or await \`acquireAsync\``,
      );
    }
    const state = (this.#free[last] ??= this.#adopt(this.#make() as Instance));
    const defaults = this.#defaults;
    const { data = defaults.data, fuel = defaults.fuel, deadline = defaults.deadline } = options ?? defaults;
    const { store } = state;
    const { engine, meter } = store;
    // New handles, so that the last tenant's stay dead.
    const handle: Store = Object.assign(Object.create(Store.prototype), { engine, data, [STATE]: store });
    store.handle = store.live = handle;
    store.halt = undefined;
    if (engine.config.fuel || fuel !== undefined) {
      handle.fuel = fuel ?? 0;
      meter.consumed = 0;
    }
    if (engine.config.deadline || deadline) handle.setDeadline(deadline);
    this.#free.pop();
    this.#lent.add(state);
    return new Instance(state);
  }

  /** Like `acquire`, but waits its turn while all are lent. */
  acquireAsync({ signal, ...options }: AcquireOptions<Data> & { signal?: AbortSignal } = {}): Promise<
    Instance<Exports, Data>
  > {
    return new Promise((resolve, reject) => {
      const wake = (): void => {
        this.#waiting.delete(wake);
        signal?.removeEventListener('abort', wake);
        try {
          signal?.throwIfAborted();
          resolve(this.acquire(options));
        } catch (error) {
          reject(error);
        }
      };
      if (this.#free.length || this.#disposed || signal?.aborted) return wake();
      this.#waiting.add(wake);
      signal?.addEventListener('abort', wake);
    });
  }

  /** Disposes of all instances, lent ones too, and rejects whoever waits for one. */
  dispose(): void {
    this.#disposed = true;
    for (const state of this.#lent) state.handle.dispose();
    for (const state of this.#free.splice(0)) if (state) this.#release(state);
    for (const wake of this.#waiting) wake();
  }

  /** The same as `dispose`, for `using`. */
  [DISPOSE](): void {
    this.dispose();
  }
}

/** Whether to ask for `trackWrites`. An asset that has `snapshots` already is rewritten for it only where it pays. */
function wantsTracking(image: ModuleImage | undefined): boolean {
  if (!image) return true;
  const memories = image.rewrite?.snapshots && image.rewrite.items!.memories;
  return (
    !!image.bytes && (!memories || memories.some(({ minimum, pageSize = 65536 }) => trackingPays(minimum * pageSize)))
  );
}

/**
 * Makes a pool of instances of a core module.
 * @throws LimitError if the module does not fit the limits, or the host cannot hold so many
 * @throws UsageError `Unsavable` if the module imports state, which a pool could not reset
 */
export async function createPool<Exports = UntypedExports, Imports = UntypedImports, Data = unknown>(
  source: Source<Exports, Imports>,
  imports: NoInfer<HostImports<Imports, Data>> | undefined,
  options: PoolOptions<Data>,
): Promise<Pool<Exports, Data>> {
  const { size, ...rest } = options ?? {};
  if (!Number.isInteger(size) || size < 1)
    invalidOption(size, 'a `size` of 1 or more, as in `createPool(source, imports, { size })`');
  if ('store' in rest) throw new UsageError('InvalidOption', 'a pool takes no `store`: each of its slots has its own');
  const [settled] = await settle(source);
  const known = imageOf(settled);
  const trackWrites = rest.trackWrites ?? (!known?.kind && wantsTracking(known));
  const [engine, defaults] = splitOptions(settled, { ...(rest as InstantiateOptions), snapshots: true, trackWrites });
  const image = await imageFor(settled, engine.config);
  if (ArrayBuffer.isView(image) || image.kind)
    throw new UsageError('IsComponent', 'a pool takes a core module, not a component');
  const shared = image.rewrite!.snapshots!.imports;
  if (shared) throw new UsageError('Unsavable', `${titleOf(image)} cannot be pooled: ${shared}`);
  const program = await loadProgram(image, engine.config.backend);
  const values = importValues(image, imports);
  checkImports(program, values);
  const make: Maker = (mayWait) =>
    explained(program, values, () => createInstance(new Store(engine, defaults)[STATE], program, values, mayWait));
  const instances: Instance[] = [];
  try {
    while (instances.length < size) instances.push(await make(true));
  } catch (cause) {
    for (const { store } of instances) store.dispose();
    if (!(cause instanceof LimitError && cause.code === 'OutOfMemory')) throw cause;
    throw new LimitError(
      cause.code,
      `this host holds only ${instances.length} of the pool's ${size} instances: ${cause.message}`,
      { cause },
    );
  }
  return new Pool(instances, make, defaults);
}
