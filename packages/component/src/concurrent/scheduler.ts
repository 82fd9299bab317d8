/**
 * The event loop of one instantiated component. Guest code runs in *activations*, one at a time: a call from the host,
 * a job such as delivering a host function's result, or a thread that has become ready. An activation lasts until
 * every thread under it has blocked or ended, and may freeze on the way.
 */
import type { Future, Slice } from '@wasmport/runtime';
import { spend, type StoreState, tasksOf, turn, TURN_MS } from '@wasmport/runtime/embedding';
import { Trap, UsageError } from '@wasmport/runtime/errors';
import { WORDS_PER_HANDLE } from '../abi/quota.ts';
import { Handle } from '../abi/resources.ts';
import type { NestedInstance, Root } from '../abi/state.ts';
import { withLongStack } from '../link/in-store.ts';
import type { Plan } from '../plan.ts';
import { Queue } from './queue.ts';
import { Gate, type Task } from './task.ts';
import { cannotBlock, type Need, type Op, SLICE, type Thread } from './thread.ts';

const SLICE_OF_TURN: Slice = { ms: TURN_MS };

const DEADLOCK =
  'deadlock detected: event loop cannot make further progress. If this call waits for one that is made later, pass it ' +
  '`{ signal }` after its arguments, or make the later one from a task of `store.runConcurrent`';

/** Something that the host is doing for the guest. While any is active, a blocked guest is not deadlocked. */
export interface HostWork {
  /** Ends it, and runs `job` in the instance, unless it has ended already. */
  end(job?: () => unknown): void;
  /** Ends it, and tells the host that nobody waits for it. */
  abandon(): void;
  setActive(active: boolean): void;
  /** Counts so much against the quota until it ends. */
  keep(handles: number, bytes?: number): void;
}

/** A call of an async function that the host has made, and that has not ended. */
export interface OpenCall {
  /** Whether someone waits for it who has no means to give up. */
  readonly isAwaited: boolean;
  reject(error: unknown): void;
}

/** A call of a synchronous function through `instance.async`, which may freeze. */
export interface FreezingCall {
  readonly name: string;
  readonly task: Task;
  readonly future: Future;
}

const weightOfLends = (lends: readonly unknown[]): number => Math.floor(lends.length / WORDS_PER_HANDLE);

export class Scheduler {
  readonly root: Root;
  readonly store: StoreState;
  /** The core modules have been rewritten so that they can pause. */
  readonly pausable: boolean;
  /** The component uses the async ABI. */
  readonly isConcurrent: boolean;
  readonly calls = new Set<OpenCall>();
  current!: Thread;
  /** The innermost call in progress, if its type is not async. It must not block. */
  syncTask: Task | undefined = undefined;
  /** Of the activation in progress. */
  mayFreeze = false;
  usesFibers = false;
  /** Guest code, or a host function under it, is on the JavaScript stack. */
  stepping = false;
  /** To run once the step in progress has ended without a trap. */
  readonly afterStep: (() => void)[] = [];

  /** The activation in progress, if it is such a call. */
  freezing: FreezingCall | undefined = undefined;
  /** The export whose call was abandoned halfway, until one runs to its end. */
  abandoned: string | undefined = undefined;
  /** The synchronous export that the host called last. */
  entered: string | undefined = undefined;
  /** How often the instance has been reset or restored. */
  epoch = 0;
  readonly gates = new Map<NestedInstance, Gate>();
  /** What is lent to each call that has not ended. */
  readonly lends = new Map<object, { lends: number }[]>();
  readonly hostWork = new Set<HostWork>();

