import { FEATURES, type Features } from '@wasmport/binary/features';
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

/** The options that can differ from file to file. */
export interface FileOptions {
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
   * @default 'auto'
   */
  fallback?: 'auto' | 'inline' | false;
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
  /** Bakes in fuel metering. */
  fuel?: boolean;
  /** Bakes in deadline checks. */
  deadline?: boolean;
  /** Bakes in the checks behind a store's `limits`. */
  limits?: boolean;
  /** Bakes in pausing, for `instance.async`. */
  suspend?: boolean;
  /** Bakes in what snapshots and pools need. */
  snapshots?: boolean;
  /** Bakes in canonical NaNs and fixed relaxed-SIMD results. */
  deterministic?: boolean;
  /** Runs the initialiser at build time, and ships the state that it leaves. */
  preinit?: boolean | PreinitOptions;
  /** A Binaryen level, such as `3` or `'Oz'`. Needs the `binaryen` package. */
  optimize?: OptimizeLevel;
  /** Ships the bytes compressed, for servers that do not compress wasm. */
  compress?: false | 'gzip' | 'deflate';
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

type Defaulted = 'backend' | 'sync' | 'fallback' | 'imports' | 'types' | 'cacheDir' | 'hmr' | 'shared';

/** One file's options, with defaults filled in and paths made absolute. */
export type ResolvedOptions = FileOptions & Required<Pick<FileOptions, Defaulted>>;

/** The options that rewrite a module's bytes, by their names in the Engine's configuration. */
export const BAKED = ['fuel', 'deadline', 'limits', 'suspend', 'snapshots', 'deterministic'] as const;

interface Rule {
  expected: string;
  accepts(value: unknown): boolean;
  /** Checks the members of an object. */
  inside?(value: Record<string, unknown>, path: string): void;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof RegExp);
}

function show(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return isRecord(value) ? 'an object' : String(value);
}

function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

function unknownName(path: string, name: string, known: string[]): Error {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  const [best] = known
    .map((other) => ({ other, steps: distance(plain(name), plain(other)) }))
    .sort((a, b) => a.steps - b.steps);
  const advice = best.steps <= 2 ? `Did you mean \`${best.other}\`?` : `The known ones are ${known.join(', ')}.`;
  return new Error(`unknown option \`${path}${name}\`. ${advice}`);
}

function check(value: unknown, rule: Rule, path: string): void {
  if (!rule.accepts(value)) throw new Error(`the option \`${path}\` must be ${rule.expected}, but is ${show(value)}`);
  if (typeof value === 'object' && value) rule.inside?.(value as Record<string, unknown>, path);
}

const is = (type: string): Rule => ({ expected: `a ${type}`, accepts: (value) => typeof value === type });
const BOOLEAN = is('boolean');
const TEXT: Rule = { expected: 'a non-empty string', accepts: (value) => typeof value === 'string' && value !== '' };
const OBJECT: Rule = { expected: 'an object', accepts: isRecord };

function either(...choices: (Rule | string | number | boolean)[]): Rule {
  const rules = choices.map((choice): Rule =>
    typeof choice === 'object' ? choice : { expected: show(choice), accepts: (value) => value === choice },
  );
  const names = rules.map((rule) => rule.expected);
  return {
    expected: `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`,
    accepts: (value) => rules.some((rule) => rule.accepts(value)),
    inside: (value, path) => rules.find((rule) => rule.accepts(value))?.inside?.(value, path),
  };
}

function shape(rules: Record<string, Rule>, ...required: string[]): Rule {
  return {
    ...OBJECT,
    inside(value, path) {
      const prefix = path && `${path}.`;
      for (const [name, member] of Object.entries(value)) {
        if (!Object.hasOwn(rules, name)) throw unknownName(prefix, name, Object.keys(rules));
        if (member !== undefined) check(member, rules[name], prefix + name);
      }
      for (const name of required) check(value[name], rules[name], prefix + name);
    },
  };
}

function each(container: Rule, rule: Rule): Rule {
  return {
    ...container,
    inside(value, path) {
      for (const [key, member] of Object.entries(value)) {
        check(member, rule, `${path}[${Array.isArray(value) ? key : show(key)}]`);
      }
    },
  };
}

const ARRAY: Rule = { expected: 'an array', accepts: Array.isArray };
const MATCHER = either({ ...TEXT, expected: 'a glob' }, { expected: 'a RegExp', accepts: (v) => v instanceof RegExp });
const PATTERN = either(MATCHER, each({ ...ARRAY, expected: 'an array of them' }, MATCHER));

const TREE: Rule = {
  ...OBJECT,
  inside: (value, path) => each(OBJECT, either(is('string'), TREE)).inside!(value, path),
};
const WASI = shape({
  args: each(ARRAY, is('string')),
  env: each(OBJECT, { expected: 'a string', accepts: (value) => value === undefined || typeof value === 'string' }),
  stdin: is('string'),
  preopens: each(OBJECT, either({ ...TEXT, expected: 'the path of a folder' }, TREE)),
});

const FILE_RULES: Record<keyof FileOptions, Rule> = {
  backend: either('auto', 'native', 'js', 'interpreter'),
  sync: either('auto', true, false),
  fallback: either('auto', 'inline', false),
  inlineLimit: { expected: 'a number of bytes', accepts: (value) => typeof value === 'number' && value >= 0 },
  imports: each(OBJECT, { ...TEXT, expected: 'the path or name of a module' }),
  shared: BOOLEAN,
  features: shape(Object.fromEntries(FEATURES.map((name) => [name, BOOLEAN]))),
  compilers: each(OBJECT, is('function')),
  wasi: either(BOOLEAN, { ...TEXT, expected: 'the path of a module' }, WASI),
  wit: either(
    TEXT,
    shape(
      {
        path: TEXT,
        world: TEXT,
        stringEncoding: either('utf8', 'utf16', 'compact-utf16'),
        adapters: each(OBJECT, TEXT),
      },
      'path',
    ),
  ),
  types: either(BOOLEAN, shape({ dir: TEXT }, 'dir')),
  cacheDir: either(TEXT, false),
  hmr: either('preserve', 'reset', 'reload'),
  fuel: { ...BOOLEAN, expected: 'a boolean (the amount goes to `instantiate`)' },
  deadline: BOOLEAN,
  limits: { ...BOOLEAN, expected: 'a boolean (the sizes go to `instantiate`)' },
  suspend: BOOLEAN,
  snapshots: BOOLEAN,
  deterministic: BOOLEAN,
  preinit: either(
    BOOLEAN,
    shape({ export: TEXT, timeout: is('number'), imports: either(TEXT, OBJECT), wasi: either(BOOLEAN, WASI) }),
  ),
  optimize: {
    expected: "a boolean, 0 to 4, 's' or 'z' (or 'O3', 'Oz' and the like)",
    accepts: (value) => value === false || parseLevel(value) !== undefined,
  },
  compress: either(false, 'gzip', 'deflate'),
};

const OPTIONS = shape({
  ...FILE_RULES,
  overrides: each(ARRAY, shape({ ...FILE_RULES, include: PATTERN, exclude: PATTERN }, 'include')),
});

/** Throws on the first unknown or ill-typed option. `origin` says where they were written. */
export function validateOptions(options: unknown, origin: string): asserts options is Options {
  try {
    if (!isRecord(options)) throw new Error(`the options must be an object, but are ${show(options)}`);
    check(options, OPTIONS, '');
  } catch (error) {
    throw new TypeError(`${origin}: ${(error as Error).message}`);
  }
}
