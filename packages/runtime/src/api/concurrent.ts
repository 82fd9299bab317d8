/** `store.runConcurrent`: a scope for calls that overlap, and the tasks that it spawns. */
import { UsageError } from '../errors.ts';
import { shared } from '../protocol.ts';

/** A piece of work that `scope.spawn` started. Awaiting it gives its result. */
export interface ConcurrentTask<T> extends Promise<T> {
  /** Aborts when the task does. */
  readonly signal: AbortSignal;
  /** Cancels the task's calls. It rejects with `reason`, or else with an AbortError. */
  abort(reason?: unknown): void;
}

/** What `store.runConcurrent` gives its callback. */
export interface ConcurrentScope {
  /**
   * Starts a task, from a function or from a call that has been made. Aborting the task cancels its calls: those
   * that the function makes before it awaits anything but such a call, and those to which it passes `{ signal }`.
   */
  spawn<T>(work: ((signal: AbortSignal) => T | PromiseLike<T>) | PromiseLike<T>): ConcurrentTask<T>;
}

/** On the promise of a component's call: cancels it. */
export const CANCEL: unique symbol = /* @__PURE__ */ shared('cancel', Symbol) as never;

/** On the same: gives it to a task. */
export const ADOPT: unique symbol = /* @__PURE__ */ shared('adopt', Symbol) as never;

/** Runs a promise's handler as part of a task. If an `await` gave the handler, the code after that runs a microtask later. */
function within<A, B>(task: TaskState, handler?: ((outcome: A) => B) | null): ((outcome: A) => B) | undefined {
  const { tasks } = task;
  const enter = (): void => void (tasks.current = task);
  const leave = (): void => (tasks.current = undefined);
  return handler
    ? (outcome) => {
        enter();
        void Promise.resolve().then(enter);
        try {
          return handler(outcome);
        } finally {
          leave();
          void Promise.resolve().then(leave);
        }
      }
    : undefined;
}

/** A promise that knows whether anyone waits for it, which is what tells a deadlock from a call that is left pending. */
export class WatchedPromise<T> extends Promise<T> {
  isAwaited = false;
  isHandled = false;
  onAwait?: () => void;
  /** The task that made this call, and so also the calls that are made on hearing of its end. */
  task?: TaskState;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isHandled = true;
    // A handler for errors alone is no sign that anyone needs the result.
    if (onValue) this.markAwaited();
    const { task } = this;
    return task ? super.then(within(task, onValue), within(task, onError)) : super.then(onValue, onError);
  }

  markAwaited(): void {
    if (this.isAwaited) return;
    this.isAwaited = true;
    this.onAwait?.();
  }

  /** `catch`, without counting as a handler. */
  catchQuietly(onError: (error: unknown) => void): Promise<unknown> {
    return super.then(undefined, onError);
  }
}

export interface TaskState {
  readonly tasks: Tasks;
  readonly promise: WatchedPromise<unknown>;
  readonly signal: AbortSignal;
  /** How many of its calls into components are unfinished. */
  calls: number;
}

/** The spawned tasks of one store. */
export class Tasks {
  readonly live = new Map<AbortSignal, TaskState>();
  /** The task whose function is running, as far as that is known. */
  current: TaskState | undefined;
  /** Told when a task ends or is first awaited. */
  readonly watchers = new Set<() => void>();
}

/** As much of a store's record as tasks need. */
interface TaskStore {
  tasks?: Tasks;
  readonly cleanups: (() => void)[];
}

export const tasksOf = (store: TaskStore): Tasks => (store.tasks ??= new Tasks());

type Call = PromiseLike<unknown> & { [ADOPT]?(task: TaskState): void; toJob?(options: object): Promise<unknown> };

type Spawned = WatchedPromise<unknown> & ConcurrentTask<unknown>;

function spawn(tasks: Tasks, work: unknown, controller: AbortController = new AbortController()): Spawned {
  const { signal } = controller;
  const notify = (): void => tasks.watchers.forEach((watcher) => watcher());
  let resolve!: (value: unknown) => void;
  let reject!: (error: unknown) => void;
  const promise = new WatchedPromise((...settlers) => ([resolve, reject] = settlers));
  const state: TaskState = { tasks, promise, signal, calls: 0 };
  const end = (settle: (outcome: unknown) => void) => (outcome: unknown) => {
    if (!tasks.live.delete(signal)) return;
    settle(outcome);
    notify();
  };
  promise.onAwait = notify;
  tasks.live.set(signal, state);

  const outer = tasks.current;
  tasks.current = state;
  try {
    signal.throwIfAborted();
    const result: Call | undefined = typeof work === 'function' ? work(signal) : work;
    result?.[ADOPT]?.(state);
    Promise.resolve(result?.toJob?.({ signal }) ?? result).then(end(resolve), end(reject));
  } catch (error) {
    end(reject)(error);
  }
  tasks.current = outer;

  signal.addEventListener('abort', () => end(reject)(signal.reason));
  const abort = (reason?: unknown): void => void (tasks.live.has(signal) && controller.abort(reason));
  return Object.assign(promise, { signal, abort });
}

/** Starts a task that belongs to the store, and is aborted when that is disposed of. */
export function spawnInStore(store: TaskStore, work: unknown, controller: AbortController): ConcurrentTask<unknown> {
  const task = spawn(tasksOf(store), work, controller);
  const cleanup = (): void => task.abort(new UsageError('Disposed', "the task's store was disposed of"));
  const forget = (): void => {
    const index = store.cleanups.lastIndexOf(cleanup);
    if (index >= 0) store.cleanups.splice(index, 1);
  };
  const onError = (error: unknown): void => {
    // As for any promise, an error that nobody handles is reported. An abort is what its caller asked for.
    if (!task.isHandled && !task.signal.aborted) throw error;
  };
  store.cleanups.push(cleanup);
  void task.catchQuietly(onError).finally(forget);
  return task;
}

export async function runScope<T>(store: TaskStore, body: (scope: ConcurrentScope) => T | PromiseLike<T>): Promise<T> {
  const open = new Set<Spawned>();
  const failed = new Map<Spawned, unknown>();
  let ended = false;
  let onEnd: (() => void) | undefined;
  const abortAll = (): void => open.forEach((task) => task.abort());
  store.cleanups.push(abortAll);
  const scope = {
    spawn(work: unknown): Spawned {
      if (ended) throw new UsageError('ScopeEnded', 'this scope has ended; call `store.runConcurrent` again');
      const task = spawn(tasksOf(store), work);
      const fail = (error: unknown): void => void (task.signal.aborted || task.isHandled || failed.set(task, error));
      open.add(task);
      if (onEnd) task.markAwaited();
      void task.catchQuietly(fail).then(() => {
        open.delete(task);
        onEnd?.();
      });
      return task;
    },
  };
  const throwUnheard = (): void => {
    for (const [task, error] of failed) if (!task.isHandled) throw error;
  };
  try {
    const result = await body(scope as ConcurrentScope);
    for (const task of open) task.markAwaited();
    for (throwUnheard(); open.size > 0; throwUnheard()) await new Promise<void>((resolve) => (onEnd = resolve));
    return result;
  } finally {
    ended = true;
    if (store.cleanups.includes(abortAll)) store.cleanups.splice(store.cleanups.indexOf(abortAll), 1);
    abortAll();
  }
}
