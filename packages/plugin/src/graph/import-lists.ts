/** What each script imports, kept from one build to the next. Lexing hundreds of scripts would be most of a warm build. */
import { extname } from 'node:path';
import { offerEntry, quickDigest, readEntry } from '@wasmport/build/cache';
import { importsOf, type Import } from '@wasmport/build/scripts/analyse';
import { toolVersion } from '@wasmport/build/version';

/** An import that is there at run time. */
export type CodeImport = Pick<Import, 'kind' | 'specifier' | 'takes'>;

/** By the digest of a script. */
type Lists = Record<string, CodeImport[] | undefined>;

/** Fewer scripts are lexed in about the time that the cache takes. */
const WORTH_KEEPING = 20;

function codeImportsOf(code: string, file: string): CodeImport[] {
  return importsOf(code, file)
    .filter(({ kind, isType, attribute }) => kind !== 'url' && !isType && !attribute)
    .map(({ kind, specifier, takes }) => ({ kind, specifier, takes }));
}

/** It serves one build. */
export class ImportLists {
  readonly #cacheDir: string | false;
  readonly #key: string;
  readonly #used: Lists = {};
  #stored: Lists | undefined;
  #hasNew = false;

  /** `entries` tell this build from the project's others. */
  constructor(cacheDir: string | false, entries: string[]) {
    this.#cacheDir = cacheDir;
    this.#key = quickDigest(JSON.stringify([toolVersion(), 'imports', entries]));
  }

  get(code: string, file: string): CodeImport[] {
    this.#stored ??= (this.#cacheDir && readEntry<Lists>(this.#cacheDir, this.#key)?.data) || {};
    // The extension says how to read it.
    const digest = quickDigest(`${extname(file)} ${code}`);
    const stored = this.#stored[digest];
    if (!stored) this.#hasNew = true;
    return (this.#used[digest] = stored ?? codeImportsOf(code, file));
  }

  /** For the end of the build. The lists that it did not use are dropped. */
  save(): void {
    if (!this.#cacheDir || !this.#hasNew || Object.keys(this.#used).length < WORTH_KEEPING) return;
    offerEntry(this.#cacheDir, this.#key, { data: this.#used, blobs: {} });
  }
}
