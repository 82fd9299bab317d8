import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { wat } from '../support/index.ts';
import { ADD, app, esbuildBuild, runNode, viteBuild } from './harness.ts';

const BUILDS = {
  Vite: (project) => viteBuild(project, {}, { build: { ssr: 'main.js' } }),
  esbuild: (project) => esbuildBuild(project, {}, { platform: 'node' }),
};

describe.each(Object.entries(BUILDS))('files as people save them, in %s', (_, build) => {
  test("give the clean file's result", async () => {
    const commented = `;; größe\n${ADD}\n`;
    const files = {
      'bom.wat': `\ufeff${commented.replaceAll('\n', '\r\n')}`,
      'wide.wat': Buffer.from(`\ufeff${commented}`, 'utf16le'),
      'bare.wat': ADD.slice(8, -1),
      'Mes données/Ä b.WAT': commented,
      'ADD.WASM': await wat(ADD),
      'deep.wat': ADD.replace(
        /\(i32\.add.*\)(?=\)\)$)/,
        (sum) => '(block (result i32) '.repeat(5000) + sum + ')'.repeat(5000),
      ),
    };
    const names = Object.keys(files);
    const imports = names.map((name, index) => `import { add as add${index} } from './${name}';`);
    const main = `${imports.join('\n')} console.log(JSON.stringify([${names.map((_, index) => `add${index}(1, 2)`)}]));`;
    const project = app({ ...files, 'main.js': main });
    await build(project);
    expect(await runNode(project.path('dist/main.js'))).toEqual(names.map(() => 3));
    for (const name of names) expect(project.read(`${name}.d.ts`)).toBe(project.read('bom.wat.d.ts'));
  });

  test.each([
    ['a.wasm', 'version https://git-lfs.github.com/spec/v1\n', 'Git LFS pointer'],
    ['a.wasm', gzipSync(''), 'gzipped'],
    ['a.wasm', ADD, 'extension .wat'],
    ['a.wat', '(func get_local 0)', 'old name of `local.get`'],
  ])('or fail with the cause', async (name, contents, words) => {
    const project = app({ [name]: contents, 'main.js': `import './${name}';` });
    const { message, errors = [] } = await build(project).catch((error) => error);
    expect(message + JSON.stringify(errors.map(({ notes }) => notes))).toContain(words);
  });
});
