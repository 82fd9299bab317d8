import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createPool } from 'wasmport';
import { wat } from '../../../test/support/index.ts';

const SIZE = 8 * 65536;
const local = fc.nat(1);
// Just before the edge of a chunk, so that an offset reaches into the next.
const address = fc.noBias(fc.integer({ min: 1, max: 400 })).map((chunk) => `(i32.const ${chunk * 1024 - 1})`);
const offset = fc.constantFrom(0, 8, 1016, 1017, 9000);
const flag = fc.nat(3).map((bit) => `(i32.and (local.get $flags) (i32.const ${1 << bit}))`);

/** Stores through two pointers, among all the ways in which a pointer can change or a store be skipped. */
const { body } = fc.letrec((tie) => ({
  body: fc.array(tie('statement'), { minLength: 1, maxLength: 5 }).map((statements) => statements.join(' ')),
  statement: fc.oneof(
    { maxDepth: 3 },
    {
      weight: 6,
      arbitrary: fc.tuple(local, offset).map(([n, at]) => `(i64.store offset=${at} (local.get ${n}) (i64.const -1))`),
    },
    fc.tuple(local, address).map(([n, to]) => `(local.set ${n} ${to})`),
    fc.tuple(local, address).map(([n, to]) => `(i32.store (local.get ${n}) (local.tee ${n} ${to}))`),
    fc.tuple(local, address).map(([n, to]) => `(i32.store (local.tee ${n} ${to}) (i32.const 1))`),
    fc
      .tuple(local, flag)
      .map(([n, test]) => `(i32.store (select (local.get ${n}) (local.get ${1 - n}) ${test}) (i32.const 1))`),
    local.map((n) => `(i32.store (i32.add (local.get ${n}) (i32.const 30000)) (i32.const 1))`),
    fc.tuple(flag, tie('body'), tie('body')).map(([test, a, b]) => `(if ${test} (then ${a}) (else ${b}))`),
    fc.tuple(flag, tie('body')).map(([test, a]) => `(block (br_if 0 ${test}) ${a})`),
    fc
      .tuple(flag, tie('body'), tie('body'))
      .map(([test, a, b]) => `try (if ${test} (then (throw 0))) ${a} catch_all ${b} end`),
    tie('body').map(
      (a) =>
        `(loop ${a} (br_if 0 (i32.lt_u (local.tee $turn (i32.add (local.get $turn) (i32.const 1))) (i32.const 4))))`,
    ),
  ),
}));

it('misses no write, though it marks each pointer only once', async () => {
  await fc.assert(
    fc.asyncProperty(body, async (statements) => {
      const text = `(module (memory (export "memory") 8) (tag) (func (export "run") (param i32 i32) (param $flags i32) (local $turn i32) ${statements}))`;
      using pool = await createPool(await wat(text), {}, { size: 1 });
      for (const flags of [0, 5, 10, 15]) {
        using tenant = pool.acquire();
        tenant.exports.run(50_000, 250_000, flags);
        tenant.reset();
        expect(Buffer.alloc(SIZE).equals(tenant.memory.read(0, SIZE))).toBe(true);
      }
    }),
    { seed: 5, numRuns: process.env.CI ? 400 : 100 },
  );
});
