/** The entry of the file that a host without usable WebAssembly fetches if it has eval. */
import { WebAssembly } from '@wasmport/backend/compiled';
import { fallbackOn } from './software.ts';

export { WebAssembly };
export const { namespace, compile } = fallbackOn(() => WebAssembly);
