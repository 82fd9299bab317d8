// wasi:http 0.3, as plain host objects in jco's conventions.
import { currentCall } from '@wasmport/component/call-info';
import { DISPOSE } from '@wasmport/runtime/protocol';
import { withCheckedParams } from '../component/parameters.ts';
import type { Host } from '../parts/system.ts';
import { send } from './client.ts';
import { type ErrorCode, failed, HttpError, ok, type Outcome, withShortError } from './errors.ts';
import { Fields, fieldsClassFor, visibleFields } from './fields.ts';
import { checkStatus, type Named, RequestHead, type Timeouts } from './head.ts';
import { IncomingBody } from './incoming-body.ts';
import { OutgoingBody } from './outgoing-body.ts';
import type { Answer } from './response.ts';
import { sessionOf } from './session.ts';

type Trailers = PromiseLike<Outcome<Fields | undefined>>;
type Chunks = AsyncIterableIterator<Uint8Array>;

/** A message's body, whoever made it. It is taken once: by the guest, or to be sent. */
interface Contents {
  readonly chunks: Chunks | undefined;
  readonly trailers: Trailers;
  /** Tells the maker what became of the message. */
  report(outcome: Outcome | PromiseLike<Outcome>): void;
}

const TERMINATED: ErrorCode = { tag: 'connection-terminated' };

/** A guest's future rejects when its instance ends, which for a message means that it was cut off. */
const orCutOff = <T>(future: Outcome<T> | PromiseLike<Outcome<T>>): Promise<Outcome<T>> =>
  Promise.resolve(future).then(withShortError, () => failed(TERMINATED));

/** A body that comes from the host. Its iterator is no generator, whose `return` would wait for a read under way. */
function received(body: IncomingBody): Contents {
  let resolve: (outcome: Outcome) => void;
  const trailers = new Promise<Outcome>((settle) => (resolve = settle));
  const end = async (): Promise<IteratorResult<Uint8Array>> => {
    body.close();
    resolve(body.failure ? failed(body.failure) : ok(undefined));
    return { done: true, value: undefined };
  };
  const chunks: Chunks = {
    [Symbol.asyncIterator]: () => chunks,
    async next() {
      while (!body.ready()) await body.pending;
      const value = body.read(Infinity);
      return value.length > 0 ? { value } : end();
    },
    return: end,
  };
  return { chunks, trailers, report: (outcome) => void orCutOff(outcome) };
}

/** A body that a guest supplies, and the future that tells it how sending went. */
function supplied(chunks: Chunks | undefined, trailers: Trailers): [Contents, Promise<Outcome>] {
  let report: Contents['report'] = () => {};
  const sent = new Promise<Outcome>((resolve) => (report = (outcome) => resolve(orCutOff(outcome))));
  const shortened = Promise.resolve(trailers).then(withShortError);
  // Nobody awaits the trailers of a message that is dropped.
  shortened.catch(() => {});
  return [{ chunks, trailers: shortened, report }, sent];
}

/** Copies a guest's stream into a body as fast as that is read, and reports the outcome. */
async function transmit({ chunks, trailers, report }: Contents, body: OutgoingBody): Promise<void> {
  const ended = (async (): Promise<undefined> => {
    while (!body.hasEnded) await body.pending;
    await chunks?.return?.();
  })().catch(() => undefined);
  try {
    while (chunks && !body.hasEnded) {
      const { done, value } = await chunks.next();
      if (done || !body.write(value)) break;
      while (!body.ready()) await body.pending;
    }
    const outcome = await Promise.race([trailers, ended]);
    if (outcome?.tag === 'err') body.fail(outcome.val);
    // `fetch` has no trailers, so they are dropped.
    else outcome?.val?.release();
  } catch {
    body.abandon();
  }
  const failure = body.finish();
  report(failure ? failed(failure) : ok(undefined));
}

/** What requests and responses share. */
class Message {
  readonly fields: Fields;
  readonly contents: Contents;

  constructor(headers: Fields, contents: Contents) {
    this.fields = headers;
    this.contents = contents;
  }

  static consumeBody(self: Message, handled: PromiseLike<Outcome>): [Chunks | [], Trailers] {
    const { chunks, trailers, report } = self.contents;
    report(handled);
    self.release();
    return [chunks ?? [], trailers];
  }

  getHeaders(): Fields {
    return this.fields.frozen();
  }

  /** Gives back what its head counts against the guest. */
  release(): void {
    this.fields.release();
  }

  /** Drops it unsent. */
  drop(reason: ErrorCode): void {
    this.release();
    this.contents.chunks?.return?.().catch(() => {});
    this.contents.report(failed(reason));
  }

  [DISPOSE](): void {
    this.drop(TERMINATED);
  }
}

class RequestOptions {
  timeouts: Timeouts = {};
  #isMutable = true;

  frozen(): RequestOptions {
    const copy = this.clone();
    copy.#isMutable = false;
    return copy;
  }

