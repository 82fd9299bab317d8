/** The fallback of a compiled module that holds or imports both software backends. */
import { softwareBackend } from '@wasmport/backend/choice/choose';
import { WebAssembly as interpreter } from '@wasmport/backend/interpreter';
import { WebAssembly as js } from '@wasmport/backend/js';
import { compileSoftware, type Fallback } from '@wasmport/load/software';

/** A compiled module's bytes are inlined, so they are always those that the build validated. */
export const compile: Fallback['compile'] = (image, options, bytes) =>
  compileSoftware({ js, interpreter }[softwareBackend()], image, options, bytes);
