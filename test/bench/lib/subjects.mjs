import { fileURLToPath } from 'node:url';
import { measure, native } from '../../corpus/lib/measure.mjs';

export const js = { name: 'js', backend: 'js', colour: '#5b3df5' };
export const interpreter = { name: 'interpreter', backend: 'interpreter', colour: '#b4a6ff' };

const corpusFile = (path) => fileURLToPath(new URL(`../../corpus/${path}`, import.meta.url));
export const wasm2js = { name: 'wasm2js', backend: corpusFile('peers/wasm2js.mjs'), colour: '#e8a33d' };
export const polywasm = { name: 'polywasm', backend: corpusFile('node_modules/polywasm/index.js'), colour: '#8b949e' };

/** wasm2js has neither SIMD nor GC, and its translation of a 14 MB module takes too long to wait for. */
const BEYOND_WASM2JS = ['esbuild', 'vf', 'webp'];

const ROUNDS = Number(process.env.ROUNDS ?? 1);

async function measureFairly(workload, subject, limits, isFirstRound) {
  if (subject.name !== wasm2js.name) return measure(workload, subject, limits);
  if (BEYOND_WASM2JS.includes(workload)) return { error: 'not tried' };
  // The first run fills the cache of translations.
  if (isFirstRound) await measure(workload, wasm2js, { budget: 0, timeout: 900 });
  return measure(workload, subject, limits);
}

/** The better start, steady time and peak memory of two processes. Other work on the machine only ever adds to them. */
function better(a, b) {
  if (!a || b.error) return b;
  const { load, first } = a.load.wall + a.first.wall < b.load.wall + b.first.wall ? a : b;
  if (!a.steady) return { ...a, load, first };
  const { steady } = a.steady.cpu < b.steady.cpu ? a : b;
  return { ...a, load, first, steady, peakMiB: Math.min(a.peakMiB, b.peakMiB) };
}

/**
 * Measures each workload on native and on each subject, with progress. A failure of ours fails the process.
 * @returns {Promise<Record<string, Record<string, object>>>} results by workload, then by subject
 */
export async function measureAll(workloads, subjects, limits) {
  const results = {};
  for (const [i, workload] of workloads.entries()) {
    const best = (results[workload] = {});
    for (let round = 0; round < ROUNDS; round++) {
      for (const subject of [native, ...subjects].filter(({ name }) => !best[name]?.error)) {
        const result = await measureFairly(workload, subject, subject === native ? undefined : limits, round === 0);
        best[subject.name] = better(best[subject.name], result);
        const outcome = result.error ?? `${(result.steady ?? result.first).cpu.toFixed(0)} ms`;
        console.log(`${`${i + 1}/${workloads.length}`.padStart(7)} ${workload} on ${subject.name}: ${outcome}`);
        if (result.error && [js.name, interpreter.name].includes(subject.name)) process.exitCode = 1;
      }
    }
  }
  return results;
}

/** `figure` of one result over that of another, or NaN if either failed. */
export const ratioOf = (figure, result, reference) =>
  result.error || reference.error ? NaN : figure(result) / figure(reference);
