/** Hands esbuild the files that go beside the scripts. */
import { basename } from 'node:path';
import { digestOf, type Importer, type OutputFile } from '@wasmport/build/plan/target';
import { INTERNAL } from '@wasmport/build/request';
import type { BuildOptions, OnResolveResult, PluginBuild } from 'esbuild';
import { loaderOf } from './output.ts';
import type { WasmLoader } from './wasm-loader.ts';

const NAMESPACE = 'wasmport-file';
const PREFIX = `${INTERNAL}file/`;

const COPIED = 'copied-';

/** Tells a wasm file as an asset from the module that stands for it. */
export const AS_FILE = '#';

export class Files {
  readonly #files = new Map<string, OutputFile>();
  /** The paths of the files that esbuild reads by itself, by their specifiers. */
  readonly #sources = new Map<string, string>();
  readonly #options: BuildOptions;
  readonly #wasmLoader: WasmLoader;

  constructor(build: PluginBuild, wasmLoader: WasmLoader) {
    this.#options = build.initialOptions;
    this.#wasmLoader = wasmLoader;
    build.onLoad({ filter: /^/, namespace: NAMESPACE }, ({ path }) => ({
      contents: this.#files.get(path)!.bytes,
      loader: path.startsWith(COPIED) ? 'copy' : 'file',
    }));
  }

  /** Gives the specifier of a module whose default export is the file's path. The import of a `copied` one stays in the output. */
  add(file: OutputFile, copied: boolean = false): string {
    const key = `${copied ? COPIED : ''}${digestOf(file)}/${file.name}`;
    this.#files.set(key, file);
    return PREFIX + key;
  }

  /** Whether the loader that esbuild would use for a file is ours, and not the user's. */
  hasLentLoader(path: string): boolean {
    return this.#wasmLoader.isTaken && path.endsWith('.wasm') && !loaderOf(this.#options, path);
  }

  /** Gives the expression of the file's path in the output. */
  pathOf(file: OutputFile, use: Importer): string {
    const { name, source } = file;
    const isReadable = source && basename(source) === name && this.hasLentLoader(source);
    if (!isReadable) return use(this.add(file), 'default');
    const specifier = PREFIX + digestOf(file);
    this.#sources.set(specifier, source);
    // esbuild keeps a suffix in the path that it gives.
    return `${use(specifier, 'default')}.slice(0, -${AS_FILE.length})`;
  }

  resolve(specifier: string): OnResolveResult | undefined {
    if (this.#sources.has(specifier)) return { path: this.#sources.get(specifier), suffix: AS_FILE };
    const key = specifier.slice(PREFIX.length);
    return specifier.startsWith(PREFIX) && this.#files.has(key) ? { path: key, namespace: NAMESPACE } : undefined;
  }

  /** Forgets the files of the build before, apart from those that are named. */
  keepOnly(code: string): void {
    this.#sources.clear();
    for (const key of this.#files.keys()) if (!code.includes(key)) this.#files.delete(key);
  }
}
