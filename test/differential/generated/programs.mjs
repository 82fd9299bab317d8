// Makes a program from a seed, with other people's generators. Each gives `{ bytes, deterministic }`.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { instantiate } from 'wasmport';
import { root } from '../../../scripts/paths.mjs';

const WASM_OPT = join(root, 'test/toolchains/node_modules/binaryen/bin/wasm-opt');

const BASE = 'sign-ext mutable-globals nontrapping-float-to-int bulk-memory multivalue';
const FEATURE_SETS = [
  'simd',
  'simd reference-types tail-call exception-handling threads extended-const',
  'simd reference-types tail-call exception-handling gc memory64 multimemory threads extended-const',
  'reference-types tail-call exception-handling gc',
  'simd relaxed-simd reference-types tail-call memory64 multimemory',
];
const PASSES = [[], ['-O1'], ['--generate-stack-ir', '--optimize-stack-ir'], ['-O3']];

const run = (scratch, program, args) => execFileSync(program, args, { cwd: scratch.dir, stdio: 'pipe' });

/** A random module from Binaryen's `wasm-opt -ttf`. Relaxed SIMD is compared under `deterministic`. */
function ttf(seed, scratch) {
  const outputLength = 3000 + ((seed * 7919) % 30_000);
  scratch.write('seed', createHash('shake256', { outputLength }).update(`${seed}`).digest());
  const features = `${BASE} ${FEATURE_SETS[seed % FEATURE_SETS.length]}`.split(' ');
  const deterministic = features.includes('relaxed-simd');
  const args = [WASM_OPT, 'seed', '-ttf', '-q', '-o', 'x.wasm', ...features.map((name) => `--enable-${name}`)];
  if (seed % 3) args.push('--no-fuzz-oob');
  if (!deterministic) args.push('--denan');
  run(scratch, process.execPath, [...args, ...PASSES[(seed >> 1) % PASSES.length]]);
  return { bytes: readFileSync(scratch.path('x.wasm')), deterministic };
}

const CSMITH_PRELUDE = `#include "csmith.h"
#define printf(...) 0
void report(int) __attribute__((import_module("env"), import_name("report")));`;

const CSMITH_FLAGS =
  `--target=wasm32-wasi -w -I/usr/include/csmith -msimd128 -mbulk-memory -msign-ext -fno-builtin-printf
  -nostartfiles -Wl,--no-entry,--export=go,-s,-z,stack-size=262144`.split(/\s+/);

async function endsSoon(bytes) {
  const { exports } = await instantiate(bytes, { env: { report() {} } }, { fuel: 6e6 });
  try {
    exports.go();
    exports.go();
    return true;
  } catch (error) {
    if (error.code !== 'OutOfFuel') throw error;
    return false;
  }
}

/** A C program from csmith, through clang, that reports its checksum. Undefined if it runs too long, as many do. */
async function csmith(seed, scratch) {
  run(scratch, 'csmith', ['--seed', `${seed}`, '--no-argc', '--max-funcs', '6', '-o', 'x.c']);
  const source = scratch
    .read('x.c')
    .replace('#include "csmith.h"', CSMITH_PRELUDE)
    .replace(/platform_main_end\((.*?),.*/, 'report($1);')
    .replace(/int main ?\(void\)/, 'int go(void)');
  scratch.write('x.c', `${source}\nint (printf)(const char *format, ...) { return 0; }`);
  run(scratch, 'clang', [...CSMITH_FLAGS, ['-O0', '-O2', '-O3'][seed % 3], 'x.c', '-o', 'x.wasm']);
  const bytes = readFileSync(scratch.path('x.wasm'));
  return (await endsSoon(bytes)) ? { bytes, deterministic: false } : undefined;
}

export const GENERATORS = { ttf, csmith };
