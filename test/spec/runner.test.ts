// The runner must be able to fail.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempProject } from '../support/index.ts';

function score(script, backend = 'js') {
  using project = tempProject({ 'a.wast': script }, { link: {} });
  const command = [join(import.meta.dirname, 'run.mjs'), project.dir, '--backend', backend, '--jobs', '1'];
  return spawnSync(process.execPath, command, { encoding: 'utf8' });
}

const DIVIDE = `(module (func (export "div") (param i32 i32) (result i32) (i32.div_s (local.get 0) (local.get 1))))`;
const byZero = (cause) => `(assert_trap (invoke "div" (i32.const 1) (i32.const 0)) "${cause}")`;

test.each(['js', 'native'])('a trap passes only for its own cause, on %s', (backend) => {
  const causes = ['integer divide by zero', 'integer overflow', 'something new'];
  const { status, stdout } = score([DIVIDE, ...causes.map(byZero)].join('\n'), backend);
  expect(stdout).toContain('a.wast:3: assert_trap: expected the trap "integer overflow", got "divide by zero"');
  expect(stdout).toContain('a.wast:4: assert_trap: the runner does not know the cause "something new"');
  expect(stdout).toContain('2 passed, 2 failed, 0 skipped');
  expect(status).toBe(1);
});

test('a skip that is not listed is a failure', () => {
  const { status, stdout } = score(`${DIVIDE}\n(module (func (not.an.instruction)))`);
  expect(stdout).toContain('a.wast:2: module: unlisted skip: text not convertible');
  expect(status).toBe(1);
});

test('a run that skips everything fails, and one with listed skips passes', () => {
  const malformed = '(assert_malformed (module quote "(func") "unexpected end")';
  expect(score(malformed)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('0 passed, 0 failed, 1 skipped'),
  });
  expect(score(`${DIVIDE}\n${malformed}`).status).toBe(0);
});
