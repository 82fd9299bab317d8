import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DEPENDENCIES, RESULT } from './dependencies.ts';
import { ADD, app } from './harness.ts';

function run(project, script, { flags = [], env = {} } = {}) {
  project.write('app.mjs', script);
  const command = [...flags, '--import', 'wasmport/register', 'app.mjs'];
  const { stdout, stderr } = spawnSync(process.execPath, command, {
    cwd: project.dir,
    encoding: 'utf8',
    env,
    timeout: 100_000,
  });
  return stdout.trim() || stderr;
}

test('gives Node the same imports, in dependencies too', () => {
  const script = `import { result } from './main.js'; console.log(JSON.stringify(result));`;
  const project = app(DEPENDENCIES);
  for (const flags of [[], ['--jitless']]) expect(run(project, script, { flags })).toBe(JSON.stringify(RESULT));
});

test('has every form of import', () => {
  const project = app({ 'é 1%.WAT': ADD, 'add.wat': ADD, 'data/a.txt': 'hi' });
  const script = `import { add } from './é 1%25.WAT';
    import asset from './add.wat?asset';
    import init from './add.wat?init';
    import compiled from './add.wat?module';
    import source phase from './add.wat';
    import url from './add.wat?url';
    import raw from './add.wat?raw';
    import folder from './data?zip';
    console.log(JSON.stringify([
      add(1, 2), 'add' in asset, (await init()).exports.add(3, 4), compiled instanceof WebAssembly.Module,
      phase === compiled, (await import.source('./add.wat')) === compiled, url === import.meta.resolve('./add.wat'),
      raw, folder.readText('a.txt'),
    ]));`;
  expect(run(project, script)).toBe(JSON.stringify([3, false, 7, true, true, true, true, ADD, 'hi']));
});

test('reads wasmport.config.js', () => {
  const project = app({
    'wasmport.config.js': `export default {
      backend: 'js',
      imports: { env: './lib/env' },
      compilers: { '*.num': async (file) => {
        const { text } = await import('./lib/compile.js');
        return text;
      } },
    };`,
    'lib/env.js': 'export const base = () => 40;',
    'lib/compile.js': `import '../lib/env.js'; WebAssembly.Module;
      export const text = '(import "env" "base" (func (result i32))) (export "base" (func 0))';`,
    'a.num': '',
  });
  const script = `import m from './a.num'; import { backendOf } from 'wasmport'; console.log(m.base(), backendOf(m));`;
  expect(run(project, script)).toBe('40 js');
});

test('writes declarations, except in production', () => {
  const project = app({ 'add.wat': ADD });
  const script = `import { add } from './add.wat'; console.log(add(1, 2));`;
  expect(run(project, script, { env: { NODE_ENV: 'production' } })).toBe('3');
  expect(existsSync(project.path('add.wat.d.ts'))).toBe(false);
  expect(run(project, script)).toBe('3');
  expect(project.read('add.wat.d.ts')).toContain('function add');
});

test('shows a bad file with its place', () => {
  const project = app({ 'bad.wat': '(func\n  get_local 0)' });
  expect(run(project, `import './bad.wat';`)).toContain(
    'bad.wat:2:3: `get_local` is the old name of `local.get`\n    2 |',
  );
});

test('leaves `require` alone, and prints no warning', () => {
  const project = app({
    'add.wat': ADD,
    'lib.cjs': `module.exports = [require.resolve('./add.wat'), require('./a.json')];`,
    'a.json': '5',
  });
  project.write(
    'app.mjs',
    `import { add } from './add.wat'; import lib from './lib.cjs'; console.log(add(1, 2), ...lib);`,
  );
  const command = [
    '--pending-deprecation',
    '--import',
    'wasmport/register',
    '--input-type=module',
    '-e',
    `import './app.mjs'`,
  ];
  const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: project.dir, encoding: 'utf8', env: {} });
  expect([stdout, stderr]).toEqual([`3 ${project.path('add.wat')} 5\n`, '']);
});

test('ends when the configuration fails, or ends its thread', () => {
  const script = `import './a.num';`;
  expect(run(app({ 'wasmport.config.js': 'export default { bakend: 1 };' }), script)).toContain(
    'Did you mean `backend`?',
  );
  const project = app({
    'a.num': '',
    'wasmport.config.js': `export default { compilers: { '*.num': () => process.exit(7) } };`,
  });
  project.write('app.mjs', script);
  const { status } = spawnSync(process.execPath, ['--import', 'wasmport/register', 'app.mjs'], {
    cwd: project.dir,
    timeout: 100_000,
  });
  expect(status).toBeGreaterThan(0);
});
