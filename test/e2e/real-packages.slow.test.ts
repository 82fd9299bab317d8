import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { rollupPlugin } from './bundlers.ts';
import { app, esbuildBuild, inChromium, page, resultOf, serve, STRICT_CSP, viteBuild, viteDev } from './harness.ts';
import { ANSWERS, FILES, names } from './real-packages.ts';

const require = createRequire(import.meta.url);

inChromium('real packages, with no configuration', () => {
  test.each([8, 7])('Vite %i dev', async (version) => {
    expect(await resultOf(await viteDev(app(FILES, names), {}, { version }))).toEqual(ANSWERS);
  });

  test('esbuild', async () => {
    const project = app(FILES, names);
    await esbuildBuild(project);
    expect(await resultOf(await serve(project.path('dist')))).toEqual(ANSWERS);
  });

  test.each(['rollup', 'rolldown'])('%s', async (name) => {
    const project = app({ ...FILES, 'dist/index.html': page() }, names);
    const resolving = name === 'rollup' ? [require('@rollup/plugin-node-resolve').nodeResolve({ browser: true })] : [];
    const plugins = [rollupPlugin({ types: false, cacheDir: project.path('cache') }), ...resolving];
    const bundle = await require(name)[name]({ input: project.path('main.js'), plugins, logLevel: 'silent' });
    await bundle.write({ dir: project.path('dist') });
    expect(await resultOf(await serve(project.path('dist')))).toEqual(ANSWERS);
  });

  test('one Vite build: natively, under a CSP and without a JIT', { timeout: 360_000 }, async () => {
    const project = app(FILES, names);
    await viteBuild(project);
    const url = await serve(project.path('dist'));
    expect(await resultOf(url)).toEqual(ANSWERS);
    expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toEqual(ANSWERS);
    expect(await resultOf(url, { jitless: true })).toEqual(ANSWERS);
  });
});
