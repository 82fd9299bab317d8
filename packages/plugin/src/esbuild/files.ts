/** Hands esbuild the files that go beside the scripts. */
import { digestOf, type OutputFile } from '@wasmport/build/plan/target';
import { INTERNAL } from '@wasmport/build/request';
import type { OnResolveResult, PluginBuild } from 'esbuild';

const NAMESPACE = 'wasmport-file';
const PREFIX = `${INTERNAL}file/`;

const COPIED = 'copied-';

export class Files {
  readonly #files = new Map<string, OutputFile>();

  constructor(build: PluginBuild) {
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

  resolve(specifier: string): OnResolveResult | undefined {
    const key = specifier.slice(PREFIX.length);
    return specifier.startsWith(PREFIX) && this.#files.has(key) ? { path: key, namespace: NAMESPACE } : undefined;
  }

  /** Forgets the files of the build before, apart from those that are named. */
  keepOnly(code: string): void {
    for (const key of this.#files.keys()) if (!code.includes(key)) this.#files.delete(key);
  }
}
