/** The half of a component on another thread that is with the guest: stand-ins for the imports, and the exports. */
import { type Snapshot, STATE, unsavable } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import type { Members } from '../abi/codec.ts';
import { drop, heldBy, type ResourceHooks, resourceAt } from '../abi/resources.ts';
import { ComponentError, unwrapResult } from '../abi/results.ts';
import type { JsFunc } from '../abi/state.ts';
import type { ComponentInstance } from '../instance.ts';
import { funcAt } from '../link/executor.ts';
import type { GuestResource } from '../link/resource-steps.ts';
import type { Plan, Port } from '../plan.ts';
import type { FuncType } from '../types.ts';
import { Bridge, type ResourceUse, type Send } from './bridge.ts';
import { funcsIn, StandIns } from './stand-ins.ts';

export class GuestHalf extends Bridge {
  /** What to instantiate the component with. */
  readonly imports: Members;
  readonly resources: Record<string, ResourceHooks> = {};
  /** Set once it is made. */
  instance!: ComponentInstance;
  /** What the host's hooks gave for the snapshot that is being taken. */
  savedObjects: ReadonlyMap<number, unknown> = new Map();
  private readonly types: Map<number, FuncType>;
  private readonly standIns = new StandIns((id) => this.tell('drop', id));
  /** The guest's resources that the host holds. */
  private readonly objects = new Map<number, object>();
  /** Those that the value being unpacked gives away. */
  private given: number[] = [];
  private readonly controllers = new Map<number, AbortController>();
  private lastId = 0;

  /** `ports` are the imports that the other thread supplies, and `savable` the slots of those with hooks. */
  constructor(send: Send, plan: Plan, ports: readonly Port[], savable: readonly number[]) {
    super(send);
    this.types = funcsIn(plan.exports);
    const keysFor = ({ name }: Port): string[] => [name];
    this.imports = this.standIns.build(
      ports,
      keysFor,
      () => undefined,
      (port, type, args) => this.callHost(port, type, args),
    );
    for (const slot of savable) {
      this.resources[this.standIns.nameOf(slot)] = {
        save: (object) => {
          const id = this.standIns.idOf(slot, object)!;
          return this.savedObjects.has(id)
            ? this.savedObjects.get(id)
            : unsavable("a resource of the host's is on its way there");
        },
        restore: (saved) => {
          this.tell('revive', slot, -++this.lastId, saved);
          return this.standIns.make(slot, -this.lastId);
        },
      };
    }
  }

  /** Messages keep their order, so a later call finds this one done. An error of the host's has no call to end. */
  private tell(method: string, ...args: unknown[]): void {
    this.send(method, ...args).catch(() => {});
  }

  private async callHost({ slot }: Port, type: FuncType, args: unknown[]): Promise<unknown> {
    const packed = await this.send('host', slot, this.packArguments(type, args));
    return unwrapResult(type, this.unpack(type.result, packed));
  }

  protected packResource({ resource: { id: slot } }: ResourceUse, value: unknown): number {
    if (this.standIns.has(slot)) return this.standIns.idOf(slot, value)!;
    if (!heldBy(value))
      throw new UsageError('NotTransferable', "a resource of the worker's own WASI cannot leave its thread");
    this.objects.set(++this.lastId, value as object);
    return this.lastId;
  }

  protected unpackResource({ kind, resource: { id: slot } }: ResourceUse, id: number): unknown {
    if (this.standIns.has(slot)) return this.standIns.make(slot, id);
    if (kind === 'own') this.given.push(id);
    const object = this.objects.get(id);
    if (object) return object;
    const { name } = resourceAt(this.instance[STATE].root, slot);
    throw new UsageError('ResourceDropped', `this ${name} was dropped or transferred, and cannot be used any more`);
  }

  /** Serves the host's call of an export. With an `id`, it can be cancelled. */
  async call(slot: number, name: string, packed: unknown[], id: number | undefined): Promise<unknown> {
    const type = this.types.get(slot)!;
    const given: number[] = (this.given = []);
    const args = this.unpackArguments(type, packed);
    if (id) {
      const controller = new AbortController();
      this.controllers.set(id, controller);
      args.push({ signal: controller.signal });
    }
    try {
      return await this.packOutcome(type, () => this.bind(slot, name, type)(...args));
    } finally {
      this.controllers.delete(id!);
      for (const each of given) if (heldBy(this.objects.get(each))?.gone) this.objects.delete(each);
    }
  }

  /** Restores a snapshot, and sees the call that was paused in it to its end. */
  async restore(snapshot: Snapshot): Promise<{ type: FuncType; packed: unknown } | undefined> {
    const { call } = this.instance.restore(snapshot);
    this.objects.clear();
    const type = this.instance[STATE].executor.calls?.frozenType;
    return call && { type: type!, packed: await this.packOutcome(type!, () => call) };
  }

  private async packOutcome({ result }: FuncType, call: () => unknown): Promise<unknown> {
    try {
      const value = await call();
      return this.pack(result, result?.kind === 'result' ? { tag: 'ok', val: value } : value);
    } catch (error) {
      if (!(error instanceof ComponentError) || result?.kind !== 'result') throw error;
      return this.pack(result, { tag: 'err', val: error.payload });
    }
  }

  private bind(slot: number, name: string, type: FuncType): JsFunc {
    const { root, executor } = this.instance[STATE];
    const func = funcAt(root, slot);
    if ('host' in func) return func.host;
    return type.async || !executor.futureOf ? executor.exportOf(func, name) : executor.futureOf(func, name);
  }

  cancel(id: number): void {
    this.controllers.get(id)?.abort();
  }

  /** The host has disposed of a resource. Its destructor takes its turn like a call, and may call the host. */
  async drop(id: number): Promise<void> {
    const held = heldBy(this.objects.get(id));
    const { root, executor } = this.instance[STATE];
    const destructor = (held?.resource as GuestResource | undefined)?.destructor;
    this.objects.delete(id);
    if (!held || held.gone) return;
    if (!destructor || !executor.futureOf) return drop(held, root);
    await executor.futureOf(destructor, 'dispose')(held.rep >>> 0);
    held.gone = 'Dropped';
    held.resource.held!.delete(held);
  }
}
