/** Like `fallback-js.ts`, for a module so large that most of it is better interpreted than compiled. */
import { WebAssembly as tiered } from '@wasmport/backend/js';
import { firstCompiler } from './software.ts';

export const { WebAssembly, namespace, compile, withCode } = firstCompiler(tiered);
