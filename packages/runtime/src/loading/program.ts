import type { Place } from '@wasmport/transform/map';
import type { Frame } from '../errors.ts';
import type { ModuleImage } from '../image.ts';
import { shared } from '../protocol.ts';
import type { Backend } from './backend.ts';

/** `typeof WebAssembly`, spelled so that the published declarations compile without the DOM library. */
export type FullNamespace = typeof globalThis extends { WebAssembly: infer Whole } ? Whole : never;

/** An image, compiled for one backend. */
export interface Program {
  readonly image: ModuleImage;
  readonly backend: Backend;
  readonly namespace: FullNamespace;
  readonly module: object;
  /** The name section's function names, read at the first trap. */
  names?: string[];
  /** An object with the names of the exports, which keeps others like it fast. */
  shape?: object;
  /** Of a rewritten module: has a place described in the author's terms, unless the rewrite added its function. */
  framesAt?(place: Place, describe: (place: Place) => Frame[]): Frame[];
}

/** Not a WeakMap: one that is keyed by native instances doubles the time that the host takes to make and free them. */
const PROGRAM: unique symbol = /* @__PURE__ */ shared('program', Symbol) as never;

/** Notes what a backend's instance, or its decoded module, runs. Frames name one of those. */
export function noteProgram(owner: object, program: Program): void {
  (owner as { [PROGRAM]?: Program })[PROGRAM] = program;
}

export const programIn = (owner: unknown): Program | undefined =>
  (owner as { [PROGRAM]?: Program } | undefined)?.[PROGRAM];

/** What messages call a module. */
export const titleOf = (image: { name?: string }): string => image.name ?? 'the module';
