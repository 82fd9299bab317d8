import { expect, test } from 'vitest';
import { app, esbuildBuild, inChromium, resultOf, serve, STRICT_CSP, viteBuild, viteDev } from './harness.ts';
import { ANSWERS, FILES, names } from './real-packages.ts';

inChromium('real packages, with no configuration', () => {
  test.each([8, 7])('Vite %i dev', async (version) => {
    expect(await resultOf(await viteDev(app(FILES, names), {}, { version }))).toEqual(ANSWERS);
  });

  test('esbuild', async () => {
    const project = app(FILES, names);
    await esbuildBuild(project);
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
