import type { WasmModule } from '@wasmport/binary/module';
import type { TrapCode } from './js-api/errors.ts';
import type { ModuleInstance } from './js-api/items.ts';

/** One wasm call on the stack. */
export interface Frame {
  funcIndex: number;
  /** Where the running instruction stands in the module's binary, if the backend knows. */
  offset?: number;
  /** The module that `funcIndex` counts in, if the backend knows. */
  module?: WasmModule;
}

/**
 * Makes an instance's defined functions callable by setting their `run`. It is called when all items exist and the
 * globals have their values, before segments are applied. It should put off the work for each function until its call.
 */
export type Binder = (instance: ModuleInstance) => void;

/** All that tells one software backend from the other. */
export interface Strategy {
  name: 'js' | 'interpreter';
  /** Shown a module that is not validated yet, to start what the engine can do meanwhile. */
  expect?(module: WasmModule): void;
  /** Called once for a valid module, before its first instance. */
  prepare(module: WasmModule): Binder;
  /** The wasm frames, innermost first, that were running when `error` was made; without one, those running now. */
  frames(error?: Error): Frame[];
}

/** What a software backend offers the embedding API beyond the W3C namespace. */
export interface BackendHooks {
  name: Strategy['name'];
  /**
   * Makes a Module without validating or copying. With `precompiled`, which then replaces the strategy in any
   * namespace, the decoded module needs no function bodies.
   */
  compileTrusted(source: Uint8Array | WasmModule, options?: CompileOptions, precompiled?: Binder): WebAssembly.Module;
  /** The cause of a trap or stack overflow that left wasm; undefined for any other value. */
  trapOf(error: unknown): { code: TrapCode; frames: Frame[] } | undefined;
  /** The wasm frames that are running now, innermost first. */
  callStack(): Frame[];
  /** The decoded form of a Module, by which a frame names it. */
  decoded(module: WebAssembly.Module): WasmModule;
  /** For a host function: throws an `unreachable` trap, which no guest can catch. */
  trap(): never;
}

/** The W3C `WebAssemblyCompileOptions`. */
export interface CompileOptions {
  builtins?: Iterable<string>;
  importedStringConstants?: string | null;
}

/** The key of a namespace's `BackendHooks`. */
export const BACKEND: unique symbol = /* @__PURE__ */ Symbol.for('wasmport.backend');

/** A drop-in for the W3C `WebAssembly` namespace. */
export type Namespace = typeof WebAssembly & { readonly [BACKEND]: BackendHooks };
