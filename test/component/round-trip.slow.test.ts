import { test } from 'vitest';
import { checkRoundTrips } from './round-trip/check.ts';

const backends = ['native', 'js', 'interpreter'];

test.each([
  { seed: 1, encoding: 'utf8', withJco: true },
  { seed: 3, encoding: 'utf16', withJco: true },
  { seed: 4, encoding: 'compact-utf16', withJco: false },
])('random values of random types agree on every backend: %j', (settings) =>
  checkRoundTrips({ ...settings, count: 80, backends }),
);
