/** The entry of the file that a host without usable WebAssembly fetches if it has eval. */
import { WebAssembly as compiler } from '@wasmport/backend/compiled';
import { firstCompiler } from './software.ts';

export const { WebAssembly, namespace, compile, withCode } = firstCompiler(compiler);
