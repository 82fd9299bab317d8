/** Keeps the declarations of the wasm files up to date while a bundler runs. */
import { writeDeclarations } from '@wasmport/build/declarations/files';
import { declarationsOf } from '@wasmport/build/declare';
import { linksOf, type Links } from '@wasmport/build/links';
import { inDependency } from '@wasmport/build/paths';
import type { Built, Mode, Project } from '@wasmport/build/project';

export async function declareFile(project: Project, built: Built, links: Links): Promise<void> {
  const { types } = built.options;
  if (!types || inDependency(built.name)) return;
  const { warning } = await writeDeclarations(built.file, declarationsOf(built, links), { root: project.root, types });
  if (warning) project.warn(warning);
}

/** A broken file keeps its old declarations, and is reported when it is loaded. */
export async function refreshDeclarations(project: Project, file: string, mode: Mode): Promise<void> {
  const built = await project.build(file, mode).catch(() => undefined);
  if (built) await declareFile(project, built, await linksOf(built));
}
