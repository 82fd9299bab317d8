/**
 * A synchronous call that has frozen, as JSON. This is part of the snapshot format. Lifts and lowers are named by their
 * places among the plan's canonical definitions, which is the order in which the component makes them.
 */
import {
  Fiber,
  loadFrames,
  misfit,
  type PendingCall,
  type Restored,
  saveFrames,
  unsavable,
} from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import { propertyOf } from '../abi/codec.ts';
import { Handle } from '../abi/resources.ts';
import type { Context, CoreValue, TableEntry } from '../abi/state.ts';
import { signatureOf } from '../abi/values.ts';
import type { CallsInFlight, FrameCoder, GuestFunc, SavedCalls } from '../link/executor.ts';
import type { Plan } from '../plan.ts';
import type { FuncType } from '../types.ts';
import { chainOf, futureOfSync, SyncCall } from './calls.ts';
import { End } from './channel.ts';
import { HostCall } from './host-call.ts';
import { ErrorContext } from './host-channels.ts';
import type { Lowered, Outgoing } from './lower.ts';
import type { Scheduler } from './scheduler.ts';
import { RETURNED, STARTED } from './subtask.ts';
import { Task } from './task.ts';
import type { Op, Returned } from './thread.ts';
import { WaitableSet } from './waitable.ts';

interface SavedImport {
  readonly lower: number;
  /** Core values as text, in which an `i64` ends in `n`. */
  readonly args: readonly string[];
  /** Of a call of another guest: the handles that it borrows, by index. */
  readonly lends?: readonly number[];
  /** Present once the host has answered: the core result, if there is one. */
  readonly results?: readonly string[];
}

/** One task. It calls the next, and the last may wait for the host. */
interface SavedTask {
  readonly frames: unknown;
  readonly storage: readonly number[];
  readonly calls?: SavedImport;
}

interface SavedCall {
  readonly name: string;
  readonly lift: number;
  readonly tasks: readonly SavedTask[];
}

const textOf = (value: CoreValue): string =>
  typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : String(value);

function valuesOf(texts: unknown): CoreValue[] {
  if (!Array.isArray(texts) || texts.length > 17) misfit('the import that it is in');
  return texts.map((text) => (/^-?\d{1,20}n$/.test(text) ? BigInt(String(text).slice(0, -1)) : Number(text)));
}

/** Gives the guest an answer that has come, so that only the guest's own state is left to save. */
function deliver(scheduler: Scheduler, call: HostCall): void {
  try {
    call.checkedResult();
  } catch {
    unsavable(`${call.func.name} has failed; resume the call first`);
  }
  try {
    call.finish();
  } catch (error) {
    throw scheduler.fail(error);
  }
}

function saveImport(scheduler: Scheduler, { subtask, callee }: Outgoing): SavedImport {
  const { cx, flat } = subtask;
  const saved = { lower: cx.root.contexts.indexOf(cx), args: flat.map(textOf) };
  if (callee instanceof Task) {
    const indices = new Map<unknown, number>(cx.instance.handles.entries.map((entry, index) => [entry, index]));
    return { ...saved, lends: (scheduler.lends.get(subtask) ?? []).map((handle) => indices.get(handle)!) };
  }
  if (subtask.state === STARTED && callee?.answer) deliver(scheduler, callee);
  if (subtask.state === STARTED) return saved;
  return { ...saved, results: subtask.returned === undefined ? [] : [textOf(subtask.returned)] };
}

/** Throws unless `tasks` are all that the instance has in flight. */
function checkAlone(scheduler: Scheduler, tasks: readonly Task[]): void {
  const last = tasks.at(-1)?.thread.outgoing?.callee;
  const ownWork = last instanceof HostCall && last.isWaiting ? 1 : 0;
  const gates = [...scheduler.gates.values()];
  const threads = gates.flatMap((gate) => gate.threads.entries.filter(Boolean));
  if (scheduler.calls.size > 0 || scheduler.hasJobs || tasks.some((task) => task.func.type.async))
    unsavable('a call of an async function is in flight; wait until it has ended');
  if (threads.length > tasks.length)
    unsavable('it has concurrent tasks or threads in flight; wait until they have ended');
  if (scheduler.hostWork.size > ownWork) unsavable('a stream, a future or an async import is open to the host');
  if (gates.some((gate) => gate.backpressure > 0)) unsavable('the guest has turned backpressure on');
  if (tasks.some((task) => task.resolved)) unsavable('its call is in a post-return function; resume it first');
  if (tasks.some(({ thread }) => thread.condition || thread.suspended))
    unsavable('its call is blocked on another thread');
}

