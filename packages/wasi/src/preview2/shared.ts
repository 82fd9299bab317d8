import { sharedOptions } from '../parts/console.ts';
import { System, type WasiOptions } from '../parts/system.ts';
import { preview2 } from './index.ts';

/** The WASI imports of a component's shared instance, for the modules that the plugin generates. */
export function sharedImports(options: WasiOptions): Record<string, object> {
  return preview2(new System(sharedOptions(options)), {});
}
