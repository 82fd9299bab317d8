import fc from 'fast-check';
import { instantiate } from 'wasmport';
import { expect, test } from 'vitest';
import { withClang } from '../toolchains/support.ts';
import { generate, hashOf } from './generated.ts';
import { BACKENDS, bundle } from './support.ts';

const FIRST_SEED = Number(process.env.SEED ?? 1);

withClang('generated structs and signatures', () => {
  test.each([
    [FIRST_SEED, ['-gdwarf-4', '-O2']],
    [FIRST_SEED + 1, ['-gdwarf-5', '-O0']],
  ])('round-trip on three backends, and in calls that can pause (seed %i, %j)', async (seed, flags) => {
    const { source, functions } = generate(seed, 50);
    const config = `import { clang } from 'wasmport/compilers';
      export default { compilers: { '*.c': clang({ flags: ${JSON.stringify(flags)} }) } };`;
    const { modules } = await bundle({ 'all.c': source, 'wasmport.config.js': config }, ['all.c']);
    const [{ default: asset }] = modules;
    const instances = await Promise.all(BACKENDS.map((backend) => instantiate(asset, {}, { backend })));
    const pausing = await instantiate(asset, {}, { suspend: true });
    const ways = [
      ...instances.map(({ exports }) => [exports, (name, args) => exports[name](...args)]),
      [pausing.exports, (name, args) => pausing.async[name](...args).wait()],
    ];

    for (const { name, params, result } of functions) {
      const check = (args, answer) => {
        const hash = hashOf([...params.flatMap((type, i) => type.words(args[i])), ...result.words(answer)]);
        for (const [exports, call] of ways) {
          let passed;
          const returned = call(name, [(...given) => ((passed = given), answer), ...args]);
          expect({ name, passed, returned, hash: exports.take_hash() }).toEqual({
            name,
            passed: args,
            returned: answer,
            hash,
          });
        }
      };
      fc.assert(fc.property(fc.tuple(...params.map(({ values }) => values)), result.values, check), {
        seed,
        numRuns: 8,
        endOnFailure: true,
      });
    }
  });
});
