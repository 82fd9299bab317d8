import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWith, findSuite } from '../support/index.ts';
import { runScript } from './spec/script.mjs';

const suite = findSuite('component');

// `npm run spec:component` runs every backend. The interpreter has every core feature, so it skips nothing.
describeWith(suite, 'the component suite')('the component suite, on the interpreter', () => {
  test.each(readdirSync(suite, { recursive: true }).filter((name) => name.endsWith('.wast')))('%s', async (name) => {
    const outcomes = await runScript(readFileSync(join(suite, name), 'utf8'), { backend: 'interpreter' });
    expect(outcomes.filter(({ status }) => status !== 'pass')).toEqual([]);
    expect(outcomes).not.toEqual([]);
  });
});
