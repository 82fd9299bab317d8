/** What every adapter does to load a module, whatever the bundler. */
import { resolve } from 'node:path';
import { writeDeclarations } from '@wasmport/build/declarations/files';
import { declarationsOf } from '@wasmport/build/declare';
import { linksOf, type Links } from '@wasmport/build/links';
import { inDependency } from '@wasmport/build/paths';
import type { Built, Mode, Project } from '@wasmport/build/project';
import { formOf, HOST, type Form } from '@wasmport/build/request';
import { adaptScript, type Adapted, type ScriptTarget } from '@wasmport/build/scripts';
import { generateHost } from '@wasmport/build/virtual/host';
import { generateModule, type Generated } from '@wasmport/build/virtual/index';
import type { Target } from '@wasmport/build/virtual/printer';

/** The form that an import of a resolved file asks for, or undefined if it is left to the bundler. */
export function claim(
  project: Project,
  file: string,
  query: string,
  isAsset?: (file: string) => boolean,
): Form | undefined {
  const form = project.config.handles(file) ? formOf(query) : undefined;
  return form === 'default' && isAsset?.(file) && !/[?&]instance\b/.test(query) ? undefined : form;
}

/** Generates the module for a wasm file, and brings its declarations up to date. */
export async function loadWasm(project: Project, file: string, form: Form, target: Target): Promise<Generated> {
  const generated = await generateModule(project, file, form, target);
  await declare(project, generated.built, generated.links);
  return generated;
}

/** Brings a file's declarations up to date. A broken file keeps its old ones, and is reported when it is loaded. */
export async function refreshDeclarations(project: Project, file: string, mode: Mode): Promise<void> {
  const built = await project.build(file, mode).catch(() => undefined);
  if (built) await declare(project, built, await linksOf(built));
}

async function declare(project: Project, built: Built, links: Links): Promise<void> {
  const { types } = built.options;
  if (types && !inDependency(built.name)) {
    const { warning } = await writeDeclarations(built.file, declarationsOf(built, links), {
      root: project.root,
      types,
    });
    if (warning) project.warn(warning);
  }
}

/** Whether a `wasmport:` specifier names generated text, and not one of wasmport's own files. */
export function isGenerated(specifier: string): boolean {
  return specifier.startsWith(HOST);
}

export function loadGenerated(specifier: string, target: Target): Promise<string> {
  return generateHost(specifier, target);
}

export const SCRIPT_FILE: RegExp = /\.[cm]?[jt]sx?$/;

/** A script that does not match this is of no concern. */
export const SCRIPT_HINT: RegExp = /WebAssembly\s*\.|\.[wW][aA]([sS][mM]|[tT])[?'"`]|import\s*\.?\s*source\b/;

export async function transformScript(
  project: Project,
  file: string,
  code: string,
  getTarget: (isGlue: boolean) => Promise<ScriptTarget>,
): Promise<Adapted | undefined> {
  if (!SCRIPT_HINT.test(code)) return undefined;
  return adaptScript(project, resolve(file), code, getTarget);
}
