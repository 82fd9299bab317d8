/**
 * Lets esbuild read a .wasm file by itself, since each megabyte takes some 25 ms to cross the pipe to its process. For
 * that it needs a loader, which only its options can give, and those are the caller's own object.
 */
import type { BuildOptions } from 'esbuild';

/** Whether esbuild has the `file` loader for .wasm from us. */
export interface WasmLoader {
  isTaken: boolean;
}

/**
 * Call it at the very end of the last plugin's set-up, after which esbuild reads the options without a pause. A later
 * plugin would take the loader for the user's, and be offered the files.
 */
export function lendWasmLoader(options: BuildOptions, state: WasmLoader): void {
  const given = options.loader;
  const hadKey = Object.hasOwn(options, 'loader');
  // Without a place for files, esbuild refuses that loader.
  if (!(options.outdir || options.outfile) || (given && '.wasm' in given)) return;
  // As an inherited property it is seen by esbuild's `for … in`, and by no copy that is made meanwhile.
  const lent = {
    get '.wasm'(): 'file' {
      state.isTaken = true;
      return 'file';
    },
  };
  // Frozen options stay as they are.
  if (!Reflect.set(options, 'loader', Object.assign(Object.create(lent), given))) return;
  process.nextTick(() => {
    if (hadKey) options.loader = given;
    else delete options.loader;
  });
}
