/** `wasmport/profile`: where a guest's fuel goes, by function and by call path. */
import { originalStart } from '@wasmport/transform/map';
import { needsOption, STATE, stateOf } from './api/state.ts';
import type { Store } from './api/store.ts';
import { authorsFrame } from './calls/frames.ts';
import { UsageError } from './errors.ts';
import { tablesOf } from './extensions/places.ts';
import { type Profiler, profilerOf } from './extensions/profile/profiling.ts';
import { type FunctionLabel, type Profile, resultOf } from './extensions/profile/result.ts';

export type { CpuProfile, CpuProfileNode, Profile, ProfiledFunction } from './extensions/profile/result.ts';

/** Counts the fuel of all of a store's guests, until it is stopped or the store is disposed of. */
export interface Recording {
  /** Ends the recording. Later calls give the same result. */
  stop(): Profile;
}

function labelOf({ modules }: Profiler, func: number): FunctionLabel {
  const index = modules.findLastIndex(({ first }) => first <= func);
  const { program, first, exportNames } = modules[index];
  const funcIndex = func - first;
  const { funcName, source } = authorsFrame(program, {
    funcIndex,
    offset: originalStart(tablesOf(program).map, funcIndex),
  });
  const name = funcName ?? exportNames?.get(funcIndex) ?? `wasm-function[${funcIndex}]`;
  return { name, moduleNumber: index + 1, file: program.image.name, source };
}

/**
 * Starts to record. The counts are the same on every backend, and do not depend on pauses.
 * @throws UsageError `OptionMissing` without the option `profile`
 */
export function profile(store: Store): Recording {
  if (!(store?.[STATE] && 'instances' in store[STATE])) {
    throw new UsageError('InvalidArgument', 'profile takes a store, such as `instance.store`');
  }
  const state = stateOf(store);
  if (!state.extensions.profiling && !state.engine.config.profile) needsOption('profile');
  const profiler = profilerOf(state);
  profiler.moveTo(profiler.current);
  profiler.forget();
  profiler.recordings++;
  const before = profiler.paths.fuel.slice();

  let result: Profile | undefined;
  const stop = (): Profile => {
    if (result) return result;
    if (state.cleanups.includes(stop)) state.cleanups.splice(state.cleanups.indexOf(stop), 1);
    profiler.moveTo(profiler.current);
    profiler.recordings--;
    return (result = resultOf(profiler.paths, before, (func) => labelOf(profiler, func)));
  };
  // A pool's next tenant is not this recording's business.
  state.cleanups.push(stop);
  return { stop };
}
