import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BindingsError, bindModule } from '../src/index.ts';
import { printPlan } from '../src/print.ts';
import { compiled, fixture } from './support.ts';

const RUNS = Number(process.env.MUTATIONS ?? 400);

/** Small numbers are tags, forms and nearby references; large ones are sizes and offsets that lead far away. */
const BYTES = fc.oneof(fc.nat(0x40), fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff));
const EDITS = fc.array(fc.tuple(fc.nat(), fc.nat(), BYTES, fc.nat(30)), { minLength: 1, maxLength: 5 });

test.each([4, 5])('damaged DWARF %i gives wrappers that parse, or an error of our own', (version) => {
  const module = compiled(version);
  const source = fixture('kinds.c').toString();
  const outcomes = { bound: 0, refused: 0 };
  for (const edits of fc.sample(fc.noBias(EDITS), { seed: version, numRuns: RUNS })) {
    const customSections = module.customSections.map((section) => ({
      ...section,
      bytes: Uint8Array.from(section.bytes),
    }));
    const debug = customSections.filter(({ name }) => /^\.debug_(info|abbrev|str|str_offsets|addr|line)$/.test(name));
    const weighted = [...debug, ...Array(4).fill(debug.find(({ name }) => name === '.debug_info'))];
    for (const [which, place, byte, cut] of edits) {
      const section = weighted[which % weighted.length];
      const at = place % (section.bytes.length || 1);
      if (cut === 0) section.bytes = section.bytes.subarray(0, at);
      else section.bytes[at] = byte;
    }
    try {
      const { plan } = bindModule({ ...module, customSections }, {}, { read: () => source });
      const statements = [];
      const constant = (_, expression) => `$${statements.push(`(${expression});`)}`;
      statements.push(printPlan(plan, { use: (_, name) => `$${name}`, constant }).bindings());
      new Function(statements.join('\n'));
      outcomes.bound++;
    } catch (error) {
      if (!(error instanceof BindingsError))
        throw new Error(`after the edits ${JSON.stringify(edits)}`, { cause: error });
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.bound, outcomes.refused)).toBeGreaterThan(RUNS / 10);
});
