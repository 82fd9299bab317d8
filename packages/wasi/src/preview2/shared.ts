import { sharedOptions } from '../parts/console.ts';
import type { WasiOptions } from '../parts/system.ts';
import { Wasi } from '../wasi.ts';
import { preview2 } from './index.ts';

/** The WASI imports of a component's shared instance, for the modules that the plugin generates. */
export function sharedImports(options: WasiOptions): Record<string, object> {
  return preview2(new Wasi(sharedOptions(options)));
}
