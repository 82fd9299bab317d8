import { decodeModule, encodeModule, importCount, type WasmModule } from '@wasmport/binary';
import { deterministic } from './deterministic.ts';
import { TransformError } from './error.ts';
import { HIDDEN } from './hidden.ts';
import type { PlaceMap } from './map.ts';
import type { MeterOptions } from './meter/meter.ts';
import { meterPass } from './meter/pass.ts';
import { packNumbers, zigzag } from './numbers.ts';
import { firstStage, type Pass, Rewriter, type Stage } from './rewriter.ts';

/** The transforms to apply, by their names in the Engine's configuration. */
export interface InstrumentOptions extends MeterOptions {
  deterministic?: boolean;
  /** Whether the start function becomes the export `START`. By default it does. */
  deferStart?: boolean;
}

/** What the runtime needs to know of a rewritten module. It is JSON, and part of an image's format. */
export interface Metadata {
  readonly map: PlaceMap;
  /** With `suspend`, the packed layout of each function's frames, by the author's index; empty if it cannot pause. */
  readonly layouts?: readonly string[];
}

export interface Instrumented {
  bytes: Uint8Array<ArrayBuffer>;
  metadata: Metadata;
}

function placeMap(original: WasmModule, stage: Stage, bytes: Uint8Array): PlaceMap {
  const { funcs } = decodeModule(bytes);
  const imported = importCount(original, 'function');
  const added = importCount(stage.module, 'function') - imported;
  const bodies = original.funcs.slice(imported).map((_, i) => {
    const runs = stage.runs[imported + added + i];
    const numbers = [funcs[imported + added + i].offset, runs[1]];
    // A body that no pass rewrote is one run, which starts after its first byte.
    if (runs.length === 2 && funcs[imported + added + i].body!.length === original.funcs[imported + i].body!.length) {
      numbers.push(1, 2);
    }
    for (let at = 2; at < runs.length; at += 2) {
      numbers.push(runs[at] - runs[at - 2], zigzag(runs[at + 1] - runs[at - 1]));
    }
    return packNumbers(numbers);
  });
  return { imported, added, bodies };
}

/** A guest that imported the fuel counter could refill it. */
function refuseHiddenNames({ imports, exports }: WasmModule): void {
  const names = [...imports.map((entry) => entry.module), ...exports.map((entry) => entry.name)];
  const taken = names.find((name) => name.startsWith(HIDDEN));
  if (taken === undefined) return;
  throw new TransformError(
    `the name ${JSON.stringify(taken)} is reserved, as is any that starts with "${HIDDEN}"; ` +
      'if the module was rewritten before, use the original file',
  );
}

/**
 * Rewrites a valid module, which is left as it was. Metering comes first, so that fuel counts the author's
 * instructions alone and paused frames are in the author's terms; then `deterministic`, then `passes`.
 *
 * @throws TransformError if the module cannot be rewritten.
 */
export function instrument(module: WasmModule, options: InstrumentOptions, passes: readonly Pass[] = []): Instrumented {
  refuseHiddenNames(module);
  let stage = firstStage(module);
  const apply = <T>(pass: (rewriter: Rewriter) => T): T => {
    const rewriter = new Rewriter(stage);
    const result = pass(rewriter);
    stage = rewriter.finish();
    return result;
  };
  const metered = options.fuel || options.deadline || options.callDepth || options.suspend;
  const layouts = metered ? apply((rewriter) => meterPass(rewriter, options)) : undefined;
  if (options.deterministic) apply(deterministic);
  for (const pass of passes) apply(pass);
  if (options.deferStart ?? true) apply((rewriter) => rewriter.deferStart());
  const bytes = encodeModule(stage.module);
  return { bytes, metadata: { map: placeMap(module, stage, bytes), layouts } };
}
