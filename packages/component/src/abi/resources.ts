/** Resources: the handles in a guest's table, and the objects that stand for a guest's resources in JavaScript. */
import { UsageError } from '@wasmport/runtime/errors';
import { DISPOSE, shared } from '@wasmport/runtime/protocol';
import { checks, type Conversions, mismatch, propertyOf, word } from './codec.ts';
import { WEIGHTS } from './quota.ts';
import { type BorrowScope, type Context, type NestedInstance, type Root, trap, wrongHandle } from './state.ts';

export type ResourceClass = new (...args: unknown[]) => object;

/** A guest's resource is represented by a number of its choice, and a host's by the object itself. */
export type Rep = number | object;

/** How the objects of one of the host's classes go into a snapshot, and come out of it. */
export interface ResourceHooks<T = object> {
  /** Gives JSON that stands for the object. */
  save(object: T): unknown;
  /** Makes an object of what `save` gave. A snapshot from elsewhere may have anything in its place. */
  restore(saved: unknown): T;
}

/** A resource type at run time. */
export interface Resource {
  name: string;
  /** The host's class, or the one made for a guest's resource. */
  class: ResourceClass;
  /** Guests keep such resources for life, as they do WASI's streams, so one that is left over is no leak. */
  ambient?: boolean;
  /** What the host's interface offers for saving it. */
  hooks?: ResourceHooks;
  /** The instance that defines it, unless the host does. */
  owner?: NestedInstance;
  /** What JavaScript owns of a guest's resource. */
  held?: Set<Held>;
  /** Runs a guest's destructor on behalf of the host. */
  destroy?(rep: number): void;
}

/** The hooks that the option `resources` gives for a resource, or else its interface's. */
export function hooksOf(resource: Resource, given: Readonly<Record<string, ResourceHooks>>): ResourceHooks | undefined {
  return Object.hasOwn(given, resource.name) ? given[resource.name] : resource.hooks;
}

export const resourceAt = (root: Root, slot: number): Resource => root.slots[slot] as Resource;

let handlesMade = 0;

export class Handle {
  /** Indices are reused, so this tells which of two handles is the newer. */
  readonly serial: number = handlesMade++;
  readonly resource: Resource;
  readonly rep: Rep;
  /** The call that must drop this handle before it returns. Absent for an owned handle. */
  readonly scope: BorrowScope | undefined;
  lends = 0;

  constructor(resource: Resource, rep: Rep, scope?: BorrowScope) {
    this.resource = resource;
    this.rep = rep;
    this.scope = scope;
  }

  get weight(): number {
    return WEIGHTS.handle;
  }
}

export function handleAt(instance: NestedInstance, index: number, resource: Resource): Handle {
  const handle = instance.handles.get(index, Handle);
  return handle.resource === resource ? handle : wrongHandle(index);
}

export function removeHandle(instance: NestedInstance, index: number, resource: Resource): Handle {
  const handle = handleAt(instance, index, resource);
  if (handle.lends > 0) trap('ResourceLent', 'cannot remove owned resource while borrowed');
  instance.handles.remove(index);
  return handle;
}

export const HELD: symbol = /* @__PURE__ */ shared('component.handle', Symbol);

/** What a JavaScript object holds of a guest's resource. */
export interface Held {
  readonly resource: Resource;
  readonly rep: number;
  /** For a borrow, the call counts as one: the borrow is over when none is left. */
  lends: number;
  readonly borrowed: boolean;
  gone: 'Dropped' | 'Transferred' | undefined;
  /** The last check that saw it: the check's number for an owned argument, its negative for a borrowed one. */
  seen: number;
  /** Whose check that was, since each copy of this package numbers its own. */
  seenBy: Root | undefined;
}

export const heldBy = (value: unknown): Held | undefined => propertyOf(value, HELD) as Held | undefined;

/** Tells a host's object that the guest has dropped it. */
export function disposeOf(object: unknown): void {
  (object as Partial<Disposable>)[DISPOSE]?.();
}

