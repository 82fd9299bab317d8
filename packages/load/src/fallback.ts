/** Both software backends, for outputs that hold the fallback themselves. */
import { WebAssembly as interpreter } from '@wasmport/backend/interpreter';
import { WebAssembly as js } from '@wasmport/backend/js';
import { evaluates } from './light.ts';
import { fallbackOn } from './software.ts';

export const { namespace, compile } = fallbackOn(() => (evaluates() ? js : interpreter));
