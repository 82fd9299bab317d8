/** The main thread's view of an instance on another. */
import type { BackendName, Deadline, ExportType } from '@wasmport/runtime';
import { checkSnapshot, Snapshot } from '@wasmport/runtime/embedding';
import type { BoundCaller } from './bound.ts';
import type { Peer } from './protocol.ts';

/** A module's functions, each giving a promise of its result. */
export type RemoteExports<Exports> = string extends keyof Exports
  ? // oxlint-disable-next-line typescript/no-explicit-any -- callers must be able to call them without a cast
    Record<string, (...args: any[]) => Promise<any>>
  : {
      readonly [Name in keyof Exports as RemoteName<Name, Exports[Name]>]: RemoteMember<Exports[Name]>;
    };

/** Beside functions, a Remote has what `bindings` adds: constants, the objects of structs, and `$raw`. */
type RemoteName<Name, Value> = Name extends '$view'
  ? never
  : Name extends '$raw'
    ? Name
    : Value extends
          | ((...args: never[]) => unknown)
          | number
          | bigint
          | { read: unknown }
          | Record<string, number | bigint>
      ? Name
      : never;

type RemoteMember<Value> = Value extends (...args: infer Args) => infer Result
  ? (...args: Args) => Promise<Result>
  : Value extends object
    ? { readonly [Name in keyof Value as RemoteName<Name, Value[Name]>]: RemoteMember<Value[Name]> }
    : Value;

/** A memory on the other thread. Bytes are copied, and each access is checked as `Memory` checks it. */
export interface RemoteMemory {
  /** Its size now. */
  byteLength(): Promise<number>;
  /** A copy of a range. */
  read(address: number | bigint, length: number): Promise<Uint8Array>;
  /** UTF-8 text: of `length` bytes, or else up to a zero byte. */
  readString(address: number | bigint, length?: number): Promise<string>;
  /** Copies bytes into it. */
  write(address: number | bigint, bytes: ArrayBufferView | ArrayLike<number>): Promise<void>;
  /** Writes UTF-8 text, and gives the number of bytes. */
  writeString(address: number | bigint, text: string): Promise<number>;
}

/** The store on the other thread. A plain call that is running there holds these up until it ends. */
export interface RemoteStore {
  /** As `store.fuel`. */
  getFuel(): Promise<number>;
  /** As assigning to `store.fuel`. */
  setFuel(fuel: number): Promise<void>;
  /** As `store.fuelConsumed`. */
  getFuelConsumed(): Promise<number>;
  /** As `store.setDeadline`, but `onExpire` cannot be a function. */
  setDeadline(deadline?: Deadline): Promise<void>;
  /** Advances the epoch. Where the host has shared memory, this reaches even a plain call that is running. */
  incrementEpoch(): void;
}

/** What `this` is in a host function of `spawn`. */
export interface RemoteCaller<Exports = Record<string, unknown>> {
  /** On a Remote, calls queue. In a host function, they run while the guest waits. */
  readonly exports: RemoteExports<Exports>;
  /** The memory exported as `memory`, or else the first one. */
  readonly memory: RemoteMemory;
  /** Aborts when the call is abandoned. All else here then rejects with the UsageError `Disposed`. */
  readonly signal: AbortSignal;
  /** The instance's store. */
  readonly store: RemoteStore;
  /** The exported memory, or undefined if the name is absent or of another kind. */
  getMemory(name: string): RemoteMemory | undefined;
}

/** An instance on another thread. */
export interface Remote<Exports = Record<string, unknown>> extends Omit<RemoteCaller<Exports>, 'signal'>, Disposable {
  /** The backend that runs it. */
  readonly backend: BackendName;
  /** As `instance.snapshot`. */
  snapshot(): Promise<Snapshot>;
  /** As `instance.restore`. A call that was paused in the snapshot runs to its end, and this gives its result. */
  restore<Result = unknown>(snapshot: Snapshot): Promise<Result | undefined>;
  /** As `instance.reset`. */
  reset(): Promise<void>;
  /** Stops the thread, whatever the guest is doing. Calls under way reject with the UsageError `Terminated`. */
  terminate(): void;
  /** The same as `terminate`. */
  dispose(): void;
}

