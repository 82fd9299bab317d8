/** The run-time half of `suspend`: `instance.async`, and host functions that return promises. */
import { FILLER, SUSPEND } from '@wasmport/transform/hidden';
import type { Extension, Hooks, Pausing } from '../../api/extension.ts';
import { Future } from '../../api/future.ts';
import type { Instance } from '../../api/instance.ts';
import type { Restored } from '../../api/parts.ts';
import { type InstanceState, needsOption, stateOf, type StoreState } from '../../api/state.ts';
import type { ExportType, Func, FunctionType, ImportType } from '../../api/types.ts';
import { mayBeFunc, rawRef } from '../../calls/exports.ts';
import { defaultResults, isThenable } from '../../calls/results.ts';
import { storeBusy, type Turns, turnsOf } from '../../calls/turns.ts';
import { type Frame, quoteImport, UsageError } from '../../errors.ts';
import { BoundCall, findWrapper, letImportsWait } from './bound-call.ts';
import { asCall, Call } from './call.ts';
import { Callers } from './callers.ts';
import { currentFiber } from './fiber.ts';
import { calleeOf, conversionTest, importResult } from './results.ts';
import { loadCall, pendingOf, saveCall } from './saved-call.ts';
import { type RefCoder, unsavable } from './saved-frames.ts';
import { makeUnwinder, type Unwinder } from './unwinder.ts';

