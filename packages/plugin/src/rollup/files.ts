/**
 * The files that go beside the scripts. Generated code names each by a placeholder, and it is emitted only when a chunk
 * is rendered that still has that. So tree shaking drops files too, and a cached transform needs no second run.
 */
import { posix, relative } from 'node:path';
import { slash } from '@wasmport/build/paths';
import { digestOf, type OutputFile } from '@wasmport/build/plan/target';
import { applyEdits, type SourceMap } from '@wasmport/build/scripts/edits';
import { literal } from '@wasmport/build/virtual/printer';
import type { Rollup } from 'vite';

const PLACEHOLDER = /__WASMPORT_(FILE|IMPORT)_([\da-f]{16})__/g;

/** The id of a file that the output imports, which is external until its name is known. */
export const IMPORTED_FILE: RegExp = /^__WASMPORT_IMPORT_[\da-f]{16}__$/;

/** A file in the output. `reference` is the bundler's, unless the file is yet to be added. */
export interface Emitted {
  file: OutputFile;
  fileName: string;
  reference?: string;
}

/** How one output takes files. */
export interface Placing {
  root: string;
  /** The expression of a file's URL. The default is relative to the chunk. */
  url?(emitted: Emitted): string;
  /** Where the bundler would drop an asset: the folder for those that are added after it has done so. */
  lateFolder?: string;
}

/** By format, the expression of the running script's URL. Any other is a classic script, and has `SCRIPT_URL`. */
const SCRIPT_URLS: Record<string, string | undefined> = {
  es: 'import.meta.url',
  system: 'module.meta.url',
  cjs: 'require("node:url").pathToFileURL(__filename)',
};
const SCRIPT_URL = '__wasmportScriptUrl';

/** What a classic script starts with if it names a file. A page knows its current script only while that first runs. */
export function introOf({ modules }: Rollup.RenderedChunk): string {
  if (!Object.values(modules).some(({ code }) => code?.includes('__WASMPORT_FILE_'))) return '';
  const inNode = 'typeof __filename === "string" && process.getBuiltinModule("node:url").pathToFileURL(__filename)';
  return `var ${SCRIPT_URL} = globalThis.document?.currentScript?.src || globalThis.location?.href || (${inNode});`;
}

/** What one output has taken. Rollup renders the outputs of a build at the same time. */
interface Taken {
  /** By digest. */
  emitted: Map<string, Emitted>;
  /** Names under which the bundler has a script that a browser would not take for one. */
  misnamed: string[];
}

type OutputOptions = Rollup.NormalizedOutputOptions;

export class Files {
  /** By digest. `owner` is the module that named it last, and `build` says when. */
  readonly #files: Map<string, { file: OutputFile; owner: string; build: number }>;
  readonly #outputs = new WeakMap<OutputOptions, Taken>();
  #build: number;

  constructor(before?: Files) {
    this.#files = new Map(before ? before.#files : []);
    this.#build = before ? before.#build : 0;
  }

  startBuild(): void {
    this.#build++;
  }

  startOutput(output: OutputOptions): void {
    this.#outputs.delete(output);
  }

  #taken(output: OutputOptions): Taken {
    if (!this.#outputs.has(output)) this.#outputs.set(output, { emitted: new Map(), misnamed: [] });
    return this.#outputs.get(output)!;
  }

  /** Gives the placeholder for the file's URL, or for the specifier that imports it. */
  add(file: OutputFile, owner: string, use: 'FILE' | 'IMPORT' = 'FILE'): string {
    for (const [key, old] of this.#files) {
      if (old.owner === owner && old.build < this.#build && old.file.origin) this.#files.delete(key);
    }
    const key = digestOf(file);
    this.#files.set(key, { file, owner, build: this.#build });
    return `__WASMPORT_${use}_${key}__`;
  }

  #emit(context: Rollup.PluginContext, key: string, { root, lateFolder }: Placing, { misnamed }: Taken): Emitted {
    const { file } = this.#files.get(key)!;
    const { name, bytes: source, origin } = file;
    if (lateFolder !== undefined)
      return { file, fileName: posix.join(lateFolder, name.replace(/(?=\.\w+$)/, `-${key}`)) };
    const originalFileName = origin && slash(relative(root, origin));
    let reference = context.emitFile({ type: 'asset', name, source, originalFileName });
    const fileName = context.getFileName(reference);
    if (name.endsWith('.js') && !/\.m?js$/.test(fileName)) {
      // A server takes a file's type from its extension, and a browser runs a module only if the type is right.
      misnamed.push(fileName);
      reference = context.emitFile({ type: 'asset', fileName: `${fileName}.js`, source });
    }
    return { file, reference, fileName: context.getFileName(reference) };
  }

  /** Emits the files that a chunk names, and puts their URLs in. */
  async render(
    context: Rollup.PluginContext,
    code: string,
    chunkName: string,
    output: OutputOptions,
    placing: Placing,
  ): Promise<{ code: string; map: SourceMap | null } | null> {
    const found = [...code.matchAll(PLACEHOLDER)].filter(([, , key]) => this.#files.has(key));
    if (found.length === 0) return null;
    const { format, sourcemap } = output;
    const taken = this.#taken(output);
    const edits = found.map(({ 0: placeholder, 1: use, 2: key, index: start }) => {
      if (!taken.emitted.has(key)) taken.emitted.set(key, this.#emit(context, key, placing, taken));
      const emitted = taken.emitted.get(key)!;
      const path = posix.relative(posix.dirname(chunkName), emitted.fileName).replace(/^(?!\.\.\/)/, './');
      if (use === 'IMPORT') return { start, end: start + placeholder.length, text: path };
      // Other bundlers know this form, and copy the file when they bundle a library.
      const beside = `new URL(${literal(path.replace(/[%#?]/g, encodeURIComponent))}, ${SCRIPT_URLS[format] ?? SCRIPT_URL})`;
      return { start, end: start + placeholder.length, text: placing.url?.(emitted) ?? beside };
    });
    if (sourcemap) {
      const edited = await applyEdits(code, chunkName, edits);
      return { code: edited.code, map: edited.map!() };
    }
    const texts = new Map(edits.map(({ start, text }) => [start, text]));
    return { code: code.replace(PLACEHOLDER, (whole, _use, _key, start) => texts.get(start) ?? whole), map: null };
  }

  /** The names of wasmport's own parts, which a page loads only on demand. */
  partsOf(output: OutputOptions): string[] {
    return [...this.#taken(output).emitted.values()]
      .filter(({ file }) => file.name.startsWith('wasmport-'))
      .map((it) => it.fileName);
  }

  /** For the very end, when no other plugin will change the bundle. */
  finish(context: Rollup.PluginContext, output: OutputOptions, bundle: Rollup.OutputBundle): void {
    const { emitted, misnamed } = this.#taken(output);
    for (const fileName of misnamed) delete bundle[fileName];
    for (const { file, fileName, reference } of emitted.values()) {
      if (!reference) context.emitFile({ type: 'asset', fileName, source: file.bytes });
    }
  }
}
