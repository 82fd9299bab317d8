/** The run-time half of `suspend`: `instance.async`, host functions that return promises, and saving a paused call. */
import { FILLER, SUSPEND } from '@wasmport/transform/hidden';
import { UsageError } from '../../errors.ts';
import { funcFor, mayBeFunc, rawRef, TRACED_CALLS } from '../../calls/exports.ts';
import type { Extension, Func } from '../extension.ts';
import { Future } from '../../api/future.ts';
import type { Instance } from '../../api/instance.ts';
import { Call, type Callee } from './call.ts';
import { loadFrames, type SavedCall, saveFrames, unsavable } from './saved-call.ts';
import { busy, turnsOf } from './turns.ts';
import { makeUnwinder } from './unwinder.ts';
import { coerced } from './values.ts';
import { type InstanceState, needsOption, stateOf } from '../../api/state.ts';
import type { FunctionType, ImportType, ValueType } from '../../api/types.ts';

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === 'object' && typeof (value as PromiseLike<unknown> | null)?.then === 'function';

/** Not `instanceof`: the instances of a store may have come with different copies of this file. */
const asCall = (task: object | undefined): Call | undefined => (task && 'await' in task ? (task as Call) : undefined);

/** Applies `convert` to each of a call's results, which are nothing, a value or a list. */
function mapResults(
  results: readonly ValueType[],
  value: unknown,
  convert: (item: unknown, type: ValueType) => unknown,
): unknown {
  if (results.length > 1) return Array.from(value as Iterable<unknown>, (item, i) => convert(item, results[i]));
  return results.length ? convert(value, results[0]) : undefined;
}

const calleeOf = (handle: Instance, results: readonly ValueType[]): Callee => ({
  finish: results.some(mayBeFunc)
    ? (value) => mapResults(results, value, (item, type) => funcFor(handle, item, type))
    : (value) => (results.length ? value : undefined),
  traced: TRACED_CALLS,
});

/** What an import returns while its caller unwinds. Only the module can make references that are not null. */
function fillerFor({ program, raw }: InstanceState, entry: ImportType): unknown {
  const { results } = entry.type as FunctionType;
  if (results.some((type) => /^\(ref (?!null)/.test(type))) {
    const index = program.image.imports.filter(({ kind }) => kind === 'function').indexOf(entry);
    return (raw![FILLER + index] as Func)();
  }
  const zeros = results.map((type) => (type === 'i64' ? 0n : type.includes('ref') ? null : 0));
  return zeros.length > 1 ? zeros : zeros[0];
}

/** For modules rewritten with `suspend`, after `metering`. */
export const pausing: Extension = (instance) => {
  const { store } = instance;
  const unwinder = makeUnwinder(instance);
  const { meter } = unwinder;
  const turns = turnsOf(store);
  /** The call that the running host function of this instance may pause. */
  let caller: Call | undefined;

  const callOf = (future: Future | undefined): Call | undefined => asCall(future?.task);
  const involvesUs = (future: Future): boolean => {
    const call = callOf(future);
    return (
      call !== undefined && (call.instance === instance || call.frames.some((frame) => frame.instance === instance))
    );
  };

  return {
    imports: { [SUSPEND]: unwinder.importsFor(instance) },

    wrapHost(host, entry): Func {
      const { results } = entry.type as FunctionType;
      const convert = (value: unknown): unknown =>
        mapResults(results, value, (item, type) => coerced(type, rawRef(instance.handle, item, type)));
      return (...args) => {
        const { fiber } = meter;
        const outer = caller;
        caller = asCall(fiber);
        if (caller) caller.hostCall = undefined;
        meter.fiber = undefined;
        try {
          const result: unknown = host(...args);
          if (!isThenable(result)) return result;
          if (caller) {
            const filler = fillerFor(instance, entry);
            caller.await(result, convert);
            return filler;
          }
          if (!turns.owner?.hasBegun || results[0]?.includes('ref')) return result;
          throw new UsageError(
            'PauseAcrossHostFrame',
            `the import "${entry.module}"."${entry.name}" returned a promise, but a host function's synchronous ` +
              'call into wasm stands between it and the async call, and JavaScript frames cannot pause; ' +
              'return a value there (`this.canPause` tells), or await `instance.async` for that call',
          );
        } catch (error) {
          unwinder.last = { error };
          throw error;
        } finally {
          meter.fiber = fiber;
          caller = outer;
        }
      };
    },

    wrapExport(call): Func {
      return (...args) => {
        turns.checkFree();
        return meter.fiber ? meter.pinned(() => call(...args)) : call(...args);
      };
    },

    asyncFunc({ name, type }, handle): Func {
      const { params, results } = type as FunctionType;
      const callee = calleeOf(handle, results);
      const takesFuncs = params.some(mayBeFunc);
      return (...args): Future => {
        stateOf(handle);
        // An engine without `suspend` may have put modules beside this one that could not unwind.
        if (!store.engine.config.suspend && store.instances.some((it) => !it.program.image.rewrite?.metadata.layouts))
          needsOption('suspend');
        const values = takesFuncs ? args.map((value, i) => rawRef(handle, value, params[i])) : args;
        const call = new Call(instance, callee, (it) => it.call(stateOf(handle).raw![name] as Func, values));
        if (turns.inside) call.madeIn = turns.inside.task.hostCall ??= {};
        return new Future(store, call);
      };
    },

    canPause: () => caller !== undefined,
    signal: () => callOf(turns.owner)?.signal,

    saveCall(saveRef) {
      const { owner } = turns;
      if (turns.outer.some(involvesUs)) unsavable('it waits for a promise');
      if (!owner?.hasBegun || !involvesUs(owner)) return undefined;
      const { frames, pausedBy } = callOf(owner)!;
      if (pausedBy !== 'slice') unsavable(pausedBy ? 'it waits for a promise' : 'it is running');
      if (frames.some((frame) => frame.instance !== instance)) unsavable('it spans several instances');
      return saveFrames(frames, saveRef);
    },

    restoreCall(saved, loadRef): Future {
      const { handle } = instance;
      const frames = loadFrames(instance, saved as SavedCall, loadRef);
      const results = frames[0].layout.results.map((kind) => (kind === 'func' ? 'funcref' : kind));
      const call = new Call(instance, calleeOf(handle, results));
      call.frames = frames;
      call.pausedBy = 'slice';
      const future = new Future(store, call);
      turns.take(future);
      future.hasBegun = true;
      return future;
    },

    checkFree(): void {
      if (!turns.all.every(involvesUs)) busy();
    },

    abandon(): void {
      if (turns.owner) for (const future of turns.all) if (involvesUs(future)) future.dispose();
    },
  };
};
