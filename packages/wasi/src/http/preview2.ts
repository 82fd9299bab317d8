// wasi:http 0.2, as plain host objects in jco's conventions.
import { DISPOSE } from '@wasmport/runtime/protocol';
import { type Until, untilFor } from '../component/calls.ts';
import { withCheckedParams } from '../component/parameters.ts';
import { fail } from '../errno.ts';
import type { Host } from '../parts/system.ts';
import { Blocked } from '../parts/wait.ts';
import { InputStream, IoError, OutputStream, Pollable, waitingFor } from '../preview2/io.ts';
import { type Exchange, type Reply, send } from './client.ts';
import { type ErrorCode, failed, HttpError, ok, type Outcome, refuse } from './errors.ts';
import { Fields, fieldsClassFor, type FieldsOwner, visibleFields } from './fields.ts';
import { checkStatus, type Named, reject, RequestHead, type Timeouts } from './head.ts';
import * as incoming from './incoming-body.ts';
import * as outgoing from './outgoing-body.ts';
import type { Answer } from './response.ts';
import { sessionOf } from './session.ts';

/** The guest that made or was given a resource, and how it waits. */
interface Guest extends FieldsOwner {
  readonly until: Until;
}

const guestFor = (host: Host): Guest => ({ session: sessionOf(host), until: untilFor(host), version: '0.2' });
const guestOf = (headers: Fields): Guest => headers.owner as Guest;

/** Why a body's stream failed. */
class BodyError extends IoError {
  readonly errorCode: ErrorCode;

  constructor(errorCode: ErrorCode) {
    super('EIO');
    this.errorCode = errorCode;
  }

  override toDebugString(): string {
    return this.errorCode.tag;
  }
}

/** Throws the `stream-error` of a body that has ended. */
function endStream(failure: ErrorCode | undefined): never {
  throw failure ? { tag: 'last-operation-failed', val: new BodyError(failure) } : { tag: 'closed' };
}

/** What can be taken once. */
class Once<Value> {
  #value: Value | undefined;

  constructor(value: Value) {
    this.#value = value;
  }

  /** What has not been taken. */
  get left(): Value | undefined {
    return this.#value;
  }

  take(): Value {
    const value = this.#value ?? reject();
    this.#value = undefined;
    return value;
  }
}

class BodyInput extends InputStream {
  readonly #body: incoming.IncomingBody;

  constructor(until: Until, body: incoming.IncomingBody) {
    super(until, body);
    this.#body = body;
  }

  protected override end(): never {
    return endStream(this.#body.failure);
  }
}

class FutureTrailers {
  readonly #guest: Guest;
  readonly #body: incoming.IncomingBody;
  #isTaken = false;

  constructor(guest: Guest, body: incoming.IncomingBody) {
    this.#guest = guest;
    this.#body = body;
  }

