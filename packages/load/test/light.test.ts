import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checksum } from '@wasmport/binary/checksum';
import { decode } from '../src/light.ts';

test('`decode` undoes base64', () => {
  const roundTrips = (bytes) => expect(decode(Buffer.from(bytes).toString('base64').replace(/=+$/, ''))).toEqual(bytes);
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 100 }), (bytes) => void roundTrips(bytes)),
    { seed: 1 },
  );
});

test('`checksum` sees any one changed bit, and a cut', () => {
  const bytes = new Uint8Array(24).subarray(1);
  const sums = [checksum(bytes.subarray(1))];
  for (let bit = 0; bit < bytes.length * 8; bit++) sums.push(checksum(bytes.with(bit >> 3, 1 << (bit & 7))));
  expect(sums).not.toContain(checksum(bytes));
});
