/**
 * Calls of a module with bindings, between threads. The wrappers run beside the instance, so values cross as copies:
 * what a callee changed is sent back, and a function goes as a number by which it is called back.
 */
import type { Func, Value } from '@wasmport/bindings/run/guest';
import type { CallbackFacts, Crossing, Expression, Plan } from '@wasmport/bindings/run/plan';

/** What is known of a host function's call. */
export type HostFacts = Pick<Crossing, 'changes' | 'hasResult'>;

export interface Reply {
  value: unknown;
  /** The arguments that the callee may have changed, in the order of `changes`. */
  changed: unknown[];
}

/** A member of the bound exports, as the instance's thread describes it. */
export type Member = { name: string } & (
  | { isFunction: true }
  | { methods: string[]; values: object }
  | { value: unknown }
);

/** Stands for a function among a call's arguments. */
interface Sent {
  callback: number;
  isKept: boolean;
}

/** Cloning a view clones all of its buffer. */
const tight = (value: unknown): unknown =>
  ArrayBuffer.isView(value) && !(value instanceof DataView) ? Uint8Array.prototype.slice.call(value) : value;

function copyInto(target: Value, fresh: Value): void {
  if (typeof target !== 'object' || !target) return;
  if (ArrayBuffer.isView(target)) (target as Uint8Array).set(fresh);
  else if (target instanceof ArrayBuffer) new Uint8Array(target).set(new Uint8Array(fresh));
  else if (!Array.isArray(target)) Object.assign(target, fresh);
  else {
    // As in one thread, the objects of a list are changed in place, unless one fills it.
    const isRepeated = target[0] === target[1];
    target.length = fresh.length;
    fresh.forEach((item: unknown, index: number) => {
      if (!isRepeated && typeof item === 'object' && typeof target[index] === 'object' && item && target[index])
        copyInto(target[index], item);
      else target[index] = item;
    });
  }
}

export const replyOf = (value: unknown, args: unknown[], { changes = [] }: HostFacts): Reply => ({
  value,
  changed: changes.map((index) => args[index]),
});

/** Gives the caller's arguments the callee's changes, and gives the result. */
export function takeReply({ value, changed }: Reply, args: unknown[], { changes = [] }: HostFacts): unknown {
  changes.forEach((index, at) => copyInto(args[index], changed[at]));
  return value;
}

const crossingOf = (node: Expression | undefined): Crossing | undefined =>
  typeof node !== 'object' || !node
    ? undefined
    : node[0] === 'export'
      ? node[2]
      : node[0] === 'host'
        ? node[1]
        : undefined;

/** What both threads look up in a plan. */
class Calls {
  readonly plan: Plan;
  readonly #exports: Map<string, Expression>;

  constructor(plan: string) {
    this.plan = JSON.parse(plan);
    this.#exports = new Map(this.plan.exports);
  }

  /** A path of one name is a function of the bound exports. Longer ones lead into `$raw` or a struct's object. */
  exported(path: readonly string[]): Partial<Crossing> {
    return (path.length === 1 && crossingOf(this.#exports.get(path[0]))) || {};
  }

  imported(module: string, name: string): HostFacts | undefined {
    return crossingOf(this.plan.imports.find((entry) => entry.module === module && entry.name === name)?.adapter);
  }
}

/** The side of the thread that called `spawn`. */
export class BoundCaller extends Calls {
  /** Empty while the module starts. */
  members: readonly Member[] = [];
  readonly #functions = new Map<number, Func>();
  readonly #kept = new Map<Func, number>();
  #lastId = 0;

  /** A function that was sent. The guest may still call one whose release is on its way. */
  callback(id: number): Func {
    const func = this.#functions.get(id);
    if (!func) throw new TypeError('the module called a function pointer after `$release`');
    return func;
  }

  exports(send: (path: string[], args: unknown[]) => Promise<Reply>): Value {
    const method =
      (...path: string[]) =>
      (...args: unknown[]): Promise<unknown> =>
        this.#call(path, args, send);
    const entries = this.members.map(({ name, ...member }) => {
      if ('isFunction' in member) return [name, method(name)];
      if ('value' in member) return [name, member.value];
      const methods = Object.fromEntries(member.methods.map((key) => [key, method(name, key)]));
      return [name, Object.freeze({ ...member.values, ...methods })];
    });
    return Object.freeze(Object.setPrototypeOf(Object.fromEntries(entries), null));
  }

  async #call(
    path: string[],
    args: unknown[],
    send: (path: string[], args: unknown[]) => Promise<Reply>,
  ): Promise<unknown> {
    const crossing = this.exported(path);
    const sent = args.map(tight);
    const ending: number[] = [];
    if (String(path) === '$release') {
      const id = this.#kept.get(args[0] as Func);
      this.#kept.delete(args[0] as Func);
      ending.push((sent[0] = id ?? 0));
    }
    for (const [index, facts] of crossing.callbacks ?? []) {
      const func = args[index] as Func;
      if (typeof func !== 'function') continue;
      const id = this.#kept.get(func) ?? ++this.#lastId;
      this.#functions.set(id, func);
      if (facts.isKept) this.#kept.set(func, id);
      if (!this.#kept.has(func)) ending.push(id);
      sent[index] = { callback: id, isKept: this.#kept.has(func) } satisfies Sent;
    }
    try {
      return takeReply(await send(path, sent), args, crossing);
    } finally {
      for (const id of ending) this.#functions.delete(id);
    }
  }
}

/** The side of the instance's thread. */
export class BoundCallee extends Calls {
  readonly #kept = new Map<number, Func>();

  /** A view cannot be sent, and neither can a memory, a table or a global. */
  static members(exports: Record<string, Value>): Member[] {
    const raw = exports.$raw ?? {};
    return Object.keys(exports).flatMap((name): Member[] => {
      // The getter of a raw export is not run, since it would lend that item out.
      const { value } = Object.getOwnPropertyDescriptor(exports, name)!;
      if (typeof value === 'function') return name === '$view' ? [] : [{ name, isFunction: true }];
      if (name in raw) return [];
      if (typeof value !== 'object') return [{ name, value }];
      const entries = Object.entries(Object.getOwnPropertyDescriptors(value)).map(([key, { value: item }]) => [
        key,
        item,
      ]);
      const methods = entries.filter(([, item]) => typeof item === 'function').map(([key]) => key);
      const values = Object.fromEntries(
        entries.filter(([, item]) => typeof item === 'number' || typeof item === 'bigint'),
      );
      return [{ name, methods, values }];
    });
  }

  /** Puts functions that call the other thread in the places of those that were sent. */
  receive(path: string[], args: unknown[], remote: (id: number, facts: CallbackFacts) => Func): void {
    if (String(path) === '$release') {
      const id = args[0] as number;
      args[0] = this.#kept.get(id);
      this.#kept.delete(id);
    }
    for (const [index, facts] of this.exported(path).callbacks ?? []) {
      const { callback, isKept } = Object(args[index]) as Partial<Sent>;
      if (callback === undefined) continue;
      args[index] = this.#kept.get(callback) ?? remote(callback, facts);
      if (isKept) this.#kept.set(callback, args[index] as Func);
    }
  }
}
