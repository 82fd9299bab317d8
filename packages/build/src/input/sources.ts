/**
 * Finds the text of the sources that debug information names, for a debugger. A module chooses those paths and may be
 * hostile, so all that it can ask for is a compiled language's source file that belongs to the project.
 */
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { displayPath } from '../diagnostics.ts';
import { ancestors, inDependency, isFile, isWithin, slash } from '../paths.ts';

const SOURCE_FILE = /\.([ch](c|h|pp|xx|\+\+)?|inc|inl|ipp|rs|zig|go|swift|kt|d|nim|odin|as|wat)$/i;
const MAX_BYTES = 4 << 20;
/** A program has few, and each is tried for every path. */
const MAX_COMPILE_FOLDERS = 16;

/** A file as a source map lists it. */
export interface ShownSource {
  name: string;
  text?: string;
}

/** `folders` are those in which the module was compiled. */
export type SourceFinder = (paths: readonly string[], folders: readonly string[]) => ShownSource[];

export interface SourceRules {
  root: string;
  /** Files that the user has named, or that the user's compiler read. */
  known: readonly string[];
  /** A dev server's own rules. */
  hides?(file: string): boolean;
}

/** The folder whose sources a module may name: its package if it is installed, and else the repository or the project. */
function scopeOf(file: string, root: string): string {
  const nearest = (start: string, name: string): string | undefined =>
    ancestors(start).find((folder) => existsSync(join(folder, name)));
  if (inDependency(relative(root, file))) return nearest(dirname(file), 'package.json') ?? dirname(file);
  return nearest(root, '.git') ?? nearest(root, 'package.json') ?? root;
}

export function sourceFinder(file: string, { root, known, hides }: SourceRules): SourceFinder {
  return (paths, compileFolders) => {
    const scope = scopeOf(file, root);
    const above = ancestors(dirname(file)).filter((folder) => isWithin(folder, scope));
    const compiledHere = compileFolders.filter((folder) => isAbsolute(folder) && isWithin(folder, scope));
    const folders = new Set([...compiledHere.slice(0, MAX_COMPILE_FOLDERS), ...above, root]);

    function textOf(path: string): string | undefined {
      const isKnown = known.includes(path);
      if (!(isKnown || isWithin(path, scope)) || !isFile(path)) return undefined;
      const real = realpathSync(path);
      const isSource =
        SOURCE_FILE.test(real) && isWithin(real, scope) && !/(^|\/)\.[^./]/.test(slash(relative(scope, real)));
      if (!(isKnown || isSource) || statSync(real).size > MAX_BYTES) return undefined;
      if (hides?.(path) || hides?.(real)) return undefined;
      return readFileSync(real, 'utf8');
    }

    const found = new Set<string>();
    return paths.map((given) => {
      for (const path of new Set([...folders].map((folder) => resolve(folder, given)))) {
        // A path has endless spellings, and its text is shipped once.
        const text = found.has(path) ? '' : textOf(path);
        if (text === undefined) continue;
        const name = displayPath(path, root).replace(/^(?!\.\.\/)/, '/');
        if (found.has(path)) return { name };
        found.add(path);
        return { name, text: text.replace(/^\ufeff/, '') };
      }
      return { name: given };
    });
  };
}
