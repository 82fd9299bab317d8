import { meterPass } from '@wasmport/transform/meter/pass';
import type { PassMaker } from '../../options/row.ts';

/** Fuel, deadlines, the depth of calls and pausing share one pass. */
export const meter: PassMaker =
  ({ options, notes }) =>
  (rewriter) => {
    notes.layouts = meterPass(rewriter, { ...options, callDepth: !!options.maxCallDepth });
  };