  getConnectTimeout(): bigint | undefined {
    return this.timeouts.connect;
  }

  setConnectTimeout(connect: bigint | undefined): void {
    this.#change({ connect });
  }

  getFirstByteTimeout(): bigint | undefined {
    return this.timeouts.firstByte;
  }

  setFirstByteTimeout(firstByte: bigint | undefined): void {
    this.#change({ firstByte });
  }

  getBetweenBytesTimeout(): bigint | undefined {
    return this.timeouts.betweenBytes;
  }

  setBetweenBytesTimeout(betweenBytes: bigint | undefined): void {
    this.#change({ betweenBytes });
  }

  clone(): RequestOptions {
    return Object.assign(new RequestOptions(), { timeouts: this.timeouts });
  }

  #change(timeouts: Timeouts): void {
    if (!this.#isMutable) throw { tag: 'immutable' };
    this.timeouts = { ...this.timeouts, ...timeouts };
  }
}

export class GuestRequest extends Message {
  readonly head: RequestHead;
  readonly options: RequestOptions | undefined;

  constructor(head: RequestHead, contents: Contents, options?: RequestOptions) {
    super(head.headers, contents);
    this.head = head;
    this.options = options;
  }

  static from(host: Host, request: Request): GuestRequest {
    const session = sessionOf(host);
    const headers = new Fields({ session, version: '0.3' }, visibleFields(request.headers));
    const body = new IncomingBody(session, request.body, { kind: 'request' });
    return new GuestRequest(new RequestHead(headers, request), received(body));
  }

  static new(
    headers: Fields,
    chunks: Chunks | undefined,
    trailers: Trailers,
    options: RequestOptions | undefined,
  ): [GuestRequest, Promise<Outcome>] {
    const [contents, sent] = supplied(chunks, trailers);
    return [new GuestRequest(new RequestHead(headers), contents, options), sent];
  }

  getMethod(): Named {
    return this.head.method;
  }

  setMethod(method: Named): void {
    this.head.method = method;
  }

  getPathWithQuery(): string | undefined {
    return this.head.pathWithQuery;
  }

  setPathWithQuery(path: string | undefined): void {
    this.head.pathWithQuery = path;
  }

  getScheme(): Named | undefined {
    return this.head.scheme;
  }

  setScheme(scheme: Named | undefined): void {
    this.head.scheme = scheme;
  }

  getAuthority(): string | undefined {
    return this.head.authority;
  }

  setAuthority(authority: string | undefined): void {
    this.head.authority = authority;
  }

  getOptions(): RequestOptions | undefined {
    return this.options?.frozen();
  }

  override release(): void {
    this.head.release();
  }
}

class GuestResponse extends Message {
  status = 200;

  static new(headers: Fields, chunks: Chunks | undefined, trailers: Trailers): [GuestResponse, Promise<Outcome>] {
    const [contents, sent] = supplied(chunks, trailers);
    return [new GuestResponse(headers, contents), sent];
  }

  getStatusCode(): number {
    return this.status;
  }

  setStatusCode(status: number): void {
    this.status = checkStatus(status);
  }

  /** Hands it to `answer`, and resolves when the guest has written all of its body. */
  async deliver(answer: (answer: Answer) => void): Promise<void> {
    const { fields, contents, status } = this;
    const body = new OutgoingBody(fields.owner.session, 'response', fields.contentLength);
    answer({ status, fields: fields.list, body });
    this.release();
    await transmit(contents, body);
  }
}

async function sendRequest(request: GuestRequest): Promise<GuestResponse> {
  const { head, fields, contents, options } = request;
  const { owner } = fields;
  const signal = currentCall()?.signal;
  const body = new OutgoingBody(owner.session, 'request', fields.contentLength);
  let exchange;
  try {
    exchange = send(head, contents.chunks && body, options?.timeouts);
  } catch (error) {
    body.abandon();
    request.drop(error instanceof HttpError ? error.payload : TERMINATED);
    throw error;
  }
  request.release();
  void transmit(contents, body);
  signal?.addEventListener('abort', exchange.abort);
  const outcome = await exchange.reply;
  signal?.removeEventListener('abort', exchange.abort);
  if (outcome.tag === 'err') throw new HttpError(outcome.val);
  const { status, fields: list, body: incoming } = outcome.val;
  return Object.assign(new GuestResponse(new Fields(owner, list), received(incoming)), { status });
}

/** The interfaces that a guest imports. */
export function http3(host: Host): Record<`wasi:http/${'types' | 'client' | 'handler'}`, object> {
  return withCheckedParams({
    'wasi:http/types': {
      Fields: fieldsClassFor(() => ({ session: sessionOf(host), version: '0.3' })),
      Request: GuestRequest,
      RequestOptions,
      Response: GuestResponse,
    },
    'wasi:http/client': { send: sendRequest },
    // What a middleware passes on goes to `fetch` too.
    'wasi:http/handler': { handle: sendRequest },
  });
}
