/** `(module (func (export "") unreachable))`. A host function calls it to throw what no native guest can catch. */
export const TRAP_WASM = 'AGFzbQEAAAABBAFgAAADAgEABwQBAAAACgUBAwAACw';

/** A build for a host that compiles only imported files imports that module too, and leaves it here. */
export const trapModule: { compiled?: WebAssembly.Module } = {};
