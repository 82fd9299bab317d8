/** The tables that lead from a rewritten module back to the author's: its offsets, and the layouts of paused frames. */
import type { Metadata } from '@wasmport/transform';
import { originalPlace, type Place } from '@wasmport/transform/map';
import type { Program } from '../loading/program.ts';

/** The custom section that holds them as JSON, where the image does not. */
export const TABLES_SECTION = 'wasmport:tables';

const parsed = /* @__PURE__ */ new WeakMap<Program, Metadata>();

/** Reads the section at the first trap or pause. */
export function tablesOf(program: Program): Metadata {
  const { image, namespace, module } = program;
  if (!image.rewrite!.tablesInSection) return image.rewrite!.metadata;
  let tables = parsed.get(program);
  if (!tables) {
    // Ours is the last: the author's module may have one of this name too.
    const section = namespace.Module.customSections(module, TABLES_SECTION).at(-1);
    tables = JSON.parse(new TextDecoder().decode(section)) as Metadata;
    parsed.set(program, tables);
  }
  return tables;
}

/** A place in the rewritten module, in the author's terms; undefined in a function that a transform added. */
export const authorsPlace = (program: Program, funcIndex: number, offset: number | undefined): Place | undefined =>
  originalPlace(tablesOf(program).map, funcIndex, offset);
