import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../test/support/index.ts';
import { wasmport } from './cli.ts';

const PROGRAM = `(module (memory (export "memory") 1)
  (func $count (param i32) (loop (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))))
  (func $main (export "_start") (call $count (i32.const 1000)))
  (func $spin (export "spin") (loop (br 0))))`;

const COMPONENT = `(component
  (core module $m (func $seven (export "f") (result i32) (i32.const 7)))
  (core instance $i (instantiate $m))
  (func (export "f") (result u32) (canon lift (core func $i "f"))))`;

async function run(text, ...words) {
  using project = tempProject({ 'a.wat': text }, { link: {} });
  const result = await wasmport(project, 'run', 'a.wat', ...words);
  const file = join(project.dir, 'a.cpuprofile');
  return { ...result, profile: result.stderr.includes('Wrote') && JSON.parse(readFileSync(file, 'utf8')) };
}

it('writes the profile of a program, and prints its top functions', async () => {
  const { status, stdout, stderr, profile } = await run(PROGRAM, '--profile', 'a.cpuprofile');
  expect([status, stdout]).toEqual([0, '']);
  expect(stderr).toMatch(
    /^5,004 fuel.*\n +5,001 +99\.9% +99\.9% +count\n +3 +0\.1% +100\.0% +main\nWrote a\.cpuprofile\n$/,
  );
  expect(profile.nodes.at(-1)).toMatchObject({ hitCount: 5001, callFrame: { functionName: 'count', lineNumber: 1 } });
});

it('writes it after a trap too', async () => {
  const { status, profile } = await run(PROGRAM, '--invoke', 'spin', '--fuel', '500', '--profile', 'a.cpuprofile');
  expect([status, profile.endTime]).toEqual([process.platform === 'win32' ? 3 : 134, 500]);
});

it('profiles a component', async () => {
  const { stdout, stderr } = await run(COMPONENT, '--invoke', 'f', '--profile', 'a.cpuprofile');
  expect([stdout, stderr]).toEqual(['7\n', expect.stringMatching(/2 +100\.0% +100\.0% +seven/)]);
});

it.each([
  ['a.wat', /would overwrite a\.wat/],
  ['missing/a.cpuprofile', /cannot be written/],
])('refuses to write to %s before it runs anything', async (path, message) => {
  expect((await run(PROGRAM, '--invoke', 'spin', '--profile', path)).stderr).toMatch(message);
});
