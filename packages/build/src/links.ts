/** Decides which ES module supplies each of a wasm file's import namespaces. */
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { WASI_NAMESPACE } from './declarations/model.ts';
import { BuildError } from './diagnostics.ts';
import type { ImportedNamespace } from './image.ts';
import { Packages } from './packages.ts';
import { dependencyOf, findPackage, isFile, isWasmPath, isWithin, slash } from './paths.ts';
import type { Built, Mode, Project } from './project.ts';
import { FROM_ROOT, splitQuery } from './request.ts';

/** What compilers call their hosts. A package that happens to have such a name is not meant. */
const TOOLCHAIN =
  /^([a-z]?|env|go|gojs|wbg|__wb\w*|wasi([_:-].*)?|wasix_\w+|GOT\..*|asm2wasm|global(\.Math)?|teavm\w*|spectest)$/;
const SCRIPT_ENDINGS = [
  '',
  ...['js', 'mjs', 'cjs', 'ts', 'mts', 'jsx', 'tsx'].flatMap((e) => [`.${e}`, `/index.${e}`]),
];

const MODULE_FILE = /\.([cm]?[jt]sx?|vue|svelte|astro|coffee)$/;
/** Other schemes, such as `virtual:`, are the names of plugins' modules. */
const URL_SCHEME = /^(\/\/|\/@|(wasmport|data|blob|file|https?):)/i;

/** A namespace that an ES module supplies. */
export interface Link extends ImportedNamespace {
  specifier: string;
  /** The file, if the specifier is a path. */
  file?: string;
}

export interface Links {
  links: Link[];
  /** The namespaces that the `wasi` option supplies. */
  wasi: string[];
  /** The namespaces that only a caller of `instantiate` can supply. */
  missing: string[];
  /** Whether importing the file instantiates it. */
  shared: boolean;
}

/** The id of the module that the bundler finds for a specifier, by its aliases and plugins. */
export type Resolves = (specifier: string, importer: string) => Promise<string | undefined>;

type Found = Pick<Link, 'specifier' | 'file'>;

function findFile(path: string): string | undefined {
  const [base] = splitQuery(path);
  return [...SCRIPT_ENDINGS.map((ending) => base + ending), base.replace(/js(x?)$/, 'ts$1')].find(isFile);
}

/**
 * Whether a name from a wasm file is the plain name of a module. A query, a URL or one of our own specifiers would have
 * the bundler read any file as text, and ship it.
 */
function isPlainName(name: string): boolean {
  const [path, query] = splitQuery(name);
  const isWasmForm = isWasmPath(path) && /^\?(asset|module|init|instance)$/.test(query);
  if ((query && !isWasmForm) || /[\p{Cc}\\!]|.#/u.test(name) || URL_SCHEME.test(name)) return false;
  return path.startsWith('.') || !path.split('/').includes('..');
}

/** Whether a file that a wasm names may be bundled for it. */
function mayLink(file: string, wasm: Built): boolean {
  // JSON is data, and is shipped whole, so it has to be the wasm's own.
  if (file.endsWith('.json')) return isWithin(file, dirname(wasm.file));
  return MODULE_FILE.test(file) || wasm.config.handles(file);
}

/** Whether a path from a dependency's wasm leads out of that dependency. */
function leavesPackage(file: string, wasm: string): boolean {
  const own = dependencyOf(wasm);
  return own !== undefined && !isWithin(file, own);
}

/** The module that a name written in the wasm file itself leads to. */
async function findNamed(name: string, wasm: Built, resolves?: Resolves): Promise<Found | undefined> {
  if (TOOLCHAIN.test(name) || !isPlainName(name)) return undefined;
  // `console` and `process` are common names for a host's namespace, and bundlers resolve them to empty stubs.
  if (isBuiltin(name)) return name.startsWith('node:') ? { specifier: name } : undefined;
  const folder = dirname(wasm.file);
  const isRelative = /^\.\.?\//.test(name);
  if ((isRelative || isAbsolute(name)) && leavesPackage(resolve(folder, name), wasm.file)) return undefined;
  const file = isRelative ? findFile(resolve(folder, name)) : new Packages().resolve(name, wasm.file);
  const isOwn = isRelative || name.startsWith('#');
  if (file) return mayLink(file, wasm) ? { specifier: name, file: isOwn ? file : undefined } : undefined;
  const id = await resolves?.(name, wasm.file);
  if (id === undefined) return findPackage(name, folder) ? { specifier: name } : undefined;
  const [path] = splitQuery(id);
  return !isFile(path) || mayLink(path, wasm) ? { specifier: name } : undefined;
}

function findMapped(target: string): Found {
  return isAbsolute(target) ? { specifier: slash(target), file: findFile(target) } : { specifier: FROM_ROOT + target };
}

/** A file that is not shared may be untrusted, so only the `imports` option supplies it, and its names are not used. */
export async function linksOf(built: Built, resolves?: Resolves): Promise<Links> {
  const { options, data } = built;
  const result: Links = { links: [], wasi: [], missing: [], shared: false };
  // A command runs once and ends, so each run needs an instance of its own.
  const suppliesWasi = options.wasi && data.types.wasi === 'reactor';
  for (const namespace of data.namespaces) {
    const { name, keys } = namespace;
    const key = (keys ?? [name]).find((each) => Object.hasOwn(options.imports, each));
    let link = key === undefined ? undefined : findMapped(options.imports[key]);
    if (!link && !keys && options.shared) link = await findNamed(name, built, resolves);
    if (link) result.links.push({ ...namespace, ...link });
    else result[suppliesWasi && WASI_NAMESPACE.test(name) ? 'wasi' : 'missing'].push(name);
  }
  result.shared = options.shared && result.missing.length === 0;
  return result;
}

/** A file that may be untrusted does not get to name the modules that it is given: only the `imports` option does. */
export function mappedOnly({ options }: Built, links: Links): Links {
  return { ...links, links: links.links.filter(({ name, keys }) => keys ?? Object.hasOwn(options.imports, name)) };
}

/**
 * Throws if wasm files import each other in a circle, and this one takes more than functions from the next. Whether
 * that links would depend on which of them the program imports first.
 */
export async function checkCycles(project: Project, built: Built, { links }: Links, mode: Mode): Promise<void> {
  const seen = new Set<string>();
  const pathBack = async (file: string | undefined): Promise<string[] | undefined> => {
    if (file === built.file) return [built.name];
    if (!file || seen.has(file) || !project.config.handles(file)) return undefined;
    seen.add(file);
    const next = await project.peek(file, mode);
    for (const link of next ? (await linksOf(next)).links : []) {
      const rest = await pathBack(link.file);
      if (rest) return [next!.name, ...rest];
    }
    return undefined;
  };
  for (const link of links) {
    const member = link.members.find(({ kind }) => kind !== 'function');
    const path = member && (await pathBack(link.file));
    if (!path) continue;
    const message = `import cycle through the ${member.kind} "${member.name}": ${[built.name, ...path].join(' → ')}`;
    const hint = `Only functions can be imported in a cycle. Move the ${member.kind} to a module that both import.`;
    throw new BuildError({ file: built.file, message, hint }, project.root);
  }
}
