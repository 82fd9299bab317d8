import type { ModuleImage } from '@wasmport/runtime/image';

export { STRING_BUILTINS } from '@wasmport/backend/choice/choose';

/** Throws if the host compiled the module but ignored those options, and so leaves the builtins to be imported. */
export function checkBuiltins(image: ModuleImage): void {
  if (WebAssembly.Module.imports(image.compiled![1]).some(({ module }) => module.startsWith('wasm:js'))) {
    throw new WebAssembly.CompileError('this host lacks the JS string builtins');
  }
}
