/** Tells whether a script is the glue of a wasm file, whose backend it must then share. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { carriedWasm } from '../known/find.ts';
import { linksOf } from '../links.ts';
import { ancestors, entriesOf, inDependency, isFile, isWasmPath } from '../paths.ts';
import type { HostRequest } from '../plan/host.ts';
import { settle, type Target } from '../plan/target.ts';
import type { Built, Project } from '../project.ts';
import { formOf, splitQuery } from '../request.ts';
import { isLargeFile } from '../sections.ts';
import type { Import, Script } from './analyse.ts';
import { importText } from './import-text.ts';

/** wasm-bindgen keeps snippets up to this many folders below their wasm. */
const DEPTH = 4;

/** The search of an app's own folders leaves these out, and ends after so many, the nearest to the top first. */
const NO_SOURCES = /^(\..*|node_modules|dist|out|target|coverage)$/;
const MAX_FOLDERS = 2000;

/** Names that wasm-bindgen and Emscripten write, and that a minifier keeps. */
const GENERATED = /__wbindgen_|__wbg_|^instantiateWasm$/;

/** How a script's `WebAssembly` is bound. */
export interface Binding {
  request: HostRequest;
  /** The wasm file whose options and features decided that. */
  partner?: string;
}

/** The file that a relative specifier names. */
export function fileOf(script: string, { specifier }: Import): string {
  return resolve(dirname(script), splitQuery(specifier)[0]);
}

/** The wasm files beside a script or a few folders above it, within its package. */
function nearbyWasm(script: string): string[] {
  const folders = ancestors(dirname(script)).slice(0, DEPTH);
  const top = folders.findIndex((folder) => existsSync(join(folder, 'package.json')));
  return (top < 0 ? folders : folders.slice(0, top + 1)).flatMap((folder) =>
    entriesOf(folder)
      .map(({ name }) => join(folder, name))
      .filter((path) => isWasmPath(path) && isFile(path)),
  );
}

/** The wasm files of the app's own package, which is the one that holds the script. */
function ownWasm(script: string): string[] {
  const top = ancestors(dirname(script)).find((folder) => existsSync(join(folder, 'package.json')));
  const folders = top === undefined || inDependency(script) ? [] : [top];
  const files: string[] = [];
  for (let at = 0; at < Math.min(folders.length, MAX_FOLDERS); at++) {
    for (const entry of entriesOf(folders[at])) {
      const path = join(folders[at], entry.name);
      if (entry.isDirectory() && !NO_SOURCES.test(entry.name)) folders.push(path);
      else if (entry.isFile() && isWasmPath(path)) files.push(path);
    }
  }
  return files;
}

/** The wasm files that contain the script's name. They are sought on disk, as a bundler may come to the script first. */
function candidatesFor(script: string): string[] {
  const stem = basename(script).replace(/\.\w+$/, '');
  const name = stem === 'index' ? basename(dirname(script)) : stem;
  const mentions = (bytes: Buffer): boolean => bytes.includes(`/${stem}`) || bytes.includes(`/${name}`);
  return [...new Set([...nearbyWasm(script), ...ownWasm(script)])].filter((file) => mentions(importText(file)));
}

/** Whether a script compiles a wasm file by itself, and is a dependency's or a toolchain's and not the app's own. */
function loadsItself(script: Script, precompiles: boolean): boolean {
  const { file, facts } = script;
  if (facts.namespace.compiles && inDependency(file) && (precompiles || carriedWasm(script).length > 0)) return true;
  const isGenerated = facts.namespace.compiles && [...facts.words].some((word) => GENERATED.test(word));
  const namesFile = facts.imports.some(({ kind, specifier }) => kind === 'url' && isWasmPath(specifier));
  // Glue that names no file is handed its URL.
  return namesFile ? isGenerated || inDependency(file) : isGenerated && nearbyWasm(file).length > 0;
}

/**
 * The wasm file that imports the script; or that the script imports, if it is generated code and not the app's: it
 * lies in a dependency, or also imports what the wasm does.
 */
async function findPartner(project: Project, script: Script, target: Target): Promise<Built | undefined> {
  const imported = script.facts.imports
    .filter(({ kind, specifier }) => kind !== 'url' && specifier.startsWith('.') && splitQuery(specifier)[1] === '')
    .map((each) => fileOf(script.file, each));
  const importedWasm = imported.filter(isWasmPath);
  for (const file of new Set([...importedWasm, ...candidatesFor(script.file), ...project.files.sort()])) {
    const built = await project.peek(file, target);
    if (!built) continue;
    const linked = (await linksOf(built)).links.map((link) => link.file);
    if (linked.includes(script.file)) return built;
    const setsUp = imported.some((path) => path.endsWith('_bg.js') && linked.includes(path));
    if (importedWasm.includes(file) && (inDependency(script.file) || setsUp)) return built;
  }
  return undefined;
}

/** The file that a script links itself, with the classes of whichever backend compiled it. */
function linkedByHand(project: Project, { file, facts }: Script): string | undefined {
  const isCompiled = ({ kind, specifier }: Import): boolean =>
    kind !== 'url' && (kind.endsWith('source') || /module|init/.test(formOf(splitQuery(specifier)[1]) ?? ''));
  return facts.imports
    .filter(isCompiled)
    .map((each) => fileOf(file, each))
    .find((path) => project.config.handles(path));
}

/** The proposals that decide whether a host can run the file natively. */
function featuresOf(built: Built | undefined): string[] {
  const { contents, features = [] } = built?.data ?? {};
  const ofModule = contents?.kind === 'module' ? (contents.module.info.features ?? []) : [];
  return [...new Set([...features, ...ofModule])];
}

const isLarge = (file: string | undefined): boolean => file !== undefined && isFile(file) && isLargeFile(file);

/** Undefined where the script keeps the global. */
export async function findBinding(project: Project, script: Script, target: Target): Promise<Binding | undefined> {
  const partner = await findPartner(project, script, target);
  const byHand = linkedByHand(project, script);
  const { backend, fallback, sync } = partner?.options ?? project.config.optionsFor(byHand ?? script.file);
  const settled = settle({ fallback, sync }, target);
  if (backend === 'native' || (backend === 'auto' && !fallback)) return undefined;
  const options = { backend, fallback, sync };
  if (partner || project.config.mapsImportTo(script.file)) {
    const request = { ...options, features: featuresOf(partner), isLarge: isLarge(partner?.file), isOptional: false };
    return { request, partner: partner?.file };
  }
  const hasFallback = settled.fallback === 'inline' || (Boolean(settled.fallback) && !settled.sync);
  if (byHand && (hasFallback || backend !== 'auto')) {
    const built = await project.peek(byHand, target);
    const request = { ...options, features: featuresOf(built), isLarge: isLarge(byHand), isOptional: true };
    return { request, partner: built?.file };
  }
  // A package that compiles its own wasm gets what the polyfill would give it, where that costs the page nothing.
  if (!hasFallback || target.server || !loadsItself(script, Boolean(settled.precompiles))) return undefined;
  const named = script.facts.imports.filter(({ kind }) => kind === 'url').map((each) => fileOf(script.file, each));
  const request: HostRequest = { ...options, backend: 'auto', features: [], isOptional: true };
  request.isLarge = [...named, ...nearbyWasm(script.file)].some(isLarge);
  // The rest of its glue cannot be bound, and must not be left on another backend.
  request.installs = script.facts.loadsUnseen;
  return { request };
}
