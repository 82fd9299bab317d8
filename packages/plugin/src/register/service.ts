/**
 * What the hooks ask of the core, in values that can cross between threads. It runs on a thread of its own, as do the
 * configuration and its compilers.
 */
import { writeSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { BuildError } from '@wasmport/build/diagnostics';
import { inDependency } from '@wasmport/build/paths';
import { INLINE_LIMIT, type Target } from '@wasmport/build/plan/target';
import { INTERNAL } from '@wasmport/build/request';
import { SCRIPT_HINT } from '@wasmport/build/scripts/adapt';
import { withInlineMap, withMapComment } from '@wasmport/build/scripts/edits';
import { literal } from '@wasmport/build/virtual/printer';
import { Core, SPECIFIER_HINT, type Resolution } from '../core/core.ts';
import { NodeImports } from '../node-imports.ts';

const production = process.env.NODE_ENV === 'production';

// This thread's `console` is flushed late, and not at all if the program exits first.
const core = await Core.open(process.cwd(), {}, (message) => void writeSync(2, `[wasmport] ${message}\n`));
// A deployed program leaves its folder as it is.
core.declares = !production;

const target: Target = {
  sync: false,
  production,
  debug: !production || process.sourceMapsEnabled,
  namesMap: true,
  server: true,
  inlineLimit: INLINE_LIMIT,
  bundleFallback: true,
  resolvesAtRunTime: true,
  emitsOnlySources: true,
  emit: ({ source }) => literal(pathToFileURL(source!).href),
};

const packages = new NodeImports();

export interface GeneratedModule {
  code: string;
  /** The file behind each of its imports that has one. The build finds files that Node would not, such as `./env`. */
  files: Map<string, string | undefined>;
}

/** By these the hooks tell, without asking, that there is nothing to do. */
export interface Hints {
  specifier: RegExp;
  script: RegExp;
}

export const service = {
  hints: (): Hints => ({ specifier: SPECIFIER_HINT, script: SCRIPT_HINT }),

  resolve: (specifier: string, importer: string): Promise<Resolution | undefined> => core.resolve(specifier, importer),

  accepts: (resolution: Resolution & { kind: 'redirect' }, found: string): boolean => core.accepts(resolution, found),

  /** A dependency that imports wasm was written for bundlers: it may have only `module`, and leave out extensions. */
  resolveAsBundler(specifier: string, importer: string): string | undefined {
    const file = packages.resolve(specifier, importer);
    if (!file) return undefined;
    // Node finds no file in a package's `exports` for a specifier with a query.
    if (core.project.config.handles(file)) return file;
    const isForBundlers = (path: string): boolean => inDependency(path) && packages.reachesWasm(path);
    return inDependency(file) && [file, importer].some(isForBundlers) ? file : undefined;
  },

  /** The module at a `file:` or `wasmport:` URL, unless that is Node's to load. */
  async generate(url: string): Promise<GeneratedModule | undefined> {
    const request = url.startsWith(INTERNAL)
      ? core.claimGenerated(url)
      : core.claim(fileURLToPath(url), new URL(url).search);
    try {
      const loaded = request && (await core.load(request, target));
      if (!loaded) return undefined;
      const links = loaded.generated?.links.links ?? [];
      const files = new Map(links.map(({ specifier, file }) => [specifier, file]));
      return { code: withMapComment(loaded.code, loaded.map), files };
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      // Node prints an error with its stack and its fields, which would bury the message.
      throw Object.assign(new SyntaxError(error.message), { stack: error.message });
    }
  },

  /** The code of an ES module, if it needs changes. */
  async adapt(file: string, code: string): Promise<string | undefined> {
    const adapted = await core.transform(file, code, target);
    return adapted?.edited && withInlineMap(adapted.edited, file);
  },
};

export type Service = typeof service;
