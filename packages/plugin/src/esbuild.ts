import { validateOptions, type Options } from '@wasmport/build/options';
import type { Plugin } from 'esbuild';
import { Core } from './core/core.ts';
import { refuseOtherBundlers } from './core/wrong-bundler.ts';
import { setUp } from './esbuild/hooks.ts';

export type { Options };

/**
 * Lets esbuild import .wasm and .wat files. The options win over those in `wasmport.config.js`.
 * @throws TypeError on an unknown or ill-typed option.
 */
export default function wasm(options: Options = {}): Plugin {
  validateOptions(options, 'wasmport');
  const plugin: Plugin = {
    name: 'wasmport',
    async setup(build) {
      const warnings: string[] = [];
      const root = build.initialOptions.absWorkingDir ?? process.cwd();
      await setUp(build, await Core.open(root, options, (text) => warnings.push(text)), { warnings });
    },
  };
  return refuseOtherBundlers(plugin, 'esbuild');
}
