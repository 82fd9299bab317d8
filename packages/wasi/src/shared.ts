// The shared instance of a reactor, for the modules that the plugin generates under its `wasi` option.
import { instantiateSource, instantiateSourceSync } from '@wasmport/runtime/loading';
import { sharedOptions } from './parts/console.ts';
import type { WasiOptions } from './parts/system.ts';
import { Wasi, type WasiInstance } from './wasi.ts';

/** Instantiates a core module's asset with WASI, and initialises it. */
export async function instantiateShared(asset: object, imports: object, options: WasiOptions): Promise<WasiInstance> {
  const wasi = new Wasi(sharedOptions(options));
  // Only bytes can turn out to be a component, so the last argument is never called.
  const instance = (await instantiateSource(asset, { ...wasi.imports, ...imports }, {}, () => {})) as WasiInstance;
  wasi.initialize(instance);
  return instance;
}

/** The same, for output that cannot wait. */
export function instantiateSharedSync(asset: object, imports: object, options: WasiOptions): WasiInstance {
  const wasi = new Wasi(sharedOptions(options));
  const instance = instantiateSourceSync(asset, { ...wasi.imports, ...imports }, {});
  wasi.initialize(instance);
  return instance;
}
