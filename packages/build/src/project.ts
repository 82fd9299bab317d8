import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { printableLines } from '@wasmport/runtime/errors';
import { cachedImage, timestamp } from './cached-image.ts';
import { Config } from './config.ts';
import { BuildError, displayPath } from './diagnostics.ts';
import type { BuiltImage } from './image.ts';
import { imageOptions, type Options, type ResolvedOptions } from './options.ts';

/** How files are built, apart from the user's options. */
export interface Mode {
  /** Keeps what maps wasm to its source: in development, and where source maps are on. */
  debug: boolean;
  /** With `debug`, a module holds a source map and its sources' text. Not where a build's maps are kept from the public. */
  namesMap?: boolean;
  /** The user has forbidden handing out this file, so its text stays out of a source map. */
  hidesSource?(file: string): boolean;
  /** Passed on to `compilers`. */
  production: boolean;
  /** Present where the module can be swapped: whether it has been, and what else refers to its memory. */
  hot?: { updated: boolean; holder?: string };
  /** Leaves the start function for `instantiate` to call. */
  deferStart?: boolean;
  /** The module as its author built it, whatever the `bindings` option says. */
  unbound?: boolean;
}

/** A file, built. */
export interface Built extends BuiltImage {
  file: string;
  /** The path from the root, for messages. */
  name: string;
  options: ResolvedOptions;
  /** What it was built under. */
  config: Config;
  /** The file itself, and every other that the image depends on. */
  watchFiles: string[];
  /** Files that were looked for in vain, and would change the image. */
  absentFiles: string[];
  /** The file's own contents. A blob that the build left as it was is this very array. */
  contents: Uint8Array;
  /** The contents came from the `compilers` option, and are not those of the file. */
  compiled: boolean;
}

const UNREADABLE: Record<string, [problem: string, hint: string] | undefined> = {
  ENOENT: ['the file does not exist', 'Correct the path, or run the step that builds the file.'],
  EISDIR: ['this is a folder', 'Name the file in it.'],
};

function hotVariants({ hmr, shared }: ResolvedOptions, { hot }: Mode): 'initial' | 'both' | undefined {
  if (!hot || !shared || hmr === 'reload') return undefined;
  return hot.updated && hmr === 'preserve' ? 'both' : 'initial';
}

/** Options as text, with functions by their source, and paths below `root` made relative. */
export function fingerprintOf(options: unknown, root: string): string {
  return JSON.stringify(options, (_, value) => {
    if (typeof value === 'string') return displayPath(value, root);
    return typeof value === 'function' || typeof value === 'bigint' || value instanceof RegExp ? String(value) : value;
  });
}

interface Build {
  file: string;
  result: Promise<Built>;
  /** Of each input, when it was read. */
  stamps: Map<string, string>;
}

const isCurrent = ({ stamps }: Build): boolean => [...stamps].every(([path, stamp]) => timestamp(path) === stamp);

/** A configuration, and the files that have been built under it. It knows no bundler. */
export class Project {
  readonly config: Config;
  readonly root: string;
  /** Shows a warning. Each text is shown once. */
  readonly warn: (message: string) => void;
  readonly #builds = new Map<string, Build>();

  private constructor(config: Config, warn: (message: string) => void) {
    const shown = new Set<string>();
    this.config = config;
    this.root = config.root;
    this.warn = (message) => {
      if (!shown.has(message)) warn(printableLines(message));
      shown.add(message);
    };
  }

  /** Reads `wasmport.config.js`, over which `options` win. */
  static async open(root: string, options?: Options, warn: (message: string) => void = console.warn): Promise<Project> {
    return new Project(await Config.load(root, options), warn);
  }

  /** The files that have been built so far. */
  get files(): string[] {
    return [...new Set([...this.#builds.values()].map(({ file }) => file))];
  }

  /** The file's image: from memory while no input has changed, else from the disk cache, else made anew. */
  build(file: string, mode: Mode): Promise<Built> {
    file = resolve(file);
    const { debug, namesMap, hidesSource, production, hot, deferStart, unbound } = mode;
    const id = [debug, namesMap, Boolean(hidesSource), production, hot?.updated, deferStart, unbound, file].join(' ');
    const known = this.#builds.get(id);
    if (known && isCurrent(known)) return known.result;
    const stamps = new Map<string, string>();
    const stamp = (paths: Iterable<string>): void => {
      for (const path of paths) if (!stamps.has(path)) stamps.set(path, timestamp(path));
    };
    const start = async (): Promise<Built> => {
      // The inputs of the build before are stamped first, so that an edit during this one is noticed.
      stamp([file, ...(known?.stamps.keys() ?? [])]);
      const built = await this.#build(file, mode);
      stamp([...built.watchFiles, ...built.absentFiles]);
      return built;
    };
    // Until its turn comes it has no stamps, and so is current for every edit of a burst.
    const result = known ? known.result.then(start, start) : start();
    this.#builds.set(id, { file, result, stamps });
    result.catch(() => {
      if (this.#builds.get(id)?.result === result) this.#builds.delete(id);
    });
    return result;
  }

  /**
   * An image of the file in whichever mode has one, for a look at its imports. Undefined if the file is broken, which
   * is reported when it is loaded.
   */
  peek(file: string, mode: Mode): Promise<Built | undefined> {
    const known = [...this.#builds.values()].find((build) => build.file === file && isCurrent(build));
    return (known?.result ?? this.build(file, { ...mode, hot: undefined })).catch(() => undefined);
  }

  /** The file's contents, or what its compiler makes of it. */
  async read(file: string, { production }: Mode): Promise<{ contents: Uint8Array; watchFiles: string[] }> {
    const compiler = this.config.compilerFor(file);
    if (compiler) {
      const { runCompiler } = await import('./input/compilers.ts');
      const cacheDir = this.config.optionsFor(file).cacheDir || undefined;
      return runCompiler(compiler, file, { root: this.root, production, cacheDir });
    }
    try {
      return { contents: readFileSync(file), watchFiles: [] };
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      const [problem, hint] = UNREADABLE[code!] ?? [`the file cannot be read: ${message}`, 'Check its permissions.'];
      throw new BuildError({ file, message: problem, hint }, this.root, { cause });
    }
  }

  async #build(file: string, mode: Mode): Promise<Built> {
    const { root } = this;
    const options = this.config.optionsFor(file);
    const { contents, watchFiles } = await this.read(file, mode);
    const compiled = this.config.compilerFor(file) !== undefined;
    const recipe = {
      options: imageOptions(mode.unbound ? { ...options, bindings: false } : options),
      debug: mode.debug,
      namesMap: mode.debug && mode.namesMap === true,
      deferStart: mode.deferStart ?? false,
      hot: hotVariants(options, mode),
      compiled,
    };
    const known = [file, ...watchFiles];
    const site = { file, root, known, hides: mode.hidesSource, cacheDir: options.cacheDir, warn: this.warn };
    const { inputs, ...image } = await cachedImage(contents, recipe, site);
    return {
      ...image,
      file,
      name: displayPath(file, root),
      options,
      config: this.config,
      contents,
      compiled,
      watchFiles: [...new Set([file, ...watchFiles, ...inputs.filter((path) => existsSync(path))])],
      absentFiles: inputs.filter((path) => !existsSync(path)),
    };
  }
}
