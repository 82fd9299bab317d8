/** Folders as zip archives, for `?zip` and for the `wasi` option. */
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Zippable } from 'fflate';
import { BuildError, displayPath } from '../diagnostics.ts';
import { slash } from '../paths.ts';
import type { Project } from '../project.ts';
import { planDelivery } from './delivery.ts';
import type { Delivery, WasiPlan } from './plan.ts';
import type { Settled, Target } from './target.ts';

/** A zip without the ZIP64 extension, which fflate does not write, has at most this many members. */
const MAX_MEMBERS = 0xffff;

/** What planning an archive needs. Each file and folder that is read is added to `inputs`. */
export interface Archiving {
  project: Project;
  options: Settled;
  target: Target;
  inputs: string[];
}

type Member = [name: string, path: string];

/** Every file and directory in a folder, by its path in the archive. Links are followed. */
function listFolder(
  folder: string,
  prefix: string,
  above: readonly string[],
  keeps: (path: string) => boolean,
): Member[] {
  const real = realpathSync(folder);
  if (above.includes(real)) throw new Error(`${prefix} is a link to a folder that holds it`);
  return readdirSync(folder)
    .sort()
    .flatMap((name): Member[] => {
      const path = join(folder, name);
      if (!keeps(path)) return [];
      const stats = statSync(path);
      if (!stats.isDirectory()) return stats.isFile() ? [[prefix + name, path]] : [];
      return [[`${prefix}${name}/`, path], ...listFolder(path, `${prefix}${name}/`, [...above, real], keeps)];
    });
}

/** A folder as an archive that depends only on the names and contents in it. A zip file is taken as it is. */
async function archiveOf(path: string, { project, target, inputs }: Archiving): Promise<Uint8Array> {
  inputs.push(path);
  if (target.isDenied?.(path)) throw new Error('it matches `server.fs.deny`');
  if (statSync(path).isFile()) {
    const bytes = readFileSync(path);
    (await import('@wasmport/wasi/fs/zip')).zipDirectory(bytes);
    return bytes;
  }
  const members = listFolder(path, '', [], (member) => {
    if (!target.isDenied?.(member)) return true;
    project.warn(
      `${displayPath(member, project.root)} is left out of its archive in dev: it matches \`server.fs.deny\``,
    );
    return false;
  });
  if (members.length > MAX_MEMBERS) throw new Error(`it has more than ${MAX_MEMBERS} entries`);
  const files: Zippable = {};
  for (const [name, file] of members) {
    inputs.push(file);
    files[name] = name.endsWith('/') ? new Uint8Array() : readFileSync(file);
  }
  const { zipSync } = await import('fflate');
  return zipSync(files, { level: target.dev ? 0 : 9, mtime: new Date(2000, 0, 1) });
}

/** Throws BuildError. */
export async function planArchive(path: string, archiving: Archiving): Promise<Delivery> {
  const { project, options, target, inputs } = archiving;
  const bytes = await archiveOf(path, archiving).catch((cause: NodeJS.ErrnoException) => {
    const problem = cause.code === 'ENOENT' && cause.path === path ? 'it does not exist' : cause.message;
    const hint = 'Give the path of a folder or a zip file.';
    const diagnostic = { file: path, message: `cannot be bundled: ${problem}`, hint, watchFiles: inputs };
    throw new BuildError(diagnostic, project.root, { cause });
  });
  return planDelivery({ bytes, origin: `${path.replace(/\.zip$/i, '')}.zip` }, 'zip', options, target);
}

export async function planWasi(archiving: Archiving): Promise<WasiPlan> {
  const { wasi } = archiving.options;
  if (typeof wasi === 'string') return { kind: 'module', specifier: slash(wasi) };
  const { preopens = {}, ...settings } = typeof wasi === 'object' ? wasi : {};
  const plan: WasiPlan = { kind: 'settings', settings, preopens: [] };
  for (const [path, given] of Object.entries(preopens)) {
    plan.preopens.push(
      typeof given === 'string' ? { path, archive: await planArchive(given, archiving) } : { path, tree: given },
    );
  }
  return plan;
}
