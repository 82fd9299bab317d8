/** The entry for the layers that run guests of their own: components, WASI and workers. */
export { ADOPT, CANCEL, tasksOf, type TaskState, WatchedPromise } from './api/concurrent.ts';
export { Future, type Step } from './api/future.ts';
export { Module } from './api/module.ts';
export {
  DISPOSE,
  type InstanceState,
  needsOption,
  ORIGIN,
  type Program,
  STATE,
  stateOf,
  type StoreState,
} from './api/state.ts';
export { Store, STORE_OPTIONS } from './api/store.ts';
export { frameLine } from './calls/frames.ts';
export { addFrames, failure, framesOf, hostFailure } from './calls/guard.ts';
export { LiveMeter } from './extensions/meter/meter.ts';
export { Fiber, PAUSED, withoutPausing } from './extensions/pause/fiber.ts';
export { nextTask } from './extensions/pause/pace.ts';
export { checkSnapshot, SAVED, Snapshot } from './extensions/snapshot/snapshot.ts';
export { typeText } from './linking/check-imports.ts';
export { createInstance } from './linking/create.ts';
export { importValues, member } from './linking/link.ts';