function save(scheduler: Scheduler, { cores, code }: FrameCoder): SavedCalls {
  const { freezing, root } = scheduler;
  const tasks = freezing ? chainOf(freezing.task) : [];
  checkAlone(scheduler, tasks);
  if (!freezing) return { call: undefined, scopes: [] };
  const saveTask = ({ thread }: Task): SavedTask => ({
    frames: saveFrames(cores, thread.fiber?.frames ?? [], code),
    storage: [...thread.storage],
    calls: thread.outgoing && saveImport(scheduler, thread.outgoing),
  });
  const call: SavedCall = {
    name: freezing.name,
    lift: root.contexts.indexOf(freezing.task.func.cx),
    tasks: tasks.map(saveTask),
  };
  const { subtask, callee } = tasks.at(-1)!.thread.outgoing ?? {};
  const isWaiting = callee instanceof HostCall && subtask!.state === STARTED;
  return {
    call,
    scopes: tasks,
    taken: isWaiting ? { instance: subtask!.cx.instance, handles: callee.taken! } : undefined,
  };
}

function pendingOf(scheduler: Scheduler, call: HostCall): PendingCall {
  const { freezing } = scheduler;
  const checkOpen = (): void => {
    if (scheduler.freezing !== freezing)
      throw new UsageError('Disposed', 'the restored call was disposed of, or has ended');
    if (call.isOpen) return;
    throw new UsageError(
      'AlreadyAnswered',
      `the call of ${call.func.name} has its answer, or was made again; answer it before \`call\` resumes`,
    );
  };
  return {
    ...call.func.port,
    args: call.args,
    resolve(value) {
      checkOpen();
      call.take(value);
    },
    reject(error) {
      checkOpen();
      call.answer = { error };
    },
  };
}

/** A saved task, checked against the component. */
interface LoadedTask {
  readonly fiber: Fiber;
  readonly storage: number[];
  readonly calls?: { lowered: Lowered; args: CoreValue[]; lends: readonly unknown[]; results?: CoreValue[] };
}

/** What a call that the end of a slice paused goes on with. */
// oxlint-disable-next-line require-yield -- it is over at once
function* nothing(): Op<Returned> {
  return undefined;
}

/** Builds the tasks of a call as they were, and gives each the work that it has left. */
function revive(
  scheduler: Scheduler,
  first: Task,
  loaded: readonly LoadedTask[],
  fillTables: (tasks: Task[]) => void,
): [Op, HostCall?] {
  const { root } = scheduler;
  const tasks = [first];
  const subtasks = loaded.map(({ fiber, storage, calls }, i) => {
    const task = tasks[i];
    task.state = 'started';
    task.addThread(task.thread);
    Object.assign(task.thread, { fiber, running: true });
    Object.assign(task.thread.storage, storage);
    const subtask = calls?.lowered.subtaskOf(calls.args);
    if (i + 1 < loaded.length) tasks.push(calls!.lowered.calleeOf(subtask!) as Task);
    return subtask;
  });
  fillTables(tasks);

  let work: Op | undefined;
  let waiting: HostCall | undefined;
  for (let i = loaded.length - 1; i >= 0; i--) {
    const [task, subtask, { calls }] = [tasks[i], subtasks[i]!, loaded[i]];
    const { thread } = task;
    if (calls?.results) {
      Object.assign(subtask, { state: RETURNED, returned: calls.results[0] });
      thread.outgoing = { subtask };
    } else if (tasks[i + 1]) {
      subtask.state = STARTED;
      for (const index of calls!.lends) root.lend(subtask.cx.instance.handles.get(index as number, Handle));
      scheduler.keepLends(subtask, 0);
      thread.outgoing = { subtask, callee: tasks[i + 1] };
    } else if (calls) {
      waiting = calls.lowered.calleeOf(subtask) as HostCall;
      waiting.isRestored = true;
      work = waiting.run();
      thread.outgoing = { subtask, callee: waiting };
    }
    const op = calls ? calls.lowered.follow(thread, subtask, work) : nothing();
    work = task.start(task.conclude(thread.goOn(op)));
  }
  return [work!, waiting];
}

