import { decodeModule } from '../../dist/binary/index.js';
import { passesFor } from '../../dist/runtime/options/transforms.js';
import { instrument } from '../../dist/transform/index.js';

/** Runs the passes of exactly these options on a valid module, without those of the options that they imply. */
export function rewrite(source, options, deferStart = true) {
  const job = { source, module: decodeModule(source), options, notes: {} };
  const { bytes, metadata } = instrument(job.module, passesFor(job), deferStart);
  return { bytes, metadata: { ...metadata, layouts: job.notes.layouts } };
}
