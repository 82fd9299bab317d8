/** Environments that run on workerd. Cloudflare's plugin takes imports of .wasm for itself, and serves them in dev. */
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { slash } from '@wasmport/build/paths';
import { digestOf, type OutputFile } from '@wasmport/build/plan/target';
import { splitQuery } from '@wasmport/build/request';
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

/** The record of one import of a stored file, while it is resolved. */
interface Handover {
  /** Whether Cloudflare's plugin has had its turn to be asked. */
  isOffered: boolean;
}

/**
 * Cloudflare's plugin takes an import if the other plugins resolve it to a path that ends in `.wasm` or `.wasm?module`.
 * So a user's import gets another query of the same meaning, and that of a stored file is kept from Vite's own
 * resolver, which would add a version to it.
 */
export const keepWasmImports: Plugin = {
  name: 'wasmport:workerd',
  enforce: 'pre',
  resolveId: {
    order: 'pre',
    handler(specifier, importer, options) {
      const [, path, module] = /^(.*\.wasm)(\?module)?$/.exec(specifier) ?? [];
      if (!path) return null;
      const custom = { ...options.custom, ...NESTED };
      if (!STORED.test(path))
        return this.resolve(`${path}${module ? '?source' : '?instance'}`, importer, { ...options, custom });
      const handover = options.custom?.wasmportHandover as Handover | undefined;
      if (!handover) {
        return this.resolve(path, importer, {
          skipSelf: false,
          custom: { ...custom, wasmportHandover: { isOffered: false } },
        });
      }
      if (handover.isOffered) return path;
      handover.isOffered = true;
      return null;
    },
  },
  load: {
    order: 'pre',
    handler(id) {
      if (STORED.test(splitQuery(id)[0]))
        this.error('@cloudflare/vite-plugin did not take a compiled module. Update it.');
    },
  },
};
