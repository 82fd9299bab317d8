import { existsSync, watch, type FSWatcher } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { mirrored, readOurs, replaceFile, writeDeclarations, type Written } from '@wasmport/build/declarations/files';
import { projectWithoutQueries, QUERIES_FILE, queriesPath, writeQueries } from '@wasmport/build/declarations/queries';
import { withIncluded } from '@wasmport/build/declarations/tsconfig';
import { declarationsOf } from '@wasmport/build/declare';
import { BuildError, displayPath } from '@wasmport/build/diagnostics';
import { linksOf } from '@wasmport/build/links';
import type { Project } from '@wasmport/build/project';
import { describeImport } from '@wasmport/plugin/declare-import';
import { printable } from '@wasmport/runtime/errors';
import { Misuse, type Arguments } from './command.ts';
import { openProject, workOn } from './input.ts';
import { count, print, report } from './output.ts';
import { survey, walk, type Survey } from './survey.ts';

const DECLARATION = /\.d(\.\w+)?\.ts$/;
const SETTLE_MS = 50;

/** One run over the project. */
class Pass {
  /** The folders in which a change calls for another. */
  readonly watched = new Set<string>();
  changes = 0;
  failures = 0;
  readonly #project: Project;
  readonly #dryRun: boolean;

  constructor(project: Project, dryRun: boolean) {
    this.#project = project;
    this.#dryRun = dryRun;
  }

  /** Resolves to the number of input files. */
  async run(paths: string[]): Promise<number> {
    const { root, config } = this.#project;
    const found = survey(paths, config);
    for (const folder of [dirname(config.file ?? join(root, '_')), ...found.folders]) this.watched.add(folder);
    for (const file of found.inputs) await this.#declare(file);
    // What is unused can be told only from the whole project.
    const isWhole = paths.includes(root);
    await this.#declareQueries(found, isWhole);
    if (isWhole) await this.#removeOrphans(found);
    return found.inputs.length;
  }

