// File-heavy guests through `run` on the native backend, against node:wasi on the same folder. The runs alternate, and
// each figure is the median of their CPU times, the kernel's included.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Engine, Module } from 'wasmport';
import { run } from 'wasmport/wasi';
import { hostDirectory } from 'wasmport/wasi/node';
import { wat } from '../support/assemble.mjs';
import { programs } from '../wasi/programs.mjs';
import { table } from './lib/report.mjs';

// On Node 20, node:wasi sometimes crashes in V8's fast calls. They make it faster, so they are off only after a crash.
if (process.argv[2] !== 'measure') {
  const measure = (...flags) =>
    spawnSync(process.execPath, [...flags, process.argv[1], 'measure'], { stdio: 'inherit' });
  let outcome = measure();
  if (outcome.signal === 'SIGSEGV') {
    console.log("node:wasi crashed; measuring again without V8's fast calls");
    outcome = measure('--no-turbo-fast-api-calls');
  }
  process.exit(outcome.status ?? 1);
}

process.removeAllListeners('warning');
const { WASI } = await import('node:wasi');

const source = fs.readFileSync(new URL('../wasi/file-workload.wat', import.meta.url), 'utf8');
const inPieces = (size) => wat(source.replace('$piece i32 (i32.const 4096)', `$piece i32 (i32.const ${size})`));

const modules = Array.from({ length: 500 }, (_, i) => [`src/part${i % 20}/m${i}.js`, `console.log(${i});\n`]);
const entry = ['main.js', modules.map(([path]) => `import './${path}';\n`).join('')];

const workloads = [
  { name: '1,000 files, 4 KiB a call', bytes: await inPieces(4096), rounds: 21 },
  { name: '1,000 files, 256 bytes a call', bytes: await inPieces(256), rounds: 11 },
  {
    name: 'esbuild bundles 500 files',
    bytes: fs.readFileSync(programs.esbuild.file),
    args: ['esbuild', '--bundle', 'main.js', '--outfile=out.js', '--log-level=error'],
    files: [entry, ...modules],
    rounds: 15,
  },
];

async function cpuTime(action) {
  const before = process.cpuUsage();
  const exitCode = await action();
  const { user, system } = process.cpuUsage(before);
  if (exitCode !== 0) throw new Error(`the guest exited with status ${exitCode}`);
  return (user + system) / 1000;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const rows = [['Workload', 'node:wasi', 'Host directory', 'In memory']];
for (const { name, bytes, args = [], files = [], rounds } of workloads) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'wasmport-bench-'));
  for (const [path, contents] of files) {
    fs.mkdirSync(join(folder, path, '..'), { recursive: true });
    fs.writeFileSync(join(folder, path), contents);
  }
  // Both sides compile beforehand, so that only the guest and its calls are timed.
  const [theirs, ours] = [
    new WebAssembly.Module(bytes),
    await Module.compile(new Engine({ backend: 'native' }), bytes),
  ];
  const env = { PWD: '/' };
  const subjects = [
    async () => {
      const wasi = new WASI({ version: 'preview1', args, env, preopens: { '/': folder } });
      return wasi.start(await WebAssembly.instantiate(theirs, wasi.getImportObject()));
    },
    async () => (await run(ours, { args, env, preopens: { '/': hostDirectory(folder) } })).exitCode,
    async () => (await run(ours, { args, env, preopens: { '/': Object.fromEntries(files) } })).exitCode,
  ];
  const samples = subjects.map(() => []);
  try {
    for (let round = 0; round < rounds; round++) {
      for (const [index, subject] of subjects.entries()) samples[index].push(await cpuTime(subject));
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  const ratios = samples.slice(1).map((times) => median(times.map((time, round) => time / samples[0][round])));
  rows.push([name, `${median(samples[0]).toFixed(0)} ms`, ...ratios.map((ratio) => `${ratio.toFixed(2)}×`)]);
}
console.log(table(rows));
