// Runs generated programs on all three backends, and compares results, traps, exceptions and memory.
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect } from 'vitest';
import { WebAssembly as interpreter } from 'wasmport/interpreter';
import { WebAssembly as js } from 'wasmport/js';
import { compilerStrategy } from '../../packages/backend/src/compiler/lazy.ts';
import { createNamespace } from '../../packages/backend/src/js-api/namespace.ts';
import { tieredStrategy } from '../../packages/backend/src/tiered/strategy.ts';
import { wat } from '../support/index.ts';
import { program, type Program } from './program.ts';

const ARGUMENTS: Record<string, unknown[]> = {
  i32: [0, 7, -2_000_000_001],
  i64: [0n, 0x1_8000_0005n, -(2n ** 62n) - 3n],
  f32: [0, 1.5, -1e20],
  f64: [0, -2.25, 1e15],
};

const SUBJECTS = {
  js,
  split: createNamespace(compilerStrategy(64)),
  tiered: createNamespace(tieredStrategy({ minimumBytes: 0, workPerByte: 0.005, budget: 0 })),
};

const hostIsLatest = parseInt(process.versions.node) >= 24;

/** The backends word some traps alike, and this is what all three messages tell. */
const causeOf = (message: string): string =>
  /memory|unaligned|by zero|array|cast/.exec(message)?.[0] ??
  (/function|table index/.test(message) ? 'call' : 'overflow');

function observe(namespace, bytes: Uint8Array, { params }: Program): unknown[] {
  const { exports } = new namespace.Instance(new namespace.Module(bytes));
  const log: unknown[] = [];
  for (const round of [0, 1, 2]) {
    params.forEach((types, index) => {
      try {
        log.push({ returned: exports[`f${index}`](...types.map((type, i) => ARGUMENTS[type][(round + i) % 3])) });
      } catch (error) {
        if (error instanceof namespace.RuntimeError) log.push({ trap: causeOf(error.message) });
        else if (error instanceof namespace.Exception)
          log.push({ thrown: [0, 1].map((i) => error.getArg(exports.tag, i)) });
        else throw error;
      }
      exports.dump();
      const hash = createHash('sha1');
      for (const memory of [exports.memory, exports.far]) if (memory) hash.update(new Uint8Array(memory.buffer));
      log.push(hash.digest('hex'));
    });
  }
  return log;
}

/** Where the host lacks the latest features, the two software backends are compared with each other on them. */
export async function compareBackends(options: { seed: number; numRuns: number; latest: boolean }): Promise<void> {
  const { latest, ...parameters } = options;
  const outcomes = { returned: 0, trap: 0, thrown: 0 };
  const tapes = fc.array(fc.noBias(fc.nat(719_999)), { maxLength: 3000, size: 'max' });
  const property = fc.asyncProperty(tapes, async (tape) => {
    const made = program(tape, latest);
    const bytes = await wat(made.text);
    const interpreted = observe(interpreter, bytes, made);
    const expected = latest && !hostIsLatest ? interpreted : observe(WebAssembly, bytes, made);
    expect(interpreted, `interpreter: ${made.text}`).toEqual(expected);
    for (const [name, namespace] of Object.entries(SUBJECTS)) {
      expect(observe(namespace, bytes, made), `${name}: ${made.text}`).toEqual(expected);
    }
    for (const entry of expected) if (typeof entry === 'object') outcomes[Object.keys(entry!)[0]]++;
  });
  await fc.assert(property, { ...parameters, interruptAfterTimeLimit: 100_000 });
  // A generator whose programs all stop at once would prove nothing.
  expect(outcomes.returned).toBeGreaterThan(outcomes.trap);
  expect(outcomes.trap).toBeGreaterThan(0);
  expect(outcomes.thrown).toBeGreaterThan(0);
}
