/**
 * A component's imports and exports across threads. Both sides work alike: each builds the other's functions and
 * classes from the ports, and keeps its own resources in a table, of which only the numbers travel.
 */
import { ComponentError, resultOfThrow } from '@wasmport/component/abi/results';
import { exportKeys, keyOf, parseFuncName } from '@wasmport/component/names';
import type { Port } from '@wasmport/component/plan';
import type { FuncType } from '@wasmport/component/types';
import { UsageError } from '@wasmport/runtime/errors';
import { DISPOSE } from '@wasmport/runtime/protocol';
import type { Methods, Peer } from './protocol.ts';

type Func = (...args: unknown[]) => unknown;
export type Class = abstract new (...args: never[]) => object;

/** The key of a resource on its way. No record has it, since no WIT name has such a character. */
const RESOURCE = '#resource';

/** `type` is given with a resource of the sender's, and absent from one that it gives back. */
interface Reference {
  [RESOURCE]: number;
  type?: number;
}

/** A call's end. The error case of a `result` is a value, which may hold resources. */
type Outcome = { value: unknown } | { error: unknown };

/** Calls `visit` for each port that is no instance, with the names that lead to it. */
export function eachPort(
  ports: readonly Port[],
  visit: (port: Port, path: string[]) => void,
  above: string[] = [],
): void {
  for (const port of ports) {
    const path = [...above, port.name];
    if (port.type.kind === 'instance') eachPort(port.type.exports, visit, path);
    else visit(port, path);
  }
}

export const resourceIdOf = ({ type }: Port): number | undefined =>
  type.kind === 'type' && type.type.kind === 'resource' ? type.type.id : undefined;

const knownKinds = new WeakMap<object, Set<unknown>>();

/** The kinds of all the types within a function's. */
function kindsIn(type: FuncType): Set<unknown> {
  if (!knownKinds.has(type)) {
    const parts = new Set<object>([type]);
    for (const part of parts)
      for (const inner of Object.values(part)) if (inner && typeof inner === 'object') parts.add(inner);
    knownKinds.set(type, new Set([...parts].map((part) => (part as { kind?: string }).kind)));
  }
  return knownKinds.get(type)!;
}

/** A copy of a value in which `change` has had its say on each object. It gives undefined for those that are plain data. */
function mapObjects(value: unknown, change: (object: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  const changed = change(value);
  if (changed !== undefined) return changed;
  const inner = (member: unknown): unknown => mapObjects(member, change);
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Map) return new Map([...value].map(([key, member]) => [key, inner(member)]));
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, inner(member)]));
}

