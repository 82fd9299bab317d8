/** Both software backends, for outputs that hold the fallback themselves. */
import { softwareBackend } from '@wasmport/backend/choice/choose';
import { WebAssembly as interpreter } from '@wasmport/backend/interpreter';
import { WebAssembly as js } from '@wasmport/backend/js';
import { fallbackOn } from './software.ts';

export const { namespace, compile, withCode } = fallbackOn(() => ({ js, interpreter })[softwareBackend()]);
