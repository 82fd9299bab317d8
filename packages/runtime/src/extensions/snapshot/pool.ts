/** A fixed number of instances, of a core module or of a component, that are lent out fresh. */
import type { Engine } from '../../api/engine.ts';
import type { Instance } from '../../api/instance.ts';
import type { Snapshot } from '../../api/snapshot.ts';
import { type Guest, type Handle, STATE, type StoreState } from '../../api/state.ts';
import { Store, type StoreOptions } from '../../api/store.ts';
import { isThenable } from '../../calls/results.ts';
import { nextTask } from '../../calls/schedule.ts';
import { LimitError, UsageError } from '../../errors.ts';
import type { UntypedExports } from '../../image.ts';
import { isTooLargeAtOnce } from '../../linking/instantiate-raw.ts';
import { checkOptions } from '../../options/check.ts';
import { DISPOSE } from '../../protocol.ts';

/** What one tenant's store starts with, in place of the pool's own options. `limits` replaces only those that it names. */
export type AcquireOptions<Data = unknown> = Pick<StoreOptions<Data>, 'data' | 'fuel' | 'deadline' | 'limits'>;

/** What makes the instances of a pool. */
export interface PoolSource {
  readonly engine: Engine;
  readonly storeOptions: StoreOptions;
  /** Set if an instance has state that a reset does not reach, so that each tenant needs a new one. */
  readonly isSingleUse?: boolean;
  /** `moreImports` stand in for those that the caller left out. The result is a promise only if `mayWait`. */
  make(store: StoreState, moreImports: object | undefined, mayWait?: boolean): Handle | PromiseLike<Handle>;
}

/** Imports that each instance has its own of, such as WASI's, with the part that holds their state. */
export interface Supply {
  readonly imports: object;
  attach(guest: Guest): void;
}

/** Makes each instance's Supply. `end` lets go of what they share, such as a stream, when the pool ends. */
export type Supplier = (() => Supply) & { end?(): void };

/** All that a pool needs to make and lend an instance. */
export interface Recipe {
  readonly source: PoolSource;
  readonly supply?: Supplier;
  /** What `init` left. */
  readonly warm?: Snapshot;
  onAcquire?(instance: never): unknown;
}

const STORE_KEYS = ['data', 'fuel', 'deadline', 'limits'];

interface Slot {
  readonly guest: Guest;
  /** How many instances its store had when it was lent. Later ones are the tenant's. */
  ownInstances: number;
  /** What is left of its reset, which takes as long as an instantiation. */
  renew?: () => void;
}

/** Makes an instance in a store of its own, at the state that each tenant starts from. */
export function makeGuest({ source, supply, warm }: Recipe, mayWait?: boolean): Guest | PromiseLike<Guest> {
  const store = new Store(source.engine, source.storeOptions);
  const supplied = supply?.();
  const finish = (handle: Handle): Guest => {
    const guest = handle[STATE];
    guest.isPooled = true;
    supplied?.attach(guest);
    if (warm) guest.saving!.rebase(warm);
    return guest;
  };
  const fail = (error: unknown): never => {
    store.dispose();
    throw error;
  };
  try {
    const made = source.make(store[STATE], supplied?.imports, mayWait);
    return 'then' in made ? made.then(finish).then(undefined, fail) : finish(made);
  } catch (error) {
    return fail(error);
  }
}

/** Gives a guest and its store new handles, so that all that were handed out before stay dead. */
function renewHandles(guest: Guest, { engine, storeOptions }: PoolSource): void {
  guest.store.handle.hasEnded = true;
  guest.store.handle = new Store(engine, storeOptions, guest.store);
  guest.lend();
}

/** A fixed number of instances that are lent out fresh. `createPool` makes one. */
export class Pool<
  Exports = UntypedExports,
  // oxlint-disable-next-line typescript/no-explicit-any -- as for Store
  Data = any,
  Tenant = Instance<Exports, Data>,
  Options extends AcquireOptions<Data> = AcquireOptions<Data>,
