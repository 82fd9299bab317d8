import { expect, it } from 'vitest';
import { tempProject } from '../../../test/support/index.ts';
import { node, wasmport } from './cli.ts';

const bundler = {
  strict: true,
  noEmit: true,
  types: [],
  lib: ['es2022'],
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
};
const nodenext = { ...bundler, module: 'nodenext', moduleResolution: 'nodenext', allowArbitraryExtensions: true };
const solution = (one, two) => ({
  'tsconfig.json': { files: [], references: [{ path: './one.json' }, { path: './two.json' }] },
  'one.json': one,
  'two.json': two,
  'tool.ts': 'export {};',
});
const uses = (
  path,
) => `import { f } from '${path}'; import asset from '${path}?asset'; f() satisfies number; export { asset };
  // @ts-expect-error
  f(1);`;
const shared = (own, other) => ({
  ...solution({ compilerOptions: own, include: ['src'] }, { compilerOptions: other, include: ['server'] }),
  'server/deep/main.ts': uses('../../src/a.wat'),
});

function projectOf(files) {
  const all = { 'src/a.wat': '(func (export "f") (result i32) unreachable)', 'src/main.ts': uses('./a.wat'), ...files };
  const texts = Object.entries(all).map(([path, it]) => [path, typeof it === 'string' ? it : JSON.stringify(it)]);
  return tempProject(Object.fromEntries(texts));
}

it.each([
  ["a nodenext project imports a bundler project's file", shared(bundler, nodenext)],
  ["a bundler project imports a nodenext project's file", shared(nodenext, bundler)],
  [
    'exclude',
    solution({ compilerOptions: bundler, exclude: ['src'] }, { compilerOptions: nodenext, include: ['src'] }),
  ],
  [
    '${configDir}',
    solution(
      { compilerOptions: bundler, include: ['tool.ts'] },
      { compilerOptions: nodenext, include: ['${configDir}/src'] },
    ),
  ],
  [
    'a base by the "tsconfig" field',
    {
      'tsconfig.json': { extends: 'base', include: ['src'] },
      'node_modules/base/package.json': { name: 'base', tsconfig: './node.json' },
      'node_modules/base/node.json': { compilerOptions: nodenext },
    },
  ],
  [
    'the strictest options',
    {
      'tsconfig.json': {
        compilerOptions: {
          ...bundler,
          lib: ['es2022', 'dom'],
          exactOptionalPropertyTypes: true,
          noUncheckedIndexedAccess: true,
        },
      },
      'src/all.ts': ['', '/component', '/wasi', '/wat', '/worker']
        .map((entry) => `import 'wasmport${entry}';`)
        .join(''),
    },
  ],
])('tsc finds the declarations: %s', async (_, files) => {
  using project = projectOf(files);
  expect(await wasmport(project, 'types')).toMatchObject({ status: 0, stderr: '' });
  expect(node(project, ['node_modules/typescript/bin/tsc', '--build']).stdout).toBe('');
});

it('adds the declarations of queries to a tsconfig that lists its files', async () => {
  const text = `{\n  // mine\n  "compilerOptions": ${JSON.stringify(bundler)},\n  "files": ["src/main.ts"]\n}\n`;
  using project = projectOf({ 'tsconfig.json': text });
  expect((await wasmport(project, 'types')).stdout).toContain('Wrote tsconfig.json');
  expect(project.read('tsconfig.json')).toMatch(/\/\/ mine[^]*"include": \[\s*"src\/wasmport-queries\.d\.ts"/);
  expect(node(project, ['node_modules/typescript/bin/tsc']).stdout).toBe('');
  expect((await wasmport(project, 'types', '--check')).status).toBe(0);
});
