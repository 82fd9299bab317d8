/** The wrappers of an instance that the embedding API made. They come with the image, so that others do not pay for them. */
import { connect, type Func, guest, type Guest, type Names, release, type Value } from './guest.ts';

type Exports = Record<string, Value>;

/** One of the runtime's handles on an instance. Each has guarded exports of its own, which end with it. */
interface Handle {
  readonly hasEnded: boolean;
}

/** What the runtime offers. */
export interface Host {
  /** The raw exports of the instance's present handle. */
  rawExports(): Exports;
  unsavable(message: string): never;
}

/** It is also one of the runtime's `Part`s, by which it hears of snapshots, resets and tenants. */
export interface BoundInstance {
  readonly name: 'bindings';
  /** The guest that imports use. */
  readonly own: Guest;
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
    own.findExports = host.rawExports;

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
        guests.set(handle, connect(Object.assign(deferring(guest(names), handle), { slots: own.slots }), raw));
      }
      return guests.get(handle)!;
    }
    return {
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
  }
  return { plan, provided: imports?.provided, attach };
}
