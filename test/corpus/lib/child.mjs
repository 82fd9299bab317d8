// The process that measures one workload on one subject, and sends the result to its parent.
import { loadNamespace } from '../../support/namespace.mjs';

const { workload, subject, budgetMs } = JSON.parse(process.argv[2]);
const MIN_RUNS = 2;
const MAX_RUNS = 30;

/** Runs `action` and returns its value with the wall and CPU milliseconds it took. */
async function timed(action) {
  const cpuBefore = process.cpuUsage();
  const wallBefore = performance.now();
  const value = await action();
  const wall = performance.now() - wallBefore;
  const { user, system } = process.cpuUsage(cpuBefore);
  return { value, time: { wall, cpu: (user + system) / 1000 } };
}

/**
 * The first use of `Response` makes Node load its HTTP client, which may compile a parser with
 * whichever WebAssembly is global. Much glue tests `instanceof Response`, so get that over with
 * first, and keep the parser away from the namespace being measured.
 */
function preloadNodeFetch() {
  globalThis.WebAssembly ??= { compile: () => new Promise(() => {}) }; // absent under --jitless
  void globalThis.Response;
  return new Promise((resolve) => setTimeout(resolve, 50));
}

async function measure() {
  await preloadNodeFetch();
  globalThis.WebAssembly = await loadNamespace(subject);
  const { setup } = await import(`../workloads/${workload}.mjs`);

  const { value: run, time: load } = await timed(setup);
  const { value: digest, time: first } = await timed(run);

  if (budgetMs === 0) return { digest, load, first, pauses: globalThis.WebAssembly.pauses };

  const times = [];
  const spent = () => times.reduce((sum, time) => sum + time.cpu, 0);
  while (times.length < MIN_RUNS || (times.length < MAX_RUNS && spent() < budgetMs)) {
    const { value, time } = await timed(run);
    if (value !== digest) throw new Error(`the digest changed between runs: ${digest}, then ${value}`);
    times.push(time);
  }
  const best = (clock) => Math.min(...times.map((time) => time[clock]));
  const steady = { wall: best('wall'), cpu: best('cpu') };
  return { digest, load, first, steady, runs: times.length, peakMiB: process.resourceUsage().maxRSS / 1024 };
}

function finish(result) {
  process.send(result, () => process.exit());
}

const fail = (error) => finish({ error: String(error).split('\n')[0].slice(0, 200), stack: error?.stack });
process.on('uncaughtException', fail);
measure().then(finish, fail);
