/**
 * TypeScript finds no declarations for `./x.wasm?asset` or `package/x.wasm`, so such imports are declared as ambient
 * modules. They stand in one file for each top folder of a project, which keeps them within the tsconfig's `include`.
 */
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { displayPath } from '../diagnostics.ts';
import { isWithin } from '../paths.ts';
import { splitQuery } from '../request.ts';
import { isInstalled, mirrored, readOurs, replaceFile, type WriteOptions, type Written } from './files.ts';
import { DISPOSABLE_LIBRARY, HEADER } from './print.ts';
import { block, hostType, quote } from './syntax.ts';
import { findProject, includes, type Tsconfig } from './tsconfig.ts';

export const QUERIES_FILE = 'wasmport-queries.d.ts';

/** An import with a query, or from a package. Paths are absolute. */
export interface QueryImport {
  importer: string;
  /** As it is written, with the query. */
  specifier: string;
  /** For a relative specifier. */
  file?: string;
  /** For a file in a package, which has no declaration file, and for one whose file the importer cannot read. */
  declarations?: string;
}

type Entry = [specifier: string, path: string];

/** The comments from which the file is read back: one for each query, and one before each file of a package. */
const ENTRY = /^\/\/ (\[".*"\])$/gm;
const PACKAGE_FILE = /^\/\/ (".*")\n(declare module [^]*?^\})$/gm;
const MODULE = hostType(['WebAssembly', 'Module'], 'object');
const INSTANCE = hostType(['WebAssembly', 'Instance'], 'object');

const TYPES: Record<string, (from: string) => string> = {
  asset: (from) => `${from}.Asset`,
  zip: () => "import('wasmport/wasi').MemoryDirectory",
  module: () => `(${MODULE})`,
  init: (from) =>
    `((...imports: {} extends ${from}.Imports ? [imports?: ${from}.Imports] : [imports: ${from}.Imports]) =>\n` +
    `  Promise<{ readonly exports: ${from}.Exports } & Omit<${INSTANCE}, 'exports'>>)`,
};

function typeOf(specifier: string): ((from: string) => string) | undefined {
  const query = new URLSearchParams(splitQuery(specifier)[1]);
  return Object.entries(TYPES).find(([name]) => query.has(name))?.[1];
}

const isFolder = (specifier: string): boolean => typeOf(specifier) === TYPES.zip;

/** One specifier can mean several files, from several folders. Its type is then their union. */
function print(entries: Entry[], packageFiles: Map<string, string>): string {
  const modules = [...new Set(entries.map(([specifier]) => specifier))].map((specifier) => {
    const own = entries.filter((entry) => entry[0] === specifier);
    const types = own.map(([, path]) => typeOf(specifier)!(`import(${quote(path)})`));
    const body = block([`const value: ${[...new Set(types)].join(' | ')};`, 'export default value;']);
    return [
      ...own.map((entry) => `// ${JSON.stringify(entry)}`),
      // Only a pattern matches a relative specifier, and the longest one wins, here over Vite's `*.wasm?init`.
      '// @ts-ignore',
      `declare module ${quote(`${specifier}*`)} ${body}`,
    ].join('\n');
  });
  const files = [...packageFiles.keys()].sort().map((name) => `// ${JSON.stringify(name)}\n${packageFiles.get(name)}`);
  const library = files.some((text) => text.includes('[Symbol.dispose]')) ? `\n${DISPOSABLE_LIBRARY}` : '';
  return `${[`${HEADER}\n/* eslint-disable */${library}`, ...modules, ...files].join('\n\n')}\n`;
}

/** A declaration file's text, without its heading, as an ambient module. */
function ambientModule(name: string, declarations: string): string {
  const body = declarations.slice(declarations.indexOf('\n\n')).trim();
  return `declare module ${quote(name)} ${block([body.replace(/^(export )?declare /gm, '$1')])}`;
}

/** The file that declares the queries of `importer`, before `types.dir` moves it. */
export function queriesPath(importer: string, root: string): string {
  const top = dirname(findProject(importer, root)?.path ?? join(root, 'tsconfig.json'));
  const base = isWithin(top, root) ? top : root;
  return join(base, relative(base, dirname(importer)).split(sep)[0], QUERIES_FILE);
}

/** Makes the file at `place` declare `imports`, and with `keep` also what it declares already. */
export async function writeQueries(
  place: string,
  imports: QueryImport[],
  options: WriteOptions & { keep: boolean },
): Promise<Written> {
  const path = mirrored(place, options);
  const before = await readOurs(path);
  if (before === undefined) return { changed: false };

  const folder = dirname(place);
  const kept = options.keep ? before : '';
  const lines = Array.from(kept.matchAll(ENTRY), ([, line]) => line);
  const packageFiles = new Map(Array.from(kept.matchAll(PACKAGE_FILE), ([, name, text]) => [JSON.parse(name), text]));
  for (const { specifier, file, declarations } of imports) {
    const [name] = splitQuery(specifier);
    if (/[*\u2028\u2029]/.test(specifier) || (file && !isFolder(specifier) && isInstalled(file, options.root)))
      continue;
    // Only a pattern matches a relative specifier.
    const pattern = name.replace(/^(\.\.?\/)+/, '*/');
    if (declarations) packageFiles.set(pattern, ambientModule(pattern, declarations));
    const target = file ? displayPath(file, folder).replace(/^(?!\.\.\/)/, './') : name;
    if (typeOf(specifier)) lines.push(JSON.stringify([specifier, target]));
  }
  const entries = [...new Set(lines)]
    .sort()
    .map((line) => JSON.parse(line) as Entry)
    .filter(([, target]) => !target.startsWith('.') || existsSync(resolve(folder, target)));

  const after = entries.length + packageFiles.size > 0 ? print(entries, packageFiles) : '';
  if (after !== before && !options.dryRun) await (after ? replaceFile(path, after) : rm(path));
  return { path, changed: after !== before };
}

/** The project of `importer`, if it names its files one by one and so leaves out the file that declares the queries. */
export function projectWithoutQueries(importer: string, options: WriteOptions): Tsconfig | undefined {
  const project = findProject(importer, options.root);
  if (!project?.config.files?.length || project.problems.length > 0) return undefined;
  const path = mirrored(queriesPath(importer, options.root), options);
  const isChecked = includes(project, importer) || !project.config.include;
  return isChecked && existsSync(path) && !includes(project, path) ? project : undefined;
}

let pending: Promise<unknown> = Promise.resolve();

/**
 * Adds the type of one import, and gives a warning if there is one. It never rejects: `writeDeclarations` reports a
 * folder that is read-only.
 */
export async function declareQuery(query: QueryImport, options: WriteOptions): Promise<string | undefined> {
  const { root, types } = options;
  if (types === false || !isWithin(query.importer, root) || isInstalled(query.importer, root)) return undefined;
  pending = pending
    .then(() => writeQueries(queriesPath(query.importer, root), [query], { ...options, keep: true }))
    .catch(() => {});
  await pending;
  const project = projectWithoutQueries(query.importer, options);
  return project && `${displayPath(project.path, root)} leaves out ${QUERIES_FILE}. Run \`wasmport types\` to add it.`;
}
