/** `wasmport/compilers`: ready-made values for the `compilers` option. */
export { assemblyscript, type AssemblyScriptOptions } from './assemblyscript.ts';
export { cargo, type CargoOptions } from './cargo.ts';
export { clang, type ClangOptions } from './clang.ts';
