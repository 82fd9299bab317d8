import { existsSync, readdirSync, statSync, type Dirent } from 'node:fs';
import { dirname, extname, isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path with forward slashes, as bundlers spell it on Windows too. */
export function slash(path: string): string {
  return path.includes('\\') ? path.replaceAll('\\', '/') : path;
}

/** The folder and all its parents, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

/** The folder of the package that `folder` lies in, or else `folder`. */
export function packageRoot(folder: string): string {
  return ancestors(folder).find((each) => existsSync(join(each, 'package.json'))) ?? folder;
}

/** Whether the plugins take a file of this name without being told to. */
export function isWasmPath(path: string): boolean {
  return /\.(wasm|wat)$/i.test(path);
}

/** JavaScript or TypeScript. */
export const SCRIPT_FILE: RegExp = /\.[cm]?[jt]sx?$/;

/** Whether a path is a folder or lies below it. Both are absolute, and no link is followed. */
export function isWithin(path: string, folder: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps);
}

export function inDependency(file: string): boolean {
  return /(^|[\\/])node_modules[\\/]/.test(file);
}

/** The folder of the installed package that a file lies in, with forward slashes. */
export function dependencyOf(file: string): string | undefined {
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(slash(file))?.[0];
}

export function isFile(path: string): boolean {
  try {
    // An error takes many times longer to make than the call.
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** In the order of their names. A folder that cannot be read has none. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** The name of the package in a bare specifier. */
export function packageName(specifier: string): string | undefined {
  return /^(?:@[^/]+\/)?[\w][^/:?]*(?=$|[/?])/.exec(specifier)?.[0];
}

/** The folder of the package that a bare specifier names, by Node's search from `folder`. */
export function findPackage(specifier: string, folder: string): string | undefined {
  const name = packageName(specifier);
  if (!name) return undefined;
  return ancestors(folder)
    .map((parent) => join(parent, 'node_modules', name))
    .find((candidate) => existsSync(join(candidate, 'package.json')));
}

const ownFile = fileURLToPath(import.meta.url);

/** Whether wasmport runs from its TypeScript sources, as in its own tests, and not from dist. */
export const fromSources: boolean = extname(ownFile) === '.ts';

/** The folder that holds wasmport's packages. */
export const ownRoot: string = join(dirname(ownFile), fromSources ? '../..' : '..');

/** The file of one of wasmport's own modules, named like `load/light`. */
export function ownModule(name: string): string {
  return join(ownRoot, fromSources ? `${name.replace('/', '/src/')}.ts` : `${name}.js`);
}
