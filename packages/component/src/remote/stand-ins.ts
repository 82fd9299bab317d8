/** Objects, classes and functions that stand for those of another thread. */
import { DISPOSE } from '@wasmport/runtime/protocol';
import type { Members } from '../abi/codec.ts';
import type { JsFunc } from '../abi/state.ts';
import { construct, define, defineThen, type GuestClass, install } from '../link/exports.ts';
import { keyOf, parseFuncName } from '../names.ts';
import type { Port } from '../plan.ts';
import type { FuncType } from '../types.ts';

/** The types of the functions among `ports`, by slot. */
export function funcsIn(ports: readonly Port[], found = new Map<number, FuncType>()): Map<number, FuncType> {
  for (const { type, slot } of ports) {
    if (type.kind === 'instance') funcsIn(type.exports, found);
    else if (type.kind === 'func') found.set(slot!, type);
  }
  return found;
}

export class StandIns {
  /** By the slot of each resource. With or without `new`, one gives the promise of an object. */
  private readonly classes = new Map<number, GuestClass & { name: string }>();
  private readonly ids = new WeakMap<object, number>();
  private readonly drop: (id: number) => unknown;

  /** `drop` is called when an object is disposed of. */
  constructor(drop: (id: number) => unknown) {
    this.drop = drop;
  }

  has(slot: number): boolean {
    return this.classes.has(slot);
  }

  nameOf(slot: number): string {
    return this.classes.get(slot)!.name;
  }

  make(slot: number, id: number): object {
    const object = Object.create(this.classes.get(slot)!.prototype);
    this.ids.set(object, id);
    return object;
  }

  /** Undefined for anything but a stand-in of this resource. */
  idOf(slot: number, value: unknown): number | undefined {
    return value instanceof (this.classes.get(slot) as unknown as typeof Object) ? this.ids.get(value) : undefined;
  }

  private classFor(slot: number, name: string): GuestClass {
    if (this.classes.has(slot)) return this.classes.get(slot)!;
    const { ids, drop } = this;
    function RemoteClass(...args: unknown[]): unknown {
      return construct(RemoteClass, { name }, args);
    }
    define(RemoteClass, 'name', name);
    for (const key of ['dispose', DISPOSE]) {
      define(RemoteClass.prototype, key, function (this: object) {
        return drop(ids.get(this)!);
      });
    }
    this.classes.set(slot, RemoteClass);
    return RemoteClass;
  }

  /**
   * An object with a member for each of `ports`, under the keys that `keysFor` gives. `ownClass` gives the class of a
   * resource that this thread has itself, and `call` is what a function does.
   */
  build(
    ports: readonly Port[],
    keysFor: (port: Port, siblings: readonly Port[]) => string[],
    ownClass: (slot: number) => unknown,
    call: (port: Port, type: FuncType, args: unknown[]) => unknown,
  ): Members {
    const members: Members = Object.create(null);
    const owners = new Map<string, GuestClass>();
    for (const port of ports) {
      const { name, type } = port;
      let value;
      if (type.kind === 'instance') value = this.build(type.exports, keysFor, ownClass, call);
      else if (type.kind === 'type' && type.type.kind === 'resource') {
        value = ownClass(type.type.id);
        if (!value) owners.set(name, (value = this.classFor(type.type.id, keyOf(name, ports))));
      } else if (type.kind === 'func') {
        const func: JsFunc = (...args) => call(port, type, args);
        const { role, resource } = parseFuncName(name);
        if (role && owners.has(resource!)) install(owners.get(resource!)!, role, keyOf(name, ports), func);
        value = func;
      } else continue;
      for (const key of keysFor(port, ports)) {
        if (key === 'then' && type.kind === 'func') defineThen(members, value as JsFunc, true);
        else members[key] = value;
      }
    }
    return Object.freeze(members);
  }
}
