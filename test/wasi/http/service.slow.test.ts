// A service made by componentize-js.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createHandler } from 'wasmport/wasi/http';
import { app, esbuildBuild, inChromium, open, serve } from '../../e2e/harness.ts';
import { javascriptService, smallService } from './guests.mjs';

let service, upstream, origin;
const asked = [];

beforeAll(async () => {
  service = await javascriptService();
  upstream = createServer(async (request, response) => {
    asked.push(request.url);
    const body = Buffer.concat(await request.toArray());
    const headers = { 'access-control-allow-origin': '*', location: '/private' };
    response.writeHead(request.url === '/moved' ? 302 : 200, headers).end(`${request.method} ${body}`);
  }).listen(0, '127.0.0.1');
  await once(upstream, 'listening');
  origin = `http://127.0.0.1:${upstream.address().port}`;
}, 600_000);
afterAll(() => void upstream?.close().closeAllConnections());

test('answers requests from a pool, calls a server, and survives guests that spin, sleep or are left', async () => {
  const errors = [];
  const onlyOpenPaths = (request) =>
    request.url.includes('private') ? Promise.reject(new Error('no')) : fetch(request);
  const handle = await createHandler(service, {
    pool: 2,
    fuel: 3e8,
    fetch: onlyOpenPaths,
    onError: (error) => errors.push(error),
  });
  onTestFinished(() => handle.dispose());
  const ask = (path, init) => handle(new Request(`http://service.test${path}`, init));
  const json = async (...args) => (await ask(...args)).json();

  expect(await json('/describe?a=1', { method: 'PUT', headers: { 'x-a': 'b' }, body: 'héllo' })).toMatchObject({
    method: 'PUT',
    url: 'http://service.test/describe?a=1',
    headers: expect.arrayContaining([['x-a', 'b']]),
    body: 'héllo',
  });
  expect(await json(`/forward?to=${origin}/`, { method: 'POST', body: 'sent' })).toMatchObject({
    status: 200,
    body: 'POST sent',
  });
  expect(await json(`/forward?to=${origin}/moved`)).toMatchObject({ status: 302, location: '/private' });
  expect(await json(`/forward?to=${origin}/private`)).toHaveProperty('error');
  expect(asked).toEqual(['/', '/moved']);
  expect(await (await ask('/count', { method: 'POST', body: new Uint8Array(3 << 20) })).text()).toBe(`${3 << 20}`);

  expect((await ask('/spin')).status).toBe(500);
  await expect(ask('/sleep', { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({ name: 'TimeoutError' });
  await (await ask('/endless')).body.cancel();
  const last = await Promise.all([ask('/'), ask('/'), ask('/')]);
  expect(await Promise.all(last.map((response) => response.text()))).toEqual(Array(3).fill('request 1'));
  expect(last[0].headers.get('x-served-by')).toBe('guest');
  expect(errors).toMatchObject([{ code: 'OutOfFuel' }]);
}, 300_000);

const WORKER = `import { createHandler } from 'wasmport/wasi/http';
  import service from './service.wasm?asset';
  import modern from './modern.wasm?asset';
  const handlers = { '/forward': createHandler(service, { fetch: (request) => fetch(request) }), '/echo': createHandler(modern) };
  addEventListener('activate', (event) => event.waitUntil(clients.claim()));
  addEventListener('fetch', (event) => {
    const ready = handlers[new URL(event.request.url).pathname];
    if (ready) event.respondWith(ready.then((handle) => handle(event.request)));
  });`;

inChromium('in a service worker', () => {
  test('answers a page, and calls a server', async () => {
    const main = `const claimed = new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve));
      await navigator.serviceWorker.register('/sw.js', { type: 'module' });
      await claimed;
      const post = async (path) => (await fetch(path, { method: 'POST', body: 'from the page' })).text();
      globalThis.result = [JSON.parse(await post('/forward?to=${origin}/')).body, await post('/echo')];`;
    const project = app({
      'main.js': main,
      'sw.js': WORKER,
      'service.wasm': service,
      'modern.wasm': await smallService('0.3'),
    });
    await esbuildBuild(project, { suspend: true, sync: false, types: false }, { entryPoints: ['main.js', 'sw.js'] });
    expect(await (await open(await serve(project.path('dist')))).result()).toEqual([
      'POST from the page',
      'from the page',
    ]);
  }, 300_000);
});
