/**
 * Takes part in dependency pre-bundling. Left alone, Vite bundles a package's glue but not its wasm, which then
 * imports a second copy of the glue.
 */
import { createHash } from 'node:crypto';
import { dirname, resolve } from 'node:path';
import { findPackage, slash } from '@wasmport/build/paths';
import { INLINE_LIMIT, type Target } from '@wasmport/build/plan/target';
import { fingerprintOf } from '@wasmport/build/project';
import { formOf, splitQuery } from '@wasmport/build/request';
import { toolVersion } from '@wasmport/build/version';
import type { Plugin as EsbuildPlugin } from 'esbuild';
import type { DepOptimizationOptions, Plugin } from 'vite';
import type { Core } from '../core/core.ts';
import { rollupHooks } from '../rollup/hooks.ts';
import { STORED } from './workerd.ts';

/** What the optimiser takes from the plugin. */
interface Shared {
  core(): Core;
  isAsset(file: string): boolean;
  /** How the target differs for the environment's host. */
  host?: Partial<Target>;
}

const TARGET = {
  sync: false,
  debug: false,
  production: false,
  dev: true,
  inlineLimit: INLINE_LIMIT,
  bundleFallback: true,
};

/** An import of wasm that only Vite's own plugins can answer, such as `?url` or that of a module for workerd. */
const FOREIGN = new RegExp(`${/^(\.|\/|\w:).*\.(wasm|wat)\?/.source}|${STORED.source}`);

const WASM = /\.[wW][aA]([sS][mM]|[tT])($|\?)/;

/** The scan for dependencies runs these plugins too. It has no use for the project's wasm, and fails on `import source`. */
function isOwnFile(specifier: string, importer: string = ''): boolean {
  return !findPackage(specifier, dirname(importer));
}

function leaveToVite(specifier: string, importer: string): string | undefined {
  if (STORED.test(specifier)) return specifier;
  const [path, query] = splitQuery(specifier);
  return FOREIGN.test(specifier) && !formOf(query) ? slash(resolve(dirname(importer), path)) + query : undefined;
}

function forRolldown(name: string, { core, isAsset, host }: Shared, server: boolean): Plugin[] {
  const hooks = rollupHooks({
    core,
    hasAssets: true,
    target: (context): Target => ({
      ...TARGET,
      isAsset,
      server,
      worker: !server,
      emit: (file) =>
        `import.meta.ROLLUP_FILE_URL_${context.emitFile({ type: 'asset', name: file.name, source: file.bytes })}`,
      ...host,
    }),
  });
  const foreign: Plugin = {
    name: 'wasmport:foreign',
    resolveId: {
      filter: { id: FOREIGN },
      handler(specifier, importer) {
        const id = importer && leaveToVite(specifier, importer);
        return id ? { id, external: 'absolute' } : null;
      },
    },
  };
  let scanning = false;
  const scan: Plugin = {
    name: 'wasmport:scan',
    options({ plugins }) {
      scanning = [plugins].flat(9).some((plugin) => (plugin as Plugin | undefined)?.name?.includes('dep-scan'));
    },
    resolveId: {
      filter: { id: WASM },
      handler: (id, importer) => (scanning && isOwnFile(id, importer) ? { id, external: true } : null),
    },
  };
  const { transform } = hooks as { transform: { handler: (...args: unknown[]) => unknown } };
  const handler = function (this: unknown, ...args: unknown[]): unknown {
    return scanning ? null : transform.handler.apply(this, args);
  };
  return [scan, foreign, { ...hooks, name, transform: { ...transform, handler } as Plugin['transform'] }];
}

function forEsbuild(name: string, { core, isAsset, host }: Shared, server: boolean): EsbuildPlugin {
  return {
    name,
    async setup(build) {
      if (build.initialOptions.plugins?.some((plugin) => plugin.name === 'vite:dep-scan')) {
        return build.onResolve({ filter: WASM }, ({ path, importer }) =>
          isOwnFile(path, importer) ? { external: true } : undefined,
        );
      }
      build.onResolve({ filter: FOREIGN }, ({ path, importer }) => {
        const id = leaveToVite(path, importer);
        return id ? { path: id, external: true } : undefined;
      });
      const { setUp } = await import('../esbuild/hooks.ts');
      await setUp(build, core(), { target: { ...TARGET, isAsset, server, worker: !server, ...host } });
    },
  };
}

export function optimizerOptions(plugin: Shared, rolldown: boolean, server: boolean): DepOptimizationOptions {
  const { project } = plugin.core();
  // Vite bundles the dependencies again when a plugin's name changes.
  const settings = fingerprintOf([toolVersion(), project.config.written], project.root);
  const name = `wasmport:${createHash('sha1').update(settings).digest('hex').slice(0, 12)}`;
  // With these extensions, a deep import of a package's wasm is bundled with the package, and shares its instance.
  const shared = { extensions: ['.wasm', '.wat'], exclude: ['wasmport'] };
  if (rolldown) return { ...shared, rolldownOptions: { plugins: forRolldown(name, plugin, server) } };
  const esbuildOptions = { plugins: [forEsbuild(name, plugin, server)], supported: { 'top-level-await': true } };
  return { ...shared, esbuildOptions } as DepOptimizationOptions;
}
