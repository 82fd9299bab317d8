// Joins Node's HTTP server to a function from Request to Response.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/** A body that is read only as fast as it is asked for. Giving it up leaves the socket open for the response. */
function bodyOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  const chunks = incoming.iterator({ destroyOnReturn: false });
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () =>
      void chunks.return?.().then(
        () => incoming.resume(),
        () => {},
      ),
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

function toRequest(incoming: IncomingMessage, signal: AbortSignal): Request {
  const { method = 'GET', url = '/', rawHeaders, socket } = incoming;
  const { origin } = new URL(`${'encrypted' in socket ? 'https' : 'http'}://${incoming.headers.host ?? 'localhost'}`);
  const headers: [string, string][] = [];
  for (let i = 0; i < rawHeaders.length; i += 2) headers.push([rawHeaders[i], rawHeaders[i + 1]]);
  const body = method === 'GET' || method === 'HEAD' ? undefined : bodyOf(incoming);
  // Resolved against the origin, a path that starts with two slashes would name another host.
  const init = { method, headers, body, signal, duplex: 'half' };
  return new Request(url.startsWith('/') ? origin + url : url, init);
}

/**
 * Makes a listener for `http.createServer`, or a middleware for Vite or Express, of a fetch handler such as
 * `createHandler` gives. Bodies are streamed, and the request's `signal` aborts when the client goes away.
 */
export function nodeListener(
  handle: (request: Request) => Response | PromiseLike<Response>,
): (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void> {
  return async (incoming, outgoing) => {
    const client = new AbortController();
    outgoing.once('close', () => outgoing.writableFinished || client.abort());
    let request: Request;
    try {
      request = toRequest(incoming, client.signal);
    } catch {
      return void outgoing.writeHead(400).end();
    }
    let response: Response | undefined;
    try {
      response = await handle(request);
      const { status, headers, body } = response;
      outgoing.writeHead(status, [...headers].flat());
      if (body) await pipeline(Readable.fromWeb(body as Parameters<typeof Readable.fromWeb>[0]), outgoing);
      else outgoing.end();
    } catch (error) {
      // Once a response has begun, only a broken connection tells the client that it is not whole.
      if (outgoing.headersSent || client.signal.aborted) return void outgoing.destroy();
      console.error(error);
      // Node refuses some headers that a Response allows. Whoever writes the body would wait for ever.
      response?.body?.cancel(error).catch(() => {});
      outgoing.writeHead(500).end();
    }
  };
}
