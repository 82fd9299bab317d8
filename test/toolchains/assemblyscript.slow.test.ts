import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { app, esbuildBuild, inChromium, open, runNode, viteBuild, viteDev } from '../e2e/harness.ts';
import { root } from '../support/index.ts';

/** The configuration is the manual's, so that it is known to work as it stands. */
const manual = readFileSync(join(root, 'docs/compilers.md'), 'utf8');
const CONFIG = /```js\n(\/\/ wasmport\.config\.js\nimport [^]*?assemblyscript[^]*?)```/.exec(manual)[1];

const factor = (value) => `export const factor: i32 = ${value};`;

function project(main) {
  const files = {
    'wasmport.config.js': CONFIG,
    'assembly/factor.ts': factor(2),
    'assembly/scale.as': `import { factor } from './factor';
      export function scale(amount: i32): i64 { return i64(amount) * factor; }`,
    'main.js': `import { scale } from './assembly/scale.as'; ${main}`,
  };
  const made = app(files);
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

test("fails the build with the compiler's own words", async () => {
  const made = project('');
  made.write('assembly/factor.ts', factor('missing'));
  await expect(esbuildBuild(made)).rejects.toThrow(/scale\.as: its compiler failed:[^]*Cannot find name 'missing'/);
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
