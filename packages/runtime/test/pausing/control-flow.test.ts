import { decodeModule, I32 } from '@wasmport/binary';
import { instrument } from '@wasmport/transform';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { instantiate } from 'wasmport';
import { controlProgram } from './control-programs.ts';
import { wat } from '../support.ts';

const FREE = /^(nop|drop|block|loop|unreachable|return|else|end|catch|catch_all|delegate)$/;

/** The definition of fuel, with no cleverness: every instruction adds its cost to an exported global as it runs. */
function countNaively(rewriter) {
  const total = rewriter.addGlobal(I32);
  rewriter.addExport('total', 'global', total);
  rewriter.rewriteBodies((body) => {
    const add = (amount) => body.run(`${amount}, global.get ${total}, i32.add, global.set ${total}`);
    add('i32.const 1');
    while (body.walker.next()) {
      const { name } = body.walker.op;
      if (!FREE.test(name)) add('i32.const 1');
      if (name === 'memory.fill') add(`local.tee ${body.scratch(I32)}, local.get ${body.scratch(I32)}`);
      body.keep();
    }
  });
}

function host(x) {
  if (x % 11 === 3) throw new Error('for the guest to catch');
  return x + 1;
}

function toTheEnd(future, slice) {
  let pauses = 0;
  while (future.resume(slice)) pauses++;
  return { value: future.tryGetResult().value, pauses };
}

const RUNS = Number(process.env.CONTROL_RUNS ?? 12);

test.each([
  ['the legacy try', true, ['native', 'js']],
  ['try_table and GC', false, ['js', 'interpreter']],
])('random programs with %s keep their results and their fuel, however they pause', async (_, legacy, backends) => {
  let pauses = 0;
  const property = fc.asyncProperty(fc.integer(), async (seed) => {
    const bytes = await wat(controlProgram(seed, legacy));
    const start = (source, options, call = host) => instantiate(source, { env: { host: call } }, options);
    const oracle = await start(instrument(decodeModule(bytes), [countNaively]).bytes, { backend: 'interpreter' });
    const expected = [oracle.exports.run(seed), oracle.exports.total.value];
    const counts = [];
    for (const backend of backends) {
      for (const options of [{ fuel: 1e9 }, { fuel: 1e9, deadline: { ms: 1e6 }, maxCallDepth: 500 }]) {
        const metered = await start(bytes, { backend, ...options });
        expect([metered.exports.run(seed), metered.store.fuelConsumed]).toEqual(expected);
      }
      const exact = await start(bytes, { backend, fuel: 1e9, suspend: true });
      const sliced = toTheEnd(exact.async.run(seed), { fuel: 1 });
      expect([sliced.value, exact.store.fuelConsumed]).toEqual(expected);

      const estimated = toTheEnd((await start(bytes, { backend, suspend: true })).async.run(seed), { fuel: 1 });
      expect(estimated.value).toBe(expected[0]);
      counts.push([sliced.pauses, estimated.pauses]);

      const waiting = await start(bytes, { backend, fuel: 1e9, suspend: true }, async (x) => host(x));
      expect([await waiting.async.run(seed), waiting.store.fuelConsumed]).toEqual(expected);
    }
    expect(counts[1]).toEqual(counts[0]);
    pauses += counts[0][0];
  });
  await fc.assert(property, { seed: 6, numRuns: RUNS, endOnFailure: true });
  expect(pauses).toBeGreaterThan(5 * RUNS);
});
