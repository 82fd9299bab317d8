import { slash } from '@wasmport/build/paths';
import { blank } from '@wasmport/build/scan';
import { ImportGraph, type EdgeKind, type Resolver, type Step } from '../import-graph.ts';

const IMPORT = /\b(from|import|require)\s*(\(?)\s*['"`]([^'"`\n]*)['"`]/g;

/**
 * Reads the graph from the text of the scripts, and only once a wasm file turns up. A resolver that saw every import
 * would cost a round trip to esbuild's process for each.
 */
export class ScriptGraph extends ImportGraph {
  readonly #splitting: boolean;
  readonly #scripts = new Map<string, string>();
  #unread: string[] = [];

  constructor(splitting: boolean) {
    super();
    this.#splitting = splitting;
  }

  addScript(file: string, code: string): void {
    this.#scripts.set(slash(file), code);
    this.#unread.push(slash(file));
  }

  override clear(): void {
    super.clear();
    this.#scripts.clear();
    this.#unread = [];
  }

  protected override count(): number {
    for (const file of this.#unread.splice(0)) {
      for (const [, word, call, specifier] of this.#scripts.get(file)!.matchAll(IMPORT)) {
        const kind: EdgeKind = word === 'require' ? 'require' : call ? 'lazy' : 'import';
        if (kind !== 'lazy' || !this.#splitting) this.add(file, specifier, kind);
      }
    }
    return this.#scripts.size;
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
    const steps = await super.trace(file, resolver);
    const real = await Promise.all(steps.map((step) => this.#isReal(step)));
    return steps.filter((_, index) => real[index]);
  }
}
