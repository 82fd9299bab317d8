/** Keeps a store's deadline and call depth true across a component's calls, which pass no guard of a core instance. */
import type { LiveMeter, StoreState } from '@wasmport/runtime/embedding';
import type { Callable } from '../abi/state.ts';
import type { Driver } from './driver.ts';

/** The same driver. A guest counts only its own instructions, so the clock is read after whatever the host did for it. */
export function withMetering(driver: Driver, store: StoreState): Driver {
  // The store's first metered instance replaces the meter, which may be after a step has been made.
  const meter = (): Partial<LiveMeter> => store.meter as Partial<LiveMeter>;
  return {
    ...driver,

    guard(body, cx, leaves) {
      const inTime: Callable = (...flat) => {
        meter().beforeHost?.();
        return body(...flat);
      };
      const guarded = driver.guard(inTime, cx, leaves);
      const watched: Callable = (...flat) => {
        const result = guarded(...flat);
        meter().watch?.();
        return result;
      };
      return Object.assign(watched, guarded);
    },

    wrapCore(core) {
      const watched: Callable = (...flat) => {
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
