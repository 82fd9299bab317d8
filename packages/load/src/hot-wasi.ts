/** WASI for a module that hot reload swaps. Its instances are made in a store, as the shared one of a build is. */
import { instantiateSource } from '@wasmport/runtime/loading';
import { sharedOptions } from '@wasmport/wasi/parts/console';
import type { WasiOptions } from '@wasmport/wasi/parts/system';
import { Wasi } from '@wasmport/wasi/wasi';
import type { Started, System } from './hot.ts';
import { asset } from './light.ts';

export function wasiSystem(options: WasiOptions): System {
  const wasi = new Wasi(sharedOptions(options));
  return {
    imports: wasi.imports,
    async instantiate(variant, imports, made, isFresh) {
      // Only bytes can turn out to be a component, so the last argument is never called.
      const instance = (await instantiateSource(asset(variant), imports, {}, () => {})) as Started;
      made(instance);
      if (isFresh) wasi.initialize(instance);
      return instance;
    },
  };
}
