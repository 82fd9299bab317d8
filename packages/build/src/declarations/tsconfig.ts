/** Finds the TypeScript project that checks a file, for the name and the place of its declarations. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { guessText } from '@wasmport/wat/decode-text';
import { placeOf } from '@wasmport/wat/text-error';
import type { TsConfigJsonResolved } from 'get-tsconfig';
import type { ParseError } from 'jsonc-parser';
import { displayPath } from '../diagnostics.ts';
import { ancestors, isFile, isWithin, slash } from '../paths.ts';

// A project without a tsconfig loads neither.
const require = createRequire(import.meta.url);
const reader = (): typeof import('get-tsconfig') => require('get-tsconfig');
const jsonc = (): typeof import('jsonc-parser') => require('jsonc-parser');

/** A tsconfig with what it extends merged in. */
export interface Tsconfig {
  path: string;
  config: TsConfigJsonResolved;
  /** What is wrong with it, with a file that it extends or with one that was read on the way to it. */
  problems: string[];
}

/** The text of a tsconfig in any encoding that tsc reads. A fault in its syntax is added to `problems`. */
function readText(path: string, root: string, problems: string[]): string {
  const text = guessText(readFileSync(path));
  try {
    JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    jsonc().parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length > 0) {
      const { line, column } = placeOf(text, { start: errors[0].offset, end: errors[0].offset });
      const words = jsonc()
        .printParseErrorCode(errors[0].error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      problems.push(`${displayPath(path, root)}:${line}:${column}: ${words}`);
    }
  }
  return text;
}

function readTsconfig(path: string, root: string, problems: string[]): Tsconfig {
  // get-tsconfig passes over faults in the syntax, so it is given each file through its cache.
  const files = new (class extends Map<string, string> {
    override get(key: string): string | undefined {
      const file = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
      return file ? readText(file, root, problems) : super.get(key);
    }
  })();
  try {
    return { path, config: reader().parseTsconfig(path, files), problems };
  } catch (error) {
    problems.push(`${displayPath(path, root)}: ${(error as Error).message.replace(/\.$/, '')}`);
    // A framework may not have generated the base yet. The file's own options still hold.
    const { compilerOptions } = Object(isFile(path) && jsonc().parse(readText(path, root, [])));
    return { path, config: isFile(path) ? { compilerOptions } : { files: [] }, problems };
  }
}

/** A tsconfig, and all that it refers to at any depth. */
function readSolution(path: string, root: string): Tsconfig[] {
  const problems: string[] = [];
  const paths = new Set([path]);
  const projects: Tsconfig[] = [];
  for (const each of paths) {
    const project = readTsconfig(each, root, problems);
    projects.push(project);
    for (const reference of [project.config.references ?? []].flat()) {
      const target = resolve(dirname(each), slash(String(reference?.path)));
      paths.add(target.endsWith('.json') ? target : join(target, 'tsconfig.json'));
    }
  }
  return projects;
}

/** Whether `files` or `include` names the file. One that is no TypeScript counts where its declarations would. */
export function includes({ path, config, problems }: Tsconfig, file: string): boolean {
  try {
    const matches = reader().createFilesMatcher({ path, config }, process.platform === 'linux');
    return [file, `${file}.d.ts`].some((name) => matches(slash(name)));
  } catch (error) {
    problems.push(`${path}: its \`files\`, \`include\` or \`exclude\` is not valid (${(error as Error).message})`);
    return false;
  }
}

function nearestConfig(start: string): string | undefined {
  return ancestors(start)
    .flatMap((folder) => [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')])
    .find(isFile);
}

/** The project that checks the code near `file`. A file outside the root belongs to the root's, which imports it. */
export function findProject(file: string, root: string): Tsconfig | undefined {
  const path = nearestConfig(isWithin(file, root) ? dirname(file) : root) ?? nearestConfig(dirname(file));
  if (!path) return undefined;
  const projects = readSolution(path, root);
  if (projects.length === 1) return projects[0];
  const isEmpty = ({ config: { files, include } }: Tsconfig): boolean =>
    (files ?? include)?.length === 0 && !include?.length;
  return (
    projects.find((project) => includes(project, file)) ?? projects.find((project) => !isEmpty(project)) ?? projects[0]
  );
}

export function allowsArbitraryExtensions(project: Tsconfig | undefined): boolean {
  return project?.config.compilerOptions?.allowArbitraryExtensions === true;
}

/** Whether the project resolves as Node does, and so finds only `x.d.wasm.ts`. */
function resolvesLikeNode(project: Tsconfig | undefined): boolean {
  const options = project?.config.compilerOptions;
  return /^node(next|1[6-9]|[2-9]\d)$/i.test(String(options?.moduleResolution ?? options?.module));
}

/** Whether a file of this project gets `x.d.wasm.ts`, and not `x.wasm.d.ts`. */
export function wantsArbitraryForm(project: Tsconfig | undefined): boolean {
  return allowsArbitraryExtensions(project) || resolvesLikeNode(project);
}

/** Whether the importer's project cannot read the form of declarations that the file's own project wants. */
export function missesDeclarations(importer: string, file: string, root: string): boolean {
  const [reading, owning] = [findProject(importer, root), findProject(file, root)];
  if (!reading || reading.path === owning?.path) return false;
  return wantsArbitraryForm(owning) ? !allowsArbitraryExtensions(reading) : resolvesLikeNode(reading);
}

/** The text of the tsconfig with one more file in `include`. Comments and layout stay. */
export function withIncluded({ path, config }: Tsconfig, file: string): string {
  const { applyEdits, modify, parse } = jsonc();
  const text = readFileSync(path, 'utf8');
  const entry = displayPath(file, dirname(path));
  const own: unknown[] | undefined = parse(text)?.include;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length };
  const edits = own
    ? modify(text, ['include', own.length], entry, { isArrayInsertion: true })
    : modify(text, ['include'], [...(config.include ?? []), entry], { formattingOptions });
  return applyEdits(text, edits);
}
