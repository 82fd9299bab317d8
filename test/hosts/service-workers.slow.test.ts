import { expect, test } from 'vitest';
import { esbuildBuild, inChromium, large, page, resultOf, serve, STRICT_CSP, viteBuild } from '../e2e/harness.ts';
import { describeWith, findChromium, findNode24 } from '../support/index.ts';
import { hasTools, hostApp, resultFrom } from './tools.ts';

const files = async (worker) => ({
  'index.html': page(),
  'x.wasm': await large(),
  'sum.js': `import { backendOf, instantiate } from 'wasmport'; import x from './x.wasm';
    // Joining a store takes a part that a page fetches on demand.
    export default async () => [(await instantiate(x, {}, { store: (await instantiate(x)).store })).exports.add(1, x.add(1, 1)), backendOf(x)];`,
  'offline.js': `import sum from './sum.js'; ${worker} onmessage = async (event) => event.source.postMessage(await sum());`,
  'main.js': `import sum from './sum.js';
    const workers = navigator.serviceWorker;
    workers.onmessage = async ({ data }) => { globalThis.result = [await sum(), data]; };
    workers.register('/offline.js', { type: 'module' }).then(() => workers.ready)
      .then(({ active }) => active.postMessage(0), (error) => { globalThis.result = error.message; });`,
});

const BUILDS = {
  Vite(project) {
    const input = [project.path('index.html'), project.path('offline.js')];
    return viteBuild(project, {}, { build: { rollupOptions: { input, output: { entryFileNames: '[name].js' } } } });
  },
  esbuild: (project) => esbuildBuild(project, {}, { entryPoints: ['main.js', 'offline.js'] }),
};

const both = (backend) => [
  [3, backend],
  [3, backend],
];

inChromium('a module service worker', () => {
  test.each(Object.entries(BUILDS))('starts when %s builds it beside a page, and falls back', async (_, build) => {
    const project = hostApp(await files("self.addEventListener('install', () => self.skipWaiting());"));
    await build(project);
    expect(await resultOf(await serve(project.path('dist')))).toEqual(both('native'));
    expect(await resultOf(await serve(project.path('dist'), { headers: STRICT_CSP }))).toEqual(both('interpreter'));
  });
});

const PWA = `
  import { build } from 'vite';
  import { VitePWA } from 'vite-plugin-pwa';
  import wasm from 'wasmport/vite';
  const injectManifest = { buildPlugins: { vite: [wasm()] } };
  const pwa = VitePWA({ strategies: 'injectManifest', srcDir: '.', filename: 'offline.js', injectRegister: false, manifest: false, injectManifest });
  await build({ configFile: false, logLevel: 'warn', plugins: [wasm(), pwa] });
  console.log('RESULT true');`;

describeWith(hasTools && findChromium() && findNode24(), 'Chromium, Node 24 and test/hosts/tools/node_modules')(
  'vite-plugin-pwa',
  () => {
    test('builds a service worker that starts', async () => {
      const project = hostApp({ ...(await files('self.precached = self.__WB_MANIFEST;')), 'build.js': PWA }, [
        'vite',
        'vite-plugin-pwa',
      ]);
      await resultFrom(findNode24(), ['build.js'], project.dir);
      expect(await resultOf(await serve(project.path('dist')))).toEqual(both('native'));
    });
  },
);
