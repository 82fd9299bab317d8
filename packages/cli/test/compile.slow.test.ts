import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { tempProject } from '../../../test/support/index.ts';
import { tsconfig, typeErrors } from '../../build/test/tsc.ts';
import { BIN, COMPONENT, MATH, node } from './cli.ts';

const NO_WASM = '--jitless';
const NO_EVAL = '--disallow-code-generation-from-strings';

/** Compiles a.wat to out/a.js, takes all else away, and gives what a script prints under each set of flags. */
function compileAndRun(files, flags, script, hosts = [[]]) {
  using project = tempProject(files, { link: {} });
  expect(node(project, [BIN, 'compile', 'a.wat', '-o', 'out', ...flags])).toMatchObject({ status: 0, stderr: '' });
  for (const name of ['node_modules', 'a.wat']) rmSync(project.path(name), { recursive: true, force: true });
  project.write('main.js', `import m, * as named from './out/a.js'; ${script}`);
  const results = hosts.map((host) => node(project, [...host, 'main.js']));
  return {
    printed: results.map(({ stdout, stderr }) => stdout.trim() || stderr),
    size: project.read('out/a.js').length,
  };
}

const ADD = 'console.log(m.add(1, 2), named.add(3, 4));';

it.each([
  ['auto', [[], [NO_WASM], [NO_WASM, NO_EVAL]]],
  ['js', [[NO_WASM, NO_EVAL]]],
  ['interpreter', [[NO_WASM, NO_EVAL]]],
])('writes a module that needs nothing else, for %s', (backend, hosts) => {
  const { printed } = compileAndRun({ 'a.wat': MATH }, ['--backend', backend], ADD, hosts);
  expect(printed).toEqual(hosts.map(() => '3 7'));
});

it('takes only what it needs of wasmport', () => {
  const { printed, size } = compileAndRun({ 'a.wat': MATH }, ['--backend=native'], ADD);
  expect(printed).toEqual(['3 7']);
  expect(size).toBeLessThan(4000);
});

it('bakes in what the configuration says', () => {
  const config = `export default { deterministic: true, snapshots: true, compress: 'gzip', backend: 'native' };`;
  expect(compileAndRun({ 'a.wat': MATH, 'wasmport.config.js': config }, [], ADD).printed).toEqual(['3 7']);
});

it('keeps imports of scripts, and compiles imported wasm too', () => {
  const files = {
    'wasmport.config.js': `export default { imports: { env: './lib/env.js' }, backend: 'native' };`,
    'lib/env.js': 'export const base = () => 40;',
    'lib/math.wat': MATH,
    'a.wat': `(import "env" "base" (func (result i32))) (import "./lib/math.wat" "add" (func (param i32 i32) (result i32)))
      (func (export "f") (result i32) (call 1 (call 0) (i32.const 2)))`,
  };
  expect(compileAndRun(files, [], 'console.log(m.f());').printed).toEqual(['42']);
});

it('takes a component', () => {
  const script = `console.log(named.sameText('größe'), m.math.add(1, 2n));`;
  const { printed } = compileAndRun({ 'a.wat': COMPONENT }, [], script, [[], [NO_WASM, NO_EVAL]]);
  expect(printed).toEqual(['größe 3n', 'größe 3n']);
});

it('writes declarations, and gives an asset that wasmport takes', () => {
  const use = `import { instantiate } from 'wasmport';
    import m, { add } from './math.mjs';
    const { exports } = await instantiate(m);
    console.log(add(1, 2), exports.add(3, 4));
    // @ts-expect-error
    exports.absent;`;
  using project = tempProject({
    'a.wat': MATH,
    'tsconfig.json': tsconfig({ module: 'nodenext', moduleResolution: 'nodenext' }),
    'use.mts': use,
    'use.mjs': use,
  });
  const { stdout } = node(project, [BIN, 'compile', 'a.wat', '--output', 'math.mjs', '--backend', 'native']);
  expect(stdout).toMatch(/^Wrote math\.mjs .*\nWrote math\.d\.mts /);
  expect(typeErrors(project)).toBe('');
  expect(node(project, ['use.mjs']).stdout).toBe('3 7\n');
});

it('does not replace a script that it did not write, unless that is named', () => {
  using project = tempProject({ 'a.wat': MATH, 'a.js': '// glue' }, { link: {} });
  expect(node(project, [BIN, 'compile', 'a.wat'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('left alone'),
  });
  expect(project.read('a.js')).toBe('// glue');
  expect(node(project, [BIN, 'compile', 'a.wat', '-o', 'a.js']).status).toBe(0);
  expect(node(project, [BIN, 'compile', 'a.wat']).status).toBe(0);
});
