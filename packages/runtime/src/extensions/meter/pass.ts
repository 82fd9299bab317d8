import { meterPass } from '@wasmport/transform/meter/pass';
import type { PassMaker } from '../../options/row.ts';

/** Fuel, deadlines, the depth of calls and pausing share one pass. */
export const meter: PassMaker =
  ({ options, notes }) =>
  (rewriter) => {
    const fuel = options.fuel || options.profile;
    notes.layouts = meterPass(rewriter, { ...options, fuel, callDepth: !!options.maxCallDepth });
  };
