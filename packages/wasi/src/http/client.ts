// A guest's requests, through the `fetch` that it was given and nothing else.
import { errorCodeOf, failed, HttpError, ok, type Outcome, refuse } from './errors.ts';
import { type Field, sizeOfFields, visibleFields } from './fields.ts';
import type { RequestHead, Timeouts } from './head.ts';
import { IncomingBody, startTimeout } from './incoming-body.ts';
import type { OutgoingBody } from './outgoing-body.ts';
import type { Session } from './session.ts';

/** A response, as it reaches a guest. */
export interface Reply {
  status: number;
  fields: Field[];
  body: IncomingBody;
}

/** A request that is under way. */
export interface Exchange {
  /** It never rejects. */
  readonly reply: Promise<Outcome<Reply>>;
  abort(): void;
}

/** Only a browser keeps a script from setting this header. */
const isBrowser = (): boolean => !new Request('http://localhost', { headers: { cookie: 'a' } }).headers.has('cookie');

/**
 * Sends a body whole if the guest finishes it before it next waits, since servers like to be told a length. A browser
 * cannot stream one over HTTP/1.1, so there it is always sent whole.
 */
async function bodyOf(body: OutgoingBody | undefined, method: string): Promise<BodyInit | undefined> {
  if (!body) return undefined;
  await undefined;
  const mayHaveBody = !/^(GET|HEAD)$/i.test(method);
  if (mayHaveBody && !body.hasEnded && !isBrowser()) return body.toStream();
  const whole = await body.whole();
  if (whole.size > 0 && !mayHaveBody) refuse('HTTP-request-body-size', BigInt(whole.size));
  return whole.size > 0 ? whole : undefined;
}

function fieldsOf(response: Response, session: Session): Field[] {
  // A browser hides a redirect that it is told not to follow.
  if (response.status === 0) refuse('internal-error', 'the browser does not show this response, such as a redirect');
  const fields = visibleFields(response.headers);
  const size = sizeOfFields(fields);
  if (size > session.maxHeaderBytes) refuse('HTTP-response-header-section-size', size);
  // What came from the network has been decompressed, so these two no longer describe it.
  const isDecoded = response.url !== '' && /gzip|deflate|br|zstd/i.test(response.headers.get('content-encoding') ?? '');
  return isDecoded ? fields.filter(([name]) => !/^content-(encoding|length)$/.test(name)) : fields;
}

/**
 * Starts a request.
 * @throws HttpError if it is not allowed or not valid
 */
export function send(head: RequestHead, body: OutgoingBody | undefined, timeouts: Timeouts = {}): Exchange {
  const { session } = head.headers.owner;
  const { fetch } = session;
  if (!fetch) refuse('HTTP-request-denied');
  const url = head.url();
  const method = head.methodName;
  const headers = head.headers.list as [string, string][];
  if (/^(CONNECT|TRACE|TRACK)$/i.test(method)) refuse('HTTP-request-method-invalid');
  if (!body && head.headers.contentLength) refuse('HTTP-request-body-size', 0n);
  if (session.fetches >= session.maxFetches) refuse('connection-limit-reached');

  const controller = new AbortController();
  const { signal } = controller;
  const abortWith = (tag: string): void => controller.abort(new HttpError({ tag }));
  const abort = (): void => abortWith('connection-terminated');
  const aborted = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
  const onEnd = (): void => {
    if (session.endings.delete(abort)) session.fetches--;
  };
  session.endings.add(abort);
  session.fetches++;

  const request = async (): Promise<Response> => {
    const init = {
      method,
      headers,
      signal,
      redirect: 'manual',
      duplex: 'half',
      body: await bodyOf(body, method),
    } as const;
    signal.throwIfAborted();
    const response = await fetch(new Request(url, isBrowser() ? { ...init, credentials: 'omit' } : init));
    // A `fetch` that ignores the signal answers when nobody is waiting.
    if (signal.aborted) await response.body?.cancel();
    return response;
  };

  const receive = async (): Promise<Outcome<Reply>> => {
    const { connect = 0n, firstByte, betweenBytes } = timeouts;
    const wait = firstByte === undefined ? undefined : connect + firstByte;
    const stopTimeout = startTimeout(wait, () => abortWith('connection-read-timeout'));
    let response: Response | undefined;
    try {
      response = await Promise.race([request(), aborted]);
      const fields = fieldsOf(response, session);
      const incoming = new IncomingBody(session, response.body, { kind: 'response', timeout: betweenBytes, onEnd });
      return ok({ status: response.status, fields, body: incoming });
    } catch (error) {
      // `fetch` rejects with a TypeError when the network fails. Anything else is the host's own refusal.
      const code =
        body?.failure ??
        errorCodeOf(error, error instanceof TypeError ? 'destination-unavailable' : 'HTTP-request-denied');
      body?.fail(code);
      body?.discard();
      abort();
      // A `fetch` of the host's own may ignore the signal.
      response?.body?.cancel().catch(() => {});
      onEnd();
      return failed(code);
    } finally {
      stopTimeout();
    }
  };
  return { reply: receive(), abort };
}
