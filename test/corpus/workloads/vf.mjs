// Java (TeaVM). The Vineflower decompiler: WasmGC objects, casts, exceptions and JS string builtins.
import { readFileSync } from 'node:fs';
import { digest, packageFile } from '../lib/inputs.mjs';

const ledger = new Uint8Array(readFileSync(new URL('../java/Ledger.class', import.meta.url)));

export async function setup() {
  // It asks for the number of cores, and Node 20 has no `navigator`.
  globalThis.navigator ??= { hardwareConcurrency: 1 };
  // The package's entry falls back to a JS build if the wasm fails. Its loader does not, so the wasm must run.
  const { load } = await import('../node_modules/@run-slicer/vf/vf.wasm-runtime.js');
  const { exports } = await load(packageFile('@run-slicer/vf/vf.wasm'));
  return async function run() {
    const { Ledger } = await exports.decompile(['Ledger'], {
      source: async (name) => (name === 'Ledger' ? ledger : null),
      logger: { writeMessage() {} },
    });
    if (!Ledger.includes('public static int[] sieve(')) throw new Error('the class was not decompiled');
    return digest(Ledger);
  };
}
