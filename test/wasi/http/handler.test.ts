import { once } from 'node:events';
import { createServer } from 'node:http';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createHandler } from 'wasmport/wasi/http';
import { nodeListener } from 'wasmport/wasi/node';
import { fixture } from '../../component/fixtures/index.mjs';
import { smallService } from './guests.mjs';

const get = (path, init) => new Request(`http://service.test${path}`, init);
const post = (path, body, init) => get(path, { method: 'POST', body, duplex: 'half', ...init });
const encode = (text) => new TextEncoder().encode(text);
const turn = () => new Promise((resolve) => setImmediate(resolve));

/** A stream without end, which counts its chunks and knows whether it was cancelled. */
function endless() {
  const state = { chunks: 0, isCancelled: false };
  const source = {
    pull: (controller) => void (state.chunks++, controller.enqueue(new Uint8Array(65_536))),
    cancel: () => void (state.isCancelled = true),
  };
  return Object.assign(state, { stream: new ReadableStream(source, { highWaterMark: 0 }) });
}

describe.each(['0.2', '0.3'])('wasi:http %s', (version) => {
  let service;
  beforeAll(async () => void (service = await smallService(version)));

  async function handler(options) {
    const errors = [];
    const handle = await createHandler(service, { onError: (error) => errors.push(error), ...options });
    onTestFinished(() => handle.dispose());
    const text = async (request) => (await handle(request)).text();
    return { handle, errors, text };
  }

  test.each(['native', 'js', 'interpreter'])('echoes a body on %s', async (backend) => {
    const { text, errors } = await handler({ backend });
    expect(await text(post('/', 'héllo'))).toBe('héllo');
    expect(await text(get('/'))).toBe('');
    expect(errors).toEqual([]);
  });

  describe.each([undefined, 1])('with the pool %s', (pool) => {
    test('each request starts from the same state, and a trap fails that one alone', async () => {
      const { handle, text, errors } = await handler({ pool });
      const answers = await Promise.all([text(get('/count')), handle(get('/trap')), text(get('/count'))]);
      expect([answers[0], answers[1].status, answers[2]]).toEqual(['1', 500, '1']);
      expect(errors).toMatchObject([{ code: 'UnreachableCodeReached' }]);
    });

    test('each request has its own fuel', async () => {
      const { handle, text, errors } = await handler({ pool, fuel: 1e5 });
      expect((await handle(get('/spin'))).status).toBe(500);
      expect(await text(get('/count'))).toBe('1');
      expect(errors).toMatchObject([{ code: 'OutOfFuel' }]);
    });

    test('a client that goes away stops its guest, which makes room for the next', async () => {
      const { handle, text, errors } = await handler({ pool, maxConcurrentRequests: 1 });
      const client = new AbortController();
      const spinning = handle(get('/spin', { signal: client.signal }));
      await turn();
      client.abort(new Error('gone'));
      await expect(spinning).rejects.toThrow('gone');

      const reader = (await handle(get('/zeros'))).body.getReader();
      await reader.read();
      await reader.cancel();
      expect(await text(get('/count'))).toBe('1');
      expect(errors).toEqual([]);
    });
  });

  test('a deadline ends a guest that spins, and one that waits for a silent client', async () => {
    const { handle, text, errors } = await handler({ deadline: { ms: 200 } });
    expect((await handle(get('/spin'))).status).toBe(500);
    await expect(
      text(post('/', new ReadableStream())).then((body) => body || Promise.reject(body)),
    ).rejects.toBeDefined();
    expect(errors).toMatchObject([{ code: 'Interrupt' }, { code: 'Interrupt' }]);
  });

  test('a trap after the response has begun breaks its body', async () => {
    const { handle, errors } = await handler();
    await expect((await handle(get('/late'))).text()).rejects.toThrow('HTTP-response-incomplete');
    await vi.waitFor(() => expect(errors).toMatchObject([{ code: 'UnreachableCodeReached' }]));
  });

  test('a chunk comes back before the next is sent', async () => {
    const { handle } = await handler();
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    const reader = (await handle(post('/', readable))).body.getReader();
    for (const word of ['one', 'two']) {
      void writer.write(encode(word));
      expect((await reader.read()).value).toEqual(encode(word));
    }
    await writer.close();
    expect((await reader.read()).done).toBe(true);
  });

  test('a reader that does not read holds up the writer, and leaving cancels it', async () => {
    const { handle } = await handler();
    const upload = endless();
    const reader = (await handle(post('/', upload.stream))).body.getReader();
    await reader.read();
    for (let i = 0; i < 100; i++) await turn();
    expect(upload.chunks).toBeLessThan(6);
    await reader.cancel();
    await vi.waitFor(() => expect(upload.isCancelled).toBe(true));
  });

  test('a long body comes through whole, while the guest waits for each side in turn', async () => {
    const { handle, errors } = await handler();
    let left = 64;
    const pull = async (controller) => {
      await turn();
      if (left-- > 0) controller.enqueue(new Uint8Array(100_000));
      else controller.close();
    };
    let length = 0;
    for await (const chunk of (await handle(post('/', new ReadableStream({ pull }, { highWaterMark: 0 })))).body) {
      length += chunk.length;
      for (let i = 0; i < 3; i++) await turn();
    }
    expect([length, errors]).toEqual([6_400_000, []]);
  });

  test('without `fetch`, a guest reaches nothing', async () => {
    const global = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('not to be called'));
    onTestFinished(() => global.mockRestore());
    const { handle, errors } = await handler();
    expect((await handle(get('/fetch'))).status).toBe(500);
    expect(errors).toMatchObject([{ payload: { tag: 'HTTP-request-denied' } }]);
    expect(global).not.toHaveBeenCalled();
  });

  test('`fetch` gets a request that follows no redirect, and can deny it', async () => {
    const fetch = vi
      .fn()
      .mockReturnValueOnce(new Response('from upstream'))
      .mockRejectedValueOnce(new Error('a secret'));
    const { handle, text, errors } = await handler({ fetch });
    expect(await text(get('/fetch'))).toBe('from upstream');
    expect(fetch.mock.calls[0][0]).toMatchObject({ url: 'https://upstream.test/', method: 'GET', redirect: 'manual' });
    expect((await handle(get('/fetch'))).status).toBe(500);
    expect(errors).toMatchObject([{ payload: { tag: 'HTTP-request-denied' } }]);
  });

  test("a client that goes away aborts its guest's request", async () => {
    const fetch = vi.fn(() => new Promise(() => {}));
    const { handle } = await handler({ fetch });
    const client = new AbortController();
    const waiting = handle(get('/fetch', { signal: client.signal }));
    await vi.waitFor(() => expect(fetch).toHaveBeenCalled());
    client.abort();
    await expect(waiting).rejects.toMatchObject({ name: 'AbortError' });
    expect(fetch.mock.calls[0][0].signal.aborted).toBe(true);
  });

  test('headers, bodies and waiting requests are limited', async () => {
    const { handle, text } = await handler({
      maxHeaderBytes: 200,
      maxBodyBytes: 10,
      maxConcurrentRequests: 1,
      maxWaitingRequests: 0,
    });
    expect((await handle(get('/', { headers: { a: 'a'.repeat(200) } }))).status).toBe(431);
    expect((await handle(post('/', 'a', { headers: { 'content-length': '11' } }))).status).toBe(413);
    const open = await handle(post('/', new ReadableStream()));
    expect((await handle(get('/'))).status).toBe(503);
    await open.body.cancel();
    await turn();
    await expect(text(post('/', 'eleven long'))).rejects.toThrow();
  });

  test('a disposed handler stops its guests, and refuses more', async () => {
    const { handle } = await handler();
    const spinning = handle(get('/spin'));
    await turn();
    handle.dispose();
    await expect(spinning).rejects.toMatchObject({ code: 'Disposed' });
    await expect(handle(get('/'))).rejects.toMatchObject({ code: 'Disposed' });
  });

  test("serves Node's HTTP, where a broken body is a broken connection", async () => {
    const { handle, errors } = await handler({ maxConcurrentRequests: 1 });
    const server = createServer(nodeListener(handle)).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close().closeAllConnections());
    await once(server, 'listening');
    const url = `http://127.0.0.1:${server.address().port}`;
    await (await fetch(`${url}/zeros`)).body.cancel();
    expect(await (await fetch(url, { method: 'POST', body: 'over the wire' })).text()).toBe('over the wire');
    expect(errors).toEqual([]);
    await expect(fetch(`${url}/late`).then((response) => response.text())).rejects.toThrow();
  });
});

