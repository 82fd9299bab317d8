import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import { inDependency, packageName, slash } from '@wasmport/build/paths';
import { splitQuery } from '@wasmport/build/request';

/** `lazy` is an `import()` whose target stays in the same file. */
export type EdgeKind = 'import' | 'require' | 'lazy';

interface Edge {
  importer: string;
  specifier: string;
  kind: EdgeKind;
  /** What the path of a file that it names starts with, or else contains. */
  clue?: string;
  target?: Promise<string | undefined>;
}

export type Resolver = (specifier: string, importer: string, isRequire: boolean) => Promise<string | undefined>;

/** Whether an import leads to no script of the user's: to another kind of file, to Node or to wasmport. */
export function namesNoScript(specifier: string): boolean {
  return /\?|\.(wasm|wat|css|json)$|^wasmport($|[/:])/i.test(specifier) || isBuiltin(specifier);
}

function mayName(edge: Edge, file: string): boolean {
  const { importer, specifier } = edge;
  if (/^(\.|\/|[a-z]:[\\/])/i.test(specifier)) {
    edge.clue ??= slash(resolve(dirname(importer), splitQuery(specifier)[0])).replace(/\.\w+$/, '');
    return file.startsWith(edge.clue);
  }
  if (!inDependency(file)) return !inDependency(importer);
  edge.clue ??= `/node_modules/${packageName(specifier) ?? ''}`;
  return file.includes(edge.clue);
}

/** An import on the way to a file. */
export interface Step {
  importer: string;
  specifier: string;
  kind: EdgeKind;
  target: string;
}

/**
 * The imports that a bundler has met, unresolved. Nothing below a `require` may have top-level await, and a module is
 * loaded long before the bundler could tell. Only the few imports that may lead to a wasm file are ever resolved.
 */
export class ImportGraph {
  readonly #edges: Edge[] = [];
  /** Whether any import is not a plain one: anywhere, and in the project's own files. */
  #unusual = { anywhere: false, own: false };

  add(importer: string, specifier: string, kind: EdgeKind): void {
    this.#edges.push({ importer, specifier, kind });
    if (kind === 'import') return;
    this.#unusual = { anywhere: true, own: this.#unusual.own || !inDependency(importer) };
  }

  /**
   * The imports so far that lead to the file, back as far as any that is not a plain one. Where all are plain, it gives
   * none unless `always` is set.
   */
  async trace(file: string, resolver: Resolver, always: boolean = false): Promise<Step[]> {
    const steps: Step[] = [];
    const reached = new Set([slash(file)]);
    for (const target of reached) {
      if (!always && !this.#unusual[inDependency(target) ? 'anywhere' : 'own']) continue;
      const candidates = this.#edges.filter((edge) => mayName(edge, target));
      for (const edge of candidates) edge.target ??= resolver(edge.specifier, edge.importer, edge.kind === 'require');
      for (const { importer, specifier, kind, target: found } of candidates) {
        if (slash(splitQuery((await found) ?? '')[0]) !== target) continue;
        steps.push({ importer: slash(importer), specifier, kind, target });
        if (kind === 'import') reached.add(slash(importer));
      }
    }
    return steps;
  }
}
