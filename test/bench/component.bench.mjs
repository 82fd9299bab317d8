// The cost of a call across a component's boundary, beside jco's two outputs, and the cost of overlapping calls.
import { pathToFileURL } from 'node:url';
import { deepStrictEqual } from 'node:assert';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { transpileBytes } from '@bytecodealliance/jco-transpile';
import { build } from 'esbuild';
import { instantiate } from 'wasmport';
import wasm from 'wasmport/esbuild';
import { fixture } from '../component/fixtures/index.mjs';
import { tempProject } from '../support/project.mjs';
import { table, times } from './lib/report.mjs';

const bytes = await fixture('calls');
const project = tempProject({ 'calls.wasm': bytes, 'main.js': "export { api } from './calls.wasm';" });
const load = (file) => import(pathToFileURL(project.path(file)));

async function transpiled(name, options) {
  const { files } = await transpileBytes(bytes, { name, instantiation: 'sync', ...options });
  project.write(`${name}.js`, files[`${name}.js`]);
  return (await load(`${name}.js`)).instantiate((file) => new WebAssembly.Module(files[file]), {}).api;
}

await build({
  absWorkingDir: project.dir,
  entryPoints: ['main.js'],
  bundle: true,
  format: 'esm',
  outdir: 'dist',
  plugins: [wasm()],
});
const subjects = {
  jco: await transpiled('plain', {}),
  fast: await transpiled('fast', { perfSyncFastPath: true }),
  bytes: (await instantiate(bytes)).exports.api,
  built: (await load('dist/main.js')).api,
};
project.dispose();

const CALLS = {
  u32: ['', 'api.double(i & 1023)'],
  'string, 11 bytes': ['', "api.echo('hello world')"],
  'string, 100 bytes, not ASCII': ["const text = 'größer '.repeat(11) + '!'", 'api.echo(text)'],
  'list<u8>, 32 bytes': ['const list = new Uint8Array(32).fill(7)', 'api.echoBytes(list)'],
  'list<u8>, 1 KiB': ['const list = new Uint8Array(1024).fill(7)', 'api.echoBytes(list)'],
  record: ['', 'api.mirror({ x: i, y: 0.5, id: 7 })'],
  'resource method': ['const counter = new api.Counter(5)', 'counter.add(i & 1023)'],
};

const cpuNs = (run) => {
  const start = process.cpuUsage();
  run();
  const { user, system } = process.cpuUsage(start);
  return (user + system) * 1000;
};

/** Nanoseconds per call for each subject: the best of several rounds, taken in turn. */
function measure(setup, call) {
  const runs = Object.entries(subjects).map(([name, api]) => {
    // A loop of its own for each subject, so that none sees another's call sites.
    const body = `/* ${name} */ ${setup}; return (n) => { let last; for (let i = 0; i < n; i++) last = ${call}; return last; }`;
    const loop = new Function('api', body)(api);
    let count = 1000;
    while (cpuNs(() => loop(count)) < 40e6) count *= 2;
    return { name, loop, count, best: Infinity };
  });
  for (const { loop } of runs) deepStrictEqual(loop(3), runs[0].loop(3));
  for (let round = 0; round < 5; round++) {
    for (const run of runs) run.best = Math.min(run.best, cpuNs(() => run.loop(run.count)) / run.count);
  }
  return Object.fromEntries(runs.map(({ name, best }) => [name, best]));
}

const rows = Object.entries(CALLS).map(([name, [setup, call]]) => {
  const ns = measure(setup, call);
  return [
    name,
    ...Object.values(ns).map((each) => each.toFixed(0)),
    times(ns.jco / ns.bytes),
    `${(ns.built / ns.fast).toFixed(2)}×`,
  ];
});
console.log(
  table([
    ['ns per call', 'jco', 'jco fast path', 'from bytes', 'built', 'jco ÷ from bytes', 'built ÷ fast path'],
    ...rows,
  ]),
);

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
const { exports } = await instantiate(await fixture('tasks'), {
  fetch: (key) => new Promise((done) => setImmediate(done, key)),
});
const overlapping = [];
for (const name of ['lookup', 'lookupStackful']) {
  const heap = [];
  let start;
  for (let round = 0; round < 6; round++) {
    start = process.cpuUsage();
    await Promise.all(Array.from({ length: 10_000 }, (_, key) => exports[name](key)));
    start = process.cpuUsage(start);
    collect();
    heap.push(process.memoryUsage().heapUsed);
  }
  overlapping.push([name, ((start.user + start.system) / 10_000).toFixed(0), ((heap[5] - heap[1]) / 1024).toFixed(0)]);
}
console.log(
  `\n${table([['10,000 overlapping calls', 'µs per call', 'KiB of heap kept by 4 more rounds'], ...overlapping])}`,
);
