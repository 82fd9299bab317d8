import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { fallbackFiles } from '../fallback.ts';
import type { Resolves } from '../links.ts';
import type { ResolvedOptions } from '../options.ts';
import type { Mode } from '../project.ts';
import { FALLBACK, INTERNAL } from '../request.ts';

/** A file for the output. */
export interface OutputFile {
  name: string;
  bytes: Uint8Array;
  /** A file on disk with the same bytes, if there is one. */
  source?: string;
  /** The checksum of the bytes, if the image has it. */
  checksum?: number;
}

/** Tells one output file from another, where it can without reading megabytes again. */
export function digestOf({ name, bytes, checksum }: OutputFile): string {
  const hash = createHash('sha1').update(`${name} ${bytes.length} ${checksum}`);
  return (checksum === undefined ? hash.update(bytes) : hash).digest('hex').slice(0, 16);
}

function compress(bytes: Uint8Array, format: 'gzip' | 'deflate'): Uint8Array {
  // Most builds need not load it.
  const { gzipSync, deflateSync } = process.getBuiltinModule('node:zlib');
  return (format === 'gzip' ? gzipSync : deflateSync)(bytes, { level: 9 });
}

/** Where generated code is going: what an adapter knows of its bundler and of the output. */
export interface Target extends Mode {
  /** The output cannot have top-level await. */
  sync: boolean;
  /** The code goes to a dev server. */
  dev?: boolean;
  /** The code may be that of a module worker. */
  worker?: boolean;
  /** The output is synchronous only at its top level: a function may still fetch files and import scripts. */
  loadsLater?: boolean;
  /** The default of the `inlineLimit` option, or a function that decides. */
  inlineLimit: number | ((file: string, bytes: Uint8Array) => boolean);
  /** Puts a file in the output, and gives the expression of its URL. Absent where the output is a single file. */
  emit?(file: OutputFile, printer: Printer): string | undefined;
  /** The fallback is left to the bundler as a literal `import()`, and not emitted. */
  bundleFallback?: boolean;
  /** The output is synchronous only to spare the bundler, and so keeps the fallback. */
  inlineFallback?: boolean;
  resolves?: Resolves;
}

/** The options with `sync` and `fallback` settled for an output. */
export function settle(options: ResolvedOptions, target: Target): ResolvedOptions & { sync: boolean } {
  const sync = options.sync === 'auto' ? target.sync : options.sync;
  return {
    ...options,
    sync,
    fallback: options.fallback === 'auto' && target.inlineFallback ? 'inline' : options.fallback,
  };
}

/** Text as a JavaScript literal, which is safe inside a script element too. */
export function literal(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[<\u2028\u2029]/g, escape);
}

/** A file's name for the output. esbuild puts it into a URL as it is, and servers disagree on `+` and on accents. */
export function plainName(file: string): string {
  return basename(file).replace(/[^\w.-]/g, '_');
}

/** A name in an import or export list. */
export function listedName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name);
}

/** Expressions for a byte string. */
export interface PrintedBytes {
  /** Gives `Bytes`. */
  bytes: string;
  /** The bytes are at hand, with nothing to wait for. */
  inline: boolean;
  /** Where the plain bytes can be fetched. */
  url?: string;
}

/** Collects one ES module. Every name that it makes starts with `$`, and so hides no global from compiled code. */
export class Printer {
  readonly target: Target;
  readonly options: ResolvedOptions;
  /** No top-level await may be printed. */
  readonly sync: boolean;
  readonly #imports = new Map<string, Map<string, string>>();
  readonly #statements: string[] = [];
  #names = 0;

  constructor(target: Target, options: ResolvedOptions) {
    this.target = target;
    const settled = settle(options, target);
    this.options = settled;
    this.sync = settled.sync;
  }

  /** The module accepts its own updates. */
  get hot(): boolean {
    return this.target.hot !== undefined && this.options.hmr !== 'reload';
  }

  /** The local name of an export of any module, or without `name`, of its namespace. */
  import(specifier: string, name?: string): string {
    const names = this.#imports.get(specifier) ?? new Map<string, string>();
    this.#imports.set(specifier, names);
    const key = name === undefined ? '*' : listedName(name);
    if (!names.has(key)) names.set(key, this.name(key));
    return names.get(key)!;
  }

