/** The tables that lead from a rewritten module back to the author's. */
import type { Metadata } from '@wasmport/transform';
import { originalPlace, type Place } from '@wasmport/transform/map';
import type { Program } from '../loading/program.ts';

export const tablesOf = ({ image }: Program): Metadata => image.rewrite!.metadata;

/** A place in the rewritten module, in the author's terms; undefined in a function that a transform added. */
export const authorsPlace = (program: Program, funcIndex: number, offset: number | undefined): Place | undefined =>
  originalPlace(tablesOf(program).map, funcIndex, offset);