  private readonly blocks: boolean;
  private readonly jobs = new Queue<() => unknown>();
  private readonly woken = new Queue<Thread>();
  /** Threads that wait only for their instance, in one queue for each gate and need. */
  private readonly kept: { gate: Gate; need: Need; threads: Queue<Thread> }[] = [];
  private activeWork = 0;
  private op: Op | undefined = undefined;
  /** Ends the freeze in progress. */
  private thaw: (() => void) | undefined = undefined;
  private inBackground = false;
  private scheduled = false;
  /** The host's event loop is to turn before this one goes on. */
  private mustRest = false;
  private readonly quietWaiters: (() => void)[] = [];
  private idleWaiters: (() => void)[] = [];
  /** Tells the store's deadline that a wait for the host is over. */
  private endWait: (() => void) | undefined = undefined;
  private readonly proceed = withLongStack((op: Op) => op.next().value);
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(root: Root, store: StoreState, pausable: boolean, plan: Plan) {
    this.root = root;
    this.store = store;
    this.pausable = pausable;
    this.blocks = !!plan.blocks;
    this.isConcurrent = !!plan.concurrent;
  }

  gateOf(instance: NestedInstance): Gate {
    if (!this.gates.has(instance)) this.gates.set(instance, new Gate(instance, this.root.quota));
    return this.gates.get(instance)!;
  }

  /** Before something that may block: under a synchronous call, that needs another thread to run in the meantime. */
  checkMayBlock(): void {
    const task = this.syncTask;
    if (task && !task.resolved && !task.gate.findRunnable()) cannotBlock();
  }

  /** Has a waiting thread's condition looked at again. */
  wake(thread: Thread): void {
    if (!thread.condition) return;
    thread.turn ??= this.woken.push(thread);
    thread.task.gate.notice(thread);
  }

  /** A guest that yields while the host works for it is likely to be polling, so the host has its turn first. */
  noteYield(): void {
    if (this.activeWork > 0) this.mustRest = true;
  }

  /** Takes over what was lent since `mark`, for a call that may outlast those that began after it. */
  keepLends(owner: object, mark: number): void {
    const { lent, quota } = this.root;
    if (lent.length <= mark) return;
    quota.keep(weightOfLends(lent.slice(mark)));
    this.lends.set(owner, lent.splice(mark));
  }

  releaseLends(owner: object): void {
    const lends = this.lends.get(owner);
    if (!lends) return;
    for (const handle of lends) handle.lends--;
    this.root.quota.keep(-weightOfLends(lends));
    this.lends.delete(owner);
  }

  beginHostWork(onAbandon?: () => void, active = true): HostWork {
    const { quota } = this.root;
    const kept = { handles: 0, bytes: 0 };
    let counted = false;
    const work: HostWork = {
      keep: (handles, bytes = 0) => {
        quota.keep(handles, bytes);
        Object.assign(kept, { handles, bytes });
      },
      setActive: (value) => {
        value &&= this.hostWork.has(work);
        this.activeWork += +value - +counted;
        if (counted && !value) this.watch();
        counted = value;
      },
      end: (job) => {
        if (!this.hostWork.delete(work)) return;
        quota.keep(-kept.handles, -kept.bytes);
        if (job) this.submit(job);
        work.setActive(false);
      },
      abandon: () => {
        if (!this.hostWork.has(work)) return;
        work.end();
        onAbandon?.();
      },
    };
    this.hostWork.add(work);
    work.setActive(active);
    return work;
  }

  /** Runs `job`, and the `Op` that it may give, in an activation of its own: at once if `eager` and nothing is ahead. */
  submit(job: () => unknown, eager = false): void {
    if (this.root.failure) return;
    const isFirst = this.jobs.isEmpty;
    this.jobs.push(job);
    if (eager && isFirst && !this.root.busy) this.advance(SLICE_OF_TURN);
    this.schedule();
  }

  /** Begins an activation that the caller drives with `step`. Throws if the instance cannot be entered. */
  begin(op: Op, mayFreeze: boolean): void {
    this.root.enter();
    this.op = op;
    this.mayFreeze = mayFreeze && this.pausable;
    this.usesFibers = this.mayFreeze || this.blocks;
  }

