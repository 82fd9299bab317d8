/** The run-time half of the `expose` transform: `snapshot`, `restore` and `reset` of a core instance. */
import type { TrackedMemory } from '@wasmport/bindings/run/instance';
import { START } from '@wasmport/transform/hidden';
import type { CoreSaving, Extension, Hooks } from '../../api/extension.ts';
import type { Instance } from '../../api/instance.ts';
import { type Memory, untracked, wrote } from '../../api/items.ts';
import { type Restored, restoreParts, saveParts } from '../../api/parts.ts';
import { contentsOf, type Saved, type SavedCore, Snapshot, SNAPSHOT_FORMAT } from '../../api/snapshot.ts';
import { type InstanceState, lendRaw, stateOf } from '../../api/state.ts';
import type { Func } from '../../api/types.ts';
import { originFor, stamp } from '../../calls/exports.ts';
import { UsageError } from '../../errors.ts';
import { adoptRaw, instantiateRaw } from '../../linking/instantiate-raw.ts';
import { damaged } from '../../loading/container.ts';
import {
  callRefLoader,
  callRefSaver,
  checkGrowth,
  decode,
  encode,
  needsSuspend,
  restoreFailed,
  unsavable,
} from './encode.ts';
import { Machine, type Values } from './machine.ts';
import { Spare } from './spare.ts';

/** The same values for another instance of the module, which has functions of its own. */
function carryOver({ memories, tables, cells }: Values, from: Machine, to: Machine): Values {
  const carry = (value: unknown): unknown => {
    const place = from.placeOf(value);
    return place === undefined ? value : to.funcAt(place);
  };
  return {
    memories,
    tables: tables.map((entries) => entries?.map(carry)),
    cells: cells.map((cell) => cell.map(carry)),
  };
}

/** A memory as the wrappers of `bindings` use it. */
const trackedMemory = (memory: Memory): TrackedMemory => ({
  get buffer() {
    return untracked(memory).buffer;
  },
  wrote: (start, end) => wrote(memory, start, end),
});

class SavingInstance implements Hooks, CoreSaving {
  /** Absent before the backend's instance exists, and after disposal. */
  machine: Machine | undefined;
  /** Present where the host does not instantiate the module at once. */
  spare: Spare | undefined;
  readonly #instance: InstanceState;
  readonly #layout: Machine['layout'];
  /** What a reset goes back to: the state after the start function, or `#warm`. */
  #baseline: Values | undefined;
  #warm: SavedCore | undefined;
  /** How many of this instance's calls to the host are under way. */
  #hostCalls = 0;
  /** Runs the start function again within the bounds that it first had, whatever the guest has spent since. */
  #withFirstBudget: ((work: () => void) => void) | undefined;

  constructor(instance: InstanceState) {
    this.#instance = instance;
    this.#layout = instance.program.image.rewrite!.snapshots!;
    if (instance.bound && this.#layout.shifts) {
      instance.bound.tracker = (name, handle = instance.handle) => trackedMemory((handle as Instance).getMemory(name)!);
    }
  }

  ready(): void {
    const { program, raw, store } = this.#instance;
    this.machine = new Machine(program, raw!);
    if (raw![START]) this.#withFirstBudget ??= store.meter.reserve?.();
  }

