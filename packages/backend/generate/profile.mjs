// Rewrites sequences.txt from a profile of the corpus: node packages/backend/generate/profile.mjs [CHARACTERS]
// It takes some minutes. Then run run.mjs, and the test that the hot switch is still small enough for V8 to optimise.
import { fork } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { runnerImport } from 'vite';
import { meanWorkloads } from '../../../test/corpus/lib/measure.mjs';

// Most of SIMD and GC runs outside the hot switch, so their workloads say little about it.
const workloads = [...meanWorkloads, 'esbuild'];

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const load = async (path) => (await runnerImport(here(path), { resolve: { noExternal: [/^@wasmport/] } })).module;

/** The interpreter without sequences, which reports each function's tokens and each jump to `globalThis.profiler`. */
async function instrumented() {
  const execute = (await load('main.ts'))
    .generate('')
    ['execute.generated.ts'].replace('let w = ', 'profiler.visit(pc);$&');
  const onLoad = ({ path }) => ({
    loader: 'ts',
    contents: path.endsWith('fusion.ts')
      ? readFileSync(path, 'utf8').replace('const trie = (edges', 'profiler.add(base, starts, tokens);$&')
      : execute,
  });
  const plugin = {
    name: 'profile',
    setup: (bundler) => bundler.onLoad({ filter: /(fusion|execute\.generated)\.ts$/ }, onLoad),
  };
  const entryPoints = [here('../src/interpreter.ts')];
  return (await build({ entryPoints, bundle: true, format: 'esm', write: false, plugins: [plugin] })).outputFiles[0]
    .text;
}

async function profile(bundle, workload) {
  const indexAt = new Int32Array(2 ** 24);
  const all = [0];
  const counts = new Map();
  let [first, last] = [0, 0];
  globalThis.profiler = {
    add(base, starts, tokens) {
      starts.forEach((start, i) => (indexAt[base + start] = all.push(tokens[i]) - 1));
    },
    visit(pc) {
      const index = indexAt[pc];
      if (index !== last + 1) {
        const key = first * 256 + Math.min(last - first + 1, 255);
        counts.set(key, (counts.get(key) ?? 0) + 1);
        first = index;
      } else if (index - first === 255) {
        counts.set(first * 256 + 255, (counts.get(first * 256 + 255) ?? 0) + 1);
        first = index;
      }
      last = index;
    },
  };
  globalThis.WebAssembly = (await import(pathToFileURL(bundle))).WebAssembly;
  const run = await (await import(`../../../test/corpus/workloads/${workload}.mjs`)).setup();
  await run();
  const total = Array.from(counts).reduce((sum, [key, count]) => sum + (key % 256) * count, 0);
  const runs = Array.from(counts, ([key, count]) => {
    const [start, length] = [Math.floor(key / 256), key % 256];
    return { tokens: all.slice(start, start + length + 5), length, weight: count / total };
  });
  return runs.filter(({ length, weight }) => length * weight > 5e-5);
}

if (process.send) {
  process.send(await profile(...process.argv.slice(2)), () => process.exit());
} else {
  const source = await instrumented();
  const folder = join(tmpdir(), `wasmport-profile-${createHash('sha256').update(source).digest('hex').slice(0, 12)}`);
  mkdirSync(folder, { recursive: true });
  const bundle = join(folder, 'interpreter.mjs');
  writeFileSync(bundle, source);
  const runs = [];
  for (const workload of workloads) {
    const file = join(folder, `${workload}.json`);
    if (!existsSync(file)) {
      const child = fork(here('profile.mjs'), [bundle, workload]);
      writeFileSync(file, JSON.stringify(await new Promise((resolve) => child.once('message', resolve))));
    }
    runs.push(
      ...JSON.parse(readFileSync(file, 'utf8')).map((run) => ({
        ...run,
        program: workloads.indexOf(workload),
        weight: run.weight / workloads.length,
      })),
    );
  }
  const lines = (await load('choose.ts')).chooseSequences(runs, Number(process.argv[2] ?? 33_000));
  const header =
    '# The sequences that the hot switch runs as one operation, as `spell` in hot.ts writes them. From profile.mjs.';
  writeFileSync(here('sequences.txt'), `${[header, ...lines].join('\n')}\n`);
}
