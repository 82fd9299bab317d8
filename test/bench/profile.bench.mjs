// What profiling costs on the corpus, against the plain module on native.
import { geomean, meanWorkloads } from '../corpus/lib/measure.mjs';
import { timeInTurn } from './lib/in-turn.mjs';
import { host, publish, table } from './lib/report.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 15);
const subjects = ['fuel', 'profile'].map((name) => ({ name, backend: 'native', modes: [name] }));

const rows = [];
for (const workload of meanWorkloads) {
  const [plain, ...times] = await timeInTurn(workload, [{ name: 'native', backend: 'native' }, ...subjects], ROUNDS);
  rows.push(times.map((time) => time / plain));
  console.log(workload, ...rows.at(-1).map((ratio) => ratio.toFixed(2)));
}
const ratio = (value) => `${value.toFixed(2)}×`;
const means = subjects.map((_, i) => `**${ratio(geomean(rows.map((row) => row[i])))}**`);
const text = table([
  ['time', ...subjects.map(({ name }) => `\`${name}\``)],
  ...rows.map((row, i) => [meanWorkloads[i], ...row.map(ratio)]),
  ['**geometric mean**', ...means],
]);
publish(`profile ${host}`, text, {}, 'debugging.md');
