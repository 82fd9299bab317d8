import { WebAssembly as namespace } from '@wasmport/backend/interpreter';
import { adoptImports } from '@wasmport/backend/js-api/adopt';
import type { Software } from './hybrid.ts';

export const interpreter: Software = { namespace, adoptImports };
