// Native WebAssembly on modules that Binaryen's Asyncify has rewritten. That is slow, so its output is cached.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from '../../../scripts/paths.mjs';
import { findProgram } from '../../support/host.mjs';
import { rewritingNamespace } from '../../support/wrap-namespace.mjs';

const installed = findProgram('wasm-opt');
const packaged = fileURLToPath(new URL('../node_modules/binaryen/bin/wasm-opt', import.meta.url));

/** A wasm-opt on the PATH is preferred, since npm's build takes minutes on the corpus. */
const wasmOpt = (...args) =>
  execFileSync(installed ?? process.execPath, installed ? args : [packaged, ...args], {
    stdio: 'pipe',
    encoding: 'utf8',
  });

export const version = /\d+/.exec(wasmOpt('--version'))[0];

const cache = join(root, 'node_modules/.cache/wasmport-asyncify');
const FEATURES = [
  'bulk-memory',
  'sign-ext',
  'nontrapping-float-to-int',
  'mutable-globals',
  'reference-types',
  'multivalue',
];

/** Throws if Binaryen refuses the module. */
export function asyncify(bytes) {
  const file = join(cache, createHash('sha256').update(version).update(bytes).digest('hex').slice(0, 32));
  if (!fs.existsSync(`${file}.out`)) {
    fs.mkdirSync(cache, { recursive: true });
    fs.writeFileSync(`${file}.wasm`, bytes);
    // The level makes the pass clean up after itself, and does not optimise the module otherwise.
    const flags = ['--asyncify', '--optimize-level=2', ...FEATURES.map((feature) => `--enable-${feature}`)];
    wasmOpt(`${file}.wasm`, ...flags, '-o', `${file}.tmp`);
    fs.renameSync(`${file}.tmp`, `${file}.out`);
  }
  return fs.readFileSync(`${file}.out`);
}

export const WebAssembly = rewritingNamespace(globalThis.WebAssembly, asyncify);
