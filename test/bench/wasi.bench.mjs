// File-heavy guests through `run` on the native backend, against node:wasi on the same folder. Each subject has a
// process of its own, or one would pay for the background compiling and the garbage of another. The runs alternate, and
// each figure is the median of their CPU times, the kernel's included.
import { fork } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Engine, Module } from 'wasmport';
import { run } from 'wasmport/wasi';
import { hostDirectory } from 'wasmport/wasi/node';
import { wat } from '../support/assemble.mjs';
import { programs } from '../wasi/programs.mjs';
import { table } from './lib/report.mjs';

const source = fs.readFileSync(new URL('../wasi/file-workload.wat', import.meta.url), 'utf8');
const inPieces = (size) => wat(source.replace('$piece i32 (i32.const 4096)', `$piece i32 (i32.const ${size})`));

const modules = Array.from({ length: 500 }, (_, i) => [`src/part${i % 20}/m${i}.js`, `console.log(${i});\n`]);
const entry = ['main.js', modules.map(([path]) => `import './${path}';\n`).join('')];

const WORKLOADS = {
  '1,000 files, 4 KiB a call': { load: () => inPieces(4096), rounds: 21 },
  '1,000 files, 256 bytes a call': { load: () => inPieces(256), rounds: 11 },
  'esbuild bundles 500 files': {
    load: () => fs.readFileSync(programs.esbuild.file),
    args: ['esbuild', '--bundle', 'main.js', '--outfile=out.js', '--log-level=error'],
    files: [entry, ...modules],
    rounds: 21,
  },
};

const env = { PWD: '/' };

async function ours(bytes, args, mount) {
  const module = await Module.compile(new Engine({ backend: 'native' }), bytes);
  return async () => (await run(module, { args, env, preopens: { '/': mount() } })).exitCode;
}

/** Each compiles beforehand, so that only the guest and its calls are timed, and gives a function that runs it. */
const SUBJECTS = {
  async 'node:wasi'({ bytes, args, folder }) {
    const { WASI } = await import('node:wasi');
    const module = new WebAssembly.Module(bytes);
    return async () => {
      const wasi = new WASI({ version: 'preview1', args, env, preopens: { '/': folder } });
      return wasi.start(await WebAssembly.instantiate(module, wasi.getImportObject()));
    };
  },
  'Host directory': ({ bytes, args, folder }) => ours(bytes, args, () => hostDirectory(folder)),
  'In memory': ({ bytes, args, files }) => ours(bytes, args, () => Object.fromEntries(files)),
};

/** In a subject's process: answers each message with the CPU time of one run, in milliseconds. */
function serve({ subject, workload, folder }) {
  const { load, args = [], files = [] } = WORKLOADS[workload];
  let runOnce;
  process.on('message', async () => {
    runOnce ??= await SUBJECTS[subject]({ bytes: await load(), args, files, folder });
    const before = process.cpuUsage();
    const exitCode = await runOnce();
    const { user, system } = process.cpuUsage(before);
    if (exitCode !== 0) throw new Error(`the guest exited with status ${exitCode}`);
    process.send((user + system) / 1000);
  });
}

function timeOnce(child) {
  return new Promise((resolve, reject) => {
    const died = (status, signal) => reject(Object.assign(new Error(`ended with ${signal ?? status}`), { signal }));
    child.once('exit', died).once('message', (ms) => (child.off('exit', died), resolve(ms)));
    child.send('run');
  });
}

/** The CPU times of each subject, round by round. */
async function sample(workload, flags) {
  const { files = [], rounds } = WORKLOADS[workload];
  const folder = fs.mkdtempSync(join(tmpdir(), 'wasmport-bench-'));
  for (const [path, contents] of files) {
    fs.mkdirSync(join(folder, path, '..'), { recursive: true });
    fs.writeFileSync(join(folder, path), contents);
  }
  const children = Object.keys(SUBJECTS).map((subject) =>
    fork(process.argv[1], [JSON.stringify({ subject, workload, folder })], { execArgv: ['--no-warnings', ...flags] }),
  );
  const samples = children.map(() => []);
  try {
    for (let round = 0; round < rounds; round++) {
      for (const [index, child] of children.entries()) samples[index].push(await timeOnce(child));
    }
    return samples;
  } finally {
    for (const child of children) child.kill();
    fs.rmSync(folder, { recursive: true });
  }
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function measure(workload) {
  // On Node 20, node:wasi sometimes crashes in V8's fast calls. They make it faster, so they are off only after a crash.
  const [theirs, ...others] = await sample(workload, []).catch((error) => {
    if (error.signal !== 'SIGSEGV') throw error;
    console.log(`${workload}: node:wasi crashed; measuring again without V8's fast calls`);
    return sample(workload, ['--no-turbo-fast-api-calls']);
  });
  const ratios = others.map((times) => median(times.map((time, round) => time / theirs[round])));
  return [workload, `${median(theirs).toFixed(0)} ms`, ...ratios.map((ratio) => `${ratio.toFixed(2)}×`)];
}

if (process.send) {
  serve(JSON.parse(process.argv[2]));
} else {
  const rows = [['Workload', ...Object.keys(SUBJECTS)]];
  for (const workload of Object.keys(WORKLOADS)) rows.push(await measure(workload));
  console.log(table(rows));
}