  #note({ path, changed, warning }: Written, fault = 'is missing or out of date'): void {
    if (warning) this.#project.warn(warning);
    if (!changed) return;
    this.changes++;
    const name = printable(displayPath(path!, this.#project.root));
    if (this.#dryRun) report(`${name} ${fault}`);
    else print(`${existsSync(path!) ? 'Wrote' : 'Removed'} ${name}`);
  }

  async #declare(file: string): Promise<void> {
    const project = this.#project;
    const { types } = project.config.optionsFor(file);
    if (types === false) return;
    let watchFiles = [file];
    try {
      const built = await workOn('Reading', file, () => project.build(file, { debug: false, production: true }));
      const text = declarationsOf(built, await linksOf(built));
      const written = await writeDeclarations(file, text, { root: project.root, types, dryRun: this.#dryRun });
      if (written.failed) throw new Error(written.warning);
      this.#note(written);
      watchFiles = built.watchFiles;
    } catch (error) {
      this.failures++;
      report(`error: ${(error as Error).message}`);
      if (error instanceof BuildError) watchFiles.push(...(error.diagnostic.watchFiles ?? []));
    }
    for (const path of watchFiles) this.watched.add(dirname(path));
  }

  /** The files of the `types.dir` tree, each under the path that it stands for. */
  #mirroredFiles(): Map<string, string> {
    const { root, config } = this.#project;
    const { types } = config.optionsFor(root);
    if (typeof types !== 'object' || !existsSync(types.dir)) return new Map();
    return new Map(walk(types.dir).map((path) => [path, join(root, relative(types.dir, path))]));
  }

  async #declareQueries({ imports, others }: Survey, isWhole: boolean): Promise<void> {
    const { root, config } = this.#project;
    const { types } = config.optionsFor(root);
    if (types === false) return;
    const described = imports.map(({ importer, specifier }) => describeImport(this.#project, importer, specifier));
    const queries = (await Promise.all(described)).filter((query) => query !== undefined);
    const placeOf = new Map(queries.map(({ importer }) => [importer, queriesPath(importer, root)]));
    const existing = [...others, ...this.#mirroredFiles().values()].filter((path) => basename(path) === QUERIES_FILE);
    for (const place of new Set([...placeOf.values(), ...existing])) {
      const own = queries.filter(({ importer }) => placeOf.get(importer) === place);
      this.#note(await writeQueries(place, own, { root, types, dryRun: this.#dryRun, keep: !isWhole }));
    }
    for (const [importer, place] of placeOf) {
      const tsconfig = projectWithoutQueries(importer, { root, types });
      if (!tsconfig) continue;
      if (!this.#dryRun) await replaceFile(tsconfig.path, withIncluded(tsconfig, mirrored(place, { root, types })));
      this.#note({ path: tsconfig.path, changed: true }, `leaves out ${QUERIES_FILE}`);
    }
  }

  /** A declaration stays while its file is imported, since that may only be waiting to be built. */
  async #removeOrphans({ imports, others }: Survey): Promise<void> {
    const imported = new Set(imports.map(({ file }) => file));
    for (const [path, standsFor] of new Map([
      ...others.map((file) => [file, file] as const),
      ...this.#mirroredFiles(),
    ])) {
      const file = standsFor.replace(DECLARATION, '$1');
      if (file === standsFor || basename(path) === QUERIES_FILE || existsSync(file) || imported.has(file)) continue;
      const isCompileOutput = existsSync(`${file}.js`);
      if (isCompileOutput || !(await readOurs(path))) continue;
      if (!this.#dryRun) await rm(path);
      this.#note({ path, changed: true }, 'declares a file that is gone');
    }
  }
}

async function watchTypes(paths: string[]): Promise<never> {
  const watchers = new Map<string, FSWatcher>();
  let project: Project | undefined;
  let isDirty = true;
  let wake = (): void => {};

  function onChange(_: string, name: string | null): void {
    if (name && (DECLARATION.test(name) || name.startsWith('.'))) return;
    if (name?.startsWith('wasmport.config.')) project = undefined;
    isDirty = true;
    wake();
  }

  function watchOnly(folders: Set<string>): void {
    // A folder that was deleted and made again needs a new watcher, so none is kept.
    const old = [...watchers.values()];
    watchers.clear();
    for (const folder of folders) {
      if (existsSync(folder))
        watchers.set(
          folder,
          watch(folder, onChange).on('error', () => onChange('', null)),
        );
    }
    for (const watcher of old) watcher.close();
  }

  let folders = new Set([process.cwd()]);
  for (let isFirst = true; ; isFirst = false) {
    if (!isDirty) await new Promise<void>((resolve) => (wake = resolve));
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    isDirty = false;
    try {
      const current = (project ??= await openProject());
      // Watching starts first, so that a change during the pass is not missed.
      watchOnly(new Set([...folders, ...survey(paths, current.config).folders]));
      const pass = new Pass(current, false);
      await pass.run(paths);
      folders = pass.watched;
    } catch (error) {
      report(`error: ${(error as Error).message}`);
    }
    watchOnly(folders);
    if (isFirst) print('Watching for changes. Press Ctrl+C to stop.');
  }
}

export default async function types(args: Arguments): Promise<number> {
  if (args.has('check') && args.has('watch')) throw new Misuse('--check and --watch cannot be combined');
  const paths = (args.positionals.length > 0 ? args.positionals : ['.']).map((path) => resolve(path));
  if (args.has('watch')) return watchTypes(paths);

  const pass = new Pass(await openProject(), args.has('check'));
  const files = await pass.run(paths);
  if (pass.failures > 0) return 1;
  if (args.has('check') && pass.changes > 0) {
    report('Run `wasmport types` to update the declarations.');
    return 1;
  }
  if (files === 0) print('No .wasm or .wat file was found.');
  else if (pass.changes === 0) print(`The declarations of ${count(files, 'file')} are up to date.`);
  return 0;
}
