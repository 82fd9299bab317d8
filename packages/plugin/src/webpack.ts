import { validateOptions, type Options } from '@wasmport/build/options';
import { refuseOtherBundlers } from './core/wrong-bundler.ts';
import { Adapter } from './webpack/adapter.ts';
import type { Compiler } from './webpack/types.ts';

export type { Options };

/** A plugin for webpack and for Rspack. The type names neither, so that it needs only the one that is installed. */
export interface WebpackPlugin {
  name: string;
  apply(compiler: object): void;
}

/**
 * Lets webpack 5 and Rspack import .wasm and .wat files. The options win over those in `wasmport.config.js`.
 * @throws TypeError on an unknown or ill-typed option.
 */
export default function wasm(options: Options = {}): WebpackPlugin {
  validateOptions(options, 'wasmport');
  const apply = (compiler: object): void => new Adapter(compiler as Compiler, options).install();
  return refuseOtherBundlers({ name: 'wasmport', apply }, 'webpack');
}

/** What `require` gives in place of the namespace, since most configurations of webpack are CommonJS. */
const required = Object.assign(wasm.bind(undefined), { default: wasm });
export { required as 'module.exports' };
