/** Tells whether a script is the glue of a wasm file, whose backend it must then share. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { linksOf } from './links.ts';
import { ancestors, inDependency, isFile, isWasmPath } from './paths.ts';
import type { Built, Mode, Project } from './project.ts';
import { splitQuery } from './request.ts';
import type { Mention } from './scan.ts';

/** wasm-bindgen keeps snippets up to this many folders below their wasm. */
const DEPTH = 4;

/** What wasm-bindgen and Emscripten write, whatever a minifier made of it. */
const GENERATED = /__wbindgen_|__wbg_|\binstantiateWasm\b/;
const COMPILES = /\bWebAssembly\s*\.\s*(instantiate|compile|Instance)/;

/** The wasm files beside a script or a few folders above it, within its package. */
function nearbyWasm(script: string): string[] {
  const folders = ancestors(dirname(script)).slice(0, DEPTH);
  const top = folders.findIndex((folder) => existsSync(join(folder, 'package.json')));
  return (top < 0 ? folders : folders.slice(0, top + 1)).flatMap((folder) => {
    try {
      const files = readdirSync(folder).filter(isWasmPath);
      return files.map((name) => join(folder, name)).filter(isFile);
    } catch {
      return [];
    }
  });
}

/** Those that contain the script's name. A bundler may come to the script before any of them. */
function nearbyCandidates(script: string): string[] {
  const stem = basename(script).replace(/\.\w+$/, '');
  return nearbyWasm(script).filter((file) => readFileSync(file).includes(stem));
}

/** Whether a script compiles a wasm file by itself, and is a dependency's or a toolchain's and not the app's own. */
export function loadsItself(script: string, code: string, mentions: Mention[]): boolean {
  const isGenerated = GENERATED.test(code) && COMPILES.test(code);
  const namesFile = mentions.some(({ kind, specifier }) => kind === 'url' && isWasmPath(specifier));
  // Glue that names no file is handed its URL.
  return namesFile ? isGenerated || inDependency(script) : isGenerated && nearbyWasm(script).length > 0;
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
