import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { esbuildBuild, inChromium, open, runNode, viteBuild, viteDev } from '../e2e/harness.ts';
import { buildError, compiledApp } from './support.ts';

const factor = (value) => `export const factor: i32 = ${value};`;

function project(main) {
  const files = {
    'assembly/factor.ts': factor(2),
    'assembly/scale.as': `import { factor } from './factor';
      export function scale(amount: i32): i64 { return i64(amount) * factor; }`,
    'main.js': `import { scale } from './assembly/scale.as'; ${main}`,
  };
  const made = compiledApp({ '**/*.as': 'assemblyscript()' }, files);
  symlinkSync(
    join(import.meta.dirname, 'node_modules/assemblyscript'),
    made.path('node_modules/assemblyscript'),
    'junction',
  );
  return made;
}

test('builds in Vite and esbuild, with declarations', async () => {
  const made = project('console.log(Number(scale(21)));');
  await viteBuild(made, {}, { build: { ssr: 'main.js', outDir: 'vite' } });
  expect(await runNode(made.path('vite/main.js'))).toBe(42);
  expect(made.read('assembly/scale.as.d.ts')).toMatch(/function scale\(\w+: number\): bigint/);

  made.write('assembly/factor.ts', factor(3));
  await esbuildBuild(made, {}, { platform: 'node' });
  expect(await runNode(made.path('dist/main.js'))).toBe(63);
});

test('gives a trap its line, and a build without source maps no sources', async () => {
  const made = project('');
  made.write('assembly/divide.as', 'export function divide(by: i32): i32 {\n  return 1234 / by;\n}');
  made.write(
    'main.js',
    `import { attempt, instantiate } from 'wasmport';
    import asset from './assembly/divide.as?asset';
    const { exports } = await instantiate(asset);
    console.log(JSON.stringify(attempt(() => exports.divide(0)).trap.frames[0].source ?? null));`,
  );
  await esbuildBuild(made, {}, { platform: 'node', sourcemap: true });
  expect(await runNode(made.path('dist/main.js'))).toMatchObject({ file: 'assembly/divide.as', line: 2 });
  await esbuildBuild(made, {}, { platform: 'node' });
  expect(await runNode(made.path('dist/main.js'))).toBeNull();
});

test("fails the build with the compiler's own words", async () => {
  const made = project('');
  made.write('assembly/factor.ts', factor('missing'));
  expect(await buildError(made)).toMatchObject({
    file: 'assembly/factor.ts',
    line: 1,
    column: 27,
    text: expect.stringContaining("Cannot find name 'missing'"),
  });
});

test('says how to install the compiler', async () => {
  const made = compiledApp({ '**/*.as': 'assemblyscript()' }, { 'a.as': '', 'main.js': `import './a.as';` });
  expect((await buildError(made)).text).toContain('npm install --save-dev assemblyscript');
});

inChromium('in a dev server', () => {
  test('an edit to an included file reaches the page, also after a fault', async () => {
    const made = project('globalThis.scale = (amount) => Number(scale(amount)); globalThis.result = true;');
    const { tab, result } = await open(await viteDev(made));
    await result();
    const becomes = (value) =>
      vi.waitFor(async () => expect(await tab.evaluate('scale(1)')).toBe(value), { timeout: 60_000 });
    await becomes(2);
    made.write('assembly/factor.ts', factor('missing'));
    await tab.waitForSelector('vite-error-overlay', { state: 'attached', timeout: 60_000 });
    made.write('assembly/factor.ts', factor(5));
    await becomes(5);
  });
});
