/** Nitro, which builds the server routes of Nuxt and others with Rollup. */
import { isAbsolute } from 'node:path';
import { inDependency, isWithin, ownRoot, packageName, slash } from '@wasmport/build/paths';
import { splitQuery } from '@wasmport/build/request';
import type { Plugin, Rollup } from 'vite';
import { NodeImports } from '../node-imports.ts';

export function isNitro({ plugins }: Rollup.InputOptions): boolean {
  const names = ([plugins].flat(9) as ({ name?: string } | undefined)[]).map((plugin) => plugin?.name ?? '');
  return names.some((name) => name === 'import-meta' || name.startsWith('nitro'));
}

/** Nitro leaves dependencies to Node, which cannot import wasm. So those that lead to some are kept in. */
export function keepDependencies(): Plugin {
  const imports = new NodeImports();
  const kept = new Set<string | undefined>();

  function find(specifier: string, importer: string): string | undefined {
    const file = packageName(specifier) === 'wasmport' ? undefined : imports.resolve(specifier, importer);
    if (!file || !inDependency(file)) return undefined;
    if (imports.reachesWasm(file)) kept.add(imports.packageOf(file));
    // All of a package's ES modules are kept together, so that they share their state. Its CommonJS is left to Node.
    else if (!kept.has(imports.packageOf(file)) || imports.moduleText(file) === undefined) return undefined;
    return file;
  }

  return {
    name: 'wasmport:nitro',
    resolveId: {
      order: 'pre',
      handler(specifier, importer) {
        if (!importer || !isAbsolute(importer)) return null;
        const [from] = splitQuery(importer);
        // Generated code imports files of wasmport's that its package does not export.
        const isOwn = specifier.startsWith('.') && isWithin(from, ownRoot);
        const file = isOwn ? imports.resolve(specifier, from) : find(specifier, from);
        return file ? slash(file) + splitQuery(specifier)[1] : null;
      },
    },
  };
}
