import { runInThisContext } from 'node:vm';
import { compilerStrategy } from '../src/compiler/lazy.ts';
import { createNamespace } from '../src/js-api/namespace.ts';
import { precompile } from '../src/precompile.ts';
import { loadPrecompiled, WebAssembly as Precompiled } from '../src/precompiled.ts';

function lazily(splitAt?) {
  const namespace = createNamespace(compilerStrategy(splitAt));
  return { namespace, compile: (bytes) => new namespace.Module(bytes) };
}

/** Every way to run compiled code. */
export const compilers = Object.entries({
  lazy: lazily(),
  split: lazily(120),
  precompiled: {
    namespace: Precompiled,
    compile(bytes) {
      const { source, skeleton } = precompile(bytes);
      return loadPrecompiled(skeleton, runInThisContext(`(${source})`));
    },
  },
}).map(([name, { namespace, compile }]) => ({
  name,
  namespace,
  compile,
  exportsOf: (bytes, imports?) => new namespace.Instance(compile(bytes), imports).exports,
}));

export const nativeExports = (bytes, imports?) =>
  new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports;

/** A call's result, or the name of its error. */
export function outcome(call) {
  try {
    return call();
  } catch (error) {
    return error.name;
  }
}
