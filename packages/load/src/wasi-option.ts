/** The types of the option `wasi`, and of what it does to an instance and its imports. */
import type { Preopens, Wasi, WasiOptions } from '@wasmport/wasi';

/** The value of the option `wasi`: the options of a `Wasi`, or `true` for its defaults. */
export type WasiOption = boolean | WasiOptions | undefined;

/** The option itself. */
export interface WithWasiOption<Given extends WasiOption> {
  /** Gives the instance a WASI of its own, which is its `wasi`, and is saved and reset with it. */
  wasi?: Given;
}

type IsWasi = 'wasi_snapshot_preview1' | `wasi:${string}`;

/** The imports that the host must give. */
export type ImportsBesideWasi<Imports, Given> = [Given] extends [false | undefined]
  ? Imports
  : string extends keyof Imports
    ? Imports
    : { [Space in keyof Imports as Exclude<Space, IsWasi>]: Imports[Space] } & {
        [Space in keyof Imports as Extract<Space, IsWasi>]?: Partial<Imports[Space]>;
      };

/** What the option adds to an instance. */
export type HasWasi<Given> = [Given] extends [false | undefined]
  ? unknown
  : { readonly wasi: Wasi<Given extends { preopens: infer Directories extends Preopens } ? Directories : Preopens> };
