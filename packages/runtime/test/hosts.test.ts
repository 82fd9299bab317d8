import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { tempProject, wat } from '../../../test/support/index.ts';

const SCRIPT = `
  import { instantiate } from 'wasmport';
  const source = new URL('x.wasm', import.meta.url);
  const instance = await instantiate(source, {}, { limits: true });
  const attempt = async (action) => { try { await action(); } catch (error) { return error; } };
  const trap = await attempt(instance.exports.f);
  const forced = await attempt(() => instantiate(source, {}, { backend: process.argv[2] }));
  console.log(JSON.stringify([instance.backend, trap.code, trap.frames[0].funcName, forced?.code]));`;

it.each([
  [['--jitless'], 'js', 'native'],
  [['--jitless', '--disallow-code-generation-from-strings'], 'interpreter', 'js'],
  [['--frozen-intrinsics', '--disallow-code-generation-from-strings'], 'native', 'js'],
])('under %j chooses %s, and refuses %s by name', async (flags, chosen, lacking) => {
  using project = tempProject({
    'main.mjs': SCRIPT,
    'x.wasm': await wat('(module (func $f (export "f") unreachable))'),
  });
  const printed = execFileSync(process.execPath, [...flags, project.path('main.mjs'), lacking], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  expect(JSON.parse(printed)).toEqual([chosen, 'UnreachableCodeReached', 'f', 'BackendUnavailable']);
});
