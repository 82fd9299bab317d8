import { readdirSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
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

it('writes the same files from its cache', () => {
  using project = tempProject({ 'a.wat': MATH }, { link: {} });
  const [first, second] = ['one', 'two'].map((folder) => {
    expect(node(project, [BIN, 'compile', 'a.wat', '-o', folder, '--runtime', 'shared']).status).toBe(0);
    return readdirSync(project.path(folder)).map((name) => [name, project.read(`${folder}/${name}`)]);
  });
  expect(first.map(([name]) => name).join()).toContain('wasmport-fallback-js');
  expect(second).toEqual(first);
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

describe('outputs that do not hold everything', () => {
  const files = { 'a.wat': MATH, 'b.wat': MATH.replace('i32.add', 'i32.mul'), 'c.wat': COMPONENT };
  const USE = `import { add } from './out/a.js'; import b from './out/b.js'; import { sameText } from './out/c.js';
    console.log(add(1, 2), b.add(3, 4), sameText('x'));`;
  const run = (project, ...words) =>
    expect(node(project, [BIN, 'compile', ...words])).toMatchObject({ status: 0, stderr: '' });
  const printed = (project, ...host) => (({ stdout, stderr }) => stdout || stderr)(node(project, [...host, 'main.js']));
  const remove = (project, pattern) => {
    for (const name of readdirSync(project.path('out'))) if (pattern.test(name)) rmSync(project.path('out', name));
  };

  it.each(['shared', 'import', 'inline'])('fetch only the fallback that they need, with the runtime %s', (runtime) => {
    using project = tempProject({ ...files, 'main.js': USE }, runtime === 'import' ? {} : { link: {} });
    run(
      project,
      ...Object.keys(files),
      '-o',
      'out',
      '--runtime',
      runtime,
      ...(runtime === 'inline' ? ['--fallback=lazy'] : []),
    );
    expect(project.read('out/a.js').length).toBeLessThan(runtime === 'shared' ? 3000 : 6000);
    expect(printed(project, NO_WASM, NO_EVAL)).toBe('3 12 x\n');
    remove(project, /fallback-interpreter/);
    expect(printed(project, NO_WASM)).toBe('3 12 x\n');
    remove(project, /fallback/);
    expect(printed(project)).toBe('3 12 x\n');
  });

  it('share their files also when they are compiled one by one', () => {
    using project = tempProject(files, { link: {} });
    run(project, 'a.wat', '-o', 'out', '--runtime', 'shared');
    const first = readdirSync(project.path('out'));
    run(project, 'b.wat', '-o', 'out', '--runtime', 'shared');
    expect(readdirSync(project.path('out')).filter((name) => !first.includes(name))).toEqual(['b.d.ts', 'b.js']);
  });

  it.each(['shared', 'import', 'inline'])('run WASI and baked fuel, with the runtime %s', (runtime) => {
    using project = tempProject({
      'wasmport.config.js': `export default { wasi: { args: ['a', 'b'], preopens: { '/': './data' } }, overrides: [{ include: 'b.wat', fuel: true }] };`,
      'data/x.txt': 'x',
      'a.wat': `(import "wasi_snapshot_preview1" "args_sizes_get" (func (param i32 i32) (result i32))) (memory (export "memory") 1)
        (func (export "count") (result i32) (drop (call 0 (i32.const 0) (i32.const 4))) (i32.load (i32.const 0)))`,
      'b.wat': MATH,
      'main.js': `import { attempt, instantiate } from 'wasmport'; import { count } from './out/a.js'; import b from './out/b.js';
        const { exports } = await instantiate(b, {}, { fuel: 100 });
        console.log(count(), attempt(() => exports.spin()).trap.code);`,
    });
    run(project, 'a.wat', 'b.wat', '-o', 'out', '--runtime', runtime);
    expect([printed(project), printed(project, NO_WASM)]).toEqual(['2 OutOfFuel\n', '2 OutOfFuel\n']);
  });

  it('need no top-level await with the fallback inline', () => {
    using project = tempProject(
      { 'a.wat': MATH, 'main.cjs': `console.log(require('./out/a.js').add(1, 2));` },
      { link: {} },
    );
    run(project, 'a.wat', '-o', 'out', '--runtime', 'shared', '--fallback', 'inline');
    expect(node(project, [NO_WASM, 'main.cjs']).stdout).toBe('3\n');
  });
});

it('ends in .mjs where .js means CommonJS, and keeps the other name for bundlers', () => {
  using project = tempProject({ 'package.json': '{ "type": "commonjs" }', 'a.wat': MATH }, { link: {} });
  expect(node(project, [NO_WASM, BIN, 'compile', 'a.wat', '--backend=native']).stdout).toMatch(/^Wrote a\.mjs/);
  expect(project.read('a.js')).toContain('export * from "./a.mjs"');
  expect(node(project, [BIN, 'compile', 'a.wat', '-o', 'b.js', '--backend=native']).stderr).toContain(
    'end its name in .mjs',
  );
});
