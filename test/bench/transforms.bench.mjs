// What fuel, deadlines and pausing cost on the corpus, against the plain module on native and against Asyncify.
import { fileURLToPath } from 'node:url';
import { decodeModule } from '../../dist/binary/index.js';
import { geomean, meanWorkloads } from '../corpus/lib/measure.mjs';
import { asyncify, version } from '../corpus/peers/asyncify.mjs';
import { rewrite } from '../support/rewrite.mjs';
import { rewritingNamespace } from '../support/wrap-namespace.mjs';
import { setUp, timeInTurn } from './lib/in-turn.mjs';
import { publish, table } from './lib/report.mjs';

const ROUNDS = 15;
const ours = (name, mode) => ({ name, backend: 'native', modes: [mode] });
const subjects = [
  ours('fuel', 'fuel'),
  ours('deadline', 'deadline'),
  ours('pausable', 'pausable'),
  ours('in slices', 'suspend'),
  { name: 'Asyncify', backend: fileURLToPath(new URL('../corpus/peers/asyncify.mjs', import.meta.url)) },
];

const native = WebAssembly;

/** The largest module that a workload compiles. */
async function moduleOf(workload) {
  let largest = [];
  const keep = (bytes) => (bytes.length > largest.length && (largest = bytes.slice()), bytes);
  const run = await setUp(workload, rewritingNamespace(native, keep));
  await run();
  return largest;
}

function size(bytes, options) {
  const { bytes: rewritten, metadata } = rewrite(bytes, options);
  return (rewritten.length + (metadata.layouts?.join().length ?? 0)) / bytes.length;
}

/** In MB of code for each second of CPU time. */
function speed(bytes) {
  const code = decodeModule(bytes).sections.find(({ name }) => name === 'code').size;
  const rates = Array.from({ length: 5 }, () => {
    const before = process.cpuUsage();
    rewrite(bytes, { suspend: true });
    const { user, system } = process.cpuUsage(before);
    return code / (user + system);
  });
  return Math.max(...rates);
}

const rows = [];
for (const [i, workload] of meanWorkloads.entries()) {
  const bytes = await moduleOf(workload);
  const sizes = [{ fuel: true }, { deadline: true }, { suspend: true }].map((options) => size(bytes, options));
  sizes.push(asyncify(bytes).length / bytes.length);
  const [plain, ...times] = await timeInTurn(workload, [{ name: 'native', backend: 'native' }, ...subjects], ROUNDS);
  rows.push({ workload, bytes, times: times.map((time) => time / plain), sizes });
  console.log(`${i + 1}/${meanWorkloads.length} ${workload}:`, ...rows[i].times.map((time) => time.toFixed(2)));
}
for (const row of rows) row.speeds = [speed(row.bytes)];

function part(headings, key, format) {
  const means = headings.map((_, i) => `**${format(geomean(rows.map((row) => row[key][i])))}**`);
  return [headings, ...rows.map((row) => row[key].map(format)), means];
}

const ratio = (value) => `${value.toFixed(2)}×`;
const labels = (title) => [title, ...meanWorkloads, '**geometric mean**'];
const join = (title, ...parts) =>
  table(labels(title).map((label, i) => [label, ...parts.flatMap((cells) => cells[i])]));
const names = subjects.map(({ name }) => name);
const text = [
  `Node ${process.versions.node} and Binaryen ${version}:`,
  join('time', part(names, 'times', ratio)),
  join(
    'size',
    part(['fuel', 'deadline', 'pausable', 'Asyncify'], 'sizes', ratio),
    part(['speed'], 'speeds', (value) => `${value.toFixed(1)} MB/s`),
  ),
];
publish('transforms', text.join('\n\n'), {}, 'transforms.md');
