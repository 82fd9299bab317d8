/** Tells whether a script is the glue of a wasm file, whose backend it must then share. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { linksOf } from '../links.ts';
import { ancestors, inDependency, isFile, isWasmPath } from '../paths.ts';
import type { HostRequest } from '../plan/host.ts';
import { settle, type Target } from '../plan/target.ts';
import type { Built, Project } from '../project.ts';
import { formOf, splitQuery } from '../request.ts';
import type { Import, ScriptFacts } from './analyse.ts';

/** wasm-bindgen keeps snippets up to this many folders below their wasm. */
const DEPTH = 4;

/** Names that wasm-bindgen and Emscripten write, and that a minifier keeps. */
const GENERATED = /__wbindgen_|__wbg_|^instantiateWasm$/;

/** A script, and what is known of it. */
export interface Script {
  file: string;
  facts: ScriptFacts;
}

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
  return (top < 0 ? folders : folders.slice(0, top + 1)).flatMap((folder) => {
    try {
      const files = readdirSync(folder).filter(isWasmPath).sort();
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
function loadsItself({ file, facts }: Script): boolean {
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
  for (const file of new Set([...importedWasm, ...nearbyCandidates(script.file), ...project.files.sort()])) {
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

/** Undefined where the script keeps the global. */
export async function findBinding(project: Project, script: Script, target: Target): Promise<Binding | undefined> {
  const partner = await findPartner(project, script, target);
  const byHand = linkedByHand(project, script);
  const { backend, fallback, sync } = partner?.options ?? project.config.optionsFor(byHand ?? script.file);
  const settled = settle({ fallback, sync }, target);
  if (backend === 'native' || (backend === 'auto' && !fallback)) return undefined;
  const options = { backend, fallback, sync };
  if (partner || project.config.mapsImportTo(script.file)) {
    return { request: { ...options, features: featuresOf(partner), isOptional: false }, partner: partner?.file };
  }
  const hasFallback = settled.fallback === 'inline' || (Boolean(settled.fallback) && !settled.sync);
  if (byHand && (hasFallback || backend !== 'auto')) {
    const built = await project.peek(byHand, target);
    return { request: { ...options, features: featuresOf(built), isOptional: true }, partner: built?.file };
  }
  // A package that compiles its own wasm gets what the polyfill would give it, where that costs the page nothing.
  if (!hasFallback || target.server || !loadsItself(script)) return undefined;
  return { request: { ...options, backend: 'auto', features: [], isOptional: true } };
}
