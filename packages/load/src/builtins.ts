import type { ModuleImage } from '@wasmport/runtime/image';

/** The compile options of the ES module integration. */
export const STRING_BUILTINS: object = { builtins: ['js-string'], importedStringConstants: 'wasm:js/string-constants' };

/** Throws if the host compiled the module but ignored those options, and so leaves the builtins to be imported. */
export function checkBuiltins(image: ModuleImage): void {
  if (WebAssembly.Module.imports(image.compiled![1]).some(({ module }) => module.startsWith('wasm:js'))) {
    throw new WebAssembly.CompileError('this host lacks the JS string builtins');
  }
}
