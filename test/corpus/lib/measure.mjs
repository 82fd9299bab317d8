// Measures workloads in fresh processes, and checks their digests.
import { fork } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';

/** What each workload gives on native WebAssembly. */
const digests = JSON.parse(readFileSync(new URL('../digests.json', import.meta.url), 'utf8'));

export const workloads = readdirSync(new URL('../workloads', import.meta.url))
  .map((file) => basename(file, '.mjs'))
  .sort();

/** The workloads of the geometric mean. esbuild does not settle, and the peers have neither SIMD nor GC. */
export const meanWorkloads = workloads.filter((name) => !['esbuild', 'vf', 'webp'].includes(name));

export const native = { name: 'native', backend: 'native' };

const nodeHasGc = Number(process.versions.node.split('.')[0]) >= 22;

/** Whether this Node's own engine has the features that the workload needs. */
export const runsNatively = (workload) => workload !== 'vf' || nodeHasGc;

export const geomean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function checked(workload, result) {
  if (result.error || result.digest === digests[workload]) return result;
  return { ...result, error: `digest ${result.digest}, where native gave ${digests[workload]}` };
}

/**
 * Resolves to `{ load, first, steady, peakMiB }`, each time as `{ cpu, wall }` in milliseconds, or to `{ error }`.
 * @param {{ budget?: number, timeout?: number }} limits in seconds; a budget of 0 stops after the first run
 */
export function measure(workload, subject, { budget = 3, timeout = 300 } = {}) {
  const job = JSON.stringify({ workload, subject, budgetMs: budget * 1000 });
  const child = fork(new URL('child.mjs', import.meta.url), [job], {
    execArgv: ['--max-old-space-size=3072', ...(subject.nodeFlags ?? [])],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    timeout: timeout * 1000,
    killSignal: 'SIGKILL',
  });
  return new Promise((resolve) => {
    let result;
    child.on('message', (message) => (result = message));
    child.on('close', (code, signal) => {
      const error = child.killed ? `timed out after ${timeout} s` : `exited with ${signal ?? code}`;
      resolve(checked(workload, result ?? { error }));
    });
  });
}
