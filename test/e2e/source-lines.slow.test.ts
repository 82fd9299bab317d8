import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/index.ts';
import { app, esbuildBuild, runNode, viteBuild } from './harness.ts';

const FILES = {
  'src/divide.wat': `(func (export "average") (param i32 i32) (result i32)
    (i32.div_s (local.get 0) (local.get 1)))`,
  'src/c.wasm': readFileSync(join(root, 'packages/runtime/test/fixtures/lines/dwarf5.wasm')),
  'main.js': `import { attempt, instantiate } from 'wasmport';
    import text from './src/divide.wat?asset';
    import c from './src/c.wasm?asset';
    const places = [];
    for (const asset of [text, c]) {
      const { exports } = await instantiate(asset, {}, OPTIONS);
      const [{ source }] = attempt(() => exports.average(1, 0)).trap.frames;
      places.push(source ? source.file + ':' + source.line : null);
    }
    console.log(JSON.stringify(places));`,
};
const PLACES = ['src/divide.wat:2', '/src/include/divide.h:2'];

test.each([
  [{}, {}],
  [{}, { fuel: 1000, backend: 'interpreter' }],
  [{ fuel: true, suspend: true }, {}],
])('frames have their lines with source maps on, built with %j and run with %j', async (built, options) => {
  const project = app(FILES);
  await esbuildBuild(project, built, {
    platform: 'node',
    sourcemap: true,
    define: { OPTIONS: JSON.stringify(options) },
  });
  expect(await runNode(project.path('dist/main.js'))).toEqual(PLACES);
});

test('frames of compiled JavaScript have the line of their function', async () => {
  const project = app(FILES);
  await esbuildBuild(project, { backend: 'js' }, { platform: 'node', sourcemap: true, define: { OPTIONS: '{}' } });
  expect(await runNode(project.path('dist/main.js'))).toEqual(['src/divide.wat:1', '/src/include/divide.h:1']);
});

test('a production build has debug information only with source maps', async () => {
  const project = app(FILES);
  for (const sourcemap of [true, false]) {
    const build = { ssr: 'main.js', sourcemap };
    await viteBuild(project, { inlineLimit: 0 }, { build, define: { OPTIONS: '{}' } });
    expect(await runNode(project.path('dist/main.js'))).toEqual(sourcemap ? PLACES : [null, null]);
    const hasDwarf = project
      .list()
      .some((file) => file.endsWith('.wasm') && project.read(`dist/${file}`).includes('.debug_'));
    expect(hasDwarf).toBe(sourcemap);
  }
});