/** What sends a message to the other thread. */
type Sender = Pick<Peer, 'call'>;

/** Cloning a view clones all of its buffer. */
const tight = (bytes: unknown): unknown =>
  ArrayBuffer.isView(bytes) ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice() : bytes;

function remoteMemory(peer: Sender, name?: string): RemoteMemory {
  const member =
    (key: keyof RemoteMemory) =>
    (...args: unknown[]): Promise<never> =>
      peer.call('memory', name, key, args.map(tight));
  return {
    byteLength: member('byteLength'),
    read: member('read'),
    readString: member('readString'),
    write: member('write'),
    writeString: member('writeString'),
  };
}

export function remoteStore(peer: Sender, epoch: () => Int32Array | undefined): RemoteStore {
  return {
    getFuel: () => peer.call('fuel'),
    setFuel: (fuel) => peer.call('setFuel', fuel),
    getFuelConsumed: () => peer.call('fuelConsumed'),
    setDeadline: (deadline) => peer.call('setDeadline', deadline),
    incrementEpoch(): void {
      const shared = epoch();
      if (shared) Atomics.add(shared, 0, 1);
      // It can fail only because the thread is gone, and then there is nothing to interrupt.
      else peer.call('incrementEpoch').catch(() => {});
    },
  };
}

export function remoteCaller(
  peer: Sender,
  exports: readonly ExportType[],
  store: RemoteStore,
  method: 'call' | 'callBack',
  bound?: BoundCaller,
): Omit<RemoteCaller, 'signal'> {
  const functions = exports
    .filter(({ kind }) => kind === 'function')
    .map(({ name }) => [name, (...args: unknown[]) => peer.call(method, name, args)]);
  return {
    exports:
      bound?.exports((path, args) => peer.call('callBound', path, args, method === 'callBack')) ??
      Object.freeze(Object.setPrototypeOf(Object.fromEntries(functions), null)),
    memory: remoteMemory(peer),
    store,
    getMemory: (name) =>
      exports.some((entry) => entry.name === name && entry.kind === 'memory') ? remoteMemory(peer, name) : undefined,
  };
}

/** The `this` of host functions, by the other thread's number for the call that they serve. */
export class RemoteCallers {
  readonly #make: (id: number) => Omit<RemoteCaller, 'signal'>;
  /** Those whose host functions are at work, and how many. */
  readonly #busy = new Map<number, { controller: AbortController; count: number }>();
  #latest: { id: number; members: Omit<RemoteCaller, 'signal'> } | undefined;

  constructor(
    peer: Sender,
    exports: () => readonly ExportType[],
    epoch: () => Int32Array | undefined,
    bound?: BoundCaller,
  ) {
    this.#make = (id) => {
      const sender: Sender = { call: (method, ...args) => peer.call('asCaller', id, method, args) };
      return remoteCaller(sender, exports(), remoteStore(sender, epoch), 'callBack', bound);
    };
  }

  async serve(id: number, host: (caller: RemoteCaller) => unknown): Promise<unknown> {
    if (this.#latest?.id !== id) this.#latest = { id, members: this.#make(id) };
    const busy = this.#busy.get(id) ?? { controller: new AbortController(), count: 0 };
    this.#busy.set(id, busy);
    busy.count++;
    try {
      return await host({
        ...this.#latest.members,
        get signal() {
          return busy.controller.signal;
        },
      });
    } finally {
      if (--busy.count === 0) this.#busy.delete(id);
    }
  }

  /** Without a number, all. */
  abandon(id?: number): void {
    for (const [each, { controller }] of this.#busy) if ((id ?? each) === each) controller.abort();
  }
}

export function remoteImages(peer: Peer): Pick<Remote, 'snapshot' | 'restore' | 'reset'> {
  return {
    snapshot: async () => Snapshot.fromBytes(await peer.call<Uint8Array>('snapshot')),
    restore: async (snapshot) => peer.call('restore', checkSnapshot(snapshot).toBytes()),
    reset: () => peer.call('reset'),
  };
}
