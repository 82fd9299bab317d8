/** The entry of the file that a host without usable WebAssembly fetches if it lacks eval too. */
import { WebAssembly } from '@wasmport/backend/interpreter';
import { fallbackOn } from './software.ts';

export { warmUp } from '@wasmport/backend/interpreter/strategy';
export { WebAssembly };
export const { namespace, compile, withCode } = fallbackOn(() => WebAssembly);
