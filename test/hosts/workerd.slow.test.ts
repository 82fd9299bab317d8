import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { esbuildBuild, viteBuild } from '../e2e/harness.ts';
import { describeWith, findNode24, wat } from '../support/index.ts';
import { COMMONJS, FORMS, SELF_LOADING } from './apps.ts';
import { hasTools, hostApp, inWorkerd, resultFrom, withTools } from './tools.ts';

const MAIN = `import app from './app.js';
  export default {
    async test() { console.log('RESULT', JSON.stringify(await app())); },
    fetch: async () => Response.json(await app()),
  };`;

const CONDITIONS = ['workerd', 'worker', 'browser'];
const BUILDS = {
  esbuild: (project, options) => esbuildBuild(project, options, { conditions: CONDITIONS }),
  Vite: (project, options) =>
    viteBuild(project, options, {
      ssr: { target: 'webworker', noExternal: true, resolve: { conditions: CONDITIONS } },
      build: { ssr: 'main.js' },
    }),
};

async function built(build, files, options = {}, packages = []) {
  const project = hostApp({ 'main.js': MAIN, ...files }, packages);
  await build(project, options);
  return project;
}

const native = (values) => values.map((value) => [value, true]);

const REAL = {
  packages: ['hash-wasm', 'xxhash-wasm', 'shiki'],
  files: {
    'app.js': `import { argon2id } from 'hash-wasm';
      import xxhash from 'xxhash-wasm';
      import { createHighlighterCore } from 'shiki/core';
      import { createOnigurumaEngine } from 'shiki/engine/oniguruma';
      import json from 'shiki/langs/json.mjs';
      import nord from 'shiki/themes/nord.mjs';
      export default async () => {
        const settings = { password: 'password', salt: 'somesalt', parallelism: 1, iterations: 2, memorySize: 256, hashLength: 32 };
        const shiki = await createHighlighterCore({ langs: [json], themes: [nord], engine: createOnigurumaEngine(import('shiki/wasm')) });
        const [line] = shiki.codeToTokensBase('[1]', { lang: 'json', theme: 'nord' });
        return [await argon2id(settings), (await xxhash()).h32ToString(''), line.map(({ content }) => content)];
      };`,
  },
  // The first two are test vectors of Argon2's and xxHash's reference implementations.
  result: ['9dfeb910e80bad0311fee20f9c0e2b12c17987b4cac90c2ef54d5b3021c68bfe', '02cc5d05', ['[', '1', ']']],
};