test('a guest that sets no response gets the status 500', async () => {
  const onError = vi.fn();
  using handle = await createHandler(await smallService('0.2'), { onError });
  expect((await handle(get('/none'))).status).toBe(500);
  expect(onError.mock.calls[0][0]).toMatchObject({ code: 'NoResponse' });
});

test("a stream that takes the guests' output stays open until the handler ends", async () => {
  const close = vi.fn();
  const handle = await createHandler(await smallService('0.2'), { stdout: new WritableStream({ close }) });
  for (let i = 0; i < 2; i++) expect(await (await handle(get('/count'))).text()).toBe('1');
  expect(close).not.toHaveBeenCalled();
  handle.dispose();
  await vi.waitFor(() => expect(close).toHaveBeenCalled());
});

test('what is no handler, and a wrong option, are refused at once', async () => {
  await expect(createHandler(await fixture('toolbox'))).rejects.toMatchObject({ code: 'NotAHandler' });
  const service = await smallService('0.2');
  await expect(createHandler(service, { pool: 0 })).rejects.toThrow('`pool` must be an integer of 1 or more');
  await expect(createHandler(service, { fetch: 'https://a.test' })).rejects.toThrow('`fetch` must be a function');
  await expect(createHandler(service, { stdin: '' })).rejects.toThrow('`stdin` is not an option');
});

test('a handler that cannot start lets go of its streams', async () => {
  const close = vi.fn();
  const options = { stdout: new WritableStream({ close }), limits: { memoryBytes: 0 } };
  await expect(createHandler(await smallService('0.2'), options)).rejects.toMatchObject({ name: 'LimitError' });
  await vi.waitFor(() => expect(close).toHaveBeenCalled());
});

test('a response whose headers Node refuses becomes the status 500, and its body is given up', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const body = endless();
  const headers = { trailer: 'expires', 'content-length': '1' };
  const server = createServer(nodeListener(() => new Response(body.stream, { headers }))).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const { status } = await fetch(`http://127.0.0.1:${server.address().port}`);
  expect([status, body.isCancelled]).toEqual([500, true]);
});