export function callsInFlight(scheduler: Scheduler, plan: Plan, lowers: ReadonlyMap<Context, Lowered>): CallsInFlight {
  const { root, store } = scheduler;
  const contextAt = (place: unknown): Context | undefined =>
    Number.isInteger(place) ? root.contexts[place as number] : undefined;

  function liftAt(place: unknown): GuestFunc {
    const cx = contextAt(place);
    const funcs = plan.steps.flatMap((step, i) =>
      step.op === 'lift' ? (root.slots[plan.firstStep + i] as GuestFunc) : [],
    );
    return funcs.find((func) => func.cx === cx && !func.type.async) ?? misfit("the component's functions");
  }

  function loadTask(saved: SavedTask, isLast: boolean, { cores, code }: FrameCoder): LoadedTask {
    const { frames, storage, calls } = Object(saved) as SavedTask;
    const fiber = new Fiber(store);
    fiber.adopt(loadFrames(cores, frames, code), calls ? 'host' : 'slice');
    const task = { fiber, storage: [0, 1].map((i) => Number(propertyOf(storage, i)) | 0) };
    if (!calls) return isLast ? task : misfit('the calls between its tasks');
    const lowered = lowers.get(contextAt(calls.lower)!);
    const { lends = [], results } = calls;
    const fits = lowered && !lowered.type.async && 'host' in lowered.func === isLast && (isLast || !results);
    if (!fits || !Array.isArray(lends) || !lends.every(Number.isInteger)) misfit("the component's imports");
    return { ...task, calls: { lowered, args: valuesOf(calls.args), lends, results: results && valuesOf(results) } };
  }

  return {
    get isRunning(): boolean {
      return scheduler.stepping;
    },
    get frozenType(): FuncType | undefined {
      return scheduler.freezing?.task.func.type;
    },
    whenQuiet: () => scheduler.whenQuiet(),
    clear: () => scheduler.clear(),
    save: (coder) => save(scheduler, coder),

    load(saved, coder) {
      if (!scheduler.pausable)
        throw new UsageError('OptionMissing', 'the snapshot holds a paused call, which needs the option `suspend`');
      const { name, lift, tasks } = Object(saved) as SavedCall;
      const func = liftAt(lift);
      // No instance is entered twice in one call.
      if (!Array.isArray(tasks) || tasks.length === 0 || tasks.length > root.contexts.length) misfit('the component');
      const loaded = tasks.map((task, i) => loadTask(task, i === tasks.length - 1, coder));
      return (fillTables): Restored => {
        const callee = { scheduler, func, name: String(name), signature: signatureOf(func.type, false) };
        const call = new SyncCall(callee, []);
        scheduler.mayFreeze = true;
        const [work, waiting] = revive(scheduler, call.task, loaded, fillTables);
        const future = Object.assign(futureOfSync(callee, call), { hasBegun: true });
        call.begin(work, future);
        return waiting ? { call: future, pending: pendingOf(scheduler, waiting) } : { call: future };
      };
    },

    saveEntry(entry: TableEntry): unknown {
      if (entry instanceof ErrorContext) return { errorContext: entry.message };
      if (entry instanceof WaitableSet) return { waitableSet: true };
      return unsavable(`the guest holds ${entry instanceof End ? `a ${entry.channel.type.kind}` : 'a subtask'}`);
    },

    loadEntry(saved): TableEntry | undefined {
      const message = propertyOf(saved, 'errorContext');
      if (typeof message === 'string') return new ErrorContext(message);
      return propertyOf(saved, 'waitableSet') ? new WaitableSet() : undefined;
    },
  };
}
