/** The options of the plugins: their types, and one table from which checks, defaults, paths and cache keys follow. */
import type { Features } from '@wasmport/binary/features';
import {
  type BakedOptions,
  checkOption,
  each,
  either,
  ENGINE_RULES,
  is,
  isRecord,
  OBJECT,
  REWRITE_OPTIONS,
  rewriteOptions,
  type Rule,
  shape,
  show,
} from '@wasmport/runtime/options';
import type { Compiler } from './input/compilers.ts';
import type { WitOptions } from './input/wit.ts';
import { parseLevel, type OptimizeLevel } from './input/optimize.ts';

/** Globs, from the folder of the configuration, or regular expressions over the absolute path. */
export type Pattern = string | RegExp | readonly (string | RegExp)[];

/** Files by name, as text; an object is a directory. */
export interface TextTree {
  [name: string]: string | TextTree;
}

/** What a guest sees through WASI, as far as a configuration can say. */
export interface WasiSettings {
  /** The command line, starting with the program's name. */
  args?: readonly string[];
  env?: Record<string, string | undefined>;
  stdin?: string;
  /** By the guest's path: the path of a folder or a zip file, which is read-only, or files that live in memory. */
  preopens?: Record<string, string | TextTree>;
}

/** How to run a module's initialiser at build time. */
export interface PreinitOptions {
  /** The export to call after the start function. */
  export?: string;
  /**
   * The time limit, in milliseconds.
   * @default 10000
   */
  timeout?: number;
  /** What the initialiser may call: an import object, or the path of a module whose default export is one. */
  imports?: string | Record<string, object>;
  /** Gives the initialiser WASI. */
  wasi?: boolean | WasiSettings;
}

/**
 * The options that can differ from file to file. Those of an Engine, such as `fuel`, rewrite the module at build time,
 * so that `instantiate` need not.
 */
export interface FileOptions extends BakedOptions {
  /**
   * `auto` runs natively where the host can compile the module, and in software elsewhere. `js` compiles to
   * JavaScript at build time, and needs neither eval nor WebAssembly.
   * @default 'auto'
   */
  backend?: 'auto' | 'native' | 'js' | 'interpreter';
  /**
   * `true` inlines the bytes and uses no top-level await. `auto` does so wherever the output or a worker needs it.
   * @default 'auto'
   */
  sync?: boolean | 'auto';
  /**
   * How `backend: 'auto'` ships the software backends. `auto` is a separate file that loads only when needed, and
   * nothing in synchronous output. `inline` puts them in the bundle, synchronous or not. `false` leaves them out.
   * `precompiled` also ships JavaScript that the build compiled, which is fetched only where native fails, and needs no eval.
   * @default 'auto'
   */
  fallback?: 'auto' | 'inline' | 'precompiled' | false;
  /**
   * Files of fewer bytes are inlined.
   * @default Vite's `build.assetsInlineLimit`, or 4096
   */
  inlineLimit?: number;
  /** The ES module that supplies each of the wasm's import namespaces: `{ env: './src/env.ts' }`. */
  imports?: Record<string, string>;
  /**
   * Whether importing the file instantiates it.
   * @default true, unless `fuel`, `deadline` or `limits` is on
   */
  shared?: boolean;
  /** A file that uses a proposal set to `false` is refused. */
  features?: Features;
  /** By glob, functions that turn other sources into wasm. */
  compilers?: Record<string, Compiler>;
  /**
   * Gives a WASI reactor a shared instance. An object gives its arguments, environment and files; a string is the path
   * of a module whose default export is any options of `Wasi`.
   */
  wasi?: boolean | string | WasiSettings;
  /**
   * Gives functions typed wrappers that pass strings, arrays and structs. `true` derives them from the module's DWARF.
   * An object does the same, and declares or corrects functions by name: `{ shout: '(text: cstring) => owned cstring' }`.
   * @default false, but true for the presets of `wasmport/compilers`
   */
  bindings?: boolean | Readonly<Record<string, string | number | false>>;
  /** The WIT file or folder that makes a core module into a component. */
  wit?: string | WitOptions;
  /**
   * Writes declarations beside each file, or into a `rootDirs` tree.
   * @default true
   */
  types?: boolean | { dir: string };
  /**
   * Where built images are kept; `false` keeps none.
   * @default 'node_modules/.cache/wasmport'
   */
  cacheDir?: string | false;
  /**
   * On an edit in Vite: swap the code and keep memory and globals, swap it and start fresh, or reload the page.
   * @default 'preserve'
   */
  hmr?: 'preserve' | 'reset' | 'reload';
  /** Runs the initialiser at build time, and ships the state that it leaves. */
  preinit?: boolean | PreinitOptions;
  /** A Binaryen level, such as `3` or `'Oz'`. Needs the `binaryen` package. */
  optimize?: OptimizeLevel;
  /** Ships the bytes compressed, for servers that do not compress wasm. */
  compress?: false | 'gzip' | 'deflate';
  /**
   * What the named export of a global is: its `Global` object, or as in Vite 8 and Node, the value that it starts with.
   * @default 'objects'
   */
  globals?: 'objects' | 'values';
  /**
   * Gives every page and worker of the build a `WebAssembly` that works, which is fetched only where the host's is
   * blocked. Left out, a build names the packages that need it. It holds for a whole build, and not for some files.
   */
  polyfill?: boolean;
}

