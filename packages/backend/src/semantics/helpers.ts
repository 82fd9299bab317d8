// Every name that a template or compiled code may use.
export { settle, spillInts, spillValues, tailCall } from '../js-api/calls.ts';
export { trap } from '../js-api/errors.ts';
export { externalize, internalize, refMatches } from '../js-api/references.ts';
export * from './atomics.ts';
export * from './bulk.ts';
export * from './exceptions.ts';
export * from './gc.ts';
export * from './integer.ts';
export * from './pure.ts';
export * from './scratch.ts';
