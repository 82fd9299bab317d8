import { validateOptions, type Options } from '@wasmport/build/options';
import type { Plugin } from 'esbuild';
import { Core } from './core/core.ts';
import { refuseOtherBundlers } from './core/wrong-bundler.ts';
import { setUp } from './esbuild/hooks.ts';
import { setUpPolyfill } from './esbuild/polyfill.ts';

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
      const core = await Core.open(root, options, (text) => warnings.push(text));
      setUpPolyfill(build, core);
      await setUp(build, core, { warnings, isLast: build.initialOptions.plugins?.at(-1) === plugin });
    },
  };
  return refuseOtherBundlers(plugin, 'esbuild');
}
