import { expect, test } from 'vitest';
import { supportsTopLevelAwait } from '../src/targets.ts';

test.each([
  [undefined, true],
  ['esnext', true],
  ['ES2022', true],
  ['es2020', false],
  ['es6', false],
  ['node14.8', true],
  ['node14', false],
  ['chrome111,safari14.1', false],
  [['chrome111', 'safari16.4', 'ios16.4'], true],
  ['hermes0.12', false],
])('top-level await under the target %j: %s', (target, expected) => {
  expect(supportsTopLevelAwait(target)).toBe(expected);
});
