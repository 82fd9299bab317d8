/** Decides which ES module supplies each of a wasm file's import namespaces. */
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { WASI_NAMESPACE } from './declarations/model.ts';
import { BuildError } from './diagnostics.ts';
import type { ImportedNamespace } from './image.ts';
import { findPackage, isFile, slash } from './paths.ts';
import type { Built, Mode, Project } from './project.ts';
import { FROM_ROOT, splitQuery } from './request.ts';

/** What compilers call their hosts. A package that happens to have such a name is not meant. */
const TOOLCHAIN =
  /^([a-z]?|env|go|gojs|wbg|__wb\w*|wasi([_:-].*)?|wasix_\w+|GOT\..*|asm2wasm|global(\.Math)?|teavm\w*|spectest)$/;
const SCRIPT_ENDINGS = [
  '',
  ...['js', 'mjs', 'cjs', 'ts', 'mts', 'jsx', 'tsx'].flatMap((e) => [`.${e}`, `/index.${e}`]),
];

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

/** Whether the bundler can find a specifier, by its aliases and plugins. */
export type Resolves = (specifier: string, importer: string) => Promise<boolean>;

function findFile(path: string): string | undefined {
  const [base] = splitQuery(path);
  return [...SCRIPT_ENDINGS.map((ending) => base + ending), base.replace(/js(x?)$/, 'ts$1')].find(isFile);
}

async function findLink(
  name: string,
  built: Built,
  resolves?: Resolves,
): Promise<Omit<Link, 'name' | 'members'> | void> {
  const folder = dirname(built.file);
  if (Object.hasOwn(built.options.imports, name)) {
    const target = built.options.imports[name];
    return isAbsolute(target)
      ? { specifier: slash(target), file: findFile(target) }
      : { specifier: FROM_ROOT + target };
  }
  if (TOOLCHAIN.test(name)) return;
  if (/^\.\.?\//.test(name)) {
    const file = findFile(resolve(folder, name));
    if (file) return { specifier: name, file };
  } else if (isBuiltin(name)) {
    // `console` and `process` are common names for a host's namespace, and bundlers resolve them to empty stubs.
    return name.startsWith('node:') ? { specifier: name } : undefined;
  } else if (findPackage(name, folder)) return { specifier: name };
  if (await resolves?.(name, built.file)) return { specifier: name };
}

export async function linksOf(built: Built, resolves?: Resolves): Promise<Links> {
  const result: Links = { links: [], wasi: [], missing: [], shared: false };
  // A command runs once and ends, so each run needs an instance of its own.
  const suppliesWasi = built.options.wasi && built.data.types.wasi === 'reactor';
  for (const namespace of built.data.namespaces) {
    const { name } = namespace;
    const key = namespace.keys ? namespace.keys.find((each) => Object.hasOwn(built.options.imports, each)) : name;
    const link = key !== undefined && (await findLink(key, built, resolves));
    if (link) result.links.push({ ...namespace, ...link });
    else result[suppliesWasi && WASI_NAMESPACE.test(name) ? 'wasi' : 'missing'].push(name);
  }
  result.shared = built.options.shared && result.missing.length === 0;
  return built.options.shared ? result : mappedOnly(built, result);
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
