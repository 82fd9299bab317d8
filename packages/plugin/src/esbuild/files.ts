/** Hands esbuild the files that go beside the scripts. */
import { basename } from 'node:path';
import { INTERNAL } from '@wasmport/build/request';
import { digestOf, type OutputFile } from '@wasmport/build/virtual/printer';
import type { OnResolveResult, PluginBuild } from 'esbuild';

const NAMESPACE = 'wasmport-file';
const PREFIX = `${INTERNAL}file/`;

/** Tells a wasm file as an asset from the module that stands for it. It stays in the URL, where it means nothing. */
export const AS_FILE = '#';

export class Files {
  readonly #files = new Map<string, OutputFile>();
  readonly #readsWasm: boolean;

  /** With `readsWasm`, esbuild reads an unchanged file itself: megabytes are slow to cross the pipe to its process. */
  constructor(build: PluginBuild, readsWasm: boolean) {
    const options = build.initialOptions;
    const { loader } = options;
    this.#readsWasm = readsWasm && !loader?.['.wasm'];
    if (this.#readsWasm) {
      options.loader = { ...loader, '.wasm': 'file' };
      // The options are the caller's own object, which may serve another build.
      build.onStart(() => void (options.loader = loader));
    }
    build.onLoad({ filter: /^/, namespace: NAMESPACE }, ({ path }) => ({
      contents: this.#files.get(path)!.bytes,
      loader: 'file',
    }));
  }

  /** Gives the specifier of a module whose default export is the file's path. */
  add(file: OutputFile): string {
    const key = `${digestOf(file)}/${file.name}`;
    this.#files.set(key, file);
    return PREFIX + key;
  }

  resolve(specifier: string): OnResolveResult | undefined {
    if (!specifier.startsWith(PREFIX)) return undefined;
    const key = specifier.slice(PREFIX.length);
    const { name, source } = this.#files.get(key)!;
    const isOnDisk = this.#readsWasm && source && basename(source) === name && name.endsWith('.wasm');
    return isOnDisk ? { path: source, suffix: AS_FILE } : { path: key, namespace: NAMESPACE };
  }
}
