/** The `wasmport` entry. */
export * from '@wasmport/runtime';
export { instantiate, instantiateSync } from './instantiate.ts';
export { createPool } from './pool.ts';
export { restart } from './restart.ts';
