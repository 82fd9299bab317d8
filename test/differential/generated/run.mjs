// Runs generated programs on the host's WebAssembly and on every backend and mode, and reports each difference.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Engine, Module } from 'wasmport';
import { runCommand } from '../../support/command-line.mjs';
import { tempProject } from '../../support/project.mjs';
import { firstDifference, observe } from './observe.mjs';
import { GENERATORS } from './programs.mjs';
import { variantsOf } from './variants.mjs';

const USAGE = `usage: npm run differential -- GENERATOR FIRST_SEED LAST_SEED [options]
  GENERATOR              ttf (Binaryen's; needs Node 24) or csmith (needs csmith and clang)
  --only NAME[,NAME]     only these variants of variants.mjs
  --keep FOLDER          write each program that differs there`;

const OPTIONS = { only: { type: 'string' }, keep: { type: 'string' } };

/** Gives a line for each variant that differs from the host's engine. */
async function compare(program, { seed, scratch, counts, only }) {
  const module = await Module.compile(new Engine({ backend: 'interpreter' }), program.bytes);
  const fuel = new Set();
  const { reference, ...others } = variantsOf(program, { seed, module, scratch, counts, fuel });
  const expected = await observe(module, reference);
  const faults = [];
  for (const [name, start] of Object.entries(others).filter(([name]) => only?.includes(name) ?? true)) {
    const difference = firstDifference(expected, await observe(module, start));
    if (difference) faults.push(`${name} ${difference}`);
    else counts.passed++;
  }
  return fuel.size > 1 ? [...faults, `fuel differs: ${[...fuel]}`] : faults;
}

await runCommand(USAGE, OPTIONS, async ({ only, keep }, [generator, first, last]) => {
  if (!Object.hasOwn(GENERATORS, generator)) throw new Error('name a generator');
  const scratch = tempProject();
  process.on('exit', scratch.dispose);
  const counts = { passed: 0, failed: 0, programs: 0, pauses: 0, hops: 0 };
  for (let seed = Number(first); seed <= Number(last); seed++) {
    const program = await GENERATORS[generator](seed, scratch);
    if (!program) continue;
    counts.programs++;
    const context = { seed, scratch, counts, only: only?.split(',') };
    const faults = await compare(program, context).catch((error) => [`refused: ${error.message}`]);
    counts.failed += faults.length;
    for (const fault of faults) console.log(`${generator} ${seed}: ${fault}`);
    if (faults.length > 0 && keep) {
      mkdirSync(keep, { recursive: true });
      writeFileSync(join(keep, `${generator}-${seed}.wasm`), program.bytes);
    }
  }
  console.log(`${counts.programs} programs, ${counts.pauses} pauses, ${counts.hops} moves between backends`);
  console.log(`${counts.passed} passed, ${counts.failed} failed`);
  process.exitCode = counts.failed > 0 || counts.passed === 0 ? 1 : 0;
});
