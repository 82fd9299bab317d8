import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { wat } from '../support/index.ts';
import { DRIVERS } from './bundlers.ts';
import {
  ADD,
  app,
  cases,
  esbuildBuild,
  inChromium,
  large,
  open,
  resultOf,
  serve,
  STRICT_CSP,
  viteBuild,
  viteDev,
} from './harness.ts';

/** Glue that compiles at its top level, from bytes that no build can recognise. */
const ADDS = `new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from([${(await wat(ADD)).map((byte) => byte ^ 1)}], (byte) => byte ^ 1))).exports.add`;

const FILES = {
  'node_modules/sync/package.json': '{ "name": "sync", "main": "index.js" }',
  'node_modules/sync/index.js': `exports.add = ${ADDS};`,
  'node_modules/sync/classic.worker.js': `'use strict'; var add = ${ADDS};
    onmessage = ({ data }) => postMessage(self.add(data, (function () { return this; })() ? NaN : 1));`,
  'node_modules/sync/module.worker.mjs': `const add = ${ADDS}; onmessage = ({ data }) => postMessage(add(data, 1)); export {};`,
  'worker.js': "import { add } from 'sync'; onmessage = ({ data }) => postMessage(add(data, 1));",
  'ask.js': `export const ask = (worker, data) => new Promise((done, fail) => {
    worker.onmessage = (event) => done(event.data); worker.onerror = (event) => fail(new Error(event.message)); worker.postMessage(data);
  });`,
};

const VITE_MAIN = `import { add } from 'sync'; import { ask } from './ask.js';
  import classic from 'sync/classic.worker.js?url&no-inline'; import module from 'sync/module.worker.mjs?url&no-inline';
  const own = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  globalThis.result = Promise.all([add(0, 1), ask(own, 1), ask(new Worker(classic), 2), ask(new Worker(module, { type: 'module' }), 3)]);`;

const fetchesPolyfill = ({ requests }) => requests.some((url) => /wasmport-(polyfill|fallback)/.test(url));

inChromium('`polyfill: true` covers the page and every worker', () => {
  test.each(cases([8, 6]))('in a build of Vite %i, at no cost to a visitor who is not blocked', async (version) => {
    const project = app({ ...FILES, 'main.js': VITE_MAIN });
    const sizeOfEntry = async (polyfill) => {
      await viteBuild(project, { polyfill }, { version });
      return gzipSync(project.read(`dist/${project.list().find((name) => /index-.*\.js$/.test(name))}`)).length;
    };
    const without = await sizeOfEntry(false);
    expect((await sizeOfEntry(true)) - without).toBeLessThan(512);
    expect(project.warnings).toEqual([]);
    const url = await serve(project.path('dist'));
    const native = await open(url);
    expect([await native.result(), fetchesPolyfill(native)]).toEqual([[1, 2, 3, 4], false]);
    expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toEqual([1, 2, 3, 4]);
    expect(await resultOf(url, { jitless: true })).toEqual([1, 2, 3, 4]);
  });

  test.each(cases([8, 6]))('in the dev server of Vite %i', async (version) => {
    const config = { version, server: { headers: STRICT_CSP }, optimizeDeps: { include: ['sync'] } };
    const url = await viteDev(app({ ...FILES, 'main.js': VITE_MAIN }), { polyfill: true }, config);
    expect(await resultOf(url)).toEqual([1, 2, 3, 4]);
  });

  test.each([
    ['esm', 'module'],
    ['iife', 'classic'],
  ])('in esbuild, as %s', async (format, type) => {
    const main = `import { add } from 'sync'; import { ask } from './ask.js'; import classic from 'sync/classic.worker.js';
      globalThis.result = Promise.all([add(0, 1), ask(new Worker('worker.js', { type: '${type}' }), 1), ask(new Worker(classic), 2)]);`;
    const project = app({ ...FILES, 'main.js': main });
    const config = {
      format,
      entryPoints: ['main.js', 'worker.js'],
      splitting: format === 'esm',
      loader: { '.worker.js': 'file' },
    };
    await esbuildBuild(project, { polyfill: true }, config);
    expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toEqual([1, 2, 3]);
  });
});

describe.each(['Vite 8', 'esbuild', 'Rollup'])('without it, %s', (name) => {
  const GLUE = 'export const load = (bytes) => WebAssembly.instantiate(bytes);';
  const packages = Object.fromEntries(
    Object.entries({
      '@scope/b': GLUE,
      a: GLUE,
      bound: "export const load = () => WebAssembly.instantiateStreaming(fetch(new URL('x.wasm', import.meta.url)));",
      plain: "export const load = () => typeof WebAssembly + 'WebAssembly.compile';",
    }).flatMap(([folder, code]) => [
      [`node_modules/${folder}/package.json`, '{ "type": "module", "main": "index.js" }'],
      [`node_modules/${folder}/index.js`, code],
    ]),
  );

  async function warningsOf(options, first = '') {
    const imports = ['@scope/b', 'a', 'bound', 'plain'].map(
      (each, index) => `import { load as f${index} } from '${each}';`,
    );
    const main = `${first}${imports.join('')} console.log(f0, f1, f2, f3);`;
    const project = app({ ...packages, 'node_modules/bound/x.wasm': await large(), 'main.js': main });
    if (name !== 'esbuild') await DRIVERS[name].build(project, options);
    else project.warnings = (await esbuildBuild(project, options)).warnings.map(({ text }) => text);
    return project.warnings;
  }

  test('names the packages that will not fall back, once', async () => {
    expect(await warningsOf({})).toEqual([expect.stringMatching(/blocked: @scope\/b, a\. .*`polyfill: true`/)]);
    expect(await warningsOf({ polyfill: false })).toEqual([]);
    if (name === 'esbuild') expect(await warningsOf({}, "import 'wasmport/polyfill';")).toEqual([]);
  });
});

inChromium('glue of which only a part can be bound', () => {
  const files = async (more) => ({
    'node_modules/dep/package.json': '{ "type": "module", "main": "index.js" }',
    'node_modules/dep/dep.wasm': await large('(import "GOT" "g" (global (mut i32)))'),
    'node_modules/dep/index.js': `export async function load(path) {
      const { instance } = await WebAssembly.instantiateStreaming(fetch(new URL('dep.wasm', import.meta.url)), { GOT: { g: ${more} } });
      return instance.exports.add(1, 2);
    }`,
    'dist/glue.js': "export const g = new WebAssembly.Global({ value: 'i32', mutable: true }, 7);",
    'main.js': `import { load } from 'dep'; globalThis.glue = import('/glue.js'); globalThis.result = load('/glue.js').catch(String);`,
  });
  async function run(more) {
    const project = app(await files(more));
    await esbuildBuild(project, {}, { external: ['/glue.js'] });
    return resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }));
  }

  test('works if it loads the rest itself', async () => expect(await run('(await import(path)).g')).toBe(3));
  test('else names the option', async () => expect(await run('(await glue).g')).toMatch('`polyfill: true`'));
});
