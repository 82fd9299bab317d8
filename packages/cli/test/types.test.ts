import { spawn } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, it, vi } from 'vitest';
import wasm from 'wasmport/esbuild';
import { tempProject } from '../../../test/support/index.ts';
import { tsconfig, typeErrors } from '../../build/test/tsc.ts';
import { BIN, COMPONENT, MATH, wasmport } from './cli.ts';

const declarations = (project) =>
  readdirSync(project.dir, { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path.endsWith('.d.ts'))
    .sort();

it('lets tsc run before any build, with the options that the plugins read', async () => {
  using project = tempProject({
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }, ['src']),
    'wasmport.config.js': `export default {
      imports: { env: './src/env.ts' },
      compilers: { '**/*.num': () => '(func (export "value") (result f64) (f64.const 1))' },
      overrides: [{ include: '**/plugin.wat', fuel: true }],
    };`,
    'src/env.ts': 'export function log() {}',
    'src/logs.wat': '(import "env" "log" (func)) (func (export "run"))',
    'src/plugin.wat': MATH,
    'src/one.num': '',
    'target/math.wat': MATH,
    'node_modules/lib/package.json': '{ "name": "lib", "exports": { "./*": "./wasm/*" } }',
    'node_modules/lib/wasm/math.wat': `${MATH.slice(0, -1)} (export "a-b" (func 0)))`,
    'node_modules/lib/wasm/calc.wat': COMPONENT,
    'src/main.ts': `
      import { add } from '../target/math.wat';
      import asset from '../target/math.wat?asset';
      import { run } from './logs.wat';
      import { value } from './one.num';
      import plugin from './plugin.wat';
      import aliased from '@/plugin.wat?init';
      import lib, { 'a-b' as ab } from 'lib/math.wat';
      import calc from 'lib/calc.wat?asset';
      (await aliased()).exports.add(lib.add(1, 2), ab(3, 4));
      calc['~wasmport'].exports.sameText('') satisfies string;
      // @ts-expect-error
      lib.absent;
      add(value(), 1) satisfies number;
      run();
      // @ts-expect-error
      plugin.add;
      // @ts-expect-error
      asset.add;`,
  });
  expect(await wasmport(project, 'types')).toMatchObject({ status: 0, stderr: '' });
  expect(typeErrors(project)).toBe('');

  // A plugin adds its imports one by one, to the same result.
  const queries = project.read('src/wasmport-queries.d.ts');
  rmSync(project.path('src/wasmport-queries.d.ts'));
  const options = {
    absWorkingDir: project.dir,
    entryPoints: ['src/main.ts'],
    format: 'esm',
    bundle: true,
    write: false,
  };
  await build({ ...options, plugins: [wasm()], logLevel: 'error' });
  expect(project.read('src/wasmport-queries.d.ts')).toBe(queries);
  expect((await wasmport(project, 'types', '--check')).status).toBe(0);
});

it('checks without writing', async () => {
  using project = tempProject({ 'a.wat': MATH }, { link: {} });
  expect(await wasmport(project, 'types', '--check')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a.wat.d.ts'),
  });
  expect(declarations(project)).toEqual([]);
  expect((await wasmport(project, 'types')).stdout).toBe('Wrote a.wat.d.ts\n');
  expect((await wasmport(project, 'types', '--check')).status).toBe(0);
  project.write('a.wat', '(module)');
  expect((await wasmport(project, 'types', '--check')).status).toBe(1);
  expect(project.read('a.wat.d.ts')).toContain('add');
});

it('skips dependencies and output, and goes on past a bad file', async () => {
  const files = ['a.wat', 'z/b.WAT', 'dist/c.wat', 'node_modules/x/d.wat', '.cache/e.wat'].map((name) => [name, MATH]);
  using project = tempProject({ ...Object.fromEntries(files), 'bad.wasm': '' }, { link: {} });
  expect(await wasmport(project, 'types')).toMatchObject({ status: 1, stderr: expect.stringContaining('bad.wasm') });
  expect(declarations(project)).toEqual(['a.wat.d.ts', 'z/b.WAT.d.ts']);
  expect((await wasmport(project, 'types', 'dist')).stdout).toBe('Wrote dist/c.wat.d.ts\n');
});

it.each(['', 'types/'])('removes its own declarations of files that are gone, in "%s"', async (dir) => {
  using project = tempProject(
    {
      'wasmport.config.js': `export default { types: ${dir ? `{ dir: '${dir}' }` : true} };`,
      'gone.wat': MATH,
      'unbuilt.wat': MATH,
      'main.js': `import './unbuilt.wat'; import './gone.wat?init';`,
      'theirs.wasm.d.ts': 'export {};',
    },
    { link: {} },
  );
  await wasmport(project, 'types');
  expect(declarations(project)).toHaveLength(4);
  for (const name of ['gone.wat', 'unbuilt.wat']) rmSync(project.path(name));
  project.write('main.js', `import './unbuilt.wat';`);
  expect((await wasmport(project, 'types', '--check')).status).toBe(1);
  expect((await wasmport(project, 'types')).status).toBe(0);
  expect(declarations(project)).toEqual(['theirs.wasm.d.ts', `${dir}unbuilt.wat.d.ts`]);
});

it('watches for edits, faults, new folders and a new configuration', async () => {
  using project = tempProject({ 'src/a.wat': '(func (export "first"))' }, { link: {} });
  const child = spawn(process.execPath, [BIN, 'types', '--watch'], { cwd: project.dir });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const until = (check) => vi.waitFor(check, { timeout: 30_000 });
  try {
    await until(() => expect(output).toContain('Watching'));
    expect(project.read('src/a.wat.d.ts')).toContain('first');
    project.write('src/a.wat', '(func (export "sec');
    await until(() => expect(output).toContain('src/a.wat:1:'));
    project.write('src/a.wat', '(func (export "second"))');
    await until(() => expect(project.read('src/a.wat.d.ts')).toContain('function second'));
    project.write('src/new/b.wat', '(module)');
    await until(() => expect(existsSync(project.path('src/new/b.wat.d.ts'))).toBe(true));
    project.write('wasmport.config.js', 'export default { shared: false };');
    await until(() => expect(project.read('src/a.wat.d.ts')).not.toContain('function second'));
  } finally {
    child.kill();
  }
});

it('passes over output folders, and over imports in comments and strings', async () => {
  const folders = ['node_modules/x', 'dist', 'out', 'target', 'coverage', 'public', '.cache'];
  const main = `// import './dist/a.wat'\nconst text = "import './out/a.wat'";\nimport './public/a.wat';`;
  using project = tempProject(
    { ...Object.fromEntries(folders.map((name) => [`${name}/a.wat`, '(module)'])), 'main.js': main },
    { link: {} },
  );
  expect((await wasmport(project, 'types')).stdout).toBe('Wrote public/a.wat.d.ts\n');
});
