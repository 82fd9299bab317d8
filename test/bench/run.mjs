// Runs every *.bench.mjs beside this file, or those that are named, each in its own process.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { runCommand } from '../support/command-line.mjs';

const SUFFIX = '.bench.mjs';
const topics = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .sort();

await runCommand(`usage: npm run bench -- [TOPIC…]     of: ${topics.join(', ')}`, {}, (_, named) => {
  const unknown = named.find((topic) => !topics.includes(topic));
  if (unknown) throw new Error(`there is no benchmark "${unknown}"`);
  const selected = named.length ? named : topics;

  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}`);
  const failed = selected.filter((topic, i) => {
    console.log(`\n[${i + 1}/${selected.length}] ${topic}`);
    const script = fileURLToPath(new URL(topic + SUFFIX, import.meta.url));
    return spawnSync(process.execPath, [script], { stdio: 'inherit' }).status !== 0;
  });
  console.log(
    `\n${selected.length - failed.length} benchmarks ran${failed.length ? `; failed: ${failed.join(', ')}` : ''}`,
  );
  process.exitCode = failed.length ? 1 : 0;
});
