/** `wasmport/profile`: where a guest's fuel goes, by function and by call path. */

import { needsOption, STATE, stateOf } from './api/state.ts';
import type { Store } from './api/store.ts';
import { authorsFrame } from './calls/frames.ts';
import { UsageError } from './errors.ts';

import { Paths } from './extensions/profile/paths.ts';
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
  const frame = authorsFrame(program, { funcIndex });
  const { funcName, source } = program.image.locate?.expand?.(frame).at(-1) ?? frame;
  const name = funcName ?? exportNames?.get(funcIndex) ?? `wasm-function[${funcIndex}]`;
  return { name, moduleNumber: index + 1, file: program.image.name, source };
}

function resultSince(profiler: Profiler | undefined, before: ArrayLike<number>): Profile {
  profiler?.moveTo(profiler.current);
  const { paths, fuel } = profiler?.ledger ?? { paths: new Paths(), fuel: [0, 0, 0] };
  return resultOf(paths, fuel, before, (func) => labelOf(profiler!, func));
}

/** Tells the recordings that are running from a store's other clean-ups. */
const stops = /* @__PURE__ */ new WeakSet<object>();

/**
 * Starts to record. The counts are the same on every backend, and do not depend on pauses.
 * @throws UsageError `OptionMissing` without the option `profile`
 */
export function profile(store: Store): Recording {
  if (!(store?.[STATE] && 'instances' in store[STATE])) {
    throw new UsageError('InvalidArgument', 'profile takes a store, such as `instance.store`');
  }
  const state = stateOf(store);
  const profiler = profilerOf(state);
  if (!profiler && !state.engine.config.profile) needsOption('profile');
  profiler?.moveTo(profiler.current);
  if (!state.cleanups.some((cleanup) => stops.has(cleanup))) profiler?.forget();
  const before = profiler?.ledger.fuel.slice(0, profiler.ledger.paths.count) ?? [];

  let result: Profile | undefined;
  const stop = (): Profile => {
    if (state.cleanups.includes(stop)) state.cleanups.splice(state.cleanups.indexOf(stop), 1);
    return (result ??= resultSince(profilerOf(state), before));
  };
  // A pool's next tenant is not this recording's business.
  state.cleanups.push(stop);
  stops.add(stop);
  return { stop };
}
