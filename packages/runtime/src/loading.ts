/** The entry for the way from a source to a program or an instance. */
export { checkOptions, ENGINE_OPTIONS } from './api/engine.ts';
export {
  backendFor,
  type ByteSource,
  imageFor,
  instantiateSource,
  instantiateSourceSync,
  missingOptions,
  settle,
  splitOptions,
} from './api/instantiate.ts';
export { loadExtensions } from './options/transforms.ts';
export { backendIn, knownProgram, loadProgram, loadProgramSync, titleOf } from './loading/backends.ts';
export { readBytes, urlOf } from './loading/read.ts';
