/**
 * Rolldown refuses top-level await below a `require`, and any module that it has yet to parse may hold one. So a module
 * that would await is not printed until all others are parsed, however long that takes.
 */
import { splitQuery } from '@wasmport/build/request';
import type { Rollup } from 'vite';
import { ImportGraph, type Step } from '../graph/import-graph.ts';

type Context = Rollup.PluginContext;
type Kind = 'import-statement' | 'require-call' | 'dynamic-import';

/** Marks our own calls of the resolver, which come back to us. */
export const NESTED: Rollup.CustomPluginOptions = { wasmport: { nested: true } };

/** A style sheet requires nothing, and some plugins hold theirs back until all scripts are transformed. */
const STYLE = /\.(css|less|s[ac]ss|styl(us)?|p(ost)?css|sss)($|\?)/;

export class Frontier {
  readonly #entries: string[];
  readonly #isWaiting: (id: string) => boolean;
  readonly #graph = new ImportGraph();
  readonly #specifiers = new Map<string, [specifier: string, kind: Kind][]>();
  readonly #loading = new Set<string>();
  /** The ids that each parsed module imports. */
  readonly #parsed = new Map<string, readonly string[]>();
  #complete: Promise<void> | undefined;

  /** `isWaiting` tells the modules that may call `trace`. They import nothing that could `require` another such. */
  constructor(entries: string[], isWaiting: (id: string) => boolean) {
    this.#entries = entries;
    this.#isWaiting = isWaiting;
  }

  resolving(specifier: string, importer: string, kind: Kind = 'import-statement'): void {
    if (!this.#specifiers.has(importer)) this.#specifiers.set(importer, []);
    this.#specifiers.get(importer)!.push([specifier, kind]);
    const [file] = splitQuery(importer);
    if (kind !== 'dynamic-import') this.#graph.add(file, specifier, kind === 'require-call' ? 'require' : 'import');
  }

  loading(id: string): void {
    this.#loading.add(id);
  }

  parsed({ id, importedIds, dynamicallyImportedIds }: Rollup.ModuleInfo): void {
    this.#parsed.set(id, [...importedIds, ...dynamicallyImportedIds]);
  }

  /** What the bundler resolved to `id`, unless that is external. Loading by the bare id would lose its other fields. */
  async #resolutionOf(context: Context, id: string, importer: string): Promise<Rollup.ResolvedId | undefined> {
    for (const [specifier, kind] of this.#specifiers.get(importer) ?? []) {
      const found = await context.resolve(specifier, importer, { kind, custom: NESTED }).catch(() => null);
      if (found?.id === id) return found.external ? undefined : found;
    }
    return undefined;
  }

  /** One module at a time: the bundler runs ahead, so most are parsed by the time that their turn comes. */
  async #waitForAll(context: Context): Promise<void> {
    const importers = new Map<string, string | undefined>();
    for (const entry of this.#entries) {
      const found = await context.resolve(entry, undefined, { isEntry: true, custom: NESTED }).catch(() => null);
      if (found && !found.external) importers.set(found.id, undefined);
    }
    let visited = 0;
    for (const [id, importer] of importers) {
      if (!this.#parsed.has(id) && !this.#isWaiting(id) && !STYLE.test(id)) {
        const isUnderWay = importer === undefined || this.#loading.has(id);
        const module = isUnderWay ? { id } : await this.#resolutionOf(context, id, importer);
        // A module that fails is reported by the bundler.
        const info = module && (await context.load({ ...module, resolveDependencies: true }).catch(() => null));
        if (info && !this.#parsed.has(id)) this.parsed(info);
      }
      for (const next of this.#parsed.get(id) ?? []) if (!importers.has(next)) importers.set(next, id);
      visited++;
      if (visited < importers.size) continue;
      // Chunks that plugins emit are no module's imports.
      for (const other of this.#loading) if (!importers.has(other)) importers.set(other, undefined);
    }
  }

  /** The imports that lead to the file, once all are known. */
  async trace(context: Context, file: string): Promise<Step[]> {
    this.#complete ??= this.#waitForAll(context).finally(() => {
      this.#complete = undefined;
    });
    await this.#complete;
    return this.#graph.trace(file, async (specifier, importer, isRequire) => {
      const kind = isRequire ? 'require-call' : 'import-statement';
      return (await context.resolve(specifier, importer, { kind, custom: NESTED }).catch(() => null))?.id;
    });
  }
}
