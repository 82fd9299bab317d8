/** Loaded on demand, for a component's bytes. As a self-contained file, it is handed the loaders of `lazy`. */
export { instantiateComponent } from '@wasmport/component/on-demand';
export { componentPoolSource } from '@wasmport/component/pool';
export { lazy } from '@wasmport/runtime/lazy';
