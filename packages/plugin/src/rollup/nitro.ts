/** Nitro, which builds the server routes of Nuxt and others with Rollup. */
import { inDependency, packageName, slash } from '@wasmport/build/paths';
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
  return {
    name: 'wasmport:nitro',
    resolveId: {
      order: 'pre',
      handler(specifier, importer) {
        const name = packageName(specifier);
        const file = importer && name && name !== 'wasmport' && imports.resolve(specifier, splitQuery(importer)[0]);
        return file && inDependency(file) && imports.reachesWasm(file) ? slash(file) + splitQuery(specifier)[1] : null;
      },
    },
  };
}