withTools('workerd', () => {
  describe.each(Object.entries(BUILDS))('built by %s', (_, build) => {
    test('runs every form of import natively, whether or not it compiles at start-up', async () => {
      const project = await built(build, FORMS.files, FORMS.options);
      for (const date of ['2024-09-01', '2026-06-01']) expect(await inWorkerd(project, date)).toEqual(FORMS.result);
      expect(project.warnings).toEqual([]);
    });

    test("runs a dependency's own wasm natively, and ships a file once", async () => {
      const imported = `${SELF_LOADING.files['app.js']}\nimport own from 'by-file/own.wasm?module'; globalThis.own = own;`;
      const project = await built(build, { ...SELF_LOADING.files, 'app.js': imported });
      expect(
        readdirSync(project.path('dist'), { recursive: true }).filter((file) => /own.*wasm$/.test(file)),
      ).toHaveLength(1);
      expect(await inWorkerd(project, '2024-09-01')).toEqual(native(SELF_LOADING.values));
      expect(project.read('dist/main.js')).not.toContain(btoa('wasmport'.repeat(3)));
    });

    test('runs hash-wasm, xxhash-wasm and shiki with no interpreter in the build', async () => {
      expect(await inWorkerd(await built(build, REAL.files, { fallback: false }, REAL.packages))).toEqual(REAL.result);
    });
  });

  test('keeps what worked without the plugin, and interprets bytes that arrive at run time', async () => {
    const bytes = await wat('(module (import "env" "memory" (memory 1)) (func (export "f") (result i32) memory.size))');
    const project = await built(BUILDS.esbuild, {
      ...COMMONJS,
      'x.wasm': await wat('(module (func (export "f") (result i32) i32.const 7))'),
      'wide.wat': '(module (func (export "wide") (result i64 i64) (i64.mul_wide_u (i64.const 2) (i64.const 3))))',
      'app.js': `import x from './x.wasm'; import { wide } from './wide.wat'; import required from 'by-require';
        export default async () => {
          const bytes = Uint8Array.from('${Buffer.from(bytes).toString('hex')}'.match(/../g), (it) => parseInt(it, 16));
          const { instance } = await WebAssembly.instantiate(bytes, { env: { memory: new WebAssembly.Memory({ initial: 2 }) } });
          const functions = [(await WebAssembly.instantiate(x)).exports.f, x.f, required(), instance.exports.f];
          return [...functions.map((f) => [f(), /native code/.test(f)]), Number(wide()[0])];
        };`,
    });
    expect(await inWorkerd(project, '2024-09-01')).toEqual([...native([7, 7, 5]), [2, false], 6]);
    expect(readdirSync(project.path('dist')).filter((file) => file.startsWith('wide'))).toEqual([]);
  });

  test('says what to do when a large shared module would have to be rewritten', async () => {
    const app = `import { instantiate } from 'wasmport'; import large from './large.wasm';
      export default () => instantiate(large, {}, { fuel: 1 }).catch((error) => error.message);`;
    const project = await built(BUILDS.esbuild, { 'large.wasm': FORMS.files['large.wasm'], 'app.js': app });
    expect(await inWorkerd(project)).toMatch(/set `fuel: true` in the plugin's options/);
  });
});

const DRIVER = `
  import { cloudflare } from '@cloudflare/vite-plugin';
  import { createBuilder, createServer, preview } from 'vite';
  import wasm from 'wasmport/vite';
  const local = { inspectorPort: false, remoteBindings: false, persistState: false };
  const listening = { host: '127.0.0.1', port: 0 };
  const config = () => ({
    configFile: false, logLevel: 'warn', server: listening, preview: listening,
    plugins: [cloudflare(local), wasm(JSON.parse(process.argv[2]))],
  });
  async function ask(server) {
    const text = await (await fetch(server.resolvedUrls.local[0])).text();
    await server.close();
    return /^[[{]/.test(text) ? JSON.parse(text) : text.slice(0, 2000);
  }
  const inDev = await ask(await (await createServer(config())).listen());
  await (await createBuilder(config())).buildApp();
  console.log('RESULT', JSON.stringify([inDev, await ask(await preview(config()))]));
  process.exit();`;

describeWith(hasTools && findNode24(), 'Node 24 with test/hosts/tools/node_modules')('@cloudflare/vite-plugin', () => {
  test('runs imports and dependencies natively, in dev and built', async () => {
    const project = hostApp(
      {
        ...FORMS.files,
        ...SELF_LOADING.files,
        'forms.js': FORMS.files['app.js'],
        'loaders.js': SELF_LOADING.files['app.js'],
        'real.js': REAL.files['app.js'],
        'app.js': `import forms from './forms.js'; import loaders from './loaders.js'; import real from './real.js';
          export default async () => [await forms(), await loaders(), await real()];`,
        'main.js': MAIN,
        'drive.js': DRIVER,
        'wrangler.json': JSON.stringify({
          name: 'app',
          main: 'main.js',
          compatibility_date: '2026-06-01',
          send_metrics: false,
        }),
      },
      ['@cloudflare/vite-plugin', 'vite', 'wrangler', ...REAL.packages],
    );
    const expected = [FORMS.result, native(SELF_LOADING.values), REAL.result];
    const results = await resultFrom(findNode24(), ['drive.js', JSON.stringify(FORMS.options)], project.dir);
    expect(results).toEqual([expected, expected]);
  });
});
