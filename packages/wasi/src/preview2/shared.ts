import { type Extras, type Interfaces, interfacesOf } from '../component/interfaces.ts';
import { sharedOptions } from '../parts/console.ts';
import type { WasiOptions } from '../parts/system.ts';
import { Wasi } from '../wasi.ts';

/** The WASI imports of a component's shared instance, for the modules that the plugin generates. */
export function sharedImports(options: WasiOptions, extras: Extras = {}): Interfaces {
  return interfacesOf(new Wasi(sharedOptions(options)), extras);
}
