/** The main thread's view of a component's instance on another. */
import type { ComponentOptions } from '@wasmport/component';
import type { PlannedImage } from '@wasmport/component/image';
import type { Plan } from '@wasmport/component/plan';
import { HostHalf } from '@wasmport/component/remote/host-half';
import type { BackendName } from '@wasmport/runtime';
import { Snapshot } from '@wasmport/runtime/embedding';
import type { UntypedExports } from '@wasmport/runtime/image';
import type { Peer } from './protocol.ts';
import { type Remote, remoteImages, type RemoteStore } from './remote.ts';

type Method<Func, Key> = Key extends 'dispose'
  ? () => Promise<void>
  : Key extends symbol | '~resource'
    ? Func
    : RemoteFunction<Func>;

type Data = ArrayBufferView | ArrayBuffer | Error | AsyncIterable<unknown> | PromiseLike<unknown>;

/** A value in which each of the guest's resources has methods that give promises. */
type RemoteValue<T> = T extends { readonly '~resource': string }
  ? { readonly [Key in Exclude<keyof T, 'async'>]: Method<T[Key], Key> }
  : T extends Data | ((...args: never[]) => unknown)
    ? T
    : T extends Map<infer Key, infer Item>
      ? Map<Key, RemoteValue<Item>>
      : T extends object
        ? { [Key in keyof T]: RemoteValue<T[Key]> }
        : T;

type RemoteFunction<Func> = Func extends (...args: infer Args) => infer Result
  ? (...args: RemoteValue<Args> & unknown[]) => Promise<RemoteValue<Awaited<Result>>>
  : never;

/** A component's exports as functions that give promises. A resource's class becomes a function that constructs one. */
export type RemoteComponentExports<Exports> = string extends keyof Exports
  ? UntypedExports
  : Exports extends (...args: never[]) => unknown
    ? RemoteFunction<Exports>
    : (Exports extends new (...args: infer Args) => infer Made ? RemoteFunction<(...args: Args) => Made> : unknown) & {
        readonly [Key in Exclude<keyof Exports, 'prototype'>]: RemoteComponentExports<Exports[Key]>;
      };

/** A component's instance on another thread. */
export interface RemoteComponent<Exports = UntypedExports> extends Omit<Remote, 'exports' | 'memory' | 'getMemory'> {
  /** Its functions, interfaces and resource classes, under their JavaScript names. Synchronous calls queue. */
  readonly exports: RemoteComponentExports<Exports>;
}

/** The host's side of a component that the other thread has loaded. */
export class SpawnedComponent {
  private readonly peer: Peer;
  private readonly half: HostHalf;
  /** The names of the imports that this thread supplies. */
  private readonly supplied: string[];

  constructor(
    peer: Peer,
    plan: Plan,
    image: PlannedImage | undefined,
    imports: object,
    { resources }: ComponentOptions,
    isOnThread?: (name: string, imports: object) => boolean,
  ) {
    const send = <T>(method: string, ...args: unknown[]): Promise<T> => peer.call('component', method, args);
    const given = { ...image?.supplied?.(), ...imports };
    const ports = plan.imports.filter(({ name }) => !isOnThread?.(name, given));
    this.peer = peer;
    this.supplied = ports.map(({ name }) => name);
    this.half = new HostHalf(send, plan, ports, given, resources);
  }

  /** Serves a call of the other thread's half. */
  serve(method: string, args: unknown[]): unknown {
    return Reflect.apply(this.half[method as 'pull'], this.half, args);
  }

  /** Gives the backend, and the engine's clock if it can be shared. */
  instantiate(options: object, clock: Int32Array | undefined): Promise<[BackendName, Int32Array | undefined]> {
    return this.peer.call('instantiateComponent', this.supplied, this.half.savable, options, clock);
  }

  members(store: RemoteStore): Pick<RemoteComponent, 'exports' | 'store' | 'snapshot' | 'restore' | 'reset'> {
    const { peer, half } = this;
    const { restore, reset } = remoteImages(peer);
    return {
      exports: half.exports,
      store,
      snapshot: async () => Snapshot.fromBytes(await peer.call<Uint8Array>('snapshotComponent', half.saveObjects())),
      restore: async (snapshot) => half.finishRestored(await restore(snapshot)) as never,
      reset,
    };
  }

  close(): void {
    this.half.close();
  }
}
