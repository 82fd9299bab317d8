// What precedes a request's body, as both versions describe it. A setter refuses by throwing, as a WIT `result` asks.
import { refuse } from './errors.ts';
import { type Fields, TOKEN } from './fields.ts';

/** A case of the variant `method` or `scheme`. */
export interface Named {
  readonly tag: string;
  readonly val?: string;
}

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'DELETE', 'CONNECT', 'OPTIONS', 'TRACE', 'PATCH'];

// From RFC 3986. A path may also hold what browsers leave unescaped.
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const AUTHORITY = /^(?:[\w.~%!$&'()*+,;=:-]*@)?(?:[\w.~%!$&'()*+,;=-]+|\[[\da-f:.]+\])(?::\d*)?$/i;
const PATH_WITH_QUERY = /^[!"$-;=?-_a-~\u0080-\uffff]*$/;

/** The refusal of a `result` without an error value. */
export function reject(): never {
  throw { tag: 'err' };
}

/** The timeouts of a request, in nanoseconds. */
export interface Timeouts {
  connect?: bigint;
  firstByte?: bigint;
  betweenBytes?: bigint;
}

export class RequestHead {
  readonly headers: Fields;
  #method = 'GET';
  #scheme: string | undefined;
  #authority: string | undefined;
  #path: string | undefined;
  /** The characters of the four that count against the guest. */
  #held = 0;

  constructor(headers: Fields, request?: Request) {
    this.headers = headers;
    if (!request) return;
    const { protocol, host, pathname, search } = new URL(request.url);
    this.#method = request.method;
    this.#scheme = protocol.slice(0, -1);
    this.#authority = host;
    this.#path = pathname + search;
  }

  get methodName(): string {
    return this.#method;
  }

  get method(): Named {
    return METHODS.includes(this.#method) ? { tag: this.#method.toLowerCase() } : { tag: 'other', val: this.#method };
  }

  set method({ tag, val = tag.toUpperCase() }: Named) {
    this.#method = this.#accept(val, TOKEN, this.#method);
  }

  get scheme(): Named | undefined {
    const scheme = this.#scheme;
    if (scheme === undefined) return undefined;
    return /^https?$/i.test(scheme) ? { tag: scheme.toUpperCase() } : { tag: 'other', val: scheme };
  }

  set scheme(scheme: Named | undefined) {
    this.#scheme = this.#accept(scheme && (scheme.val ?? scheme.tag.toLowerCase()), SCHEME, this.#scheme);
  }

  get authority(): string | undefined {
    return this.#authority;
  }

  set authority(authority: string | undefined) {
    this.#authority = this.#accept(authority, AUTHORITY, this.#authority);
  }

  get pathWithQuery(): string | undefined {
    return this.#path;
  }

  set pathWithQuery(path: string | undefined) {
    this.#path = this.#accept(path === '' ? '/' : path, PATH_WITH_QUERY, this.#path);
  }

  /** Where to send it. Throws an HttpError if that is no http or https address. */
  url(): URL {
    const scheme = (this.#scheme ?? 'https').toLowerCase();
    const path = this.#path ?? '/';
    if (scheme !== 'http' && scheme !== 'https') refuse('HTTP-protocol-error');
    // A path without its slash would become part of the host's name.
    if (!this.#authority || this.#authority.includes('@') || !/^[/?]/.test(path)) refuse('HTTP-request-URI-invalid');
    try {
      return new URL(`${scheme}://${this.#authority}${path}`);
    } catch {
      return refuse('HTTP-request-URI-invalid');
    }
  }

  /** Lets go of its texts, and gives back what they count against the guest. */
  release(): void {
    this.#method = 'GET';
    this.#scheme = this.#authority = this.#path = undefined;
    this.headers.owner.session.hold(-this.#held);
    this.#held = 0;
    this.headers.release();
  }

  #accept<Text extends string | undefined>(text: Text, syntax: RegExp, before: string = ''): Text {
    const { session } = this.headers.owner;
    const isValid = typeof text === 'string' && text.length <= session.maxHeaderBytes && syntax.test(text);
    if (text !== undefined && !isValid) reject();
    const growth = Math.max((text?.length ?? 0) - before.length, -this.#held);
    session.hold(growth);
    this.#held += growth;
    return text;
  }
}

/** Refuses a number that is no HTTP status. */
export function checkStatus(status: number): number {
  return status >= 100 && status <= 599 ? status : reject();
}
