/** The types of imports that TypeScript finds no declaration file for: those with a query, and those from a package. */
import { dirname, resolve } from 'node:path';
import type { QueryImport } from '@wasmport/build/declarations/queries';
import { findProject, missesDeclarations } from '@wasmport/build/declarations/tsconfig';
import { declarationsOf } from '@wasmport/build/declare';
import { linksOf } from '@wasmport/build/links';
import { inDependency, isWasmPath } from '@wasmport/build/paths';
import type { Project } from '@wasmport/build/project';
import { folderOf, formOf, splitQuery } from '@wasmport/build/request';
import { NodeImports } from './node-imports.ts';

/** What has to be declared for an import, if anything. */
export async function describeImport(
  project: Project,
  importer: string,
  specifier: string,
): Promise<QueryImport | undefined> {
  const [path, query] = splitQuery(specifier);
  const form = formOf(query);
  if (path.startsWith('.')) {
    const file = resolve(dirname(importer), path);
    if (folderOf(specifier, importer)) return { importer, specifier, file };
    if (!form || !project.config.handles(file)) return undefined;
    if (missesDeclarations(importer, file, project.root))
      return withDeclarations(project, { importer, specifier, file }, file);
    return form === 'default' ? undefined : { importer, specifier, file };
  }
  if (!form || !isWasmPath(path) || /^(\/|\w+:)/.test(path) || !findProject(importer, project.root)) return undefined;

  // An alias of the bundler's is one of the tsconfig's too, which leads TypeScript to the file's own declarations.
  const file = new NodeImports().resolve(path, importer);
  if (!file) return form === 'default' ? undefined : { importer, specifier };
  return withDeclarations(project, { importer, specifier }, file);
}

async function withDeclarations(project: Project, found: QueryImport, file: string): Promise<QueryImport | undefined> {
  // A broken file is reported when it is loaded.
  const built = await project.build(file, { debug: false, production: true }).catch(() => undefined);
  return built && { ...found, declarations: declarationsOf(built, await linksOf(built)) };
}

export async function declareImport(project: Project, importer: string, specifier: string): Promise<void> {
  if (inDependency(importer)) return;
  const { types } = project.config.optionsFor(importer);
  const described = types && (await describeImport(project, resolve(importer), specifier));
  if (!described) return;
  const { declareQuery } = await import('@wasmport/build/declarations/queries');
  const warning = await declareQuery(described, { root: project.root, types });
  if (warning) project.warn(warning);
}
