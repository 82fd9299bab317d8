/** What an adapter knows of its bundler, of the output and of the host that will run it. */
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { Resolves } from '../links.ts';
import type { ResolvedOptions } from '../options.ts';
import type { Mode } from '../project.ts';

/** The default of the `inlineLimit` option, where the bundler has none. */
export const INLINE_LIMIT = 4096;

/** A file for the output. */
export interface OutputFile {
  name: string;
  bytes: Uint8Array;
  /** The user's file that it was built from. One of wasmport's own parts has none. */
  origin?: string;
  /** A file on disk with the same bytes, if there is one. */
  source?: string;
  /** Keeps it apart from another file with the same name and bytes. */
  owner?: string;
  /** The checksum of the bytes, if the image has it. */
  checksum?: number;
}

/** Tells one output file from another, where it can without reading megabytes again. */
export function digestOf({ name, bytes, checksum, owner = '' }: OutputFile): string {
  const hash = createHash('sha1').update(`${name} ${bytes.length} ${checksum}${owner}`);
  return (checksum === undefined ? hash.update(bytes) : hash).digest('hex').slice(0, 16);
}

/** A file's name for the output. esbuild puts it into a URL as it is, and servers disagree on `+` and on accents. */
export function plainName(file: string): string {
  return basename(file).replace(/[^\w.-]/g, '_');
}

/** Gives the local name of an export of a module, which the generated code then imports. */
export type Importer = (specifier: string, name: string) => string;

export interface Target extends Mode {
  /** The output cannot have top-level await. */
  sync: boolean;
  /** The code goes to a dev server. */
  dev?: boolean;
  /** The code may be that of a module worker. */
  worker?: boolean;
  /** The output runs in Node or the like, where wasm that a package loads for itself needs no help. */
  server?: boolean;
  /** Nothing says whether the output runs on a server or in a browser. */
  anyHost?: boolean;
  /** The output will be bundled again. */
  library?: boolean;
  /** The output is synchronous only at its top level: a function may still fetch files and import scripts. */
  loadsLater?: boolean;
  /** The default of the `inlineLimit` option, or a function that decides. */
  inlineLimit: number | ((file: string, bytes: Uint8Array) => boolean);
  /** Puts a file in the output, and gives the expression of its URL. Absent where the output is a single file. */
  emit?(file: OutputFile, use: Importer): string;
  /** The output runs on workerd. `importCompiled` puts a .wasm file in it, and gives the specifier that imports that. */
  workerd?: { importCompiled(file: OutputFile): string };
  /** One of the build's entries is a service worker, which has no `import()`. */
  hasServiceWorker?: boolean;
  /** There is no output folder, so `emit` takes only a file that has a `source`. */
  emitsOnlySources?: boolean;
  /** The fallback is left to the bundler as a literal `import()`, and not emitted. */
  bundleFallback?: boolean;
  /** What that `import()` names, in place of wasmport's own module. */
  fallbackSpecifier?: string;
  /** The output is synchronous only to spare the bundler, and so keeps the fallback. */
  inlineFallback?: boolean;
  /** The bundler leaves `new URL('x.wasm', import.meta.url)` pointing at a file that it does not copy. */
  copyUrls?: boolean;
  /** An `import()` is resolved when it runs, by hooks that know wasmport's specifiers. */
  resolvesAtRunTime?: boolean;
  /** The user has told the bundler to import this file as a URL or as bytes. */
  isAsset?(file: string): boolean;
  /** The user has forbidden handing out this file, so it stays out of a folder's archive. */
  isDenied?(file: string): boolean;
  /** Hides whatever in a file's own text the bundler would take for a placeholder. The adapter undoes that later. */
  protect?(code: string): string;
  /** The page has Vite's overlay, for uncaught traps. */
  overlay?: boolean;
  resolves?: Resolves;
}

export function canEmit(target: Target, file: Pick<OutputFile, 'source'>): boolean {
  return target.emit !== undefined && (!target.emitsOnlySources || file.source !== undefined);
}

interface Settlement {
  sync: boolean;
  /** How the software backends are shipped. */
  fallback: 'auto' | 'inline' | false;
  /** JavaScript that the build compiled is shipped with them. */
  precompiles: boolean;
}

/** A file's options, with `sync` and `fallback` settled for an output. */
export type Settled = ResolvedOptions & Settlement;

export function settle<Options extends Pick<ResolvedOptions, 'sync' | 'fallback'>>(
  options: Options,
  target: Target,
): Options & Settlement {
  const sync = options.sync === 'auto' ? target.sync : options.sync;
  // A dev server would compile at every edit.
  const precompiles = options.fallback === 'precompiled' && !target.dev;
  const given = options.fallback === 'precompiled' ? 'auto' : options.fallback;
  const mustInline = target.inlineFallback || (precompiles && sync && !target.workerd);
  return { ...options, sync, fallback: given === 'auto' && mustInline ? 'inline' : given, precompiles };
}
