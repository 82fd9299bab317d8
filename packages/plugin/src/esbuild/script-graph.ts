import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import { isFile, packageName, slash } from '@wasmport/build/paths';
import { blank } from '@wasmport/build/scan';
import { ImportGraph, type EdgeKind, type Resolver, type Step } from '../import-graph.ts';
import { SCRIPT_FILE } from '../modules.ts';

const IMPORT = /\b(from|import|require)\s*(\(?)\s*['"`]([^'"`\n]*)['"`]/g;
const TYPE_IMPORT = /\b(?:import|export)\s+type\s[^'"`;]*?\bfrom\s*['"][^'"\n]*['"]/g;
const ENDINGS = ['', '.tsx', '.ts', '.jsx', '.js'];
/** What leads to no script of the user's: text that only looks like an import, other kinds of file, and wasmport. */
const NO_SCRIPT = /^$|[\s?]|\$\{|\.(wasm|wat|css|json)$|^wasmport($|[/:])/i;

/**
 * Reads the graph from the text of the scripts, and only once a wasm file turns up. It runs ahead of esbuild, which
 * does not say when it has found them all. Each question to its resolver is a round trip, so few are asked.
 */
export class ScriptGraph extends ImportGraph {
  readonly #splitting: boolean;
  readonly #scripts = new Map<string, string>();
  #unread: string[] = [];
  readonly #followed = new Set<string>();
  readonly #resolving = new Set<Promise<unknown>>();

  constructor(splitting: boolean) {
    super();
    this.#splitting = splitting;
  }

  addScript(file: string, code: string): void {
    if (this.#scripts.get(slash(file)) === code) return;
    this.#scripts.set(slash(file), code);
    this.#unread.push(slash(file));
  }

  override clear(): void {
    super.clear();
    this.#scripts.clear();
    this.#followed.clear();
    this.#unread = [];
  }

  #addFile(file: string | undefined): void {
    if (!file || this.#scripts.has(slash(file)) || !SCRIPT_FILE.test(file) || !isFile(file)) return;
    this.addScript(file, readFileSync(file, 'utf8'));
  }

  #follow(specifier: string, importer: string, isRequire: boolean, resolver: Resolver): void {
    if (NO_SCRIPT.test(specifier) || isBuiltin(specifier)) return;
    const path = specifier.startsWith('.') ? slash(resolve(dirname(importer), specifier)) : undefined;
    // The scripts of one package, or of the app, get the same file for a name.
    const [owner] = importer.match(/^.*\/node_modules\/(@[^/]+\/)?[^/]+/) ?? [''];
    const key = path ?? `${isRequire} ${packageName(specifier) ? owner : dirname(importer)} ${specifier}`;
    if (this.#followed.has(key)) return;
    this.#followed.add(key);
    const candidates = path ? ENDINGS.map((ending) => path + ending) : [];
    const file = candidates.find((each) => this.#scripts.has(each)) ?? candidates.find(isFile);
    if (file) return this.#addFile(file);
    const pending = resolver(specifier, importer, isRequire)
      .then((found) => this.#addFile(found))
      .finally(() => this.#resolving.delete(pending));
    this.#resolving.add(pending);
  }

  #read(file: string, resolver: Resolver): void {
    const code = this.#scripts.get(file)!;
    const running = /\.[cm]?tsx?$/.test(file) ? code.replace(TYPE_IMPORT, '') : code;
    for (const [, word, call, specifier] of running.matchAll(IMPORT)) {
      const kind: EdgeKind = word === 'require' ? 'require' : call ? 'lazy' : 'import';
      if (kind !== 'lazy' || !this.#splitting) this.add(file, specifier, kind);
      this.#follow(specifier, file, kind === 'require', resolver);
    }
  }

  /** An example in a comment is no `require`. */
  async #isReal({ importer, specifier, kind }: Step): Promise<boolean> {
    if (kind === 'import') return true;
    const code = this.#scripts.get(importer)!;
    const bare = await blank(code);
    return [...code.matchAll(IMPORT)].some(
      ({ 1: word, 2: call, 3: text, index }) => call && text === specifier && bare.startsWith(word, index),
    );
  }

  override async trace(file: string, resolver: Resolver): Promise<Step[]> {
    while (this.#unread.length > 0 || this.#resolving.size > 0) {
      while (this.#unread.length > 0) this.#read(this.#unread.pop()!, resolver);
      await Promise.all(this.#resolving);
    }
    const steps = await super.trace(file, resolver);
    const real = await Promise.all(steps.map((step) => this.#isReal(step)));
    return steps.filter((_, index) => real[index]);
  }
}
