import { dirname, resolve } from 'node:path';

/** What an import asks of a file. */
export type Form =
  /** The asset, with the shared instance where the file can have one. */
  | 'default'
  /** `?asset`: the asset alone. */
  | 'asset'
  /** `?module` or `import source`: the compiled module. */
  | 'module'
  /** `?init`: a function that instantiates it. */
  | 'init';

/** Queries that ask for something other than wasm, and that the bundler answers. */
const FOREIGN = ['url', 'raw', 'inline', 'no-inline', 'worker', 'sharedworker', 'worker_file', 'arraybuffer', 'base64'];

export function splitQuery(id: string): [path: string, query: string] {
  const at = id.indexOf('?');
  return at < 0 ? [id, ''] : [id.slice(0, at), id.slice(at)];
}

/** The form that a query asks for, or undefined if it is the bundler's to answer. */
export function formOf(query: string): Form | undefined {
  if (query === '') return 'default';
  const keys = new URLSearchParams(query);
  if (keys.has('init')) return 'init';
  if (keys.has('module') || keys.has('source')) return 'module';
  if (keys.has('asset')) return 'asset';
  return FOREIGN.some((key) => keys.has(key)) ? undefined : 'default';
}

/** The prefix of the specifiers by which generated code names what is not the user's. */
export const INTERNAL = 'wasmport:';

/** `wasmport:root/NAME` is the package NAME as seen from the project's root. */
export const FROM_ROOT: string = `${INTERNAL}root/`;

/** The `wasmport` entry, as the app has it, so that a library which lists it as external shares the runtime. */
export const RUNTIME: string = `${FROM_ROOT}wasmport`;

/** The software backends for a bundler to include. */
export const FALLBACK: string = `${INTERNAL}load/fallback`;

/** `wasmport:host/…` gives glue the `WebAssembly` namespace that its wasm runs on. */
export const HOST: string = `${INTERNAL}host/`;

/** Tells the run time which wasm the importing script loads by itself. */
export const KNOWN: string = `${HOST}known`;

/** `wasmport:source/SPECIFIER` is the compiled module of whatever file SPECIFIER leads to. */
export const SOURCE_PHASE: string = `${INTERNAL}source/`;

/** `wasmport:folder/PATH/index.js` is what an import of a folder with `?zip` resolves to. */
export const FOLDER: string = `${INTERNAL}folder/`;

/** The folder that a relative import with the query `?zip` names; undefined for any other import. */
export function folderOf(specifier: string, importer: string): string | undefined {
  const [path, query] = splitQuery(specifier);
  const isZip = /^\.\.?(\/|$)/.test(path) && new URLSearchParams(query).has('zip');
  return isZip ? resolve(dirname(importer), path) : undefined;
}
