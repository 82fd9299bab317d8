/** The run-time half of `suspend`: `instance.async`, host functions that return promises, and saving a paused call. */
import { FILLER, SUSPEND } from '@wasmport/transform/hidden';
import { UsageError } from './errors.ts';
import { funcFor, rawRef } from './exports.ts';
import type { Extension, Func } from './extension.ts';
import { Future } from './future.ts';
import type { Instance } from './instance.ts';
import { Call } from './pause/call.ts';
import { loadFrames, type SavedCall, saveFrames, unsavable } from './pause/saved-call.ts';
import { busy, turnsOf } from './pause/turns.ts';
import { makeUnwinder } from './pause/unwinder.ts';
import { coerced } from './pause/values.ts';
import { type InstanceState, needsOption, stateOf } from './state.ts';
import type { FunctionType, ImportType, ValueType } from './types.ts';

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

/** What turns a call's raw results into those that its Future gives. */
const finisher =
  (handle: Instance, results: readonly ValueType[]) =>
  (value: unknown): unknown =>
    mapResults(results, value, (item, type) => funcFor(handle, item, type));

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
  const { store, program } = instance;
  const unwinder = makeUnwinder(instance);
  const { meter } = unwinder;
  const turns = turnsOf(store);
  /** The call that the running host function of this instance may pause. */
  let caller: Call | undefined;
  let types: Map<string, FunctionType> | undefined;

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
              'return a value there (`this.canPause` tells), or make that call from the guest',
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

    callAsync(name, args): Future {
      // An engine without `suspend` may have put modules beside this one that could not unwind.
      if (!store.engine.config.suspend && store.instances.some((it) => !it.program.image.rewrite?.metadata.layouts))
        needsOption('suspend');
      const { handle } = instance;
      types ??= new Map(program.image.exports.map((entry) => [entry.name, entry.type as FunctionType]));
      const { params = [], results = [] } = types.get(name) ?? {};
      const values = args.map((value, i) => (i < params.length ? rawRef(handle, value, params[i]) : value));
      const start = (call: Call): unknown => call.call(stateOf(handle).raw![name] as Func, values);
      return new Future(store, new Call(instance, start, finisher(handle, results)));
    },

    canPause: () => caller !== undefined,
    signal: () => callOf(turns.owner)?.signal,

    saveCall(saveRef) {
      const { owner } = turns;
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
      const call = new Call(instance, () => call.resume(), finisher(handle, results));
      call.frames = frames;
      call.pausedBy = 'slice';
      const future = new Future(store, call);
      turns.take(future);
      future.hasBegun = true;
      return future;
    },

    checkFree(): void {
      for (const future of [...turns.waiting.keys(), turns.owner]) if (future && !involvesUs(future)) busy();
    },

    abandon(): void {
      for (const future of [...turns.waiting.keys(), turns.owner]) if (future && involvesUs(future)) future.dispose();
    },
  };
};
