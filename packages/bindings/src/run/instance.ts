/** The wrappers of an instance that the embedding API made. They come with the image, so that others do not pay for them. */
import { type Func, guest, type Guest, type Names, release, type Value } from './guest.ts';

type Exports = Record<string, Value>;

/** One of the runtime's handles on an instance. Each has guarded exports of its own, which end with it. */
interface Handle {
  readonly hasEnded: boolean;
}

/** What the runtime offers. */
export interface Host {
  /** The raw exports of the instance's present handle. */
  rawExports(): Exports | undefined;
  unsavable(message: string): never;
}

/** A memory whose writes the runtime tracks, so that a reset copies only those. */
export interface TrackedMemory {
  /** Whoever writes to it must tell `wrote`. */
  readonly buffer: ArrayBufferLike;
  wrote(start: number, end: number): void;
}

/** Finds an exported memory for a handle, or without one for the instance's present handle. */
export type MemoryTracker = (name: string, handle: Handle | undefined) => TrackedMemory;

/** It is also one of the runtime's `Part`s, by which it hears of snapshots, resets and tenants. */
export interface BoundInstance {
  readonly name: 'bindings';
  /** The guest that imports use. */
  readonly own: Guest;
  /** The runtime sets it, before any call, where it tracks writes. */
  tracker?: MemoryTracker;
  /** What to link in place of the host's value. */
  link(module: string, name: string, value: Value): Value;
  guestOf(handle: Handle, raw: Exports): Guest;
  exportsOf(handle: Handle, raw: Exports): Exports;
  save(): undefined;
  restore(): () => void;
  keep(): void;
  reset(): void;
  lend(): void;
  dispose(): void;
}

export interface ImportBinder {
  /** A value that stands for the import's fallback, if it has one. */
  provided(module: string, name: string): Func | undefined;
  link(g: Guest, module: string, name: string, value: Value): Value;
}

/** What an image carries. This shape is part of the image's format. */
export interface Bindings {
  /** A `Plan` as JSON, which is parsed only where it is needed. */
  readonly plan: string;
  readonly provided?: ImportBinder['provided'];
  attach(host: Host): BoundInstance;
}

/** Wrappers write mostly to what they have just borrowed, so that is reported as it is given. */
function reportWrites(g: Guest, memory: TrackedMemory): void {
  const { alloc, stack } = g;
  const given = (at: number, size: number): number => {
    if (at && size) memory.wrote(at >>> 0, (at >>> 0) + size);
    return at;
  };
  g.memory = memory;
  g.wrote = memory.wrote;
  g.alloc &&= (size, align) => given(alloc(size, align), size);
  g.stack &&= (from, size) => given(stack!(from, size), size);
}

/** `connect` for an instance whose memory a reset may replace, and counts as all written once it has been taken. */
function connectLazily(g: Guest, exports: Exports, track: (name: string) => TrackedMemory | undefined): Guest {
  const [name, ...funcs] = g.names.slice(0, 4);
  [g.alloc, g.free, g.stack] = funcs.map((func) => func && exports[func]);
  g.exports = exports;
  const tracked = name !== null && track(name);
  if (tracked) reportWrites(g, tracked);
  else g.memory = Object.defineProperty({}, 'buffer', { get: () => exports[name!].buffer }) as Guest['memory'];
  return g;
}

export function bindings(
  plan: string,
  names: Names,
  exportsOf: (g: Guest) => Exports,
  imports?: ImportBinder,
): Bindings {
  function attach(host: Host): BoundInstance {
    /** Pairs like those of a guest's `held`, which were not released because it was out of fuel, or its store busy. */
    const owed: number[] = [];
    function deferring(g: Guest, handle?: Handle): Guest {
      g.defer = (stackPointer, from) => {
        if (handle?.hasEnded) return;
        for (let i = from; i < g.top; i++) owed.push(g.held[i]);
        // This needs no fuel. It cannot wait, since a call without a wrapper may be under way by then.
        if (g.stack) g.exports[names[4]!].value = stackPointer;
      };
      g.settle = () => {
        if (handle?.hasEnded) return;
        for (; owed.length > 0; owed.length -= 2) release(g, owed.at(-2)!, owed.at(-1)!);
      };
      return g;
    }
    const own = deferring(guest(names));
    const guests = new Map<Handle, Guest>();
    const connect = (g: Guest, raw: Exports, handle?: Handle): Guest =>
      connectLazily(g, raw, (name) => bound.tracker?.(name, handle));
    own.connect = () => {
      const raw = host.rawExports();
      if (raw) connect(own, raw);
    };

    /** The memory has other contents now, and may be another tenant's. */
    function reset(): void {
      own.slots.length = owed.length = 0;
      own.exports = undefined as never;
      for (const g of [own, ...guests.values()]) Object.assign(g, { bytes: new Uint8Array(), top: 0 });
      dropEnded();
    }
    function dropEnded(): void {
      for (const [handle, g] of guests) {
        if (!handle.hasEnded) continue;
        Object.assign(g, { bytes: new Uint8Array(), slots: [] });
        guests.delete(handle);
      }
    }
    function guestOf(handle: Handle, raw: Exports): Guest {
      if (!guests.has(handle)) {
        dropEnded();
        guests.set(handle, connect(Object.assign(deferring(guest(names), handle), { slots: own.slots }), raw, handle));
      }
      return guests.get(handle)!;
    }
    const bound: BoundInstance = {
      name: 'bindings',
      own,
      link: (module, name, value) => (imports ? imports.link(own, module, name, value) : value),
      guestOf,
      exportsOf: (handle, raw) => Object.freeze(exportsOf(guestOf(handle, raw))),
      save: () =>
        own.slots.some(Boolean)
          ? host.unsavable('the instance cannot be saved while it holds a JavaScript function as a callback')
          : undefined,
      restore: () => reset,
      keep() {},
      reset,
      lend: reset,
      dispose: reset,
    };
    return bound;
  }
  return { plan, provided: imports?.provided, attach };
}
