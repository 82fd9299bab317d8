/** Finds the files of a project that need declarations, without a bundler to say which are imported. */
import { accessSync, constants, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Config } from '@wasmport/build/config';
import { isFile, isWasmPath, SCRIPT_FILE } from '@wasmport/build/paths';
import { formOf, splitQuery } from '@wasmport/build/request';
import { importsOf } from '@wasmport/build/scripts/analyse';

/** Output and dependencies. A file in one still counts when a source file imports it. */
const SKIPPED = /^(\..*|node_modules|dist|out|target|coverage|public)$/;
/** Pages are left out, since TypeScript does not check their scripts. */
const COMPONENT_FILE = /\.(vue|svelte|astro)$/;
const DECLARATION_FILE = /\.d(\.\w+)?\.[cm]?ts$/;
/** A larger script is a bundle. */
const MAX_SCRIPT_BYTES = 1 << 20;

interface Import {
  importer: string;
  specifier: string;
  /** The input that a relative specifier names, whether or not it exists. */
  file?: string;
}

export interface Survey {
  /** The wasm files, and the sources of `compilers`. */
  inputs: string[];
  /** Every import of every script. */
  imports: Import[];
  /** Every other file that was seen. */
  others: string[];
  folders: string[];
}

/** A project may hold another user's folder, such as a container's volume. */
function isReadable(folder: string): boolean {
  try {
    accessSync(folder, constants.R_OK | constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Every file below a folder, apart from those in skipped folders. Links to folders are not followed. */
export function walk(folder: string, folders: string[] = []): string[] {
  folders.push(folder);
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return SKIPPED.test(entry.name) || !isReadable(path) ? [] : walk(path, folders);
    return !entry.name.startsWith('.') && isFile(path) ? [path] : [];
  });
}

function importsIn(importer: string, config: Config): Import[] {
  const isScript = (SCRIPT_FILE.test(importer) || COMPONENT_FILE.test(importer)) && !DECLARATION_FILE.test(importer);
  if (!isScript || config.handles(importer) || statSync(importer).size > MAX_SCRIPT_BYTES) return [];
  const imports = importsOf(readFileSync(importer, 'utf8'), importer).filter(({ kind }) => kind !== 'url');
  return imports.map(({ specifier }) => {
    const [path, query] = splitQuery(specifier);
    const file = path.startsWith('.') && formOf(query) ? resolve(dirname(importer), path) : undefined;
    return { importer, specifier, file: file && config.handles(file) ? file : undefined };
  });
}

/** Surveys files and folders, given by absolute paths. */
export function survey(paths: string[], config: Config): Survey {
  const folders: string[] = [];
  const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  const seen = paths.filter(isFolder).flatMap((folder) => walk(folder, folders));
  const imports = seen.flatMap((file) => importsIn(file, config));
  const imported = imports.flatMap(({ file }) => (file && isFile(file) ? [file] : []));

  // A compiler's pattern also matches the files that an entry includes, which do not compile alone.
  const hasEntries = imported.some((file) => !isWasmPath(file));
  const found = seen.filter((file) => (hasEntries ? isWasmPath(file) : config.handles(file)));
  const inputs = new Set([...paths.filter((path) => !isFolder(path)), ...found, ...imported]);
  return { inputs: [...inputs].sort(), imports, others: seen.filter((file) => !inputs.has(file)), folders };
}
