// What the interpreter's fused sequences gain on the programs that they were chosen on, and on others.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { geomean } from '../corpus/lib/measure.mjs';
import { timeInTurn } from './lib/in-turn.mjs';
import { host, publish, table, times } from './lib/report.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 10);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const groups = {
  'chosen on': ['quickjs', 'sqlite', 'tiktoken'],
  'not chosen on': readdirSync(here('../corpus/held-out')).map((file) => `../held-out/${basename(file, '.mjs')}`),
};

/** The same interpreter, but its translator fuses nothing. */
async function bundleWithoutFusion(outfile) {
  async function onLoad({ path }) {
    const text = await readFile(path, 'utf8');
    const contents = text.replace(/export function fuse\(.*\) \{/, '$& return;');
    if (contents === text) throw new Error(`${path} has no function fuse`);
    return { contents };
  }
  const plugin = { name: 'no fusion', setup: (bundler) => bundler.onLoad({ filter: /fusion\.js$/ }, onLoad) };
  await build({
    entryPoints: [here('../../dist/backend/interpreter.js')],
    bundle: true,
    format: 'esm',
    outfile,
    plugins: [plugin],
  });
}

const folder = mkdtempSync(join(tmpdir(), 'wasmport-fusion-'));
try {
  const plain = join(folder, 'plain.mjs');
  await bundleWithoutFusion(plain);
  const subjects = ['native', plain, 'interpreter'].map((backend) => ({ name: backend, backend }));
  const rows = [['program', 'without them', 'with them', 'time saved']];
  const row = (name, [without, fused]) => [
    name,
    times(without),
    times(fused),
    `${Math.round(100 - (100 * fused) / without)}%`,
  ];
  for (const [group, workloads] of Object.entries(groups)) {
    const ratios = [];
    for (const workload of workloads) {
      const [native, ...rest] = await timeInTurn(workload, subjects, ROUNDS);
      ratios.push(rest.map((time) => time / native));
      rows.push(row(basename(workload), ratios.at(-1)));
      console.log(...rows.at(-1));
    }
    rows.push(
      row(
        `**mean, ${group}**`,
        [0, 1].map((i) => geomean(ratios.map((pair) => pair[i]))),
      ),
    );
  }
  publish(`fusion ${host}`, table(rows));
} finally {
  rmSync(folder, { recursive: true });
}
