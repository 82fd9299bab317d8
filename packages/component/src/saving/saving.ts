/** `snapshot`, `restore` and `reset` of a component's instance. */
import {
  contentsOf,
  type Guest,
  needsSuspend,
  type Restored,
  restoreFailed,
  restoreParts,
  type Saved,
  type SavedCore,
  saveParts,
  type Saving,
  Snapshot,
  unsavable,
  type Values,
} from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import { type Held, objectOf, type ResourceHooks, wrap } from '../abi/resources.ts';
import type { BorrowScope, Root } from '../abi/state.ts';
import { dropHostResources, resourcesOf } from '../link/dispose.ts';
import type { Executor } from '../link/executor.ts';
import { runPlan } from '../link/instantiate.ts';
import type { Plan } from '../plan.ts';
import type { Cores } from './cores.ts';
import {
  checkHandles,
  type HandleSetting,
  heldIn,
  holdsHostObjects,
  restoreHandles,
  type SavedHandles,
  saveHandles,
} from './handles.ts';

/** What `restore` gives for a component. */
export interface RestoredComponent<Result = unknown> extends Restored<Result> {
  /** The guest's resources that JavaScript held when the snapshot was taken: by class, and then oldest first. */
  // oxlint-disable-next-line typescript/no-explicit-any -- only the program knows their classes
  resources: any[];
}

/** As much of an instance's record as its snapshots need. */
interface Subject extends Pick<Guest, 'store' | 'parts' | 'handle'> {
  readonly root: Root;
  readonly plan: Plan;
  readonly executor: Executor;
}

/** What a reset goes back to. */
interface Baseline {
  readonly cores: readonly SavedCore[];
  readonly handles: SavedHandles;
  /** The same for the present core instances, if they have been told to keep it. */
  values?: Values[];
}

/** The key of the handle tables among a snapshot's parts. */
const PART = 'component';

export class ComponentSaving implements Saving {
  private readonly subject: Subject;
  private readonly cores: Cores;
  private readonly setting: HandleSetting;
  /** Absent where the start functions leave something that only running them again brings back. */
  private baseline: Baseline | undefined;
  /** Runs start functions again within the bounds that they first had. */
  private readonly withFirstBudget: ((work: () => void) => void) | undefined;
  /** What JavaScript held at each snapshot that was taken here, which comes back to life with it. */
  private readonly heldAt = new WeakMap<Saved, { handle: object; held: Held[] }>();

  /** To be made just after instantiation. */
  constructor(
    subject: Subject,
    cores: Cores,
    hooks: Readonly<Record<string, ResourceHooks>>,
    withFirstBudget?: (work: () => void) => void,
  ) {
    const { root, plan, executor } = subject;
    this.subject = subject;
    this.cores = cores;
    this.withFirstBudget = withFirstBudget;
    this.setting = { root, resources: resourcesOf(root, plan), hooks, calls: executor.calls };
    if (cores.isOpaque || holdsHostObjects(this.setting)) return;
    try {
      const values = cores.readFresh();
      const calls = executor.calls?.save(cores.saver) ?? { scopes: [] };
      this.baseline = { cores: cores.encode(values), handles: saveHandles(this.setting, calls), values };
      cores.keep();
    } catch (error) {
      if ((error as UsageError).code !== 'Unsavable') throw error;
    }
  }

  snapshot(): Snapshot {
    const { cores, setting, subject } = this;
    this.checkIdle(cores.obstacle);
    if (subject.root.failure) unsavable('a call has failed and locked it; reset it first');
    const calls = setting.calls?.save(cores.saver) ?? { call: undefined, scopes: [] };
    const handles = saveHandles(setting, calls);
    const { parts, blobs } = saveParts(subject.parts);
    const saved = {
      module: this.hash,
      cores: cores.encode(cores.read()),
      call: calls.call,
      parts: { ...parts, [PART]: handles },
      blobs,
    };
    this.heldAt.set(saved, { handle: subject.handle, held: heldIn(setting) });
    return new Snapshot(saved);
  }

  reset(): void {
    this.beginReset(false);
  }

  recycle(): (() => void) | undefined {
    return this.beginReset(true);
  }

  /** Only `forNextTenant` may it leave work for later. */
  private beginReset(forNextTenant: boolean): (() => void) | undefined {
    const { cores, baseline } = this;
    const resetParts = (): void => this.subject.parts.forEach((part) => part.reset());
    this.checkIdle();
    const first = cores.firstToRenew(baseline && (baseline.values ?? cores.decode(baseline.cores)));
    const finish = (): void => {
      if (!baseline) {
        this.renew(0, true);
        // The parts' first state already has what the start functions did to them.
        return resetParts();
      }
      if (baseline.values && first < 0) cores.rewind(baseline.values);
      else {
        baseline.values = this.write(baseline.cores);
        cores.keep();
      }
      restoreHandles(this.setting, baseline.handles, []);
    };
    // A start function may call the host, which expects that now.
    const canWait = forNextTenant && first >= 0 && baseline && !cores.isOpaque;
    if (!canWait) cores.checkRenewable(first);
    const errors = this.clear();
    try {
      resetParts();
      if (!canWait) finish();
    } catch (error) {
      throw this.subject.root.fail(error);
    }
    if (errors.length > 0) throw errors[0];
    return canWait ? finish : undefined;
  }

