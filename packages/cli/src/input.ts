import { statSync } from 'node:fs';
import type { Features } from '@wasmport/binary';
import { displayPath } from '@wasmport/build/diagnostics';
import { readSource, type Source } from '@wasmport/build/input/read';
import type { Options } from '@wasmport/build/options';
import { Project } from '@wasmport/build/project';
import { report, withProgress } from './output.ts';

const LARGE_FILE_BYTES = 2 << 20;

/** The project in the current folder. */
export function openProject(options?: Options): Promise<Project> {
  return Project.open(process.cwd(), options, (message) => report(`warning: ${message}`));
}

/** Does some work on a file, and says so if that takes long. */
export function workOn<T>(verb: string, file: string, work: () => Promise<T>): Promise<T> {
  const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  return withProgress(`${verb} ${displayPath(file, process.cwd())}`, size > LARGE_FILE_BYTES, work);
}

/** A file as its author built it, or as its compiler does: validated, but not rewritten or optimized. */
export async function readInput(project: Project, file: string, features?: Features): Promise<Source> {
  const { contents } = await project.read(file, { debug: true, production: false });
  const compiled = project.config.compilerFor(file) !== undefined;
  const { wit } = project.config.optionsFor(file);
  return readSource(file, contents, { root: project.root, debug: true, compiled, wit, features });
}
