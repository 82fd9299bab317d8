/** The main thread's view of an instance on another. */
import type { BackendName, Deadline, ExportType } from '@wasmport/runtime';
import { checkSnapshot, Snapshot } from '@wasmport/runtime/embedding';
import type { Peer } from './protocol.ts';

/** A module's functions, each giving a promise of its result. */
export type RemoteExports<Exports> = string extends keyof Exports
  ? // oxlint-disable-next-line typescript/no-explicit-any -- callers must be able to call them without a cast
    Record<string, (...args: any[]) => Promise<any>>
  : {
      readonly [
        Name in keyof Exports as Exports[Name] extends (...args: never[]) => unknown ? Name : never
      ]: Exports[Name] extends (...args: infer Args) => infer Result ? (...args: Args) => Promise<Result> : never;
    };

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
  /** The instance's store. */
  readonly store: RemoteStore;
  /** The exported memory, or undefined if the name is absent or of another kind. */
  getMemory(name: string): RemoteMemory | undefined;
}

/** An instance on another thread. */
export interface Remote<Exports = Record<string, unknown>> extends RemoteCaller<Exports>, Disposable {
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

/** Cloning a view clones all of its buffer. */
const tight = (bytes: unknown): unknown =>
  ArrayBuffer.isView(bytes) ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice() : bytes;

function remoteMemory(peer: Peer, name?: string): RemoteMemory {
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

export function remoteStore(peer: Peer, epoch: () => Int32Array | undefined): RemoteStore {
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
  peer: Peer,
  exports: readonly ExportType[],
  store: RemoteStore,
  method: 'call' | 'callBack',
): RemoteCaller {
  const functions = exports
    .filter(({ kind }) => kind === 'function')
    .map(({ name }) => [name, (...args: unknown[]) => peer.call(method, name, args)]);
  return {
    exports: Object.freeze(Object.setPrototypeOf(Object.fromEntries(functions), null)),
    memory: remoteMemory(peer),
    store,
    getMemory: (name) =>
      exports.some((entry) => entry.name === name && entry.kind === 'memory') ? remoteMemory(peer, name) : undefined,
  };
}

export function remoteImages(peer: Peer): Pick<Remote, 'snapshot' | 'restore' | 'reset'> {
  return {
    snapshot: async () => Snapshot.fromBytes(await peer.call<Uint8Array>('snapshot')),
    restore: async (snapshot) => peer.call('restore', checkSnapshot(snapshot).toBytes()),
    reset: () => peer.call('reset'),
  };
}
