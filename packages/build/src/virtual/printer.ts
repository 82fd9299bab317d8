import { literal } from '@wasmport/bindings/literal';
import type { Delivery, FallbackPlan, Timing } from '../plan/plan.ts';
import type { OutputFile, Target } from '../plan/target.ts';
import { FALLBACK, INTERNAL } from '../request.ts';

export { literal };

/** A name in an import or export list. */
export function listedName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name);
}

/** A call, without the trailing arguments that are absent. */
export function call(callee: string, ...args: (string | undefined)[]): string {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  return `${callee}(${given.map((arg) => arg ?? 'undefined').join(', ')})`;
}

/** An `import()` that bundlers leave alone. A literal one would make Vite add its helper, and esbuild inline the file. */
export function importAtRunTime(url: string): string {
  return `import(/* @vite-ignore */ /* webpackIgnore: true */ ${url})`;
}

/** Expressions for a byte string. */
export interface PrintedBytes {
  /** Gives `Bytes`. */
  bytes: string;
  /** Where the plain bytes can be fetched. */
  url?: string;
}

export interface PrintedModule {
  code: string;
  /** Without `name`, it is an import of the namespace. */
  imports: { specifier: string; name?: string; local: string }[];
  /** The code after its import statements. */
  body: string;
}

/** The bundler's part in printing. */
export type Output = Pick<Target, 'overlay' | 'emit' | 'protect' | 'workerd'>;

/** Collects one ES module. Every name that it makes starts with `$`, and so hides no global from compiled code. */
export class Printer {
  /** No top-level await may be printed. */
  readonly sync: boolean;
  readonly #holdsEvents: boolean;
  readonly #output: Output;
  readonly #imports = new Map<string, Map<string | undefined, string>>();
  /** The bundler's expressions for URLs. A statement names one by its index between two NULs, which no text has. */
  readonly #urls: string[] = [];
  readonly #statements: string[] = [];
  #names = 0;

  constructor(output: Output, { sync, holdsEvents }: Timing = { sync: false, holdsEvents: false }) {
    this.#output = output;
    this.sync = sync;
    this.#holdsEvents = holdsEvents;
  }

  /** The local name of an export of any module, or without `name`, of its namespace. */
  import(specifier: string, name?: string): string {
    const names = this.#imports.get(specifier) ?? new Map<string | undefined, string>();
    this.#imports.set(specifier, names);
    if (!names.has(name)) names.set(name, this.name(name ?? ''));
    return names.get(name)!;
  }

  /** The local name of an export of one of wasmport's own modules, such as `load/light`. */
  use(module: string, name: string): string {
    return this.import(INTERNAL + module.replace(/^@wasmport\//, ''), name);
  }

  get hasOverlay(): boolean {
    return this.#output.overlay === true;
  }

  /** A fresh identifier. */
  name(hint: string): string {
    return `$${hint.replace(/[^A-Za-z\d]/g, '').slice(0, 40)}_${this.#names++}`;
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

  /** Awaits a promise, such that a worker misses no event meanwhile. */
  await(promise: string): string {
    return `await ${this.held(promise)}`;
  }

  /** The expression of a promise, such that a worker misses no event while it is awaited. */
  held(promise: string): string {
    return this.#holdsEvents ? `${this.use('load/worker-events', 'holdingEvents')}(${promise})` : promise;
  }

  /** Emits a file, and gives the bundler's expression for its URL. */
  emit(file: OutputFile): string {
    return this.#output.emit!(file, (specifier, name) => this.import(specifier, name));
  }

  /** Emits a file, and gives the expression of its URL for a statement of this module. */
  url(file: OutputFile): string {
    this.#urls.push(this.emit(file));
    return `\0${this.#urls.length - 1}\0`;
  }

  /** Emits a .wasm file for workerd, and gives the local name of its `WebAssembly.Module`. */
  compiled(file: OutputFile): string {
    return this.import(this.#output.workerd!.importCompiled(file), 'default');
  }

  /** A name as another generated module exports it. */
  protect(text: string): string {
    return this.#output.protect?.(text) ?? text;
  }

  bytes({ place, file, compression }: Delivery): PrintedBytes {
    const url = place === 'file' ? this.constant('url', this.url(file)) : undefined;
    const stored = url
      ? `${this.use('load/file', 'read')}(${url})`
      : `${this.use('load/light', 'decode')}("${base64(file.bytes)}")`;
    return compression
      ? { bytes: `${this.use('load/file', 'inflate')}(${stored}, "${compression}")` }
      : { bytes: stored, url };
  }

  #backends(plan: Exclude<FallbackPlan, { kind: 'none' }>): string {
    if (plan.kind === 'inline') return this.import(FALLBACK);
    if (plan.kind === 'chunk') return `import(${literal(plan.specifier)})`;
    const url = `${this.use('load/light', 'evaluates')}() ? ${this.url(plan.js)} : ${this.url(plan.interpreter)}`;
    // esbuild would move a bare conditional out of the `import()`, and its comments to where Deno cannot parse them.
    return importAtRunTime(`String(${url})`);
  }

  /** The expression of the fallback module, or of a promise of it. */
  fallback(plan: Exclude<FallbackPlan, { kind: 'none' }>): string {
    const { code, kind } = plan;
    const backends = this.#backends(plan);
    if (!code) return kind === 'inline' ? backends : this.held(backends);
    if ('text' in code) {
      const withCode = `withCode(${code.text})`;
      return kind === 'inline' ? `${backends}.${withCode}` : this.held(`${backends}.then((it) => it.${withCode})`);
    }
    const both = `Promise.all([${backends}, ${importAtRunTime(this.url(code.file))}])`;
    return this.held(`${both}.then(([it, code]) => it.withCode(code.default))`);
  }

  /** The expression of the fallback module, once it has loaded. */
  loadedFallback(plan: Exclude<FallbackPlan, { kind: 'none' }>): string {
    return this.loaded(this.fallback(plan), plan);
  }

  /** The same, where `fallback` is the expression that gives it or a promise of it. */
  loaded(fallback: string, { kind }: FallbackPlan): string {
    if (this.sync || kind === 'inline') return fallback;
    return `(await ${fallback}.catch(${this.use('load/light', 'loadFailed')}))`;
  }

  /** The module, with its imports as data. */
  finish(): PrintedModule {
    const imports = [...this.#imports].flatMap(([specifier, names]) =>
      [...names].map(([name, local]) => ({ specifier, name, local })),
    );
    // The URLs hold the only placeholders that are meant as such.
    const pieces = this.protect(this.#statements.join('\n')).split('\0');
    const body = `${pieces.map((piece, index) => (index % 2 ? this.#urls[Number(piece)] : piece)).join('')}\n`;
    return { imports, body, code: [...this.#imports].flatMap((each) => this.#printImports(...each)).join('') + body };
  }

  toString(): string {
    return this.finish().code;
  }

  #printImports(specifier: string, names: Map<string | undefined, string>): string[] {
    const listed = [...names].flatMap(([name, local]) =>
      name === undefined ? [] : `${listedName(name)} as ${this.protect(local)}`,
    );
    const namespace = names.get(undefined);
    const clauses = [namespace && `* as ${namespace}`, listed.length > 0 && `{ ${listed.join(', ')} }`];
    return clauses.filter(Boolean).map((clause) => `import ${clause} from ${literal(specifier)};\n`);
  }
}

/** Without padding, which `decode` does not take. */
function base64(bytes: Uint8Array): string {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
  return text.slice(0, Math.ceil((bytes.length * 4) / 3));
}
