import { test } from 'vitest';
import { compareBackends } from './compare.ts';

test('the backends agree on generated programs', () => compareBackends({ seed: 1, numRuns: 60, latest: false }));

test('the backends agree on GC, try_table and 64-bit memory', () =>
  compareBackends({ seed: 2, numRuns: 40, latest: true }));