/** Options for some of the files. Later overrides win. */
export interface Override extends FileOptions {
  /** The files that it applies to. */
  include: Pattern;
  /** Files among those that it does not apply to. */
  exclude?: Pattern;
}

/** The options of the plugins, and the default export of `wasmport.config.js`. */
export interface Options extends FileOptions {
  /** Any option, per file. */
  overrides?: readonly Override[];
}

/** Gives a path that an option names in another form. */
type Place = (path: string) => string;

interface Row<Value> {
  rule: Rule;
  default?: Value;
  /** A later value is merged into an earlier one key by key, where any other replaces it. */
  merges?: true;
  /** It shapes the image. Only such an option reaches `makeImage`, and each is in the cache key. */
  image?: true;
  /** The value, with each path in it passed through `place`. */
  paths?(value: Value, place: Place): Value;
}

const BOOLEAN = is('boolean');
const TEXT: Rule = { expected: 'a non-empty string', accepts: (value) => typeof value === 'string' && value !== '' };
const ARRAY: Rule = { expected: 'an array', accepts: Array.isArray };
const MATCHER = either({ ...TEXT, expected: 'a glob' }, { expected: 'a RegExp', accepts: (v) => v instanceof RegExp });
const PATTERN = either(MATCHER, each({ ...ARRAY, expected: 'an array of them' }, MATCHER));
const TREE: Rule = { ...OBJECT, inside: (...args) => each(OBJECT, either(is('string'), TREE)).inside!(...args) };
const WASI = shape({
  args: each(ARRAY, is('string')),
  env: each(OBJECT, { expected: 'a string', accepts: (value) => value === undefined || typeof value === 'string' }),
  stdin: is('string'),
  preopens: each(OBJECT, either({ ...TEXT, expected: 'the path of a folder' }, TREE)),
});
const WIT = shape(
  { path: TEXT, world: TEXT, stringEncoding: either('utf8', 'utf16', 'compact-utf16'), adapters: each(OBJECT, TEXT) },
  'path',
);

function mapValues<Value>(record: Record<string, Value> = {}, change: (value: Value) => Value): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

function placeFolders(wasi: WasiSettings, place: Place): WasiSettings {
  return { ...wasi, preopens: mapValues(wasi.preopens, (given) => (typeof given === 'string' ? place(given) : given)) };
}

function placeWit(wit: string | WitOptions, place: Place): WitOptions {
  const { path, adapters, ...rest } = typeof wit === 'string' ? { path: wit } : wit;
  return { ...rest, path: place(path), adapters: mapValues(adapters, place) };
}

function placePreinit(preinit: boolean | PreinitOptions, place: Place): boolean | PreinitOptions {
  if (typeof preinit === 'boolean') return preinit;
  const { imports, wasi } = preinit;
  return {
    ...preinit,
    imports: typeof imports === 'string' ? place(imports) : imports,
    wasi: typeof wasi === 'object' ? placeFolders(wasi, place) : wasi,
  };
}

