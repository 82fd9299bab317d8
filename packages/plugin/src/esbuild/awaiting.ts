/** Decides where esbuild can wait for a module. Wherever it wraps one in a plain function, it cannot. */
import { isWasmPath } from '@wasmport/build/paths';
import type { Target } from '@wasmport/build/plan/target';
import type { Step } from '../graph/import-graph.ts';
import type { ScriptGraph } from '../graph/script-graph.ts';

/** A script without a match needs no look for `module` or `exports`. */
const COMMONJS_HINT = /(?<![\w$.])(module\s*\.\s*exports|exports\s*[.[]|typeof\s+(module|exports))/;

function hasCycle(steps: Step[]): boolean {
  for (let left = steps; left.length > 0;) {
    const targets = new Set(left.map(({ target }) => target));
    const inner = left.filter(({ importer }) => targets.has(importer));
    if (inner.length === left.length) return true;
    left = inner;
  }
  return false;
}

export class Awaiting {
  readonly graph: ScriptGraph;
  /** For each script, whether it has both `import` statements and CommonJS exports. */
  readonly #isMixed = new Map<string, boolean>();
  /** The scripts that were marked as ES modules. */
  readonly #marked = new Set<string>();

  constructor(graph: ScriptGraph) {
    this.graph = graph;
  }

  #isCommonJsByName(file: string): boolean {
    return (
      /\.c[jt]s$/.test(file) || (!/\.m[jt]s$/.test(file) && this.graph.packages.manifestOf(file)?.type === 'commonjs')
    );
  }

  /** Why esbuild takes a script for CommonJS, though it has `import` statements. It then does not wait for those. */
  #wrapping(file: string): 'name' | 'code' | undefined {
    if (!this.graph.importsOf(file).some(({ kind }) => kind === 'static' || kind === 'source')) return undefined;
    const facts = this.graph.factsOf(file)!;
    if (facts.isSurelyModule) return undefined;
    return facts.usesCommonJs ? 'code' : this.#isCommonJsByName(file) ? 'name' : undefined;
  }

  /**
   * Notes a script that esbuild loads, and gives what must be added to it. One that is CommonJS only by its name or its
   * package's `type` is marked as the ES module that it is, if it leads to wasm.
   */
  async loadScript(file: string, code: string, isWasm: (file: string) => boolean): Promise<string> {
    this.graph.addScript(file, code);
    if (!this.#isCommonJsByName(file) || this.#wrapping(file) !== 'name' || !(await this.graph.leadsTo(file, isWasm)))
      return '';
    this.#marked.add(file);
    return 'export {};';
  }

  /**
   * Without `splitting`, esbuild turns the modules below an `import()` into functions. It then fails to await one that
   * is reached by `export *`, and deadlocks in a cycle.
   */
  #breaksBelowLazy(steps: Step[]): boolean {
    if (!steps.some(({ kind }) => kind === 'lazy')) return false;
    // A wasm file's own imports come before its first await, so its cycle with its glue is harmless.
    const plain = steps.filter(({ kind, importer }) => kind === 'import' && !isWasmPath(importer));
    // A script that imports the wasm itself has waited for it before it passes on its glue.
    const waiting = new Set(plain.filter(({ target }) => isWasmPath(target)).map(({ importer }) => importer));
    const isStar = ({ importer, specifier }: Step): boolean =>
      this.graph.importsOf(importer).some((each) => each.takes === 'all' && each.specifier === specifier);
    return hasCycle(plain) || plain.some((step) => !waiting.has(step.importer) && isStar(step));
  }

  /** How the target differs for a module, by what leads to `file`. `entries` are the build's entry points. */
  async limitsFor(file: string, entries: string[]): Promise<Partial<Target>> {
    for (const entry of entries) this.graph.addFile(entry);
    // If another plugin loads the entries, they cannot be marked.
    const isUnmarked = this.#marked.size === 0 && entries.some((entry) => this.#isCommonJsByName(entry));
    for (const [script, code] of await this.graph.readAll()) {
      if (this.#isMixed.has(script)) continue;
      this.#isMixed.set(script, COMMONJS_HINT.test(code) && this.#wrapping(script) === 'code');
    }
    const mayBeWrapped = isUnmarked || [...this.#isMixed.values()].includes(true);
    const steps = await this.graph.trace(file, mayBeWrapped);
    const isWrapped = ({ importer, kind }: Step): boolean => {
      const wrapping = kind === 'import' && mayBeWrapped ? this.#wrapping(importer) : undefined;
      return wrapping === 'code' || (wrapping === 'name' && isUnmarked);
    };
    if (steps.some((step) => step.kind === 'require' || isWrapped(step))) return { sync: true };
    return this.#breaksBelowLazy(steps) ? { sync: true, inlineFallback: true } : {};
  }
}