  restore(snapshot: Snapshot): RestoredComponent {
    const { cores, setting } = this;
    const saved = this.ofThisComponent(contentsOf(snapshot));
    this.checkIdle(cores.obstacle);
    const { [PART]: savedHandles, ...otherParts } = saved.parts;
    const handles = checkHandles(setting, savedHandles);
    this.loadCall(saved);
    const commitParts = restoreParts(this.subject.parts, { ...saved, parts: otherParts });
    const values = cores.decode(saved.cores);
    cores.checkGrowth(this.subject.store, values);
    cores.checkRenewable(cores.firstToRenew(values));
    this.clear();
    try {
      this.write(saved.cores);
      commitParts();
      // Once more, since the frames must name the core instances as they are now.
      const restored = this.loadCall(saved)((scopes) => restoreHandles(setting, handles, scopes));
      return { ...restored, resources: this.restoreHeld(saved, handles) };
    } catch (cause) {
      // Only a forged snapshot, a failing hook or a lack of memory gets this far. Half of a state is worse than a fresh one.
      this.subject.root.fail(cause);
      this.reset();
      return restoreFailed(cause);
    }
  }

  rebase(snapshot: Snapshot): void {
    this.restore(snapshot);
    this.forgetHeld();
    const { cores, parts } = contentsOf(snapshot);
    this.baseline = { cores, handles: parts[PART] as SavedHandles, values: this.cores.decode(cores) };
    this.cores.keep();
    for (const part of this.subject.parts) part.keep();
  }

  /** Tells this component from others, as far as the shape of a snapshot goes. */
  private get hash(): string {
    const { contexts } = this.subject.root;
    return `component of ${contexts.length} definitions over ${this.cores.hashes.map((hash) => hash.slice(0, 8)).join(', ')}`;
  }

  private ofThisComponent(saved: Saved): Saved {
    const { hashes } = this.cores;
    const hasCores = saved.cores.length === hashes.length && saved.cores.every((core, i) => core.module === hashes[i]);
    if (hasCores && saved.module === this.hash) return saved;
    throw new UsageError(
      'SnapshotMismatch',
      `the snapshot is of another module or component (${saved.module}) than this one (${this.hash})`,
    );
  }

  private checkIdle(obstacle?: string): void {
    const { root, store, executor } = this.subject;
    if (obstacle) unsavable(obstacle);
    if (store.callbacks > 0 || (executor.calls?.isRunning ?? (root.busy && !root.failure))) {
      throw new UsageError('Busy', 'the instance is in the middle of a call; wait until that returns or pauses');
    }
  }

  private loadCall({ call }: Saved): (fillTables: (scopes: readonly BorrowScope[]) => void) => Restored {
    const { calls } = this.setting;
    if (call && calls) return calls.load(call, this.cores.loader);
    if (call) needsSuspend();
    return (fillTables) => {
      fillTables([]);
      return {};
    };
  }

  private restoreHeld(saved: Saved, { held }: SavedHandles): object[] {
    const known = this.heldAt.get(saved);
    if (known?.handle !== this.subject.handle)
      return held.map(({ type, rep }) => wrap(this.setting.resources[type], rep, false));
    return known.held.map((each) => {
      each.gone = undefined;
      each.resource.held!.add(each);
      return objectOf(each);
    });
  }

  private forgetHeld(): void {
    for (const { held } of this.setting.resources) {
      held?.forEach((each) => (each.gone = 'Dropped'));
      held?.clear();
    }
  }

  /** Ends all calls, and drops all resources. Gives the errors that the host's threw. */
  private clear(): unknown[] {
    const { root, executor } = this.subject;
    executor.calls?.clear();
    this.forgetHeld();
    // What the host's resources do as they go must not reach the guest.
    root.busy = true;
    const errors = dropHostResources(root);
    root.clear();
    return errors;
  }

  /** Replaces the backend's instances from `first` on. */
  private renew(first: number, withStart: boolean): void {
    const { plan, root, executor } = this.subject;
    const next = this.cores.renewer(first, withStart);
    const run = (): void => void runPlan(plan, root, executor, (_, imports) => ({ exports: next(imports) }));
    if (this.baseline) this.baseline.values = undefined;
    if (withStart && this.withFirstBudget) this.withFirstBudget(run);
    else run();
  }

  /** Gives the core instances this state, making them anew if they cannot take it on. */
  private write(saved: readonly SavedCore[]): Values[] {
    const { cores } = this;
    const { isOpaque } = cores;
    let values = cores.decode(saved);
    const first = cores.firstToRenew(values);
    if (first >= 0) {
      this.renew(first, isOpaque);
      this.clear();
      values = cores.decode(saved);
    }
    cores.write(values, first < 0 || isOpaque ? Infinity : first);
    return values;
  }
}
