import fc from 'fast-check';
import { expect, it } from 'vitest';
import { wat } from '../../../test/support/index.ts';
import { decodeModule, encodeModule, funcTypeOf, Reader, Walker, Writer } from '../src/index.ts';
import { samples } from './fixtures.ts';

const seeded = { seed: 1, numRuns: 300 };

it.each(Object.entries(samples))('writes the %s module again as wasm-tools wrote it', async (_, text) => {
  const bytes = await wat(text);
  const module = decodeModule(bytes);
  const walker = new Walker(module);
  module.funcs.forEach((func, funcIndex) => {
    if (!func.body) return;
    const writer = new Writer().locals(
      walker.startFunction(funcIndex).locals.slice(funcTypeOf(module, funcIndex).params.length),
    );
    while (walker.next()) writer.instruction(walker);
    expect([...writer.finish()]).toEqual([...func.body]);
  });
  // An element segment has several encodings, so the sections are compared by what they decode to.
  const plain = (decoded) =>
    JSON.stringify({ ...decoded, sections: 0, funcs: decoded.funcs.map(({ typeIndex, body }) => [typeIndex, body]) });
  expect(plain(decodeModule(encodeModule(module)))).toBe(plain(decodeModule(Uint8Array.from(bytes))));
});

it('reads back every integer that it writes', () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer(), fc.maxSafeNat(), (low, high, large) => {
      const reader = new Reader(new Writer().s32(low).u32(high).s64(low, high).u64(large).fixed32(low).finish());
      expect([reader.s32(), reader.u32(), reader.s64(), reader.high, reader.u64(), reader.fixed32()]).toEqual([
        low,
        high >>> 0,
        low,
        high,
        large,
        low,
      ]);
      expect(reader.atEnd).toBe(true);
    }),
    seeded,
  );
});

it('writes and reads names as UTF-8', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      const name = `\ufeff%41${text}`;
      const bytes = new Writer().name(name).finish();
      expect([...new Reader(bytes).sized()]).toEqual([...new TextEncoder().encode(name)]);
      expect(new Reader(bytes).name()).toBe(name);
    }),
    seeded,
  );
});
