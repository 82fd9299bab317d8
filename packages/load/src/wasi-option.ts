/** The types of the option `wasi`, and of what it does to an instance and its imports. */
import type { Wasi, WasiOptions } from '@wasmport/wasi';

/** The option itself. */
export interface WasiOption {
  /** Gives the instance a WASI of its own, which is its `wasi`, and is saved and reset with it. `true` is the defaults. */
  wasi?: boolean | WasiOptions;
}

/**
 * The same, and infers `Keys` as the names of the options that a call gives. The second branch serves only for that. The
 * option's value would not do: tsc infers nothing from one that has a callback until it has checked the imports.
 */
export type WithWasiOption<Keys extends PropertyKey> = [Keys] extends [PropertyKey]
  ? WasiOption
  : { [Key in Keys]?: unknown };

/** `Then` if the options have `wasi`. */
export type IfWasi<Keys, Then, Else = unknown> = 'wasi' extends Keys ? Then : Else;

type IsWasi = 'wasi_snapshot_preview1' | `wasi:${string}`;

type OptionalWasi<Imports> = { [Space in keyof Imports as Exclude<Space, IsWasi>]: Imports[Space] } & {
  [Space in keyof Imports as Extract<Space, IsWasi>]?: Partial<Imports[Space]>;
};

/** The imports that the host must give. */
export type ImportsBesideWasi<Imports, Keys> = IfWasi<
  Keys,
  string extends keyof Imports ? Imports : OptionalWasi<Imports>,
  Imports
>;

/** What the option adds to an instance. */
export type HasWasi<Keys> = IfWasi<Keys, { readonly wasi: Wasi }>;
