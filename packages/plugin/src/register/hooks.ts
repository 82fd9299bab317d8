/** Node's module hooks. They run on a thread of their own, as do the configuration and its compilers. */
import { AsyncLocalStorage } from 'node:async_hooks';
import { readFileSync, writeSync } from 'node:fs';
import type { LoadFnOutput, LoadHook, ResolveHook } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { BuildError } from '@wasmport/build/diagnostics';
import type { Link } from '@wasmport/build/links';
import { inDependency, isWasmPath, ownModule } from '@wasmport/build/paths';
import { Project } from '@wasmport/build/project';
import { FROM_ROOT, INTERNAL, RUNTIME, splitQuery, type Form } from '@wasmport/build/request';
import type { ScriptTarget } from '@wasmport/build/scripts';
import { generateModule } from '@wasmport/build/virtual/index';
import { literal } from '@wasmport/build/virtual/printer';
import { FOLDER, folderSpecifier, generateFolder } from '@wasmport/build/wasi';
import { declareImport } from '../declare-import.ts';
import { claim, isGenerated, loadGenerated, loadWasm, transformScript } from '../modules.ts';
import { NodeImports } from '../node-imports.ts';

const production = process.env.NODE_ENV === 'production';

// This thread's `console` is flushed late, and not at all if the program exits first.
const project = await Project.open(process.cwd(), {}, (message) => void writeSync(2, `[wasmport] ${message}\n`));

const target: ScriptTarget = {
  sync: false,
  production,
  debug: !production || process.sourceMapsEnabled,
  server: true,
  inlineLimit: 4096,
  bundleFallback: true,
  emit: ({ source }) => source && literal(pathToFileURL(source).href),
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
  return file && inDependency(file) && [file, importer].some((path) => inDependency(path) && packages.reachesWasm(path))
    ? file
    : undefined;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (isGenerated(specifier)) return { url: specifier, shortCircuit: true };
  if (specifier === RUNTIME) return next(fileUrl(ownModule('load/index')), context);
  if (specifier.startsWith(FROM_ROOT)) {
    return next(specifier.slice(FROM_ROOT.length), { ...context, parentURL: fileUrl(join(project.root, '_')) });
  }
  if (specifier.startsWith(INTERNAL)) return next(fileUrl(ownModule(specifier.slice(INTERNAL.length))), context);

  const { parentURL = '' } = context;
  const links = linksByUrl.get(parentURL);
  const linked = links?.find((link) => link.specifier === specifier)?.file;
  if (linked) return next(fileUrl(linked) + splitQuery(specifier)[1], context);
  if (links && isAbsolute(specifier)) return next(fileUrl(specifier), context);
  if (!parentURL.startsWith('file:')) return next(specifier, context);

  const importer = fileURLToPath(parentURL);
  if (!production) await declareImport(project, importer, specifier);
  const folder = folderSpecifier(specifier, importer);
  if (folder) return { url: FOLDER + encodeURIComponent(folder), shortCircuit: true };
  try {
    return await next(specifier, context);
  } catch (error) {
    const file = asBundlerWould(specifier, importer);
    if (!file) throw error;
    return next(fileUrl(file), context);
  }
};

const moduleOf = (source: string): LoadFnOutput => ({ format: 'module', source, shortCircuit: true });

async function generateWasm(url: string, file: string, form: Form): Promise<string> {
  // A deployed program leaves its folder as it is, and so writes no declarations.
  const { code, links } = await (production ? generateModule : loadWasm)(project, file, form, target);
  linksByUrl.set(url, links.links);
  return code;
}

async function generateInternal(url: string): Promise<string> {
  if (!url.startsWith(FOLDER)) return loadGenerated(url, target);
  return (await generateFolder(project, decodeURIComponent(url.slice(FOLDER.length)), target)).code;
}

async function generated(generate: () => Promise<string>): Promise<LoadFnOutput> {
  try {
    return moduleOf(await building.run(true, generate));
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    // Node prints an error with its stack and its fields, which would bury the message.
    throw Object.assign(new SyntaxError(error.message), { stack: error.message });
  }
}

export const load: LoadHook = async (url, context, next) => {
  if (url.startsWith(INTERNAL)) return generated(() => generateInternal(url));
  if (!url.startsWith('file:') || building.getStore()) return next(url, context);

  const file = fileURLToPath(url);
  const { search, searchParams } = new URL(url);
  const form = claim(project, file, search);
  if (form) return generated(() => generateWasm(url, file, form));
  if (isWasmPath(file) && searchParams.has('url')) return moduleOf(`export default ${literal(fileUrl(file))};`);
  if (isWasmPath(file) && searchParams.has('raw'))
    return moduleOf(`export default ${literal(readFileSync(file, 'utf8'))};`);

  const loaded = await next(url, context);
  if (!loaded.format?.startsWith('module') || !loaded.source) return loaded;
  const code = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  const adapted = await building.run(true, () => transformScript(project, file, code, async () => target));
  return adapted?.code ? { ...loaded, source: adapted.code } : loaded;
};
