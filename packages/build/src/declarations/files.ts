/** Where declarations go, and writing them without harm to files that are not ours. */
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, extname, join, relative, resolve } from 'node:path';
import { guessText } from '@wasmport/wat/decode-text';
import { displayPath } from '../diagnostics.ts';
import { inDependency, isFile, isWithin } from '../paths.ts';
import { HEADER } from './print.ts';
import { allowsArbitraryExtensions, findProject, wantsArbitraryForm } from './tsconfig.ts';

export interface WriteOptions {
  root: string;
  /** The plugin's option. */
  types?: boolean | { dir: string };
  /** Reports what would change, and changes nothing. */
  dryRun?: boolean;
}

export interface Written {
  /** The declaration file; absent if the wasm file gets none. */
  path?: string;
  changed: boolean;
  /** Something that the user should know, which does not fail the build. */
  warning?: string;
  /** The file could not be written; the warning says why. */
  failed?: boolean;
}

/** The text of a file of ours with `\n` line endings, '' if there is no such file, or undefined if it is not ours. */
export async function readOurs(path: string): Promise<string | undefined> {
  try {
    const text = guessText(readFileSync(path));
    return text.startsWith(HEADER) ? text : undefined;
  } catch (error) {
    return ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code!) ? '' : undefined;
  }
}

/** Writes through a rename, so that an editor or a parallel build never reads half a file. */
export async function replaceFile(path: string, text: string): Promise<void> {
  const scratch = join(dirname(path), `.${randomUUID()}.tmp`);
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(scratch, text);
    await rename(scratch, path);
  } finally {
    await rm(scratch, { force: true });
  }
}

export function isInstalled(file: string, root: string): boolean {
  return inDependency(relative(root, file));
}

/** Where a path lies in the `types.dir` tree. `rootDirs` cannot reach outside the root, so such a path stays. */
export function mirrored(path: string, { root, types }: WriteOptions): string {
  return typeof types === 'object' && isWithin(path, root) ? resolve(root, types.dir, relative(root, path)) : path;
}

/** `x.wasm.d.ts` and `x.d.wasm.ts`. */
function declarationPaths(file: string, options: WriteOptions): [plain: string, arbitrary: string] {
  const base = mirrored(file, options);
  const extension = extname(base);
  return [`${base}.d.ts`, `${base.slice(0, base.length - extension.length)}.d${extension}.ts`];
}

/** Writes a file's declarations in the form that its tsconfig finds, and removes the other form if that is ours. */
export async function writeDeclarations(file: string, text: string, options: WriteOptions): Promise<Written> {
  const { root, types = true, dryRun } = options;
  if (types === false || isInstalled(file, root)) return { changed: false };

  const project = findProject(file, root);
  const isArbitrary = wantsArbitraryForm(project);
  const forms = declarationPaths(file, options);
  const [path, other] = isArbitrary ? forms.toReversed() : forms;
  const beside = typeof types === 'object' ? declarationPaths(file, { root }) : [];
  const rivals = [other, ...beside].filter((rival) => rival !== path && isFile(rival));

  const all = [path, ...rivals];
  const texts = await Promise.all(all.map(readOurs));
  if (texts.includes(undefined)) {
    const foreign = displayPath(all[texts.indexOf(undefined)], root);
    // wasm-pack ships its own, which is no news.
    const isExpected = isFile(file.replace(/\.wasm$/, '.js')) && file.endsWith('_bg.wasm');
    const warning = `${foreign} was not written by wasmport, so it is left alone. Delete it to get generated types.`;
    return { changed: false, warning: isExpected ? undefined : warning };
  }

  const changed = texts[0] !== text || rivals.length > 0;
  try {
    if (!dryRun && texts[0] !== text) await replaceFile(path, text);
    if (!dryRun) await Promise.all(rivals.map((rival) => rm(rival, { force: true })));
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code;
    const remedy = 'Set `types` to { dir } to write them elsewhere, or to false.';
    return { changed: false, failed: true, warning: `cannot write ${displayPath(path, root)} (${cause}). ${remedy}` };
  }
  if (project?.problems.length) {
    return {
      path,
      changed,
      warning: `${project.problems[0]}. Until that is mended, TypeScript may not find the declarations.`,
    };
  }
  if (!isArbitrary || allowsArbitraryExtensions(project)) return { path, changed };
  const config = displayPath(project!.path, root);
  return {
    path,
    changed,
    warning: `TypeScript reads ${displayPath(path, root)} only with "allowArbitraryExtensions": true in ${config}.`,
  };
}
