import { test } from 'vitest';
import { checkRoundTrips } from './round-trip/check.ts';

test('random values of random types agree with jco', () =>
  checkRoundTrips({ seed: 9, count: 30, encoding: 'utf8', backends: ['native'] }));

// jco has no latin1+utf16.
test.each(['utf16', 'compact-utf16'])('random values of random types come back whole in %s', (encoding) =>
  checkRoundTrips({ seed: 10, count: 20, encoding, backends: ['native'], withJco: false }),
);
