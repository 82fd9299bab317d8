/** Loaded on demand, for the option `wasi`. */
export { supplier, withWasi } from '@wasmport/wasi/supply';
export { linkWasi } from '@wasmport/wasi/worker/main';