> {
  /** How many instances there are. */
  readonly size: number;
  readonly #recipe: Recipe;
  /** The next to be lent is last. Undefined stands for a slot whose instance was lost, and is made when it is needed. */
  readonly #free: (Slot | undefined)[];
  readonly #lent = new Set<Slot>();
  readonly #waiting = new Set<() => void>();
  #disposed = false;

  /** @internal */
  constructor(guests: readonly Guest[], recipe: Recipe) {
    this.size = guests.length;
    this.#recipe = recipe;
    this.#free = guests.map((guest) => this.#adopt(guest));
  }

  /** How many instances can be acquired now. */
  get available(): number {
    return this.#free.length;
  }

  #adopt(guest: Guest): Slot {
    const slot = { guest, ownInstances: 0 };
    renewHandles(guest, this.#recipe.source);
    // A reactor that the guest links to calls the host with a store too.
    if (this.#recipe.source.isSingleUse) for (const other of guest.store.instances) if (other !== guest) other.lend();
    guest.release = () => this.#release(slot);
    guest.store.release = () => guest.handle.dispose();
    return slot;
  }

  /** Ends all that belongs to the tenant, and gives whether the instance is fit for another. */
  #clear(slot: Slot): boolean {
    const { guest, ownInstances } = slot;
    const { store } = guest;
    const { source } = this.#recipe;
    try {
      while (store.cleanups.length) store.cleanups.pop()!();
      for (const other of store.instances.slice(ownInstances)) other.handle.dispose();
      store.handle.data = undefined;
      // Another instance may hold its memory or its functions, and nothing takes those back.
      if (this.#disposed || source.isSingleUse || guest.isLinked) return false;
      // Before the reset, since a start function that runs again must see nothing of this tenant's.
      renewHandles(guest, source);
      slot.renew = guest.saving!.recycle();
      return true;
    } catch {
      // It was released in the middle of a call, or could not be made afresh. The next tenant gets a new instance.
      return false;
    }
  }

  #release(slot: Slot): void {
    this.#lent.delete(slot);
    const isFit = this.#clear(slot);
    if (!isFit) discardSlot(slot);
    if (this.#disposed) return;
    if (isFit && !slot.renew) this.#free.push(slot);
    else this.#free.unshift(isFit ? slot : undefined);
    // Neither the tenant that grew a memory nor, where there is time, the next one waits for the new instance.
    if (isFit && slot.renew) void nextTask().then(() => this.#renew(this.#free.indexOf(slot)));
    this.#wake();
  }

  #wake(): void {
    for (const wake of this.#waiting) {
      if (!this.#free.length) break;
      wake();
    }
  }

  /** Finishes the reset of the free slot at this place, and gives the slot if it can be lent. */
  #renew(place: number): Slot | undefined {
    const slot = this.#free[place];
    try {
      slot?.renew?.();
      if (slot) slot.renew = undefined;
      return slot;
    } catch (error) {
      // The host may be able to in a moment. Otherwise a whole new instance works, or says what is wrong.
      if ((error as UsageError).code !== 'NeedsAsync') {
        discardSlot(slot!);
        this.#free[place] = undefined;
      }
      return undefined;
    }
  }

  /** The next slot, where no instance has to be waited for. */
  #nextAtOnce(): Slot {
    const last = this.#free.length - 1;
    const ready = this.#renew(last);
    if (ready) return ready;
    let cause: unknown;
    try {
      if (!this.#free[last]) return this.#adopt(makeGuest(this.#recipe) as Guest);
    } catch (error) {
      if (!isTooLargeAtOnce((error as Error)?.cause ?? error)) throw error;
      cause = error;
    }
    const message = 'the pool needs a new instance, which this thread cannot make at once; await `acquireAsync`';
    throw new UsageError('NeedsAsync', message, { cause });
  }

  /** Makes a whole new instance for the next slot, and lets the host and the start function take their time. */
  async #replace(): Promise<Slot> {
    const old = this.#free.pop();
    if (old) discardSlot(old);
    try {
      return this.#adopt(await makeGuest(this.#recipe, true));
    } catch (error) {
      if (!this.#disposed) this.#free.unshift(undefined);
      this.#wake();
      throw error;
    }
  }

  /**
   * Lends a fresh instance, with a full store of fuel and its deadline counted from now. Disposal hands it back.
   * @throws LimitError `PoolExhausted` if all are lent, or the limit that a fresh instance is over already
   */
  acquire(options?: Options): Tenant {
    const [handle, hook] = this.#lend(options);
    if (!isThenable(hook)) return handle as Tenant;
    handle.dispose();
    hook.then(undefined, () => {});
    throw new UsageError('NeedsAsync', '`onAcquire` gave a promise; await `acquireAsync`');
  }

  /** Gives the next instance, and what `onAcquire` gave for it. */
  #lend(options: Options | undefined): [Handle, unknown] {
    const { source, supply, onAcquire } = this.#recipe;
    if (this.#disposed) throw new UsageError('Disposed', 'this pool was disposed of');
    if (options) checkOptions(options, supply ? [...STORE_KEYS, 'wasi'] : STORE_KEYS);
    if (!this.#free.length) {
      throw new LimitError(
        'PoolExhausted',
        `all ${this.size} instances of the pool are in use; dispose of one, or await \`acquireAsync\``,
      );
    }
    const slot = this.#nextAtOnce();
    const { store, handle, parts } = slot.guest;
    this.#free.pop();
    this.#lent.add(slot);
    slot.ownInstances = store.instances.length;
    try {
      store.handle.begin(options ? forTenant(source.storeOptions, options) : source.storeOptions);
      if (options?.limits) store.limiting?.checkUsage();
      for (const part of parts) part.lend?.(handle, options ?? {});
      return [handle, onAcquire?.(handle as never)];
    } catch (error) {
      handle.dispose();
      throw error;
    }
  }

  /** Like `acquire`, but waits its turn while all are lent, for an instance that cannot be made at once, and for `onAcquire`. */
  acquireAsync(options?: Options & { signal?: AbortSignal }): Promise<Tenant> {
    const { signal, ...rest } = options ?? {};
    return new Promise((resolve, reject) => {
      const lend = (): void => {
        try {
          signal?.throwIfAborted();
          const [handle, hook] = this.#lend(rest as Options);
          const fail = (error: unknown): void => {
            handle.dispose();
            reject(error);
          };
          if (isThenable(hook)) hook.then(() => resolve(handle as Tenant), fail);
          else resolve(handle as Tenant);
        } catch (error) {
          reject(error);
        }
      };
      const onReplaced = (slot: Slot): void => {
        if (this.#disposed) discardSlot(slot);
        else this.#free.push(slot);
        lend();
        this.#wake();
      };
      const wake = (): void => {
        this.#waiting.delete(wake);
        signal?.removeEventListener('abort', wake);
        if (this.#disposed || signal?.aborted || this.#renew(this.#free.length - 1)) lend();
        else this.#replace().then(onReplaced, reject);
      };
      if (this.#free.length || this.#disposed || signal?.aborted) return wake();
      this.#waiting.add(wake);
      signal?.addEventListener('abort', wake);
    });
  }

  /** Disposes of all instances, lent ones too, and rejects whoever waits for one. */
  dispose(): void {
    this.#disposed = true;
    for (const { guest } of this.#lent) guest.handle.dispose();
    for (const slot of this.#free.splice(0)) if (slot) discardSlot(slot);
    for (const wake of this.#waiting) wake();
    this.#recipe.supply?.end?.();
  }

  /** The same as `dispose`, for `using`. */
  [DISPOSE](): void {
    this.dispose();
  }
}

function forTenant(defaults: StoreOptions, options: AcquireOptions): StoreOptions {
  const { data = defaults.data, fuel = defaults.fuel, deadline = defaults.deadline } = options;
  const limits = typeof options.limits === 'object' ? { ...defaults.limits, ...options.limits } : options.limits;
  return { ...defaults, data, fuel, deadline, limits: limits ?? defaults.limits };
}

function discardSlot({ guest }: Slot): void {
  guest.release = guest.store.release = undefined;
  guest.store.handle.dispose();
  guest.discard();
}
