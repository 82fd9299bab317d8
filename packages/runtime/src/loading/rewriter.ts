/** Loaded on demand: the validator and the transforms, for bytes that arrive at run time and options not baked in. */
export { deserialize } from './deserialize.ts';
export { prepareModule, validate } from './prepare.ts';
export { rewriteSource } from './rewrite.ts';
