/** The tables that lead from a rewritten module back to the author's: its offsets, and the layouts of paused frames. */
import type { Metadata } from '@wasmport/transform';
import { originalPlace, type Place } from '@wasmport/transform/map';
import type { Frame } from '../errors.ts';
import type { Program } from '../loading/program.ts';
import { bodiesOf, isRemote } from './offsets.ts';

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

/** The frames that `describe` makes of a place in the rewritten module; none in a function that a transform added. */
export function rewrittenFrames(program: Program, frame: Place, describe: (place: Place) => Frame[]): Frame[] {
  const { rewrite, offsets } = program.image;
  const { map } = tablesOf(program);
  const func = originalPlace(map, frame.funcIndex);
  const placeBy = (bodies: readonly string[]): Place =>
    originalPlace({ ...map, bodies }, frame.funcIndex, frame.offset) ?? func!;
  if (!func) return [];
  if (!rewrite!.offsetsApart) return describe(placeBy(map.bodies));
  if (!offsets || frame.offset === undefined) return describe(func);
  if (!isRemote(offsets)) return describe(placeBy(bodiesOf(offsets)));
  // Such a module has no source lines, so nothing but this property needs the map.
  const get = (): number | undefined => placeBy(bodiesOf(offsets)).offset;
  return describe(func).map((each) => Object.defineProperty(each, 'offset', { get, enumerable: true }));
}
