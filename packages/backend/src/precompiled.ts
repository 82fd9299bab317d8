// Runs what `precompile` made, without the validator or the compiler.
import { decodeModule } from '@wasmport/binary/decode';
import { BACKEND, type Binder, type CompileOptions, type Namespace } from './backend.ts';
import { frameName, readFrames, register } from './compiler/frames.ts';
import type { ModuleInstance, Run } from './js-api/items.ts';
import { createTrustedNamespace, refuseToCompile } from './js-api/trusted-namespace.ts';
import * as helpers from './semantics/helpers.ts';

/** The value of `Precompiled.source`. It gives each defined function, as a list where it has a body or parts. */
export type PrecompiledCode = (
  helpers: object,
  instance: ModuleInstance,
) => (Run | [run: Run, body: Run, ...parts: Run[]])[];

/** A namespace that instantiates precompiled modules. Those of `wasmport/js` and `wasmport/interpreter` can too. */
export const WebAssembly: Namespace = /* @__PURE__ */ createTrustedNamespace({
  name: 'js',
  prepare: refuseToCompile,
  frames: readFrames,
});

export function loadPrecompiled(
  skeleton: Uint8Array,
  code: PrecompiledCode,
  options?: CompileOptions,
  namespace: Namespace = WebAssembly,
): WebAssembly.Module {
  const traceable = { module: decodeModule(skeleton) };
  const id = register(traceable);
  const bind: Binder = (instance) => {
    const entries = code(helpers, instance);
    const first = traceable.module.funcs.length - entries.length;
    entries.forEach((entry, i) => {
      const [run, body = run, ...parts] = typeof entry === 'function' ? [entry] : entry;
      const func = instance.funcs[first + i];
      func.run = run;
      func.body = body === run ? undefined : body;
      // A minifier renames functions, so the names that stack traces are read by are given here.
      for (const piece of [body, ...parts])
        Object.defineProperty(piece, 'name', { value: frameName(id, func.index, piece !== body) });
    });
  };
  return namespace[BACKEND].compileTrusted(traceable.module, options, bind);
}