/** Every option but those that an Engine's table gives. The compiler insists on a row for each of `FileOptions`. */
const TABLE = {
  backend: { rule: ENGINE_RULES.backend, default: 'auto' },
  sync: { rule: either('auto', true, false), default: 'auto' },
  fallback: { rule: either('auto', 'inline', 'precompiled', false), default: 'auto' },
  inlineLimit: { rule: { expected: 'a number of bytes', accepts: (value) => typeof value === 'number' && value >= 0 } },
  imports: {
    rule: each(OBJECT, { ...TEXT, expected: 'the path or name of a module' }),
    default: {},
    merges: true,
    paths: (imports, place) => mapValues(imports, (target) => (/^\.\.?[\\/]/.test(target) ? place(target) : target)),
  },
  shared: { rule: BOOLEAN },
  features: { rule: ENGINE_RULES.features, merges: true, image: true },
  compilers: { rule: each(OBJECT, is('function')) },
  wasi: {
    rule: either(BOOLEAN, { ...TEXT, expected: 'the path of a module' }, WASI),
    paths: (wasi, place) =>
      typeof wasi === 'object' ? placeFolders(wasi, place) : typeof wasi === 'string' ? place(wasi) : wasi,
  },
  bindings: {
    rule: either(BOOLEAN, each(OBJECT, either({ ...TEXT, expected: 'a signature' }, is('number'), false))),
    image: true,
  },
  wit: { rule: either(TEXT, WIT), image: true, paths: placeWit },
  types: {
    rule: either(BOOLEAN, shape({ dir: TEXT }, 'dir')),
    default: true,
    paths: (types, place) => (typeof types === 'object' ? { dir: place(types.dir) } : types),
  },
  cacheDir: { rule: either(TEXT, false), paths: (folder, place) => folder && place(folder) },
  hmr: { rule: either('preserve', 'reset', 'reload'), default: 'preserve' },
  preinit: {
    rule: either(
      BOOLEAN,
      shape({ export: TEXT, timeout: is('number'), imports: either(TEXT, OBJECT), wasi: either(BOOLEAN, WASI) }),
    ),
    image: true,
    paths: placePreinit,
  },
  optimize: {
    rule: {
      expected: "a boolean, 0 to 4, 's' or 'z' (or 'O3', 'Oz' and the like)",
      accepts: (value) => value === false || parseLevel(value) !== undefined,
    },
    image: true,
  },
  compress: { rule: either(false, 'gzip', 'deflate') },
  globals: { rule: either('objects', 'values') },
  polyfill: { rule: BOOLEAN },
} satisfies { [Name in Exclude<keyof FileOptions, keyof BakedOptions>]: Row<Required<FileOptions>[Name]> };

type NamesWith<Column> = {
  [Name in keyof typeof TABLE]: (typeof TABLE)[Name] extends Column ? Name : never;
}[keyof typeof TABLE];

/** One file's options, with defaults filled in and paths made absolute. */
export type ResolvedOptions = FileOptions &
  Required<Pick<FileOptions, NamesWith<{ default: unknown }> | 'cacheDir' | 'shared'>>;

/** The options that shape an image. Of the backends, only `js` does. */
export type ImageOptions = BakedOptions & Pick<FileOptions, NamesWith<{ image: true }>> & { backend?: 'js' };

const ROWS = Object.entries(TABLE) as [keyof FileOptions, Row<unknown>][];

/** The options that are given, with each path in them passed through `place`. */
export function mapPaths(options: FileOptions, place: Place): FileOptions {
  const placed: Record<string, unknown> = { ...options };
  for (const [name, { paths }] of ROWS) {
    if (paths && options[name] !== undefined) placed[name] = paths(options[name], place);
  }
  return Object.fromEntries(Object.entries(placed).filter(([, value]) => value !== undefined));
}

/** Layers of options as one, over the defaults. Later ones win. */
export function resolveOptions(layers: readonly FileOptions[], cacheDir: string): ResolvedOptions {
  const options: Record<string, unknown> = Object.assign({ cacheDir }, ...layers);
  for (const [name, row] of ROWS) {
    if (row.merges && options[name]) options[name] = Object.assign({}, ...layers.map((layer) => layer[name]));
    if ('default' in row) options[name] ??= row.default;
  }
  // The shared instance would run without the bounds that these are for.
  options.shared ??= !(options.fuel || options.deadline || options.limits);
  return options as FileOptions as ResolvedOptions;
}

export function imageOptions(options: FileOptions): ImageOptions {
  const own = ROWS.filter(([name, { image }]) => image && (options[name] ?? false) !== false);
  return {
    ...rewriteOptions(options),
    ...Object.fromEntries(own.map(([name]) => [name, options[name]])),
    backend: options.backend === 'js' ? 'js' : undefined,
  };
}

const FILE_RULES = Object.fromEntries([
  ...ROWS.map(([name, { rule }]) => [name, rule]),
  ...REWRITE_OPTIONS.map((name) => [name, ENGINE_RULES[name]]),
]);

const WHOLE_BUILD: Rule = { expected: 'set for the whole build, outside `overrides`', accepts: () => false };

const OPTIONS = shape({
  ...FILE_RULES,
  overrides: each(
    ARRAY,
    shape({ ...FILE_RULES, polyfill: WHOLE_BUILD, include: PATTERN, exclude: PATTERN }, 'include'),
  ),
});

/** Throws on the first unknown or ill-typed option. `origin` says where they were written. */
export function validateOptions(options: unknown, origin: string): asserts options is Options {
  try {
    if (!isRecord(options)) throw new Error(`the options must be an object, but are ${show(options)}`);
    checkOption(options, OPTIONS, '');
  } catch (error) {
    throw new TypeError(`${origin}: ${(error as Error).message}`);
  }
}
