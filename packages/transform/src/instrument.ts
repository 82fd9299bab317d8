import { decodeModule, encodeModule, importCount, type WasmModule } from '@wasmport/binary';
import { TransformError } from './error.ts';
import { HIDDEN } from './hidden.ts';
import type { PlaceMap } from './map.ts';
import { packNumbers, zigzag } from './numbers.ts';
import { firstStage, type Pass, Rewriter, type Stage } from './rewriter.ts';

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
 * Runs passes on a valid module, which is left as it was. With `deferStart`, its start function becomes the export
 * `START`. Which passes an option stands for, and their order, is in the runtime's table of options.
 *
 * @throws TransformError if the module cannot be rewritten.
 */
export function instrument(module: WasmModule, passes: readonly Pass[], deferStart: boolean = true): Instrumented {
  refuseHiddenNames(module);
  const defer: Pass = (rewriter) => rewriter.deferStart();
  let stage = firstStage(module);
  for (const pass of deferStart ? [...passes, defer] : passes) {
    const rewriter = new Rewriter(stage);
    pass(rewriter);
    stage = rewriter.finish();
  }
  const bytes = encodeModule(stage.module);
  return { bytes, metadata: { map: placeMap(module, stage, bytes) } };
}