/** A new object that stands for what JavaScript holds. */
export function objectOf(held: Held, prototype: object = held.resource.class.prototype): object {
  return Object.defineProperty(Object.create(prototype), HELD, { value: held });
}

export function wrap(
  resource: Resource,
  rep: number,
  borrowed: boolean,
  prototype: object = resource.class.prototype,
): object {
  const held: Held = { resource, rep, lends: 0, borrowed, gone: undefined, seen: 0, seenBy: undefined };
  if (!borrowed) resource.held!.add(held);
  return objectOf(held, prototype);
}

function misuse({ resource }: Held, code: string, problem: string): never {
  throw new UsageError(code, `this ${resource.name} ${problem}`);
}

function assertUsable(held: Held, own: boolean): void {
  if (held.gone) misuse(held, `Resource${held.gone}`, `was ${held.gone.toLowerCase()}, and cannot be used any more`);
  if (held.borrowed && (own || !held.lends)) misuse(held, 'ResourceBorrowed', 'was only borrowed, for one call');
  if (own && held.lends) misuse(held, 'ResourceLent', 'is lent to a call that has not finished');
}

function giveUp(held: Held, how: Held['gone']): void {
  assertUsable(held, true);
  held.gone = how;
  held.resource.held!.delete(held);
}

/** Drops a guest's resource, unless it is gone already. */
export function drop(held: Held, root: Root): void {
  if (held.gone || held.borrowed) return;
  assertUsable(held, true);
  try {
    if (!root.failure) held.resource.destroy?.(held.rep);
  } catch (error) {
    // An instance that is only busy has refused to begin, and the resource is still there.
    if (root.failure) giveUp(held, 'Dropped');
    throw error;
  }
  giveUp(held, 'Dropped');
}

/** In `raw` form a resource is its representation. */
export function handle(id: number, own: boolean, raw: boolean): Conversions<Rep> {
  return word<Rep>(
    4,
    (value, root) => {
      const resource = resourceAt(root, id);
      const held = heldBy(value);
      if (resource.owner ? held?.resource !== resource : !(value instanceof resource.class)) {
        return mismatch(`a ${resource.name}${resource.owner ? ' of this instance' : ''}`, value);
      }
      if (held) {
        assertUsable(held, own);
        if (held.seenBy === root && (held.seen === checks || (own && held.seen === -checks))) {
          misuse(held, 'ResourceTransferred', 'is given away by a call that also takes it elsewhere');
        }
        held.seen = own ? checks : -checks;
        held.seenBy = root;
      }
      return undefined;
    },
    (index, { root, instance }) => {
      const resource = resourceAt(root, id);
      const found = (own ? removeHandle : handleAt)(instance, index, resource);
      if (own && found.scope) wrongHandle(index);
      if (own) root.taken?.set(index, found);
      else root.lend(found);
      if (raw) return found.rep;
      if (resource.owner) return wrap(resource, found.rep as number, false);
      // The host's class may be another component's. Then the host must not keep, or drop, what it only borrows.
      const held = heldBy(found.rep);
      if (own || !held) return found.rep;
      const borrow = wrap(held.resource, held.rep, true, Object.getPrototypeOf(found.rep));
      root.lend(heldBy(borrow)!);
      return borrow;
    },
    (value, { root, instance }: Context) => {
      const resource = resourceAt(root, id);
      const held = raw ? undefined : heldBy(value);
      if (held) {
        if (own) giveUp(held, 'Transferred');
        else root.lend(held);
        if (resource.owner) value = held.rep;
        else if (own) value = wrap(held.resource, held.rep, false, Object.getPrototypeOf(value));
      }
      if (own) return instance.handles.add(new Handle(resource, value));
      if (resource.owner === instance) return value as number;
      instance.scope.borrows++;
      return instance.handles.add(new Handle(resource, value, instance.scope));
    },
  );
}
