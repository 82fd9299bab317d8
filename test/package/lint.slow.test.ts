import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { manifest } from '../../scripts/paths.mjs';
import { root, tempProject } from '../support/index.ts';

function expectSuccess(command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: root, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
}

const tool = (name) => join(import.meta.dirname, 'node_modules/.bin', name);
let scratch, tarball;
beforeAll(() => {
  scratch = tempProject({}, { link: {} });
  expectSuccess('npm', 'pack', '--ignore-scripts', '--pack-destination', scratch.dir);
  tarball = scratch.path(`${manifest.name}-${manifest.version}.tgz`);
});
afterAll(() => scratch.dispose());

it('satisfies publint', () => expectSuccess(tool('publint'), 'run', tarball, '--strict'));

it('satisfies attw', () => expectSuccess(tool('attw'), tarball, '--profile', 'esm-only', '--no-definitely-typed'));
