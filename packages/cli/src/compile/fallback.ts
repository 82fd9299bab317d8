/** The fallback of a compiled module that holds or imports both software backends. */
import { BACKEND } from '@wasmport/backend/backend';
import { softwareBackend } from '@wasmport/backend/choice/choose';
import { WebAssembly as interpreter } from '@wasmport/backend/interpreter';
import { WebAssembly as js } from '@wasmport/backend/js';
import type { Fallback } from '@wasmport/load/software';

/**
 * A compiled module's bytes are inlined, so they are always those that the build validated. This does without
 * `load/software`, since Rollup would take half a second to read what that imports.
 */
export const compile: Fallback['compile'] = (image, options, bytes = image.bytes!() as Uint8Array) => {
  const namespace = { js, interpreter }[softwareBackend()];
  image.compiled = [namespace, namespace[BACKEND].compileTrusted(bytes, options)];
};