export class Bridge {
  /** This side's functions, by the JSON of their paths. */
  readonly #funcs = new Map<string, { type: FuncType; func: Func }>();
  /** By the ids of their resource types: this side's classes, and those that stand for the other side's. */
  readonly #own = new Map<number, Class>();
  readonly #standIns = new Map<number, Class>();
  /** This side's resources that the other can reach, and the other's numbers for the objects that stand for its own. */
  readonly #sent = new Map<number, object>();
  readonly #received = new WeakMap<object, number>();
  readonly #peer: () => Peer;
  readonly #collected =
    globalThis.FinalizationRegistry && new FinalizationRegistry<number>((id) => this.#tell('forget', id));
  #lastId = 0;

  constructor(peer: () => Peer) {
    this.#peer = peer;
  }

  /** What the other side's bridge calls. */
  readonly methods: Methods = {
    invoke: (path: string[], args: unknown[]) => this.#serve(path, args),
    forget: (id: number) => void this.#sent.delete(id),
    drop: (id: number) => {
      (this.#sent.get(id) as Partial<Disposable> | undefined)?.[DISPOSE]?.();
      this.#sent.delete(id);
    },
  };

  offerFunc(path: string[], type: FuncType, func: Func): void {
    this.#funcs.set(JSON.stringify(path), { type, func });
  }

  /** A resource that is the other side's stays so, though this side exports it again. */
  offerClass(id: number, own: Class): void {
    if (!this.#standIns.has(id)) this.#own.set(id, own);
  }

  /** Nobody waits for it, and it can fail only because the thread is gone. */
  #tell(method: string, id: number): void {
    this.#peer()
      .call(method, id)
      .catch(() => {});
  }

  #pack(type: FuncType, value: unknown): unknown {
    if (!kindsIn(type).has('resource')) return value;
    return mapObjects(value, (object): Reference | undefined => {
      if (this.#received.has(object)) return { [RESOURCE]: this.#received.get(object)! };
      const classes = [...this.#own].filter(([, own]) => object instanceof own);
      if (classes.length === 0) return undefined;
      const [id] = classes.find(([, own]) => object.constructor === own) ?? classes[0];
      this.#sent.set(++this.#lastId, object);
      return { [RESOURCE]: this.#lastId, type: id };
    });
  }

  #unpack(type: FuncType, value: unknown): unknown {
    if (!kindsIn(type).has('resource')) return value;
    return mapObjects(value, (object) => {
      if (!(RESOURCE in object)) return undefined;
      const { [RESOURCE]: id, type: classId } = object as Reference;
      if (classId === undefined) {
        if (this.#sent.has(id)) return this.#sent.get(id);
        throw new UsageError('ResourceDropped', 'this resource was dropped, and cannot be used any more');
      }
      const standIn: object = Object.create(this.#standIns.get(classId)!.prototype);
      this.#received.set(standIn, id);
      this.#collected?.register(standIn, id);
      return standIn;
    });
  }

  async #serve(path: string[], args: unknown[]): Promise<Outcome> {
    const { type, func } = this.#funcs.get(JSON.stringify(path))!;
    try {
      const value = await func(...(this.#unpack(type, args) as unknown[]));
      // What a function without a result returns need not be fit to send.
      return { value: type.result && this.#pack(type, value) };
    } catch (error) {
      return { error: this.#pack(type, (resultOfThrow(type, error) as { val: unknown }).val) };
    }
  }

  #remoteFunc(path: string[], type: FuncType): Func {
    return async (...args) => {
      const channel = ['stream', 'future'].find((kind) => kindsIn(type).has(kind));
      if (channel) {
        const problem = `${JSON.stringify(path.join('#'))} passes a ${channel}, which cannot be sent between threads`;
        throw new UsageError('NotTransferable', `${problem}; instantiate the component in a worker of your own`);
      }
      const outcome = await this.#peer().call<Outcome>('invoke', path, this.#pack(type, args));
      if ('error' in outcome) throw new ComponentError(this.#unpack(type, outcome.error));
      return this.#unpack(type, outcome.value);
    };
  }

  #classFor(id: number, name: string, constructors: Map<unknown, Func>): Class {
    const known = this.#own.get(id) ?? this.#standIns.get(id);
    if (known) return known;
    // oxlint-disable-next-line typescript/no-extraneous-class -- its members come from the ports
    const StandIn = class {
      constructor(...args: unknown[]) {
        const make = constructors.get(StandIn);
        if (!make) throw new UsageError('NoConstructor', `the resource ${name} has no constructor`);
        return make(...args) as object;
      }
    };
    const drop = (resource: object): Promise<void> => this.#peer().call('drop', this.#received.get(resource));
    const tell = (resource: object): void => this.#tell('drop', this.#received.get(resource)!);
    Object.assign(StandIn.prototype, {
      dispose(this: object): Promise<void> {
        return drop(this);
      },
      [DISPOSE](this: object): void {
        tell(this);
      },
    });
    this.#standIns.set(id, Object.defineProperty(StandIn, 'name', { value: name }));
    return StandIn;
  }

  /** The other side's functions and classes. Each call, and `new`, gives a promise. */
  mirror(
    ports: readonly Port[],
    above: string[] = [],
    constructors: Map<unknown, Func> = new Map(),
  ): Record<string, unknown> {
    const members: Record<string, unknown> = Object.create(null);
    const classes = new Map<string, Class>();
    for (const port of ports) {
      const { name, type } = port;
      const path = [...above, name];
      const id = resourceIdOf(port);
      const { role, resource } = parseFuncName(name);
      let value: unknown;
      if (type.kind === 'instance') value = this.mirror(type.exports, path, constructors);
      else if (id !== undefined) {
        value = this.#classFor(id, keyOf(name, ports), constructors);
        if (this.#standIns.has(id)) classes.set(name, value as Class);
      } else if (type.kind === 'func') value = this.#remoteFunc(path, type);
      const owner = role && classes.get(resource!);
      if (owner && role === 'constructor') constructors.set(owner, value as Func);
      else if (owner) addMember(owner, role === 'method', keyOf(name, ports), value as Func);
      for (const key of value ? exportKeys(port, ports) : []) members[key] = value;
    }
    return Object.freeze(members);
  }
}

function addMember(owner: Class, isMethod: boolean, key: string, func: Func): void {
  function method(this: object, ...args: unknown[]): unknown {
    return func(this, ...args);
  }
  const value = isMethod ? method : func;
  Object.defineProperty(isMethod ? owner.prototype : owner, key, { value, writable: true, configurable: true });
}
