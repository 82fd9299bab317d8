/** Environments that run on workerd. Cloudflare's plugin takes imports of .wasm for itself, and serves them in dev. */
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { slash } from '@wasmport/build/paths';
import { digestOf, type OutputFile } from '@wasmport/build/plan/target';
import type { Environment, Plugin } from 'vite';
import { NESTED } from '../rollup/frontier.ts';

const FOLDER = 'wasmport-compiled';

/** An import of a file that `storeCompiled` wrote. */
export const STORED: RegExp = new RegExp(`/${FOLDER}/[\\da-f]{16}/[^/]*\\.wasm$`);

export const hasWorkerdCondition = (resolve?: { conditions?: readonly string[] }): boolean =>
  resolve?.conditions?.includes('workerd') ?? false;

/** Without that plugin, a dev server runs the environment in Node, whatever its conditions say. */
export const hasCloudflare = (plugins: readonly { name: string }[]): boolean =>
  plugins.some(({ name }) => name.startsWith('vite-plugin-cloudflare'));

export function runsOnWorkerd({ config, mode }: Environment): boolean {
  return hasWorkerdCondition(config.resolve) && (mode !== 'dev' || hasCloudflare(config.plugins));
}

/** That plugin reads a module from the disk. Gives the specifier of a file there with these bytes. */
export function storeCompiled(cacheDir: string, file: OutputFile): string {
  const path = join(cacheDir, FOLDER, digestOf(file), file.name);
  if (!existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, file.bytes);
    renameSync(`${path}.${process.pid}`, path);
  }
  return slash(path);
}

/** Gives the two forms of import that it would take a query with the same meaning, which it leaves alone. */
export const keepWasmImports: Plugin = {
  name: 'wasmport:workerd',
  enforce: 'pre',
  resolveId: {
    order: 'pre',
    handler(specifier, importer, options) {
      const [, path, module] = /^(.*\.wasm)(\?module)?$/.exec(specifier) ?? [];
      if (!path || STORED.test(path)) return null;
      const custom = { ...options.custom, ...NESTED };
      return this.resolve(`${path}${module ? '?source' : '?instance'}`, importer, { ...options, custom });
    },
  },
};
