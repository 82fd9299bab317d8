/** The build's side of WASI: folders as zip archives, the `wasi` option, and the WASI that an initialiser gets. */
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Wasi } from '@wasmport/wasi';
import type { Zippable } from 'fflate';
import { BuildError } from './diagnostics.ts';
import type { WasiSettings } from './options.ts';
import { slash } from './paths.ts';
import type { Project } from './project.ts';
import { INTERNAL, splitQuery } from './request.ts';
import { literal, Printer, type Target } from './virtual/printer.ts';

/** `wasmport:folder/PATH` is what an import of `./PATH?zip` resolves to. */
export const FOLDER: string = `${INTERNAL}folder/`;

/** A zip without the ZIP64 extension, which fflate does not write, has at most this many members. */
const MAX_MEMBERS = 0xffff;

/** The specifier that stands for a relative import with the query `?zip`; undefined for any other import. */
export function folderSpecifier(specifier: string, importer: string): string | undefined {
  const [path, query] = splitQuery(specifier);
  if (!/^\.\.?(\/|$)/.test(path) || !new URLSearchParams(query).has('zip')) return undefined;
  // The ending keeps bundlers from taking a folder such as `data.json` for a file of that kind.
  return `${FOLDER}${slash(resolve(dirname(splitQuery(importer)[0]), path))}/index.js`;
}

/** Every file and directory in a folder, by its path in the archive. Links are followed. */
function listFolder(folder: string, prefix: string, above: readonly string[]): [name: string, path: string][] {
  const real = realpathSync(folder);
  if (above.includes(real)) throw new Error(`${prefix} is a link to a folder that holds it`);
  return readdirSync(folder)
    .sort()
    .flatMap((name): [string, string][] => {
      const path = join(folder, name);
      const stats = statSync(path);
      if (!stats.isDirectory()) return stats.isFile() ? [[prefix + name, path]] : [];
      return [[`${prefix}${name}/`, path], ...listFolder(path, `${prefix}${name}/`, [...above, real])];
    });
}

/** A folder as an archive that depends only on the names and contents in it. A zip file is taken as it is. */
async function archiveOf(path: string, { dev }: Target, watchFiles: string[]): Promise<Uint8Array> {
  watchFiles.push(path);
  if (statSync(path).isFile()) {
    const bytes = readFileSync(path);
    (await import('@wasmport/wasi/fs/zip')).zipDirectory(bytes);
    return bytes;
  }
  const members = listFolder(path, '', []);
  if (members.length > MAX_MEMBERS) throw new Error(`it has more than ${MAX_MEMBERS} entries`);
  const files: Zippable = {};
  for (const [name, file] of members) {
    watchFiles.push(file);
    files[name] = name.endsWith('/') ? new Uint8Array() : readFileSync(file);
  }
  const { zipSync } = await import('fflate');
  return zipSync(files, { level: dev ? 0 : 9, mtime: new Date(2000, 0, 1) });
}

/** The expression of a folder as a read-only Directory. It awaits unless the bytes are inlined. */
async function printFolder(printer: Printer, path: string, root: string, watchFiles: string[]): Promise<string> {
  const archive = await archiveOf(path, printer.target, watchFiles).catch((cause: NodeJS.ErrnoException) => {
    const problem = cause.code === 'ENOENT' && cause.path === path ? 'it does not exist' : cause.message;
    const hint = 'Give the path of a folder or a zip file.';
    throw new BuildError({ file: path, message: `cannot be bundled: ${problem}`, hint, watchFiles }, root, { cause });
  });
  const { bytes, inline } = printer.bytes(`${path.replace(/\.zip$/i, '')}.zip`, archive);
  const whole = inline ? bytes : `await ${printer.use('load/file', 'allBytes')}(${bytes})`;
  return `${printer.use('wasi/fs/zip', 'zipDirectory')}(${whole})`;
}

/** The module behind a specifier from `folderSpecifier`. Throws BuildError. */
export async function generateFolder(
  project: Project,
  specifier: string,
  target: Target,
): Promise<{ code: string; watchFiles: string[] }> {
  const path = resolve(dirname(specifier.slice(FOLDER.length)));
  const printer = new Printer(target, project.config.optionsFor(path));
  const watchFiles: string[] = [];
  printer.add(`export default ${await printFolder(printer, path, project.root, watchFiles)};`);
  return { code: printer.toString(), watchFiles };
}

/** The expression of the `WasiOptions` for a shared instance. The files that it reads are added to `watchFiles`. */
export async function printWasiOptions(printer: Printer, root: string, watchFiles: string[]): Promise<string> {
  const { wasi } = printer.options;
  if (typeof wasi === 'string') return printer.import(slash(wasi), 'default');
  const { preopens = {}, ...rest } = typeof wasi === 'object' ? wasi : {};
  const mounts: string[] = [];
  for (const [path, given] of Object.entries(preopens)) {
    const directory = typeof given === 'string' ? await printFolder(printer, given, root, watchFiles) : literal(given);
    mounts.push(`[${literal(path)}]: ${directory}`);
  }
  return `{ ...${literal(rest)}, preopens: { ${mounts.join(', ')} } }`;
}

/**
 * The WASI for an initialiser that runs at build time, whose folders are added to `watchFiles`. So that a build can be
 * repeated, its clock and its randomness are fixed. Its output is kept.
 */
export async function wasiForPreinit(settings: true | WasiSettings, watchFiles: string[]): Promise<Wasi> {
  const [{ manualClock, seededRandom, Wasi, zipDirectory }, { hostDirectory }] = await Promise.all([
    import('@wasmport/wasi'),
    import('@wasmport/wasi/node/index'),
  ]);
  const { preopens = {}, ...rest } = settings === true ? {} : settings;
  const mounts = Object.entries(preopens).map(([path, given]) => {
    if (typeof given !== 'string') return [path, given];
    watchFiles.push(given);
    const isArchive = statSync(given, { throwIfNoEntry: false })?.isFile();
    return [path, isArchive ? zipDirectory(readFileSync(given)) : hostDirectory(given, { readOnly: true })];
  });
  const clock = manualClock({ step: 0.001 });
  return new Wasi({ ...rest, preopens: Object.fromEntries(mounts), clock, random: seededRandom(0) });
}
