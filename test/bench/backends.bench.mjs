// The corpus on both software backends and their peers, against native.
import { geomean, meanWorkloads, workloads } from '../corpus/lib/measure.mjs';
import { ratioChart } from './lib/chart.mjs';
import { host, publish, table, times } from './lib/report.mjs';
import { interpreter, js, measureAll, polywasm, ratioOf, wasm2js } from './lib/subjects.mjs';

const subjects = [js, wasm2js, polywasm, interpreter];
const results = await measureAll(workloads, subjects, { budget: 3, timeout: 600 });

const steady = (result) => result.steady.cpu;
const start = (result) => result.load.wall + result.first.wall;
const memory = (result) => result.peakMiB;
const columns = [
  ...subjects.map((subject) => ({ heading: subject.name, subject, figure: steady })),
  { heading: 'js: load and first run', subject: js, figure: start },
  { heading: 'js: peak memory', subject: js, figure: memory },
];

const ratios = (workload) =>
  columns.map(({ subject, figure }) => ratioOf(figure, results[workload][subject.name], results[workload].native));
const means = (names) => columns.map((_, i) => geomean(names.map((name) => ratios(name)[i]).filter(Number.isFinite)));

function row(workload) {
  const { native } = results[workload];
  // Native is still compiling esbuild in the background when the runs end, so a steady ratio would flatter the others.
  if (workload === 'esbuild')
    return [workload, '', ...ratios(workload).map((ratio, i) => (columns[i].figure === steady ? '' : times(ratio)))];
  if (!native.error) return [workload, `${steady(native).toFixed(0)} ms`, ...ratios(workload).map(times)];
  const absolute = ({ subject, figure }) => {
    const result = results[workload][subject.name];
    return result.error ? '–' : `${figure(result).toFixed(0)} ${figure === memory ? 'MiB' : 'ms'}`;
  };
  return [workload, '–', ...columns.map(absolute)];
}

const others = workloads.filter((name) => !meanWorkloads.includes(name));
const allButEsbuild = means(workloads.filter((name) => name !== 'esbuild'));
const isOurs = (column) => [js, interpreter].includes(column.subject);
const text = table([
  ['workload', 'native', ...columns.map((column) => column.heading)],
  ...meanWorkloads.map(row),
  ['**mean of those**', '', ...means(meanWorkloads).map((mean) => `**${times(mean)}**`)],
  ...others.map(row),
  ['mean of all but esbuild', '', ...allButEsbuild.map((mean, i) => (isOurs(columns[i]) ? times(mean) : ''))],
]);

const groups = [
  { name: 'mean', ratios: means(meanWorkloads) },
  ...meanWorkloads.map((name) => ({ name, ratios: ratios(name) })),
];
const chart = ratioChart(
  `Steady CPU time as a multiple of native, on Node ${process.versions.node} (less is better)`,
  subjects,
  groups.map((group) => ({ ...group, ratios: group.ratios.slice(0, subjects.length) })),
  times,
);
publish(`backends ${host}`, text, { [`backends-${host}.svg`]: chart });
