import { expect, test } from 'vitest';
import { meanWorkloads, measure } from './lib/measure.mjs';

const cases = [...meanWorkloads.map((name) => [name, 'native']), ['sqlite', 'js'], ['quickjs', 'interpreter']];

test.each(cases)('%s on %s gives its digest while it pauses thousands of times', async (workload, backend) => {
  const { error, pauses } = await measure(workload, { backend, modes: ['pause-often'] }, { budget: 0 });
  expect(error).toBeUndefined();
  expect(pauses).toBeGreaterThan(1000);
});
