// Damages valid modules at random. `MUTATIONS=1000000` runs it at length.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { precompile } from '../../backend/src/precompile.ts';
import { wat } from '../../../test/support/index.ts';
import { BinaryError, encodeModule, validateModule } from '../src/index.ts';
import { samples } from './fixtures.ts';

const numRuns = Number(process.env.MUTATIONS ?? 1500);
const edit = fc.record({
  at: fc.nat(),
  remove: fc.constantFrom(0, 1, 1, 1, 2),
  insert: fc.uint8Array({ maxLength: 2 }),
});
const replacement = fc.record({
  at: fc.nat(),
  remove: fc.constant(1),
  insert: fc.uint8Array({ minLength: 1, maxLength: 1 }),
});
const edits = fc.array(fc.oneof(edit, replacement, replacement), { minLength: 1, maxLength: 2 });

/** What every supported Node has. With other features the host's verdict says nothing. */
const EVERYWHERE = new Set([
  'signExtension',
  'saturatingFloatToInt',
  'multiValue',
  'bulkMemory',
  'referenceTypes',
  'simd',
  'threads',
  'tailCall',
]);

it.each(Object.entries(samples))(
  'accepts a damaged %s module or refuses it, as the host does',
  { timeout: 0 },
  async (_, text) => {
    const original = [...(await wat(text))];
    let accepted = 0;
    fc.assert(
      fc.property(edits, (changes) => {
        const damaged = [...original];
        for (const { at, remove, insert } of changes)
          damaged.splice(8 + (at % (damaged.length - 8)), remove, ...insert);
        const bytes = Uint8Array.from(damaged);
        let valid;
        try {
          valid = validateModule(bytes);
        } catch (error) {
          if (!(error instanceof BinaryError)) throw error;
          // Node 20 accepts an atomic access with less than natural alignment, which the spec forbids.
          if (!error.reason.startsWith('atomic alignment'))
            expect(WebAssembly.validate(bytes), error.message).toBe(false);
          return;
        }
        accepted++;
        if ([...valid.features].every((feature) => EVERYWHERE.has(feature)))
          expect(() => new WebAssembly.Module(bytes)).not.toThrow();
        validateModule(encodeModule(valid.module));
        expect(precompile(bytes).source).toContain('function');
      }),
      { seed: 7, numRuns, endOnFailure: true },
    );
    expect(accepted).toBeGreaterThan(numRuns / 100);
  },
);
