import { existsSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type picomatch from 'picomatch';
import { defaultCacheDir } from './cache.ts';
import type { Preset } from './compilers/preset.ts';
import type { Compiler } from './input/compilers.ts';
import {
  mapPaths,
  resolveOptions,
  validateOptions,
  type FileOptions,
  type Options,
  type Pattern,
  type ResolvedOptions,
} from './options.ts';
import { Packages } from './packages.ts';
import { ancestors, isWasmPath, packageRoot, slash } from './paths.ts';
import { analyse } from './scripts/analyse.ts';

const CONFIG_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts'].map((extension) => `wasmport.config.${extension}`);

type Matcher = (file: string) => boolean;

/** Some options, and the files that they apply to. */
interface Layer {
  applies: Matcher;
  options: FileOptions;
  compilers: [Matcher, Compiler][];
}

function matcher(pattern: Pattern, base: string): Matcher {
  const tests = [pattern].flat().map((item): Matcher => {
    if (item instanceof RegExp) return (file) => slash(file).search(item) >= 0;
    const glob = createRequire(import.meta.url)('picomatch') as typeof picomatch;
    // `**` does not cross `..`, so a file outside the base is matched by its absolute path.
    const matches = glob(slash(item).replace(/^\.\//, ''), { dot: true, basename: !/[\\/]/.test(item) });
    return (file) => matches(slash(relative(base, file))) || matches(slash(file));
  });
  return (file) => tests.some((test) => test(file));
}

function layer({ compilers = {}, ...options }: FileOptions, base: string, applies: Matcher): Layer {
  return {
    applies,
    // A configuration that was written on Windows works elsewhere too.
    options: mapPaths(options, (path) => resolve(base, slash(path))),
    compilers: Object.entries(compilers).map(([glob, compiler]) => [matcher(glob, base), compiler]),
  };
}

/** Looks in `root` and its parents, as far as the package that it lies in. */
export function findConfigFile(root: string): string | undefined {
  const folders = ancestors(root);
  return folders
    .slice(0, folders.indexOf(packageRoot(root)) + 1)
    .flatMap((folder) => CONFIG_NAMES.map((name) => join(folder, name)))
    .find((file) => existsSync(file));
}

/** Whether Node would refuse the file or warn of it: it has `export`, in a package that is not of ES modules. */
function isStrayModule(file: string): boolean {
  const manifest = file.endsWith('.js') ? new Packages().manifestOf(file) : undefined;
  if (!manifest || manifest.type === 'module') return false;
  return analyse(readFileSync(file, 'utf8'), file).isModule;
}

async function importConfig(file: string): Promise<{ default?: unknown }> {
  // The query makes Node read an edited file again.
  const load = (path: string): Promise<{ default?: unknown }> =>
    import(/* @vite-ignore */ `${pathToFileURL(path).href}?mtime=${statSync(file).mtimeMs}`);
  if (!isStrayModule(file)) return load(file);
  // As Vite does with its own configuration. Beside the file, the copy's imports mean the same.
  const copy = join(dirname(file), `.wasmport.config.${crypto.randomUUID()}.mjs`);
  try {
    writeFileSync(copy, readFileSync(file));
  } catch {
    return load(file);
  }
  return load(copy).finally(() => rmSync(copy, { force: true }));
}

async function readConfigFile(file: string): Promise<Options> {
  let exports: { default?: unknown };
  try {
    exports = await importConfig(file);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const isTypeScript = code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.m?ts"/.test(message);
    const reason = isTypeScript
      ? 'this Node cannot run TypeScript. Write it in JavaScript, or use Node 22.18 or later.'
      : message;
    throw new Error(`${file} could not be loaded: ${reason}`, { cause });
  }
  if (!('default' in exports)) throw new TypeError(`${file}: the options must be its default export`);
  const options = await exports.default;
  validateOptions(options, file);
  return options;
}

/** `wasmport.config.js` and a plugin's own options together, which win where both give one. */
export class Config {
  /** What messages, declarations and the plugin's own options are relative to. */
  readonly root: string;
  /** The configuration file, if there is one. */
  readonly file: string | undefined;
  /** The options as they were written, for telling one configuration from another. */
  readonly written: readonly Options[];
  readonly #layers: Layer[];
  readonly #cacheDir: string;

  private constructor(root: string, file: string | undefined, stored: Options, inline: Options) {
    this.root = root;
    this.file = file;
    this.written = [stored, inline];
    this.#cacheDir = defaultCacheDir(root);
    const sources: [Options, string][] = [
      [stored, file ? dirname(file) : root],
      [inline, root],
    ];
    this.#layers = [
      ...sources.map(([{ overrides: _, ...options }, base]) => layer(options, base, () => true)),
      ...sources.flatMap(([{ overrides = [] }, base]) =>
        overrides.map(({ include, exclude = [], ...options }) => {
          const [included, excluded] = [matcher(include, base), matcher(exclude, base)];
          return layer(options, base, (path) => included(path) && !excluded(path));
        }),
      ),
    ];
  }

  /** Throws on an unknown or ill-typed option, and on a configuration file that does not load. */
  static async load(root: string, inline: Options = {}): Promise<Config> {
    validateOptions(inline, 'wasmport');
    // Bundlers name files by their real paths.
    root = existsSync(root) ? realpathSync(root) : resolve(root);
    const file = findConfigFile(root);
    return new Config(root, file, file ? await readConfigFile(file) : {}, inline);
  }

  get hasCompilers(): boolean {
    return this.#layers.some(({ compilers }) => compilers.length > 0);
  }

  /** Whether the `imports` option names this file anywhere. */
  mapsImportTo(file: string): boolean {
    const stem = (path: string): string => slash(path).replace(/(\/index)?\.[cm]?[jt]sx?$/, '');
    return this.#layers.some(({ options }) =>
      Object.values(options.imports ?? {}).some((target) => isAbsolute(target) && stem(target) === stem(file)),
    );
  }

  /** The function of the `compilers` option that handles this file. The last pattern that matches wins. */
  compilerFor(file: string): Compiler | undefined {
    return this.#layers
      .filter(({ compilers, applies }) => compilers.length > 0 && applies(file))
      .flatMap(({ compilers }) => compilers)
      .findLast(([matches]) => matches(file))?.[1];
  }

  /** Whether the file is one that wasmport builds. */
  handles(file: string): boolean {
    return isWasmPath(file) || this.compilerFor(file) !== undefined;
  }

  optionsFor(file: string): ResolvedOptions {
    const layers = this.#layers.filter(({ applies }) => applies(file)).map(({ options }) => options);
    const defaults = (this.compilerFor(file) as Preset | undefined)?.defaults ?? {};
    return resolveOptions([defaults, ...layers], this.#cacheDir);
  }
}
