/** The entry for the layers that run guests of their own: components, WASI and workers. */
export { ADOPT, CANCEL, tasksOf, type TaskState, WatchedPromise } from './api/concurrent.ts';
export { Future, type Step } from './api/future.ts';
export { untracked, wrote } from './api/items.ts';
export { Module } from './api/module.ts';
export { type Part, type PendingCall, type Restored, restoreParts, saveParts, type Saving } from './api/parts.ts';
export { checkSnapshot, contentsOf, type Saved, type SavedCore, Snapshot, SNAPSHOT_FORMAT } from './api/snapshot.ts';
export {
  type Guest,
  type Handle,
  type InstanceState,
  needsOption,
  ORIGIN,
  STATE,
  stateOf,
  type StoreState,
} from './api/state.ts';
export { Store, STORE_OPTIONS } from './api/store.ts';
export { addFrames, framesOf } from './calls/error-frames.ts';
export { failure, hostFailure } from './calls/guard.ts';
export { spend, turn, TURN_MS } from './calls/schedule.ts';
export { extensionsOf, withOwnExtensions } from './extensions/adopt.ts';
export { LiveMeter } from './extensions/meter/meter.ts';
export { Fiber, PAUSED, withoutPausing } from './extensions/pause/fiber.ts';
export { loadFrames, misfit, type RefCoder, saveFrames } from './extensions/pause/saved-frames.ts';
export { corePoolSource, fillPool, splitPoolOptions } from './extensions/snapshot/create-pool.ts';
export {
  callRefLoader,
  callRefSaver,
  checkGrowth,
  decode,
  encode,
  needsSuspend,
  restoreFailed,
  unsavable,
} from './extensions/snapshot/encode.ts';
export type { FuncNumbers, Machine, Values } from './extensions/snapshot/machine.ts';
export type { PoolSource, Supply } from './extensions/snapshot/pool.ts';
export { machineOf, replaceRaw, spareOf } from './extensions/snapshot/saving.ts';
export { typeText } from './linking/check-imports.ts';
export { createInstance } from './linking/create.ts';
export { definitionsOf, importValues, member } from './linking/link.ts';
export { damaged, type Format, pack, unpack } from './loading/container.ts';
export { STACK_LINES } from './loading/native.ts';
export type { Program } from './loading/program.ts';
export { profile, type Profile, type Recording } from './profile.ts';
export { frameLine } from './source/stack.ts';
