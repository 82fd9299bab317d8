import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWith, findSuite, tempProject } from '../support/index.ts';
import { runScript } from './spec/script.mjs';

const suite = findSuite('component');

// `npm run spec:component` runs every backend. The interpreter has every core feature, so it skips only text.
describeWith(suite, 'the component suite')('the component suite, on the interpreter', () => {
  test.each(readdirSync(suite, { recursive: true }).filter((name) => name.endsWith('.wast')))('%s', async (name) => {
    const outcomes = await runScript(join(suite, name), { backend: 'interpreter' });
    expect(outcomes.filter(({ status }) => status === 'fail')).toEqual([]);
    expect(outcomes).not.toEqual([]);
  });
});

const TRAPS = `(component (core module $m (func (export "f") unreachable)) (core instance $i (instantiate $m))
  (func (export "f") (canon lift (core func $i "f"))))`;

test.each([
  ['pass', `${TRAPS} (assert_trap (invoke "f") "unreachable")`],
  ['fail', `${TRAPS} (assert_trap (invoke "f") "cannot leave component")`],
  ['fail', `${TRAPS} (assert_trap (invoke "f") "a cause that is not listed")`],
  ['fail', '(assert_malformed (component quote "(nonsense)") "unexpected token")'],
  ['fail', '(assert_invalid (component (nonsense)) "unknown")'],
  ['fail', '(component (nonsense))'],
  ['fail', '(assert_something_new)'],
])('the runner gives %s for case %#', async (status, text) => {
  using project = tempProject({ 'case.wast': text });
  expect((await runScript(project.path('case.wast'), { backend: 'interpreter' })).at(-1).status).toBe(status);
});