  /** Gives nothing once the activation has ended; else `SLICE`, or a promise of the moment when it can go on. */
  step(): typeof SLICE | Promise<void> | undefined {
    const { root, op } = this;
    let stop;
    this.endWait?.();
    this.stepping = true;
    try {
      if (root.failure) throw root.failure.error;
      stop = this.proceed(op!);
      if (root.failure || !stop) root.leave();
    } catch (error) {
      throw this.fail(error);
    } finally {
      this.stepping = false;
    }
    for (const action of this.afterStep.splice(0)) action();
    if (!stop) return void this.finish();
    if (stop === SLICE) return stop;
    return new Promise((thaw) => {
      this.thaw = thaw;
      void (stop as Promise<unknown>).then(() => {
        if (this.op !== op) return;
        this.thaw = undefined;
        thaw();
      });
    });
  }

  inSlice<T>(slice: Slice, run: () => T): T {
    const { meter } = this.store;
    return this.pausable && meter.inSlice ? meter.inSlice(slice, run) : run();
  }

  /** Finishes background work that only the end of a slice has stopped, so that a synchronous call can enter. */
  makeWay(): void {
    while (this.inBackground && !this.thaw && !this.stepping) this.advance({});
  }

  whenIdle(): Promise<void> {
    return new Promise((resolve) => this.idleWaiters.push(resolve));
  }

