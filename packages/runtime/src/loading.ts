/** The entry for the way from a source to a program or an instance. */
export {
  backendFor,
  type ByteSource,
  engineOf,
  instantiateSource,
  instantiateSourceSync,
  splitOptions,
} from './api/instantiate.ts';
export { loadProgram, loadPrograms, loadProgramSync } from './loading/backends.ts';
export { checkBaked } from './loading/check-image.ts';
export { backendIn } from './loading/native.ts';
export { loadPart } from './loading/parts.ts';
export { titleOf } from './loading/program.ts';
export { readBytes, urlOf } from './loading/read.ts';
export { imageFor, settle } from './loading/source.ts';
