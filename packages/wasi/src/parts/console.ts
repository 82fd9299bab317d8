import type { WasiOptions } from './system.ts';

/** The options of a shared instance. Nobody holds its Wasi to read the output from, so that goes to the console. */
export function sharedOptions(options: WasiOptions): WasiOptions {
  return { stdout: (line) => console.log(line), stderr: (line) => console.error(line), ...options };
}