  whenQuiet(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.quietWaiters.push(() => (this.root.failure ? reject(this.root.failure.error) : resolve()));
      this.watch();
    });
  }

  private get isStill(): boolean {
    return !this.root.busy && !this.scheduled && this.activeWork === 0;
  }

  /** Locks the instance, and ends everything that waits for it. Gives the error to throw. */
  fail(error: unknown): unknown {
    error = this.explain(this.root.fail(error));
    this.afterStep.length = 0;
    for (const call of this.calls) call.reject(error);
    this.forget();
    this.watch();
    return error;
  }

  /** A guest that keeps a state of its call, as most toolchains' do, finds that wrong after an abandoned one. */
  private explain(error: unknown): unknown {
    const { abandoned, root } = this;
    this.abandoned = undefined;
    if (!abandoned || !(error instanceof Trap) || error.code === 'OutOfFuel' || error.code === 'Interrupt')
      return error;
    const note = `an earlier call of ${abandoned} was abandoned halfway, and the guest ran none of its clean-up`;
    const remedy = 'reset the instance, or make another';
    if (error.code !== 'UnreachableCodeReached' || this.entered !== abandoned) {
      const message = `${error.message} (${note}; ${remedy})`;
      return Object.assign(error, { stack: error.stack?.replace(error.message, () => message), message });
    }
    const refusal = new Trap('CannotEnterComponent', `cannot enter component instance: ${note}; ${remedy}`, {
      cause: error,
    });
    root.failure = { error: Object.assign(refusal, { frames: error.frames }) };
    return refusal;
  }

  /** Ends all that is in flight, for a reset or a restore. The root stays locked until it is cleared too. */
  clear(): void {
    this.epoch++;
    this.freezing?.future.dispose();
    if (this.op || this.calls.size + this.hostWork.size + this.quietWaiters.length > 0) {
      this.fail(new UsageError('Cancelled', 'the instance was reset, restored or disposed of during the call'));
    }
    for (const gate of this.gates.values()) gate.clear();
    this.jobs.clear();
    this.woken.clear();
    this.lends.clear();
    this.kept.length = 0;
    this.syncTask = this.abandoned = undefined;
  }

  get hasJobs(): boolean {
    return !this.jobs.isEmpty || this.inBackground;
  }

  /** Lets go of the activation where it stands. That is sound only if no thread outlives an activation. */
  abandon(): void {
    this.abandoned = this.entered;
    for (const [instance, { threads }] of this.gates) {
      threads.entries.forEach((thread, i) => {
        thread?.weighStack(0);
        if (thread) threads.remove(i);
      });
      instance.mayLeave = true;
      instance.handles.entries.forEach(
        (entry, i) => entry instanceof Handle && entry.scope && instance.handles.remove(i),
      );
    }
    this.syncTask = undefined;
    this.root.busy = false;
    this.forget();
  }

  private forget(): void {
    for (const owner of this.lends.keys()) this.releaseLends(owner);
    for (const work of this.hostWork) work.abandon();
    this.thaw?.();
    this.finish();
  }

  private finish(): void {
    // What a synchronous call leaves behind, and nobody waits for, runs after the host's current task.
    if (!this.inBackground && this.calls.size === 0) this.mustRest = true;
    this.op = this.thaw = this.freezing = undefined;
    this.inBackground = false;
    for (const resolve of this.idleWaiters.splice(0)) resolve();
    if (!this.jobs.isEmpty || !this.woken.isEmpty || this.kept.length > 0) this.schedule();
    else this.watch();
  }

  private nextThread(): Thread | undefined {
    const take = (threads: Queue<Thread>): Thread | undefined => {
      for (let thread; (thread = threads.shift());) {
        thread.turn = undefined;
        if (thread.condition!()) return thread;
      }
      return undefined;
    };
    for (const { gate, need, threads } of this.kept) {
      const thread = gate.allows(need) && take(threads);
      if (thread) return thread;
    }
    for (let thread; (thread = take(this.woken));) {
      const { need, task } = thread;
      if (task.gate.allows(need)) return thread;
      let queue = this.kept.find((each) => each.gate === task.gate && each.need === need);
      if (!queue) this.kept.push((queue = { gate: task.gate, need: need!, threads: new Queue() }));
      thread.turn = queue.threads.push(thread);
    }
    return undefined;
  }

  /** Runs one step of background work, and gives whether there was any. */
  private advance(slice: Slice): boolean {
    if (!this.inBackground) {
      if (this.root.busy) return false;
      const job = this.jobs.shift();
      const op = job ? runJob(job) : this.nextThread()?.resume();
      if (!op) return false;
      this.begin(op, true);
      this.inBackground = true;
    } else if (this.thaw) return false;
    const start = performance.now();
    try {
      const stop = this.inSlice(slice, () => this.step());
      if (stop === SLICE) this.mustRest = true;
      else if (stop) {
        void stop.then(() => this.schedule());
        this.watch();
      }
    } catch {
      // `step` has rejected every call with this error, and later calls give it as their cause.
    }
    spend(performance.now() - start);
    return true;
  }

  /** Makes sure that background work goes on. */
  schedule(): void {
    if (this.scheduled || this.root.failure) return;
    this.scheduled = true;
    void Promise.resolve().then(() => this.work());
  }

  /** Runs activations while there are any, within the time budget that all background work shares. */
  private async work(): Promise<void> {
    do {
      const waiting = turn(this.mustRest);
      if (waiting) await waiting;
      this.mustRest = false;
    } while (this.advance(SLICE_OF_TURN));
    this.scheduled = false;
    this.watch();
  }

  /** Looks for a deadlock, once the host has had its turn to make the calls that it is about to make. */
  readonly watch = (): void => {
    const { watchers, live } = tasksOf(this.store);
    this.endWait?.();
    // A synchronous call's Future bounds its own waits.
    const waits = this.calls.size > 0 && !this.stepping && !this.freezing;
    this.endWait = waits ? this.store.meter.boundWait?.((error) => this.fail(error)) : undefined;
    if (this.isStill || this.root.failure) for (const settle of this.quietWaiters.splice(0)) settle();
    if (this.calls.size === 0) return void watchers.delete(this.watch);
    watchers.add(this.watch);
    if (this.timer || !this.isStill) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      // A task that is in no call is doing something else, and may yet make the call that the others wait for.
      if (!this.isStill || [...live.values()].some((task) => task.calls === 0)) return;
      if (![...this.calls].some((call) => call.isAwaited)) return;
      this.fail(new Trap('AsyncDeadlock', DEADLOCK));
    });
  };
}

function* runJob(job: () => unknown): Op {
  const op = job() as Op | undefined;
  if (op?.next) yield* op;
}
