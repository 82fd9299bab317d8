/** What the runtime needs of a backend besides its namespace. */
import type { BackendName } from '../api/types.ts';
import type { TrapCode } from '../errors.ts';

/** A frame as a backend sees it, in the terms of the bytes that it runs. */
export interface RawFrame {
  funcIndex: number;
  offset?: number;
  /** The backend's instance or module, where it says. */
  module?: unknown;
  /** The name that the host printed. */
  label?: string;
}

export interface Backend {
  readonly name: BackendName;
  /** The cause of a trap or stack overflow that left wasm, with all frames; undefined for any other value. */
  trapOf(error: unknown): { code: TrapCode; frames: RawFrame[] } | undefined;
  /** The wasm frames that are running now, innermost first. */
  callStack(): RawFrame[];
  /** Throws a trap, which no guest can catch. */
  trap(): never;
  /** Only on a software backend. */
  compileTrusted?(bytes: Uint8Array, options: object): object;
  /** Only on a software backend: what its frames give as `module`. */
  decoded?(module: object): object;
}
