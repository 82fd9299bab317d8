import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from './paths.mjs';

/**
 * jco's wasm-tools and its licence, so that users need not install jco. It goes into dist as a JavaScript module,
 * which every bundler and output format takes without configuration and every CSP lets load.
 * @returns {Map<string, string>} the text of each file, by its path in dist
 */
export function wasmToolsFiles() {
  const jco = join(root, 'node_modules/@bytecodealliance/jco-transpile');
  const { name, version, license } = JSON.parse(readFileSync(join(jco, 'package.json'), 'utf8'));
  const wasm = readFileSync(join(jco, 'vendor/wasm-tools.core.wasm'));
  const credit = `wasm-tools by the Bytecode Alliance, from ${name} ${version}. Licence: ${license}`;
  const code = [
    `/*! ${credit} */`,
    `import { unpack } from './unpack.js';`,
    `export function toolsBinary() {`,
    `  return unpack('${gzipSync(wasm).toString('base64')}', ${wasm.length});`,
    `}\n`,
  ];
  return new Map([
    ['wat/tools-binary.js', code.join('\n')],
    ['wat/tools-binary.LICENSE', `tools-binary.js holds ${credit}\n${readFileSync(join(jco, 'LICENSE'), 'utf8')}`],
  ]);
}
