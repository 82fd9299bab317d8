import type { InstanceState } from '../api/state.ts';
import { enter, failure } from '../calls/guard.ts';
import { noteProgram } from '../loading/program.ts';

/**
 * Has the backend instantiate, in place of any instance that it made for this record before. The result is a promise
 * only if `mayWait` and the host insists, as Chromium does on its main thread for a module over 8 MB.
 */
export function instantiateRaw(state: InstanceState, mayWait?: boolean): Promise<void> | undefined {
  const { program } = state;
  const { namespace, module } = program;
  const imports = state.imports as WebAssembly.Imports;
  const adopt = (made: WebAssembly.Instance): undefined => {
    noteProgram(made, program);
    state.raw = made.exports;
    state.hooks?.ready();
  };
  const made = enter(state, () => {
    try {
      return new namespace.Instance(module, imports);
    } catch (cause) {
      if (!mayWait || !/^WebAssembly.*main thread/.test((cause as Error)?.message)) throw cause;
    }
  });
  if (made) return adopt(made);
  return namespace.instantiate(module, imports).then(adopt, (cause) => Promise.reject(failure(state, cause)));
}
