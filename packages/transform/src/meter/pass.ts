import type { Rewriter } from '../rewriter.ts';
import { Suspender } from '../suspend/suspend.ts';
import { Meter, type MeterOptions } from './meter.ts';
import { MeteredBody } from './metered-body.ts';
import { Level } from './survey.ts';

/**
 * Adds fuel, deadline and depth checks, and with `suspend` makes them pause points; then it gives the packed frame
 * layouts. The two share a pass so that a frame holds nothing of the meter's, and so that a check's slow path can
 * branch straight to the code that saves the frame.
 */
export function meterPass(rewriter: Rewriter, options: MeterOptions): string[] | undefined {
  const meter = new Meter(rewriter, options);
  const suspender = options.suspend ? new Suspender(meter) : undefined;
  const everywhere = options.fuel || options.callDepth;
  rewriter.rewriteBodies((body) => {
    if (!everywhere && meter.survey.funcs[body.funcIndex].level === Level.inert) {
      while (body.walker.next()) body.keep();
    } else if (suspender) suspender.rewrite(body);
    else new MeteredBody(meter, body).rewrite();
  });
  return suspender?.finish();
}
