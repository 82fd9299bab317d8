import { componentNew } from '@bytecodealliance/jco-transpile/wasm-tools';
import { readFileSync } from 'node:fs';
import { installed } from './programs.mjs';

/** Turns a preview 1 command or reactor into a preview 2 component, with the adapter that jco ships. */
export function adapt(bytes, kind = 'command') {
  const adapter = readFileSync(installed(`@bytecodealliance/jco/lib/wasi_snapshot_preview1.${kind}.wasm`));
  return componentNew(bytes, [['wasi_snapshot_preview1', adapter]]);
}
