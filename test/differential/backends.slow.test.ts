import { test } from 'vitest';
import { compareBackends } from './compare.ts';

// SEED=n tries other programs.
const seed = Number(process.env.SEED ?? 3);

test.each([false, true])('the backends agree on many generated programs (latest features: %s)', (latest) =>
  compareBackends({ seed, numRuns: 600, latest }),
);
