// The interfaces as a guest calls them, without a guest.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { http2 } from '../../../packages/wasi/src/http/preview2.ts';
import { http3 } from '../../../packages/wasi/src/http/preview3.ts';
import { System } from '../../../packages/wasi/src/parts/system.ts';
import { thrownBy } from '../../component/support.ts';

const bytes = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

function guest(options = {}) {
  const host = { system: new System(options) };
  onTestFinished(() => host.system.close());
  const [two, three] = [http2(host), http3(host)];
  return { ...two['wasi:http/types'], ...two['wasi:http/outgoing-handler'], modern: three['wasi:http/types'], host };
}

function requestTo({ OutgoingRequest, Fields }, address, { method = 'get', headers = {} } = {}) {
  const { protocol, host, pathname } = new URL(address);
  const request = new OutgoingRequest(
    Fields.fromList(Object.entries(headers).map(([name, value]) => [name, bytes(value)])),
  );
  request.setMethod({ tag: method });
  request.setScheme({ tag: protocol.slice(0, -1).toUpperCase() });
  request.setAuthority(host);
  request.setPathWithQuery(pathname);
  return request;
}

const outcomeOf = (future) => vi.waitUntil(() => future.get()?.val, { timeout: 30_000, interval: 1 });

async function textOf(response) {
  const stream = response.consume().stream();
  let text = '';
  for (;;) {
    await vi.waitUntil(() => stream.subscribe().ready(), { timeout: 30_000, interval: 1 });
    try {
      text += new TextDecoder().decode(stream.read(1000n));
    } catch (error) {
      if (error.tag === 'closed') return text;
      throw error.val;
    }
  }
}

