/** Node's module hooks. They run on a thread of their own, as do the configuration and its compilers. */
import { AsyncLocalStorage } from 'node:async_hooks';
import { writeSync } from 'node:fs';
import type { LoadFnOutput, LoadHook, ResolveHook } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { BuildError } from '@wasmport/build/diagnostics';
import type { Link } from '@wasmport/build/links';
import { inDependency } from '@wasmport/build/paths';
import type { Target } from '@wasmport/build/plan/target';
import { INTERNAL, splitQuery } from '@wasmport/build/request';
import { withInlineMap } from '@wasmport/build/scripts/edits';
import { literal } from '@wasmport/build/virtual/printer';
import { Core, type Request } from '../core/core.ts';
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
  server: true,
  inlineLimit: 4096,
  bundleFallback: true,
  resolvesAtRunTime: true,
  emitsOnlySources: true,
  emit: ({ source }) => literal(pathToFileURL(source!).href),
};

/** What the build itself imports comes through these hooks too, and must not wait for the build. */
const building = new AsyncLocalStorage<true>();

/** The links of each generated module, by its URL. The build finds files that Node would not, such as `./env`. */
const linksByUrl = new Map<string, Link[]>();

const fileUrl = (path: string): string => pathToFileURL(path).href;

const packages = new NodeImports();

/** A dependency that imports wasm was written for bundlers: it may have only `module`, and leave out extensions. */
function asBundlerWould(specifier: string, importer: string): string | undefined {
  const file = packages.resolve(specifier, importer);
  if (!file) return undefined;
  // Node finds no file in a package's `exports` for a specifier with a query.
  if (core.project.config.handles(file)) return file;
  const isForBundlers = (path: string): boolean => inDependency(path) && packages.reachesWasm(path);
  return inDependency(file) && [file, importer].some(isForBundlers) ? file : undefined;
}

/** Resolves an import that the core leaves alone. */
const resolveOther: ResolveHook = async (specifier, context, next) => {
  const { parentURL = '' } = context;
  const [, query] = splitQuery(specifier);
  const links = linksByUrl.get(parentURL);
  const linked = links?.find((link) => link.specifier === specifier)?.file;
  if (linked) return next(fileUrl(linked) + query, context);
  if (links && isAbsolute(specifier)) return next(fileUrl(specifier), context);
  try {
    return await next(specifier, context);
  } catch (error) {
    const file = parentURL.startsWith('file:') && asBundlerWould(specifier, fileURLToPath(parentURL));
    if (!file) throw error;
    return next(fileUrl(file) + query, context);
  }
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL = '' } = context;
  const resolution = await core.resolve(specifier, parentURL.startsWith('file:') ? fileURLToPath(parentURL) : '');
  if (!resolution) return resolveOther(specifier, context, next);
  if (resolution.kind === 'generated') return { url: resolution.id, shortCircuit: true };
  // The runtime is the copy that these hooks belong to.
  const own = resolution.kind === 'own' ? resolution.file : resolution.otherwise;
  if (own !== undefined || resolution.kind === 'own') return next(fileUrl(own!), context);
  const found = await resolveOther(resolution.specifier, { ...context, parentURL: fileUrl(resolution.importer) }, next);
  if (!core.accepts(resolution, found.url.startsWith('file:') ? fileURLToPath(found.url) : found.url)) {
    throw new SyntaxError(resolution.problem);
  }
  return resolution.query ? { ...found, url: splitQuery(found.url)[0] + resolution.query } : found;
};

async function generate(url: string, request: Request): Promise<LoadFnOutput | undefined> {
  try {
    const loaded = await building.run(true, () => core.load(request, target));
    if (loaded?.generated) linksByUrl.set(url, loaded.generated.links.links);
    return loaded && { format: 'module', source: loaded.code, shortCircuit: true };
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    // Node prints an error with its stack and its fields, which would bury the message.
    throw Object.assign(new SyntaxError(error.message), { stack: error.message });
  }
}

export const load: LoadHook = async (url, context, next) => {
  const file = url.startsWith('file:') && !building.getStore() ? fileURLToPath(url) : undefined;
  const request = url.startsWith(INTERNAL) ? core.claimGenerated(url) : file && core.claim(file, new URL(url).search);
  const generated = request && (await generate(url, request));
  if (generated) return generated;

  const loaded = await next(url, context);
  if (!file || !loaded.format?.startsWith('module') || !loaded.source) return loaded;
  const code = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  const source = await building.run(true, async () => {
    const { edited } = (await core.transform(file, code, target)) ?? {};
    return edited && withInlineMap(edited, file);
  });
  return source ? { ...loaded, source } : loaded;
};
