// wasi:http's `error-code`, which is the same in 0.2 and 0.3.

/** A case of the variant `error-code`. */
export interface ErrorCode {
  readonly tag: string;
  readonly val?: unknown;
}

/** A WIT `result` whose error is an `error-code`. */
export type Outcome<T = undefined> = { tag: 'ok'; val: T } | { tag: 'err'; val: ErrorCode };

export const ok = <T>(val: T): Outcome<T> => ({ tag: 'ok', val });
export const failed = (val: ErrorCode): Outcome<never> => ({ tag: 'err', val });

/** The most text that is kept of an error that a guest gives. No limit counts it. */
const MAX_ERROR_TEXT = 1024;

function textLengthOf(value: unknown): number {
  if (typeof value === 'string') return value.length;
  return Object.values(Object(value)).reduce((sum: number, part) => sum + textLengthOf(part), 0);
}

/** A guest's outcome as the host may keep it. */
export function withShortError<T>(outcome: Outcome<T>): Outcome<T> {
  const isLong = outcome.tag === 'err' && textLengthOf(outcome.val) > MAX_ERROR_TEXT;
  return isLong ? failed({ tag: 'internal-error' }) : outcome;
}

/** An `error-code` as an Error. Thrown from a host function, its payload reaches the guest. */
export class HttpError extends Error {
  override readonly name = 'HttpError';
  readonly payload: ErrorCode;

  constructor(payload: ErrorCode) {
    super(typeof payload.val === 'string' ? `${payload.tag}: ${JSON.stringify(payload.val)}` : payload.tag);
    this.payload = payload;
  }
}

export function refuse(tag: string, val?: unknown): never {
  throw new HttpError({ tag, val });
}

/** By the `code` that Node gives the cause of a failed fetch. The first match wins. */
const CAUSES: [RegExp, ErrorCode][] = [
  [/^(ENOTFOUND|EAI_)/, { tag: 'DNS-error', val: {} }],
  [/^ECONNREFUSED$/, { tag: 'connection-refused' }],
  [/^E(HOST|NET)UNREACH$/, { tag: 'destination-IP-unroutable' }],
  [/^ETIMEDOUT$|CONNECT_TIMEOUT/, { tag: 'connection-timeout' }],
  [/(HEADERS|BODY)_TIMEOUT/, { tag: 'connection-read-timeout' }],
  [/^(ECONNRESET|EPIPE|UND_ERR_SOCKET)$/, { tag: 'connection-terminated' }],
  [/CERT|_VERIFY_/, { tag: 'TLS-certificate-error' }],
  [/^ERR_(SSL|TLS)/, { tag: 'TLS-protocol-error' }],
  [/^HPE_/, { tag: 'HTTP-protocol-error' }],
];

/** What a guest is told of a failure. It never sees a message of the host's, which may hold a secret. */
export function errorCodeOf(error: unknown, otherwise: string): ErrorCode {
  if (error instanceof HttpError) return error.payload;
  const { cause } = Object(error);
  if (cause instanceof HttpError) return cause.payload;
  const code = String(cause?.code ?? Object(error).code);
  return CAUSES.find(([pattern]) => pattern.test(code))?.[1] ?? { tag: otherwise };
}
