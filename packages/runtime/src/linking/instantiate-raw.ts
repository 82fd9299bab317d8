import type { InstanceState } from '../api/state.ts';
import { enter, failure } from '../calls/guard.ts';
import { noteProgram } from '../loading/program.ts';

/** Whether this is how Chromium's main thread refuses to instantiate a module of over 8 MB synchronously. */
export const isTooLargeAtOnce = (error: unknown): boolean =>
  /^WebAssembly.*main thread/.test((error as Error)?.message);

/** Makes an instance of the backend's the record's own, in place of any earlier one. */
export function adoptRaw(state: InstanceState, made: object): undefined {
  noteProgram(made, state.program);
  state.raw = (made as WebAssembly.Instance).exports;
  state.hooks?.ready();
}

/** Has the backend instantiate. The result is a promise only if `mayWait` and the host insists. */
export function instantiateRaw(state: InstanceState, mayWait?: boolean): Promise<void> | undefined {
  const { namespace, module } = state.program;
  const imports = state.imports as WebAssembly.Imports;
  const made = enter(state, () => {
    try {
      return new namespace.Instance(module, imports);
    } catch (cause) {
      if (!mayWait || !isTooLargeAtOnce(cause)) throw cause;
    }
  });
  if (made) return adoptRaw(state, made);
  return namespace.instantiate(module, imports).then(
    (later) => adoptRaw(state, later) ?? state.saving?.keepSpare(),
    (cause) => Promise.reject(failure(state, cause)),
  );
}
