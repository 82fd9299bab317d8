import { Config } from '@wasmport/build/config';
import { displayPath } from '@wasmport/build/diagnostics';
import { inDependency } from '@wasmport/build/paths';
import { fingerprintOf } from '@wasmport/build/project';
import { expect, test, vi } from 'vitest';
import { ImportGraph } from '../src/graph/import-graph.ts';

vi.mock('node:path', async (original) => (await original()).win32);

// Vite spells a file with forward slashes, and esbuild with backslashes.
test.each(['C:/app/src/plugins/x.wasm', 'C:\\app\\src\\plugins\\x.wasm'])('options apply to %s', async (file) => {
  const config = await Config.load('C:\\app', {
    imports: { env: '.\\src\\env.ts' },
    overrides: [
      { include: 'src/plugins/*.wasm', fuel: true },
      { include: 'C:\\app\\src\\**', deadline: true },
      { include: /\/plugins\//, limits: true },
    ],
  });
  const imports = { env: 'C:\\app\\src\\env.ts' };
  expect(config.optionsFor(file)).toMatchObject({ fuel: true, deadline: true, limits: true, imports });
  expect(config.mapsImportTo('C:/app/src/env.ts')).toBe(true);
  expect(displayPath(file, config.root)).toBe('src/plugins/x.wasm');
});

test('a cache key is the same as on other systems', () => {
  expect(fingerprintOf({ wit: 'C:\\app\\wit\\world.wit' }, 'C:\\app')).toBe('{"wit":"wit/world.wit"}');
});

test('a `require` is traced through a dependency', async () => {
  const folder = 'C:\\app\\node_modules\\glued';
  const graph = new ImportGraph();
  graph.add('C:\\app\\main.cjs', 'glued', 'require');
  graph.add(`${folder}\\x.js`, './x.wasm', 'import');
  const resolve = async (specifier) => `${folder}\\${specifier === 'glued' ? 'x.js' : 'x.wasm'}`;
  expect(inDependency(folder)).toBe(true);
  expect((await graph.trace(`${folder}\\x.wasm`, resolve)).map(({ kind }) => kind)).toEqual(['import', 'require']);
});
