import { dirname, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { tempProject } from '../../../test/support/index.ts';
import { findServiceWorkers, isInServiceWorker } from '../src/graph/service-workers.ts';

const resolves = async (specifier, importer) => resolve(dirname(importer), specifier);

test.each([
  [true, 'sw.ts', ''],
  [true, 'a.js', "self.addEventListener('install', start);"],
  [true, 'a.js', 'onfetch = handle;'],
  [true, 'a.js', 'on((event) => event.respondWith(answer));'],
  [true, 'a.js', 'precacheAndRoute(self.__WB_MANIFEST);'],
  [true, 'a.js', 'self.clients.claim();'],
  [true, 'a.js', "import './handlers.js';"],
  [false, 'a.js', "worker.postMessage('skipWaiting'); button.addEventListener('activate', go); // respondWith"],
  [false, 'a.js', 'const clients = server.clients; use(clients);'],
])('is a service worker: %s, for %s with `%s`', async (expected, entry, code) => {
  using project = tempProject({
    [entry]: `import './deep.js'; ${code}`,
    'deep.js': "import './x.wasm?asset';",
    'handlers.js': 'self.skipWaiting();',
    'page.js': "import './y.wasm';",
  });
  const found = await findServiceWorkers([project.path(entry), project.path('page.js')], resolves);
  expect(['x.wasm', 'y.wasm'].map((file) => isInServiceWorker(found, project.path(file)))).toEqual([expected, false]);
});
