import { expect, test } from 'vitest';
import { decodeMutations } from './decoding.ts';

test('many mutated components are valid, or refused with our own error', async () => {
  const { valid, refused } = await decodeMutations(Number(process.env.SEED ?? 2), Number(process.env.ROUNDS ?? 40_000));
  expect(Math.min(valid, refused)).toBeGreaterThan(400);
}, 1_800_000);
