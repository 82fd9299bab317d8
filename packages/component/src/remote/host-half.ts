/** The half of a component on another thread that stays with its host: the imports, and stand-ins for the exports. */
import { UsageError } from '@wasmport/runtime/errors';
import { type Members, mismatch, propertyOf, wrongValue } from '../abi/codec.ts';
import { disposeOf, hooksOf, type Resource, type ResourceHooks } from '../abi/resources.ts';
import { isThenable, resultOfReturn, resultOfThrow, unwrapResult } from '../abi/results.ts';
import type { HostFunc } from '../link/executor.ts';
import { displayName } from '../link/exports.ts';
import { resolveImports } from '../link/imports.ts';
import { exportKeys } from '../names.ts';
import type { Plan, Port } from '../plan.ts';
import type { FuncType } from '../types.ts';
import { Bridge, type ResourceUse, type Send } from './bridge.ts';
import { funcsIn, StandIns } from './stand-ins.ts';

export class HostHalf extends Bridge {
  readonly exports: Members;
  private readonly slots: unknown[];
  private readonly types: Map<number, FuncType>;
  private readonly hooks: Readonly<Record<string, ResourceHooks>>;
  private readonly standIns = new StandIns((id) => this.send('drop', id).catch(() => {}));
  /** The host's objects that the other thread has a handle of. It numbers those that it restores itself, below 0. */
  private readonly objects = new Map<number, { object: object; resource: Resource; isOwned: boolean }>();
  /** The objects that the value being packed lends. */
  private lent: number[] = [];
  /** The objects that the import's arguments being unpacked give back. A snapshot needs them until the import returns. */
  private given: number[] | undefined;
  private lastId = 0;

  /** `ports` are the imports that this thread supplies. */
  constructor(
    send: Send,
    plan: Plan,
    ports: readonly Port[],
    imports: object,
    hooks: Readonly<Record<string, ResourceHooks>> = {},
  ) {
    super(send);
    this.slots = resolveImports(ports, imports);
    this.types = funcsIn(ports);
    this.hooks = hooks;
    const ownClass = (slot: number): unknown => (this.slots[slot] as Resource | undefined)?.class;
    this.exports = this.standIns.build(plan.exports, exportKeys, ownClass, (...call) => this.call(...call));
  }

  private async call({ name, slot }: Port, type: FuncType, args: unknown[]): Promise<unknown> {
    const signal = type.async ? (propertyOf(args[type.params.length], 'signal') as AbortSignal | undefined) : undefined;
    signal?.throwIfAborted();
    const id = signal && ++this.lastId;
    const lent: number[] = (this.lent = []);
    const cancel = (): void => void this.send('cancel', id).catch(() => {});
    signal?.addEventListener('abort', cancel);
    try {
      const packed = await this.send('call', slot, displayName(name), this.packArguments(type, args), id);
      return unwrapResult(type, this.unpack(type.result, packed));
    } catch (error) {
      throw signal?.aborted ? signal.reason : error;
    } finally {
      signal?.removeEventListener('abort', cancel);
      for (const each of lent) this.objects.delete(each);
    }
  }

  protected packResource({ kind, resource: { id: slot } }: ResourceUse, value: unknown): number {
    const resource = this.slots[slot] as Resource | undefined;
    if (!resource) {
      return (
        this.standIns.idOf(slot, value) ??
        wrongValue(`a resource${mismatch(`a ${this.standIns.nameOf(slot)} of this instance`, value)}`)
      );
    }
    if (!(value instanceof resource.class)) wrongValue(`a resource${mismatch(`a ${resource.name}`, value)}`);
    this.objects.set(++this.lastId, { object: value, resource, isOwned: kind === 'own' });
    if (kind === 'borrow') this.lent.push(this.lastId);
    return this.lastId;
  }

  protected unpackResource({ kind, resource: { id: slot } }: ResourceUse, id: number): unknown {
    if (!this.slots[slot]) return this.standIns.make(slot, id);
    const found = this.objects.get(id);
    if (!found) throw new UsageError('ResourceDropped', 'the guest passed a resource of the host that is gone');
    if (kind === 'own') {
      found.isOwned = false;
      if (this.given) this.given.push(id);
      else this.objects.delete(id);
    }
    return found.object;
  }

  /** Serves the guest's call of an import. */
  async host(slot: number, args: unknown[]): Promise<unknown> {
    const type = this.types.get(slot)!;
    const { result } = type;
    const given: number[] = [];
    let value;
    try {
      let returned = (this.slots[slot] as HostFunc).host(...this.argumentsOf(type, args, given));
      const isResource = result?.kind === 'own' && !(returned instanceof Promise);
      if (isThenable(returned) && result?.kind !== 'future' && !isResource) returned = await returned;
      value = resultOfReturn(type, returned);
    } catch (error) {
      value = resultOfThrow(type, error);
    } finally {
      for (const id of given) this.objects.delete(id);
    }
    // What a function without a result returns need not be fit to send.
    if (result?.kind === 'result' && propertyOf(value, 'tag') === 'ok' && !result.ok) return { tag: 'ok' };
    return result && this.pack(result, value);
  }

  private argumentsOf(type: FuncType, packed: unknown[], given: number[]): unknown[] {
    this.given = given;
    try {
      return this.unpackArguments(type, packed);
    } finally {
      this.given = undefined;
    }
  }

  /** The result of a call that was paused in a snapshot, from what `GuestHalf.restore` gave. */
  finishRestored(outcome: unknown): unknown {
    const { type, packed } = Object(outcome) as { type?: FuncType; packed?: unknown };
    return type && unwrapResult(type, this.unpack(type.result, packed));
  }

  /** The guest has dropped an object that it owned. */
  drop(id: number): void {
    const found = this.objects.get(id);
    this.objects.delete(id);
    if (found) disposeOf(found.object);
  }

  /** What the hooks make of all objects that have them, for a snapshot that the other thread is about to take. */
  saveObjects(): Map<number, unknown> {
    const saved = new Map<number, unknown>();
    for (const [id, { object, resource }] of this.objects) {
      const hooks = hooksOf(resource, this.hooks);
      if (hooks) saved.set(id, hooks.save(object));
    }
    return saved;
  }

  /** The slots of the resources that have hooks. */
  get savable(): number[] {
    return this.slots.flatMap((value, slot) =>
      propertyOf(value, 'class') && hooksOf(value as Resource, this.hooks) ? slot : [],
    );
  }

  /** The other thread has restored a handle of an object. */
  revive(slot: number, id: number, saved: unknown): void {
    const resource = this.slots[slot] as Resource;
    this.objects.set(id, { object: hooksOf(resource, this.hooks)!.restore(saved), resource, isOwned: true });
  }

  /** Drops what the guest still owned, newest first, and then throws the first error that this gave. */
  override close(): void {
    super.close();
    const errors: unknown[] = [];
    for (const [id, { isOwned }] of [...this.objects].reverse()) {
      try {
        if (isOwned) this.drop(id);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }
}
