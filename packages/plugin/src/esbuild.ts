import { validateOptions, type Options } from '@wasmport/build/options';
import { Project } from '@wasmport/build/project';
import type { Plugin } from 'esbuild';
import { setUp } from './esbuild/hooks.ts';

export type { Options };

/**
 * Lets esbuild import .wasm and .wat files. The options win over those in `wasmport.config.js`.
 * @throws TypeError on an unknown or ill-typed option.
 */
export default function wasm(options: Options = {}): Plugin {
  validateOptions(options, 'wasmport');
  return {
    name: 'wasmport',
    async setup(build) {
      const warnings: string[] = [];
      const root = build.initialOptions.absWorkingDir ?? process.cwd();
      await setUp(build, await Project.open(root, options, (text) => warnings.push(text)), { warnings });
    },
  };
}
