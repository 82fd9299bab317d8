import { validateModule } from '@wasmport/binary';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { flattenData } from '../src/flatten.ts';

const ZEROS = '\\00'.repeat(200);

async function flatten(text) {
  const bytes = await wat(text);
  const before = validateModule(bytes).module;
  const result = flattenData(bytes, before);
  return { bytes, before, result, after: validateModule(result).module };
}

const instanceOf = (bytes) => new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;

it('lays segments over each other and trims zeros', async () => {
  const { after } = await flatten(`(module (memory 1)
    (data (i32.const 10) "${ZEROS}abc${ZEROS}d\\00e") (data (i32.const 211) "\\00") (data (i32.const 5000) "${ZEROS}"))`);
  expect(after.dataSegments.map(({ bytes }) => Buffer.from(bytes).toString())).toEqual(['a\0c', 'd\0e']);
});

it('keeps the memory, the indices of segments and the offsets of code', async () => {
  const segment = fc.record({
    at: fc.option(fc.nat(600)),
    runs: fc.array(fc.tuple(fc.constantFrom('\\00', 'a', 'b'), fc.nat(60)), { maxLength: 5 }),
  });
  let changed = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(segment, { minLength: 1, maxLength: 6 }), fc.boolean(), async (segments, named) => {
      const data = segments.map(
        ({ at, runs }) =>
          `(data ${at === null ? '' : `(i32.const ${at})`} "${runs.map(([byte, n]) => byte.repeat(n)).join('')}")`,
      );
      const readers = named
        ? segments.map(
            (_, i) => `(func (export "${i}") (memory.init ${i} (i32.const ${2000 + i}) (i32.const 0) (i32.const 1)))`,
          )
        : [];
      const { bytes, before, result, after } = await flatten(
        `(module (memory (export "m") 1) ${readers.join('')} ${data.join('')})`,
      );
      changed += Number(result !== bytes);
      const outcome = ({ m, ...funcs }) => {
        const traps = Object.values(funcs).map((func) => {
          try {
            return func();
          } catch (error) {
            return error.name;
          }
        });
        return [traps, Buffer.from(m.buffer, 0, 2100).toString('hex')];
      };
      expect(outcome(instanceOf(result))).toEqual(outcome(instanceOf(bytes)));
      expect(after.funcs.map(({ offset }) => offset)).toEqual(before.funcs.map(({ offset }) => offset));
    }),
    { seed: 3, numRuns: 100 },
  );
  expect(changed).toBeGreaterThan(30);
});

it.each([
  ['an offset from an import', `(import "a" "b" (global i32)) (memory 1) (data (global.get 0) "${ZEROS}")`],
  ['a segment out of bounds', `(memory 1) (data (i32.const 0) "${ZEROS}") (data (i32.const 65536) "\\00")`],
  ['an imported memory', `(import "a" "b" (memory 1)) (data (i32.const 0) "${ZEROS}")`],
  ['a huge image', `(memory 65536) (data (i32.const 0) "${ZEROS}") (data (i32.const -2) "x")`],
  ['nothing to gain', '(memory 1) (data (i32.const 0) "abc")'],
])('keeps ordinary initialisation for %s', async (_, fields) => {
  const { bytes, result } = await flatten(`(module ${fields})`);
  expect(result).toBe(bytes);
});