  subscribe(): Pollable {
    return new Pollable(this.#guest.until, () => (this.#skipToEnd() ? undefined : new Blocked([this.#body])));
  }

  /** `fetch` has no trailers, so there are none. */
  get(): { tag: 'ok'; val: Outcome } | { tag: 'err' } | undefined {
    if (!this.#skipToEnd()) return undefined;
    if (this.#isTaken) return { tag: 'err' };
    this.#isTaken = true;
    return { tag: 'ok', val: this.#body.failure ? failed(this.#body.failure) : ok(undefined) };
  }

  [DISPOSE](): void {
    this.#body.close();
  }

  #skipToEnd(): boolean {
    while (this.#body.ready()) if (this.#body.read(Infinity).length === 0) return true;
    return false;
  }
}

class IncomingBody {
  readonly #guest: Guest;
  readonly #body: incoming.IncomingBody;
  readonly #stream: Once<incoming.IncomingBody>;

  constructor(guest: Guest, body: incoming.IncomingBody) {
    this.#guest = guest;
    this.#body = body;
    this.#stream = new Once(body);
  }

  static finish(self: IncomingBody): FutureTrailers {
    return new FutureTrailers(self.#guest, self.#body);
  }

  stream(): InputStream {
    return new BodyInput(this.#guest.until, this.#stream.take());
  }

  [DISPOSE](): void {
    this.#body.close();
  }
}

/** What a request and a response that come to the guest share. */
class IncomingMessage {
  readonly #headers: Fields;
  readonly #body: Once<incoming.IncomingBody>;

  constructor(headers: Fields, body: incoming.IncomingBody) {
    this.#headers = headers;
    this.#body = new Once(body);
  }

  headers(): Fields {
    return this.#headers.frozen();
  }

  consume(): IncomingBody {
    return new IncomingBody(guestOf(this.#headers), this.#body.take());
  }

  [DISPOSE](): void {
    this.#headers.release();
    this.#body.left?.close();
  }
}

class IncomingRequest extends IncomingMessage {
  readonly #head: RequestHead;

  constructor(guest: Guest, request: Request) {
    const headers = new Fields(guest, visibleFields(request.headers));
    super(headers, new incoming.IncomingBody(guest.session, request.body, { kind: 'request' }));
    this.#head = new RequestHead(headers, request);
  }

  method(): Named {
    return this.#head.method;
  }

  pathWithQuery(): string | undefined {
    return this.#head.pathWithQuery;
  }

  scheme(): Named | undefined {
    return this.#head.scheme;
  }

  authority(): string | undefined {
    return this.#head.authority;
  }
}

class IncomingResponse extends IncomingMessage {
  readonly #status: number;

  constructor(guest: Guest, { status, fields, body }: Reply) {
    super(new Fields(guest, fields), body);
    this.#status = status;
  }

  status(): number {
    return this.#status;
  }
}

class BodyOutput extends OutputStream {
  readonly #body: outgoing.OutgoingBody;

  constructor(until: Until, body: outgoing.OutgoingBody) {
    const ready = (): boolean => body.ready();
    super(until, {
      ready,
      get pending(): Promise<void> {
        return body.pending;
      },
      write: (bytes) => void (body.write(bytes) || fail('EPIPE')),
    });
    this.#body = body;
  }

  override checkWrite(): bigint {
    return this.#body.hasEnded ? this.end() : super.checkWrite();
  }

  protected override end(): never {
    const { failure } = this.#body;
    return endStream(failure?.tag === 'connection-terminated' ? undefined : failure);
  }
}

class OutgoingBody {
  readonly #until: Until;
  readonly #body: outgoing.OutgoingBody;
  readonly #stream: Once<outgoing.OutgoingBody>;

  constructor(until: Until, body: outgoing.OutgoingBody) {
    this.#until = until;
    this.#body = body;
    this.#stream = new Once(body);
  }

  /** `fetch` has no trailers, so they are dropped. */
  static finish(self: OutgoingBody, trailers: Fields | undefined): void {
    trailers?.release();
    const failure = self.#body.finish();
    if (failure) throw new HttpError(failure);
  }

  write(): OutputStream {
    return new BodyOutput(this.#until, this.#stream.take());
  }

  [DISPOSE](): void {
    this.#body.abandon();
  }
}

/** What a request and a response that the guest makes share. */
class OutgoingMessage {
  readonly fields: Fields;
  /** Absent until the guest asks for it. */
  content: outgoing.OutgoingBody | undefined;
  readonly #kind: 'request' | 'response';

  constructor(headers: Fields, kind: 'request' | 'response') {
    this.fields = headers;
    this.#kind = kind;
  }

  headers(): Fields {
    return this.fields.frozen();
  }

  body(): OutgoingBody {
    if (this.content) reject();
    const { session, until } = guestOf(this.fields);
    this.content = new outgoing.OutgoingBody(session, this.#kind, this.fields.contentLength);
    return new OutgoingBody(until, this.content);
  }

  [DISPOSE](): void {
    this.fields.release();
    this.content?.discard();
  }
}

class OutgoingRequest extends OutgoingMessage {
  readonly head: RequestHead;

  constructor(headers: Fields) {
    super(headers, 'request');
    this.head = new RequestHead(headers);
  }

  method(): Named {
    return this.head.method;
  }

  setMethod(method: Named): void {
    this.head.method = method;
  }

  pathWithQuery(): string | undefined {
    return this.head.pathWithQuery;
  }

  setPathWithQuery(path: string | undefined): void {
    this.head.pathWithQuery = path;
  }

  scheme(): Named | undefined {
    return this.head.scheme;
  }

  setScheme(scheme: Named | undefined): void {
    this.head.scheme = scheme;
  }

  authority(): string | undefined {
    return this.head.authority;
  }

  setAuthority(authority: string | undefined): void {
    this.head.authority = authority;
  }

  override [DISPOSE](): void {
    this.head.release();
    super[DISPOSE]();
  }
}

class OutgoingResponse extends OutgoingMessage {
  #status = 200;

  constructor(headers: Fields) {
    super(headers, 'response');
  }

  statusCode(): number {
    return this.#status;
  }

  setStatusCode(status: number): void {
    this.#status = checkStatus(status);
  }
}

class RequestOptions {
  readonly timeouts: Timeouts = {};

  connectTimeout(): bigint | undefined {
    return this.timeouts.connect;
  }

  setConnectTimeout(duration: bigint | undefined): void {
    this.timeouts.connect = duration;
  }

  firstByteTimeout(): bigint | undefined {
    return this.timeouts.firstByte;
  }

  setFirstByteTimeout(duration: bigint | undefined): void {
    this.timeouts.firstByte = duration;
  }

  betweenBytesTimeout(): bigint | undefined {
    return this.timeouts.betweenBytes;
  }

  setBetweenBytesTimeout(duration: bigint | undefined): void {
    this.timeouts.betweenBytes = duration;
  }
}

class ResponseOutparam {
  readonly #deliver: (answer: Answer | Error) => void;

  constructor(deliver: (answer: Answer | Error) => void) {
    this.#deliver = deliver;
  }

  static set(param: ResponseOutparam, outcome: Outcome<OutgoingResponse>): void {
    if (outcome.tag === 'err') return param.#deliver(new HttpError(outcome.val));
    const { fields, content } = outcome.val;
    param.#deliver({ status: outcome.val.statusCode(), fields: fields.list, body: content });
    fields.release();
  }

  sendInformational(status: number, headers: Fields): never {
    headers.release();
    return status < 100 || status > 199
      ? refuse('HTTP-protocol-error')
      : refuse('internal-error', 'a Response cannot be informational');
  }
}

class FutureIncomingResponse {
  readonly pending: Promise<void>;
  readonly #guest: Guest;
  readonly #exchange: Exchange;
  #outcome: Outcome<Reply> | undefined;
  #isTaken = false;

  constructor(guest: Guest, exchange: Exchange) {
    this.#guest = guest;
    this.#exchange = exchange;
    this.pending = exchange.reply.then((outcome) => void (this.#outcome = outcome));
  }

  ready(): boolean {
    return this.#outcome !== undefined;
  }

  subscribe(): Pollable {
    return new Pollable(this.#guest.until, () => waitingFor(this));
  }

  get(): { tag: 'ok'; val: Outcome<IncomingResponse> } | { tag: 'err' } | undefined {
    const outcome = this.#outcome;
    if (!outcome) return undefined;
    if (this.#isTaken) return { tag: 'err' };
    this.#isTaken = true;
    return { tag: 'ok', val: outcome.tag === 'ok' ? ok(new IncomingResponse(this.#guest, outcome.val)) : outcome };
  }

  [DISPOSE](): void {
    if (this.#isTaken) return;
    this.#exchange.abort();
    void this.#exchange.reply.then((outcome) => outcome.tag === 'ok' && outcome.val.body.close());
  }
}

function handle(request: OutgoingRequest, options: RequestOptions | undefined): FutureIncomingResponse {
  try {
    return new FutureIncomingResponse(guestOf(request.fields), send(request.head, request.content, options?.timeouts));
  } catch (error) {
    request.content?.discard();
    throw error;
  } finally {
    request.head.release();
  }
}

/** The arguments of a guest's `incoming-handler.handle`. */
export function incomingCall(
  host: Host,
  request: Request,
  deliver: (answer: Answer | Error) => void,
): [object, object] {
  return [new IncomingRequest(guestFor(host), request), new ResponseOutparam(deliver)];
}

/** The interfaces that a guest imports. */
export function http2(host: Host): Record<`wasi:http/${'types' | 'outgoing-handler'}`, object> {
  return withCheckedParams({
    'wasi:http/types': {
      Fields: fieldsClassFor(() => guestFor(host)),
      FutureIncomingResponse,
      FutureTrailers,
      IncomingBody,
      IncomingRequest,
      IncomingResponse,
      OutgoingBody,
      OutgoingRequest,
      OutgoingResponse,
      RequestOptions,
      ResponseOutparam,
      httpErrorCode: (error: Partial<BodyError>): ErrorCode | undefined => error.errorCode,
    },
    'wasi:http/outgoing-handler': { handle },
  });
}
