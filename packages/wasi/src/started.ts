import type { Instance } from '@wasmport/runtime';

/** An instance of a command, and how to call its entry point. */
export interface Started {
  readonly instance: Pick<Instance, 'store' | 'dispose'>;
  call(): unknown;
  callAsync(): { toJob(options: { signal?: AbortSignal }): Promise<unknown> };
  /** For an async entry point, which waits in its own way. */
  callConcurrently?(signal: AbortSignal | undefined): Promise<unknown>;
  /** Whether the entry point threw this to say that the program failed. */
  isFailure?(error: unknown): boolean;
}
