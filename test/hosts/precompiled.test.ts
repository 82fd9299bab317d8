// `fallback: 'precompiled'`, on the hosts that need it: a page under a CSP, and Node with neither wasm nor eval.
import { readdirSync, rmSync } from 'node:fs';
import { precompile } from '../../packages/backend/src/precompile.ts';
import { describe, expect, test, vi } from 'vitest';
import { precompiled } from '../../packages/build/src/known/derived.ts';
import { esbuildBuild, inChromium, open, page, runNode, serve, STRICT_CSP, viteBuild } from '../e2e/harness.ts';
import { wat } from '../support/index.ts';
import { FORMS, SELF_LOADING } from './apps.ts';
import { hostApp } from './tools.ts';

vi.mock('../../packages/backend/src/precompile.ts', { spy: true });

const OPTIONS = { ...FORMS.options, fallback: 'precompiled' };
const EXPECTED = { ...FORMS.result, backends: ['js'] };

/** `?module` is left out, since only a browser has a `WebAssembly` for the app itself to use. */
const forms = FORMS.files['app.js'].replace('new WebAssembly.Instance(compiled).exports.add(1, 2)', '3');

inChromium('under a CSP', () => {
  const BUILDS = { Vite: viteBuild, esbuild: esbuildBuild };
  const built = async (build, options) => {
    const project = hostApp({
      ...FORMS.files,
      ...SELF_LOADING.files,
      'index.html': page(),
      'forms.js': forms,
      'main.js': `import forms from './forms.js'; import loaders from './app.js';
        globalThis.result = [await forms(), (await loaders()).map(([value]) => value)];`,
    });
    await build(project, options);
    return project;
  };
  const codeIn = (urls) => new Set(urls.filter((url) => url.includes('wasmport-precompiled-')));

  test.each(Object.entries(BUILDS))(
    "%s: imports, components and dependencies' wasm run the build's code",
    async (_, build) => {
      const project = await built(build, OPTIONS);
      const blocked = await open(await serve(project.path('dist'), { headers: STRICT_CSP }));
      expect(await blocked.result()).toEqual([EXPECTED, SELF_LOADING.values]);
      const shipped = codeIn(readdirSync(project.path('dist'), { recursive: true }));
      // Two of the six imports have the same code.
      expect(shipped.size).toBeGreaterThanOrEqual(5 + SELF_LOADING.values.length);
      expect(codeIn(blocked.requests).size).toBe(shipped.size);

      const unblocked = await open(await serve(project.path('dist')));
      expect(await unblocked.result()).toEqual([FORMS.result, SELF_LOADING.values]);
      expect(unblocked.requests.filter((url) => /wasmport-(precompiled|fallback)/.test(url))).toEqual([]);
      expect(project.warnings).toEqual([]);
    },
  );
});

describe('in Node with neither wasm nor eval', () => {
  const FLAGS = ['--jitless', '--disallow-code-generation-from-strings'];
  const main = `import { backendOf, instantiate } from 'wasmport'; import large from './large.wasm';
    instantiate(large).then((made) => console.log(JSON.stringify([large.add(1, 2), backendOf(large), made.backend])));`;

  test('synchronous output holds the code', async () => {
    const project = hostApp({ 'large.wasm': FORMS.files['large.wasm'], 'main.js': main });
    await esbuildBuild(
      project,
      { fallback: 'precompiled' },
      { platform: 'node', format: 'cjs', outfile: 'dist/main.cjs' },
    );
    expect(await runNode(project.path('dist/main.cjs'), FLAGS)).toEqual([3, 'js', 'js']);
  });

  test('code that was not deployed is `LoadFailed`', async () => {
    const caught = `import('./app.js').catch((error) => console.log(JSON.stringify(error.code)));`;
    const project = hostApp({ 'large.wasm': FORMS.files['large.wasm'], 'app.js': main, 'main.js': caught });
    await esbuildBuild(project, { fallback: 'precompiled' }, { platform: 'node' });
    rmSync(
      project.path(
        'dist',
        readdirSync(project.path('dist')).find((file) => file.includes('precompiled')),
      ),
    );
    expect(await runNode(project.path('dist/main.js'), FLAGS)).toBe('LoadFailed');
  });
});

test('a long compilation tells its progress, and is cached by content', async () => {
  const cacheDir = hostApp({}).path('cache');
  const bytes = await wat(`(func) (memory 16) (data (i32.const 0) "${'x'.repeat(1e6)}")`);
  using write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const first = await precompiled({ bytes, name: 'big.wasm', cacheDir });
  expect(write.mock.calls.flat()).toEqual(
    [0, 100].map((share) => `[wasmport] precompiling big.wasm (1.0 MB) to JavaScript: ${share}%\n`),
  );
  expect(await precompiled({ bytes: bytes.slice(), name: 'copy.wasm', cacheDir })).toEqual(first);
  expect(precompile).toHaveBeenCalledOnce();
});