/** What an import returns while its caller unwinds. Only the module can make references that are not null. */
function fillerFor({ program, raw }: InstanceState, entry: ImportType): unknown {
  const { results } = entry.type as FunctionType;
  if (results.some((type) => /^\(ref (?!null)/.test(type))) {
    const index = program.image.imports.filter(({ kind }) => kind === 'function').indexOf(entry);
    return (raw![FILLER + index] as Func)();
  }
  return defaultResults(results);
}

function refusePause(entry: ImportType): never {
  throw new UsageError(
    'PauseAcrossHostFrame',
    `the import ${quoteImport(entry)} returned a promise, but a host function's synchronous ` +
      'call into wasm stands between it and the async call, and JavaScript frames cannot pause; ' +
      'return a value there (`this.canPause` tells), or await `instance.async` for that call',
  );
}

/** The paused frames of the store's call and of those that wait for it, or else of a component's running thread. */
function pausedFramesOf(store: StoreState): Frame[] {
  const { owner, outer } = turnsOf(store);
  const fibers = owner ? [...outer, owner].reverse().map((future) => asCall(future.task)) : [currentFiber(store)];
  return fibers.flatMap((fiber) => fiber?.pausedFrames() ?? []);
}

function futureOf(call: Call): Future {
  const future = new Future(call.instance.store, call);
  if (call instanceof BoundCall) call.attach(future);
  return future;
}

class PausingInstance implements Hooks, Pausing {
  readonly imports: Hooks['imports'];
  readonly #instance: InstanceState;
  readonly #unwinder: Unwinder;
  readonly #turns: Turns<Future>;
  readonly #callers: Callers;
  /** The call that the running host function of this instance may pause. */
  #pausable: Call | undefined;

  constructor(instance: InstanceState) {
    this.#instance = instance;
    this.#unwinder = makeUnwinder(instance);
    this.#turns = turnsOf(instance.store);
    instance.store.pausedFrames ??= () => pausedFramesOf(instance.store);
    this.#callers = new Callers(instance);
    letImportsWait(instance);
    this.imports = { [SUSPEND]: this.#unwinder.importsFor(instance) };
  }

  get canPause(): boolean {
    return this.#pausable !== undefined;
  }

  get signal(): AbortSignal | undefined {
    return asCall(this.#turns.owner?.task)?.signal;
  }

  wrapHost(host: Func, entry: ImportType): Func {
    const instance = this.#instance;
    const unwinder = this.#unwinder;
    const { meter } = unwinder;
    const { results } = entry.type as FunctionType;
    const convert = (value: unknown): unknown => importResult(instance, results, value);
    const needsConverting = conversionTest(results);
    return (...args) => {
      const { fiber } = meter;
      const outerCall = this.#pausable;
      const outerCaller = instance.caller;
      const call = (this.#pausable = asCall(fiber));
      // A plain call that a host function makes is still a part of the async call around it.
      if (call) instance.caller = this.#callerIn(call);
      meter.fiber = undefined;
      try {
        const result: unknown = host(...args);
        // What the backend's own conversion threw would go unrecorded.
        if (typeof result !== 'object' || !isThenable(result))
          return needsConverting(result) ? convert(result) : result;
        if (!call) return !this.#turns.owner?.hasBegun || results[0]?.includes('ref') ? result : refusePause(entry);
        const filler = fillerFor(instance, entry);
        call.waitIn({ instance, entry, args }, result, convert);
        call.pause();
        return filler;
      } catch (error) {
        unwinder.noteThrow({ error });
        throw error;
      } finally {
        meter.fiber = fiber;
        this.#pausable = outerCall;
        instance.caller = outerCaller;
      }
    };
  }

  /** The `this` of a host function that `call` is about to enter. */
  #callerIn(call: Call): Instance {
    call.hostToken = undefined;
    let handle = this.#callers.find(call);
    if (!handle) {
      handle = this.#callers.lend(call);
      call.lenders = call.lenders ? [...call.lenders, this.#callers] : [this.#callers];
    }
    handle.hasLentRaw = false;
    handle.isRepeat = call.repeats;
    call.repeats = false;
    return handle;
  }

  wrapExport(func: Func): Func {
    const unwinder = this.#unwinder;
    const { meter } = unwinder;
    return (...args) => {
      this.#turns.checkFree();
      const { fiber } = meter;
      meter.fiber = undefined;
      try {
        return func(...args);
      } finally {
        meter.fiber = fiber;
        unwinder.inFlight = null;
      }
    };
  }

  asyncFunc(entry: ExportType, handle: Instance): (...args: unknown[]) => Future {
    const instance = this.#instance;
    const { store } = instance;
    const { params, results } = entry.type as FunctionType;
    const callee = calleeOf(handle, entry, results);
    const takesFuncs = params.some(mayBeFunc);
    const target = (): Func => stateOf(handle).raw![entry.name] as Func;
    const wrapper = findWrapper(handle, entry.name);
    return (...args) => {
      stateOf(handle);
      // An engine without `suspend` may have put modules beside this one that could not unwind.
      if (!store.engine.config.suspend && store.instances.some((other) => !other.pausing)) needsOption('suspend');
      const values = takesFuncs ? args.map((value, i) => rawRef(handle, value, params[i])) : args;
      const call = wrapper
        ? new BoundCall(instance, callee, target, () => wrapper.begin(args))
        : new Call(instance, callee, target, values);
      const { inside } = this.#turns;
      if (inside) call.madeIn = inside.task.hostToken ??= {};
      return futureOf(call);
    };
  }

  readonly #involvesUs = (future: Future): boolean => {
    const call = asCall(future.task);
    if (!call) return false;
    const instance = this.#instance;
    return (
      call.instance === instance ||
      call.hostCall?.instance === instance ||
      call.frames.some((frame) => frame.instance === instance)
    );
  };

  saveCall(saveRef: RefCoder): unknown {
    const { owner, outer } = this.#turns;
    if (outer.some(this.#involvesUs)) unsavable('its host function has a call of its own under way');
    if (!owner?.hasBegun || !this.#involvesUs(owner)) return undefined;
    return saveCall(this.#instance, asCall(owner.task)!, saveRef);
  }

  loadCall(saved: unknown, loadRef: RefCoder): () => Restored {
    const call = loadCall(this.#instance, saved, loadRef);
    return () => {
      const future = futureOf(call);
      this.#turns.take(future);
      future.hasBegun = true;
      const pending = pendingOf(call, future);
      return pending ? { call: future, pending } : { call: future };
    };
  }

  checkFree(): void {
    if (!this.#turns.all.every(this.#involvesUs)) storeBusy();
  }

  abandon(): void {
    if (this.#turns.owner) for (const future of this.#turns.all) if (this.#involvesUs(future)) future.dispose();
    this.dispose();
  }

  dispose(): void {
    this.#callers.endAll();
    this.#unwinder.inFlight = null;
  }
}

/** For modules rewritten with `suspend`, after `metering`. */
export const pausing: Extension = (instance) => (instance.pausing = new PausingInstance(instance));
