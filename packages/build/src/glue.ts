/** Tells whether a script is the glue of a wasm file, whose backend it must then share. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { linksOf } from './links.ts';
import { ancestors, inDependency, isWasmPath } from './paths.ts';
import type { Built, Mode, Project } from './project.ts';
import { splitQuery } from './request.ts';
import type { Mention } from './scan.ts';

/** wasm-bindgen keeps snippets up to this many folders below their wasm. */
const DEPTH = 4;

/** The wasm files near a script that contain its name. A bundler may come to the script before any of them. */
function nearbyCandidates(script: string): string[] {
  const folders = ancestors(dirname(script)).slice(0, DEPTH);
  const top = folders.findIndex((folder) => existsSync(join(folder, 'package.json')));
  const stem = basename(script).replace(/\.\w+$/, '');
  return (top < 0 ? folders : folders.slice(0, top + 1)).flatMap((folder) => {
    try {
      const files = readdirSync(folder).filter(isWasmPath);
      return files.map((name) => join(folder, name)).filter((file) => readFileSync(file).includes(stem));
    } catch {
      return [];
    }
  });
}

/**
 * The wasm file that imports the script; or that the script imports, if it is generated code and not the app's: it
 * lies in a dependency, or also imports what the wasm does.
 */
export async function findPartner(
  project: Project,
  script: string,
  mentions: Mention[],
  mode: Mode,
): Promise<Built | undefined> {
  const imported = mentions
    .filter(({ kind, specifier }) => kind !== 'url' && specifier.startsWith('.') && splitQuery(specifier)[1] === '')
    .map(({ specifier }) => resolve(dirname(script), specifier));
  const importedWasm = imported.filter(isWasmPath);
  for (const file of new Set([...importedWasm, ...nearbyCandidates(script), ...project.files])) {
    const built = await project.peek(file, mode);
    if (!built) continue;
    const linked = (await linksOf(built)).links.map((link) => link.file);
    if (linked.includes(script)) return built;
    const setsUp = imported.some((path) => path.endsWith('_bg.js') && linked.includes(path));
    if (importedWasm.includes(file) && (inDependency(script) || setsUp)) return built;
  }
  return undefined;
}
