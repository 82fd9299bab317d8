/** Keeps a store's deadline and call depth true across a component's calls, which pass no guard of a core instance. */
import type { LiveMeter, StoreState } from '@wasmport/runtime/embedding';
import type { CoreFunc } from '../abi/state.ts';
import type { Executor, ImportBody } from './executor.ts';

/** The same executor. A guest counts only its own instructions, so the clock is read after whatever the host did for it. */
export function withMetering(executor: Executor, store: StoreState): Executor {
  // The store's first metered instance replaces the meter, which may be after a step has been made.
  const meter = (): Partial<LiveMeter> => store.meter as Partial<LiveMeter>;
  return {
    ...executor,

    guard(body, cx, leaves) {
      const inTime: ImportBody = (...flat) => {
        meter().beforeHost?.();
        return body(...flat);
      };
      const guarded = executor.guard(inTime, cx, leaves);
      const watched: CoreFunc = (...flat) => {
        const result = guarded(...flat);
        meter().watch?.();
        return result;
      };
      return Object.assign(watched, guarded);
    },

    wrapCore(inner) {
      const core = executor.wrapCore?.(inner) ?? inner;
      const watched: CoreFunc = (...flat) => {
        const { depth } = meter();
        // A trap skips the code that counts back up, and the store's other instances live on.
        const outer = depth?.value;
        meter().watch?.();
        try {
          return core(...flat);
        } finally {
          if (depth) depth.value = outer!;
        }
      };
      return Object.assign(watched, core);
    },
  };
}
