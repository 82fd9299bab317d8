/** The record of a component's instance in a store, and how one is made. */
import type { Instance } from '@wasmport/runtime';
import {
  createInstance,
  failure,
  type Guest,
  hostFailure,
  type InstanceState,
  type Part,
  type Program,
  STATE,
  type StoreState,
} from '@wasmport/runtime/embedding';
import type { Members } from './abi/codec.ts';
import type { Resource } from './abi/resources.ts';
import { Root } from './abi/state.ts';
import { BINDINGS_VERSION, type PlannedImage } from './image.ts';
import { ComponentInstance } from './instance.ts';
import { withCallHook } from './link/call-hook.ts';
import { disposeRoot, resourcesOf } from './link/dispose.ts';
import type { Executor } from './link/executor.ts';
import { storeExecutor } from './link/in-store.ts';
import { type GeneratedBindings, type HasExports, runPlan } from './link/instantiate.ts';
import { withMetering } from './link/metering.ts';
import { newGuestClass } from './link/resource-steps.ts';
import { checkComponentOptions, type ComponentOptions } from './options.ts';
import { installAll } from './parts.ts';
import type { Plan, Slot } from './plan.ts';
import { Cores } from './saving/cores.ts';
import { ComponentSaving } from './saving/saving.ts';

/** Makes the concurrent executor, which only components that need it load. */
export type ConcurrentExecutor = (root: Root, store: StoreState, plan: Plan, pausable: boolean) => Executor;

/** A component's core modules, compiled for one backend, and its imports, checked. */
export interface Linked {
  readonly image: PlannedImage;
  /** Its slots up to the first step: its core modules, and each import's value. */
  readonly slots: readonly unknown[];
  /** By the slots of the core modules. */
  readonly programs: ReadonlyMap<Slot, Program>;
  readonly concurrent: ConcurrentExecutor | undefined;
  /** The PreparedComponent that this is of, if any. */
  readonly prepared?: object;
}

export class ComponentState implements Guest {
  readonly store: StoreState;
  readonly linked: Linked;
  readonly plan: Plan;
  readonly root: Root = new Root();
  readonly executor: Executor;
  readonly bindings: GeneratedBindings | undefined;
  readonly cores: InstanceState[] = [];
  readonly parts: Part[] = [];
  handle: ComponentInstance;
  saving: ComponentSaving | undefined = undefined;
  isPooled?: boolean;
  release?: () => void;
  private readonly options: ComponentOptions;
  /** Present with `snapshots`. */
  private readonly savedCores: Cores | undefined;
  private withFirstBudget: ((work: () => void) => void) | undefined = undefined;
  /** The resources that the guest defines, once they are asked for. */
  private defined: Resource[] | undefined = undefined;
  private readonly cleanup = (): void => this.handle.dispose();

  constructor(linked: Linked, store: StoreState, options: ComponentOptions) {
    const { root } = this;
    const { plan, bindings } = linked.image;
    const rewrites = [...linked.programs.values()].map(({ image }) => image.rewrite?.options ?? {});
    // Without a core module, nothing was rewritten to tell.
    if (rewrites.length === 0) rewrites.push(store.engine.config);
    checkComponentOptions(options);
    installAll();
    this.store = store;
    this.linked = linked;
    this.plan = plan;
    this.options = options;
    root.quota.maxHandles = options.maxHandles ?? root.quota.maxHandles;
    root.quota.maxLiftBytes = options.maxLiftBytes ?? root.quota.maxLiftBytes;
    root.isRenewable = rewrites.every(({ snapshots }) => snapshots);
    this.savedCores = root.isRenewable ? new Cores(root, this.cores) : undefined;
    Object.assign(root.slots, linked.slots);

    const anyCore = (): InstanceState | undefined => this.cores[0] ?? store.instances.at(-1);
    root.classify = (error) => (anyCore() ? failure(anyCore()!, error) : error);
    // Whatever an import throws ends a component's call, so no guest may catch it.
    root.raise = (error) => (anyCore() ? hostFailure(anyCore()!, error, true) : error);

    const pausable = rewrites.some(({ suspend }) => suspend);
    const isMetered = rewrites.some(({ deadline, suspend, maxCallDepth }) => deadline || suspend || maxCallDepth);
    const plain = linked.concurrent?.(root, store, plan, pausable) ?? storeExecutor(root, store);
    const metered = isMetered ? withMetering(plain, store) : plain;
    this.executor = store.options.callHook ? withCallHook(metered, store) : metered;
    this.bindings = this.executor === metered && bindings?.version === BINDINGS_VERSION ? bindings : undefined;
    this.handle = new ComponentInstance(this);
    store.cleanups.push(this.cleanup);
  }

  /** Carries out the plan. It gives a promise only if `mayWait`, and the host will not instantiate a module at once. */
  start(mayWait: boolean | undefined): ComponentInstance | Promise<ComponentInstance> {
    const finish = (): ComponentInstance => {
      const { savedCores, options } = this;
      this.saving = savedCores && new ComponentSaving(this, savedCores, options.resources ?? {}, this.withFirstBudget);
      return this.handle;
    };
    const fail = (error: unknown): never => {
      this.discard();
      throw error;
    };
    try {
      const running = runPlan(this.plan, this.root, this.executor, (slot, imports) =>
        this.makeCore(slot, imports, mayWait),
      );
      return running ? running.then(finish).catch(fail) : finish();
    } catch (error) {
      return fail(error);
    }
  }

  private makeCore(slot: Slot, imports: Record<string, Members>, mayWait?: boolean): HasExports | Promise<HasExports> {
    const { store, savedCores } = this;
    const program = this.linked.programs.get(slot)!;
    const values = program.image.imports.map(({ module, name }) => imports[module][name]);
    const adopt = ({ [STATE]: core }: Instance): HasExports => {
      this.cores.push(core);
      savedCores?.afterInstance(core);
      if (savedCores) this.withFirstBudget ??= store.meter.reserve?.();
      return { exports: core.raw! };
    };
    savedCores?.beforeInstance(program, values);
    const made = createInstance(store, program, values, mayWait, true);
    return 'then' in made ? Promise.resolve(made).then(adopt) : adopt(made);
  }

  lend(): ComponentInstance {
    const { root, store } = this;
    this.handle.end();
    this.defined ??= resourcesOf(root, this.plan).filter(({ owner }) => owner);
    for (const resource of this.defined) resource.class = newGuestClass(root, resource);
    if (!store.cleanups.includes(this.cleanup)) store.cleanups.push(this.cleanup);
    return (this.handle = new ComponentInstance(this));
  }

  discard(): void {
    const { root, store } = this;
    if (root.disposed) return;
    const index = store.cleanups.indexOf(this.cleanup);
    if (index >= 0) store.cleanups.splice(index, 1);
    this.handle.end();
    try {
      // What a tenant leaves is no leak: its pool drops it.
      disposeRoot(root, this.plan, this.executor, this.isPooled ? false : this.linked.image.development);
    } finally {
      for (const core of this.cores) core.handle.dispose();
      for (const part of this.parts.splice(0)) part.dispose?.();
      this.savedCores?.dispose();
      this.saving = undefined;
    }
  }
}