async function serve(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

test.each([
  ['Host', 'a', 'forbidden'],
  ['transfer-encoding', 'chunked', 'forbidden'],
  ['two words', 'a', 'invalid-syntax'],
  ['', 'a', 'invalid-syntax'],
  ['a', 'one\r\nhost: other', 'invalid-syntax'],
  ['a', '\0', 'invalid-syntax'],
])('the header %j: %j is refused as %s', (name, value, tag) => {
  const { Fields } = guest();
  const fields = new Fields();
  expect(thrownBy(() => fields.append(name, bytes(value)))).toEqual({ tag });
  expect(thrownBy(() => fields.set(name, [bytes(value)]))).toEqual({ tag });
  expect(thrownBy(() => Fields.fromList([[name, bytes(value)]]))).toEqual({ tag });
  expect(fields.entries()).toEqual([]);
});

test("names keep their first spelling, values any byte, and a message's headers cannot change", () => {
  const { Fields, OutgoingResponse } = guest();
  const fields = Fields.fromList([
    ['ETag', bytes('\xff')],
    ['etag', bytes('b')],
  ]);
  expect(fields.entries()).toEqual([
    ['ETag', bytes('\xff')],
    ['ETag', bytes('b')],
  ]);
  const frozen = new OutgoingResponse(fields).headers();
  expect(thrownBy(() => frozen.delete('etag'))).toEqual({ tag: 'immutable' });
  const copy = frozen.clone();
  copy.delete('ETAG');
  expect([copy.has('etag'), frozen.get('etag').length]).toEqual([false, 2]);
});

test('what a guest keeps is bounded, and dropping gives it back', () => {
  const { Fields, modern, OutgoingResponse } = guest();
  const large = new Uint8Array(60_000).fill(97);
  const fields = Fields.fromList([['a', large]]);
  expect(thrownBy(() => fields.append('b', large))).toMatchObject({ code: 'HttpLimit' });
  expect(
    thrownBy(() =>
      modern.Fields.fromList([
        ['a', large],
        ['b', large],
      ]),
    ),
  ).toEqual({ tag: 'size-exceeded' });
  for (let i = 0; i < 2000; i++) fields.clone()[Symbol.dispose]();

  const unsent = new OutgoingResponse(new Fields());
  const stream = unsent.body().write();
  expect(thrownBy(() => Array.from({ length: 2000 }, () => stream.write(large)))).toMatchObject({ code: 'HttpLimit' });
  unsent[Symbol.dispose]();
  const copies = [];
  expect(thrownBy(() => Array.from({ length: 2000 }, () => copies.push(fields.clone())))).toMatchObject({
    code: 'HttpLimit',
  });
  expect(copies.length).toBeGreaterThan(1000);
});

test.each([
  ['a path that would join the host', (request) => request.setPathWithQuery('.other.test'), 'HTTP-request-URI-invalid'],
  ['a user', (request) => request.setAuthority('allowed.test@other.test'), 'HTTP-request-URI-invalid'],
  ['no authority', (request) => request.setAuthority(undefined), 'HTTP-request-URI-invalid'],
  ['a file', (request) => request.setScheme({ tag: 'other', val: 'file' }), 'HTTP-protocol-error'],
  ['a tunnel', (request) => request.setMethod({ tag: 'connect' }), 'HTTP-request-method-invalid'],
])('a request with %s never reaches `fetch`', (_, change, tag) => {
  const fetch = vi.fn();
  const http = guest({ fetch });
  const request = requestTo(http, 'https://allowed.test/');
  change(request);
  expect(thrownBy(() => http.handle(request)).payload.tag).toBe(tag);
  expect(fetch).not.toHaveBeenCalled();
});

test('a redirect comes back to the guest, and a compressed body comes as it is described', async () => {
  const paths = [];
  const url = await serve((request, response) => {
    paths.push(request.url);
    response.writeHead(302, { location: '/private', 'content-encoding': 'gzip' }).end(gzipSync('moved'));
  });
  const http = guest({ fetch });
  const { val: response } = await outcomeOf(http.handle(requestTo(http, `${url}/open`)));
  const headers = response.headers();
  expect([response.status(), headers.get('location'), headers.has('content-encoding')]).toEqual([
    302,
    [bytes('/private')],
    false,
  ]);
  expect([await textOf(response), paths]).toEqual(['moved', ['/open']]);
});

test('a body that is finished at once has a length, and another is streamed', async () => {
  const url = await serve((request, response) =>
    request.once('data', (chunk) => response.end(`${request.headers['content-length']} ${chunk}`)),
  );
  const http = guest({ fetch });
  const answers = [];
  for (const isFinished of [true, false]) {
    const request = requestTo(http, url, { method: 'post' });
    const body = request.body();
    const future = http.handle(request);
    body.write().write(bytes('first'));
    if (isFinished) http.OutgoingBody.finish(body);
    answers.push(await textOf((await outcomeOf(future)).val));
  }
  expect(answers).toEqual(['5 first', 'undefined first']);
});

test('a body must have the length that its headers promise', () => {
  const http = guest();
  const bodyOf = () => requestTo(http, 'https://a.test', { headers: { 'content-length': '3' } }).body();
  const [short, long] = [bodyOf(), bodyOf()];
  short.write().write(bytes('ab'));
  expect(thrownBy(() => http.OutgoingBody.finish(short)).payload).toEqual({ tag: 'HTTP-request-body-size', val: 2n });
  const error = thrownBy(() => long.write().write(bytes('abcd')));
  expect(http.httpErrorCode(error.val)).toEqual({ tag: 'HTTP-request-body-size', val: 4n });
});

test('requests under way are limited, and end with their guest', () => {
  const http = guest({ fetch: () => new Promise(() => {}), maxFetches: 2 });
  const start = () => http.handle(requestTo(http, 'https://a.test'));
  const futures = [start(), start()];
  expect(thrownBy(start).payload.tag).toBe('connection-limit-reached');
  http.host.system.close();
  return expect(outcomeOf(futures[0])).resolves.toEqual({ tag: 'err', val: { tag: 'connection-terminated' } });
});

test('timeouts and failures of the network have their codes', async () => {
  const url = await serve((request, response) => request.url === '/slow-body' && response.write('a'));
  const http = guest({ fetch });
  const options = new http.RequestOptions();
  options.setBetweenBytesTimeout(1_000_000n);
  const { val: response } = await outcomeOf(http.handle(requestTo(http, `${url}/slow-body`), options));
  await expect(textOf(response)).rejects.toMatchObject({ errorCode: { tag: 'connection-read-timeout' } });
  options.setFirstByteTimeout(1_000_000n);
  expect((await outcomeOf(http.handle(requestTo(http, url), options))).val.tag).toBe('connection-read-timeout');

  const offline = guest({ fetch: () => Promise.reject(new TypeError('failed', { cause: { code: 'ECONNREFUSED' } })) });
  expect((await outcomeOf(offline.handle(requestTo(offline, url)))).val.tag).toBe('connection-refused');
});

test('a request keeps no text that it has stopped counting', () => {
  const { Request, Fields } = guest().modern;
  const [request] = Request.new(new Fields(), undefined, new Promise(() => {}), undefined);
  request.setPathWithQuery('/long');
  expect(thrownBy(() => request.setMethod({ tag: 'other', val: ['counted-as-one'] }))).toEqual({ tag: 'err' });
  // It is no function of WASI's, but a guest can name any method.
  request.release();
  expect(request.getPathWithQuery()).toBeUndefined();
});

test("of a guest's error in place of trailers, only a short text is kept", async () => {
  const { Response, Fields } = guest().modern;
  const failure = (val) => ({ tag: 'err', val: { tag: 'internal-error', val } });
  const trailersOf = (text) => {
    const [response] = Response.new(new Fields(), undefined, Promise.resolve(failure(text)));
    return Response.consumeBody(response, new Promise(() => {}))[1];
  };
  expect(await trailersOf('short')).toEqual(failure('short'));
  expect(await trailersOf('long'.repeat(1000))).toEqual(failure(undefined));
});

test('the body of a response that is refused for its headers is given up', async () => {
  const cancel = vi.fn();
  const headers = { large: 'a'.repeat(100) };
  const http = guest({ fetch: () => new Response(new ReadableStream({ cancel }), { headers }), maxHeaderBytes: 50 });
  const { val } = await outcomeOf(http.handle(requestTo(http, 'https://a.test')));
  expect([val.tag, cancel.mock.calls.length]).toEqual(['HTTP-response-header-section-size', 1]);
});