  /** The local name of an export of one of wasmport's own modules, such as `load/light`. */
  use(module: string, name: string): string {
    return this.import(INTERNAL + module.replace(/^@wasmport\//, ''), name);
  }

  uses(module: string, name: string): boolean {
    return this.#imports.get(INTERNAL + module)?.has(name) ?? false;
  }

  /** A fresh identifier. */
  name(hint: string): string {
    return `$${hint.replace(/\W/g, '').slice(0, 40)}_${this.#names++}`;
  }

  add(...statements: string[]): void {
    this.#statements.push(...statements);
  }

  /** Declares a constant, and gives its name. */
  constant(hint: string, expression: string): string {
    const name = this.name(hint);
    this.add(`const ${name} = ${expression};`);
    return name;
  }

  /** The expression of a promise, such that a worker misses no event while it is awaited. */
  held(promise: string): string {
    return this.target.worker ? `${this.use('load/worker-events', 'holdingEvents')}(${promise})` : promise;
  }

  /** Inlines the bytes or emits them, as the options and the output say. `file` is what they were built from. */
  bytes(file: string, bytes: Uint8Array, known: Pick<OutputFile, 'source' | 'checksum'> = {}): PrintedBytes {
    // Decompression is asynchronous, and of no use to a dev server.
    const format = !this.sync && !this.target.dev && this.options.compress;
    const shipped = format ? compress(bytes, format) : bytes;
    const limit = this.options.inlineLimit ?? this.target.inlineLimit;
    const small = typeof limit === 'number' ? shipped.length < limit : limit(file, shipped);
    // A server would decode a `.gz` file on the way.
    const name = `${plainName(file).replace(/\.[^.]*$/, '')}.${format ? 'bin' : file.endsWith('.zip') ? 'zip' : 'wasm'}`;
    const output = { name, bytes: shipped, ...(!format && known) };
    const address = this.sync || small ? undefined : this.target.emit?.(output, this);
    const url = address && this.constant('url', address);
    const text = (): string => Buffer.from(shipped.buffer, shipped.byteOffset, shipped.length).toString('base64');
    const stored = url
      ? `${this.use('load/file', 'read')}(${url})`
      : `${this.use('load/light', 'decode')}("${text().slice(0, Math.ceil((shipped.length * 4) / 3))}")`;
    if (!format) return { bytes: stored, inline: !url, url };
    return { bytes: `${this.use('load/inflate', 'inflate')}(${stored}, "${format}")`, inline: false };
  }

  /** An expression for the fallback module, which needs `await` unless the output is synchronous. */
  async fallback(): Promise<string | undefined> {
    const { backend, fallback } = this.options;
    if (backend === 'native' || !fallback || (this.sync && fallback === 'auto')) return undefined;
    if (fallback === 'inline') return this.import(FALLBACK);
    const files = this.target.bundleFallback || !this.target.emit ? [] : await fallbackFiles();
    const [js, interpreter] = files.map((file) => this.target.emit!(file, this));
    if (!js) return this.held(`import("${FALLBACK}")`);
    // A literal `import()` would make Vite add its preload helper, and esbuild inline the whole file.
    const url = `${this.use('load/light', 'evaluates')}() ? ${js} : ${interpreter}`;
    return this.held(`import(/* @vite-ignore */ /* webpackIgnore: true */ ${url})`);
  }

  /** The option that adds the fallback, where `fallback()` gives none. */
  get fallbackRemedy(): string {
    if (this.options.backend === 'native') return "`backend: 'auto'`";
    return this.sync ? "`fallback: 'inline'` or `backend: 'js'`" : "`fallback: 'auto'`";
  }

  toString(): string {
    const imports = [...this.#imports].flatMap(([specifier, names]) => {
      const listed = [...names].filter(([name]) => name !== '*').map(([name, local]) => `${name} as ${local}`);
      const clauses = [names.has('*') && `* as ${names.get('*')}`, listed.length > 0 && `{ ${listed.join(', ')} }`];
      return clauses.filter(Boolean).map((clause) => `import ${clause} from ${literal(specifier)};`);
    });
    return `${[...imports, ...this.#statements].join('\n')}\n`;
  }
}