  started(): void {
    if (this.#layout.imports) return;
    const machine = this.machine!;
    this.#keep(this.#instance.raw![START] ? machine.read() : machine.readUntouched());
  }

  wrapHost(host: Func): Func {
    return (...args) => {
      this.#hostCalls++;
      try {
        return host(...args);
      } finally {
        this.#hostCalls--;
      }
    };
  }

  dispose(): void {
    this.machine = this.spare = this.#baseline = this.#warm = undefined;
  }

  touch(item: object, start?: number, end?: number): void {
    this.machine?.touch(item, start, end);
  }

  keepSpare(): Promise<void> {
    return (this.spare = new Spare(this.#instance)).make();
  }

  replaceItems(exports: Record<string, unknown>, handle: Instance): void {
    const instance = this.#instance;
    for (const entry of instance.program.image.exports) {
      const { name, kind } = entry;
      if (kind === 'function') continue;
      // The backend's own objects could not be taken back from a pool's tenant.
      if (instance.isPooled && kind !== 'tag') {
        exports[name] = handle.getExport(name);
        continue;
      }
      // A getter, since a reset may replace the item, and must know that the host holds it.
      const get = (): unknown => {
        const item = stateOf(handle).raw![name] as object;
        lendRaw(handle, item);
        return stamp(item, originFor(instance.handle, entry));
      };
      Object.defineProperty(exports, name, { get });
    }
  }

  snapshot(): Snapshot {
    const { pausing, parts } = this.#instance;
    const machine = this.#idleMachine(this.#layout.unsavable);
    const call = pausing?.saveCall(callRefSaver(machine));
    const core = encode(machine, machine.read());
    return new Snapshot({ module: core.module, cores: [core], call, ...saveParts(parts) });
  }

  reset(): void {
    this.#beginReset(false)?.();
  }

  recycle(): (() => void) | undefined {
    return this.#beginReset(true);
  }

  #beginReset(forNextTenant: boolean): (() => void) | undefined {
    const { pausing, parts } = this.#instance;
    const machine = this.#idleMachine();
    const resetParts = (): void => parts.forEach((part) => part.reset());
    const needsStart = this.#needsStart();
    if (needsStart) pausing?.checkFree();
    if (!forNextTenant) this.#checkRenewable(this.#baseline!);
    pausing?.abandon();
    resetParts();
    const keepsBuffer = forNextTenant && !machine.revoke();
    if (!keepsBuffer && !this.#needsRenewal(this.#baseline!)) return void machine.rewind(this.#baseline!);
    // A start function may call the host, which expects that now.
    if (!needsStart) return () => this.#renew();
    this.#renew();
    // The parts' first state already has what the start function did to them.
    return void resetParts();
  }

  /** With `isNew`, nothing has been called yet. */
  restore(snapshot: Snapshot, isNew = false): Restored {
    const { pausing, parts, store } = this.#instance;
    const saved = this.#ofThisModule(contentsOf(snapshot));
    const [core] = saved.cores;
    let machine = this.#idleMachine(this.#layout.unsavable);
    if (saved.call && !pausing) needsSuspend();
    if (saved.call || this.#needsStart()) pausing?.checkFree();
    const loadCall = (): (() => Restored) =>
      saved.call ? pausing!.loadCall(saved.call, callRefLoader(machine)) : () => ({});
    let values = decode(machine, core);
    let resumeCall = loadCall();
    const commitParts = restoreParts(parts, saved);
    checkGrowth(store, machine, values);
    this.#checkRenewable(values);
    pausing?.abandon();
    try {
      if (this.#needsRenewal(values)) {
        machine = this.#renewFor(core);
        values = decode(machine, core);
        resumeCall = loadCall();
        isNew = !this.#warm;
      }
      machine.write(values, isNew && !this.#instance.raw![START]);
      commitParts();
      return resumeCall();
    } catch (cause) {
      // Only a forged snapshot, or a lack of memory, gets this far. Half of a state is worse than a fresh one.
      this.reset();
      return restoreFailed(cause);
    }
  }

  rebase(snapshot: Snapshot): void {
    this.restore(snapshot, true);
    [this.#warm] = contentsOf(snapshot).cores;
    this.#keep(decode(this.machine!, this.#warm));
    for (const part of this.#instance.parts) part.keep();
  }

  #ofThisModule(saved: Saved): Saved {
    const { hash } = this.#layout;
    if (saved.module === hash && saved.cores.length === 1) return saved;
    throw new UsageError(
      'SnapshotMismatch',
      `the snapshot is of another module (${saved.module}) than this one (${hash})`,
    );
  }

  /** Throws unless the instance is at rest, and neither imports state nor has the `obstacle`. */
  #idleMachine(obstacle?: string): Machine {
    const reason = this.#layout.imports ?? obstacle;
    if (reason) unsavable(reason);
    if (this.#hostCalls || this.#instance.store.callbacks || !this.#baseline) {
      throw new UsageError('Busy', 'the instance is in the middle of a call; wait until that returns or pauses');
    }
    return this.machine!;
  }

  #keep(baseline: Values): void {
    this.#baseline = baseline;
    this.machine!.keep();
  }

  /** Whether the baseline holds something that only making it again brings back. */
  #needsStart(): boolean {
    const { opaque, cells } = this.#layout;
    return opaque || cells.some(({ type }, i) => type === 'exn' && this.#baseline!.cells[i][0]);
  }

  #needsRenewal(values: Values): boolean {
    return this.#instance.mustRenew || this.#needsStart() || this.machine!.exceeds(values);
  }

  #checkRenewable(values: Values): void {
    if (this.spare && this.#needsRenewal(values)) this.spare.check(true);
  }

  /** Replaces the backend's instance, and brings the new one to the baseline. */
  #renew(): void {
    const instance = this.#instance;
    const old = this.machine!;
    const baseline = this.#baseline!;
    const needsStart = this.#needsStart();
    // Glue that keeps a view of the memory takes a new one when it finds the old one detached.
    old.revoke();
    replaceRaw(instance);
    instance.mustRenew = false;
    const machine = this.machine!;
    if (needsStart) {
      const start = (): void => void instance.hooks!.start();
      if (this.#withFirstBudget) this.#withFirstBudget(start);
      else start();
      if (!this.#warm) return;
    } else if (!this.#warm && !instance.raw![START]) return this.started();
    const values = this.#warm ? decode(machine, this.#warm) : carryOver(baseline, old, machine);
    machine.write(values, !needsStart);
    this.#keep(values);
  }

  /** Gives a new machine that can take on `core`. */
  #renewFor(core: SavedCore): Machine {
    this.#renew();
    const machine = this.machine!;
    if (!machine.exceeds(decode(machine, core))) return machine;
    // The start function, or a pool's `init`, grew something that the snapshot has at a smaller size.
    if (this.#needsStart()) damaged(SNAPSHOT_FORMAT, 'it is smaller than a fresh instance');
    const baseline = this.#baseline!;
    replaceRaw(this.#instance);
    this.#baseline = carryOver(baseline, machine, this.machine!);
    this.#instance.mustRenew = true;
    return this.machine!;
  }
}

/** For modules rewritten with `snapshots`. */
export const saving: Extension = (instance) => (instance.saving = new SavingInstance(instance));

/** Present where the host does not instantiate the module of an instance with `snapshots` at once. */
export const spareOf = ({ saving }: InstanceState): Spare | undefined => (saving as SavingInstance).spare;

/** Replaces the backend's instance by a new one, whose start function has not run. */
export function replaceRaw(instance: InstanceState): void {
  const spare = spareOf(instance);
  if (spare) adoptRaw(instance, spare.take());
  else void instantiateRaw(instance);
}

/** The state that a core instance with `snapshots` defines, for a component that saves several as one. */
export const machineOf = ({ saving }: InstanceState): Machine | undefined =>
  (saving as SavingInstance | undefined)?.machine;
