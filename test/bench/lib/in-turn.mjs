// Runs one workload on several subjects in turn, each in a process of its own, so that all meet the same noise.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { loadNamespace } from '../../support/namespace.mjs';

/**
 * Every function is optimised at its first call, so that no run waits for a background compiler. QuickJS under Asyncify
 * overflows the default stack.
 */
const FLAGS = ['--no-liftoff', '--wasm-lazy-compilation', '--stack-size=6000'];

/** The least CPU time of a run, in milliseconds, for each subject. All must give the same digest. */
export async function timeInTurn(workload, subjects, rounds) {
  const children = subjects.map((subject) =>
    fork(fileURLToPath(import.meta.url), [JSON.stringify({ workload, subject })], { execArgv: FLAGS }),
  );
  const best = subjects.map(() => Infinity);
  let expected;
  try {
    for (let round = 0; round < rounds; round++) {
      for (const [i, child] of children.entries()) {
        child.send('run');
        const [{ digest, cpu, error }] = await once(child, 'message');
        if (error || digest !== (expected ??= digest)) {
          throw new Error(`${workload} on ${subjects[i].name}: ${error ?? 'the digest differs'}`);
        }
        best[i] = Math.min(best[i], cpu);
      }
    }
  } finally {
    for (const child of children) child.kill();
  }
  return best;
}

/** Loads a workload on a namespace, and gives its `run`. */
export async function setUp(workload, namespace) {
  // Node's HTTP client compiles its parser with whichever WebAssembly is global when glue first touches Response.
  globalThis.WebAssembly = { compile: () => new Promise(() => {}) };
  void globalThis.Response;
  globalThis.WebAssembly = namespace;
  return (await import(`../../corpus/workloads/${workload}.mjs`)).setup();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { workload, subject } = JSON.parse(process.argv[2]);
  let run;
  process.on('message', async () => {
    try {
      run ??= await setUp(workload, await loadNamespace(subject));
      const before = process.cpuUsage();
      const digest = await run();
      const { user, system } = process.cpuUsage(before);
      process.send({ digest, cpu: (user + system) / 1000 });
    } catch (error) {
      process.send({ error: String(error?.stack ?? error) });
    }
  });
}
