import { Trap, UsageError } from '@wasmport/runtime/errors';
import { checkOption, is, OBJECT, type Rule } from '@wasmport/runtime/options';
import { DISPOSE } from '@wasmport/runtime/protocol';
import { sizeOfFields } from '../http/fields.ts';
import { DEFAULT_MAX_HEADER_BYTES } from '../http/options.ts';
import { toResponse } from '../http/response.ts';
import { checkNames } from '../options.ts';
import { maxDelay } from '../parts/clock.ts';
import { WASI_OPTIONS } from '../parts/system.ts';
import { INSTANCE_OPTIONS, type RunOptions } from '../run.ts';
import { entryOf, type Visit } from './entries.ts';
import { imageOfService, instancesOf, type Service } from './instances.ts';
import { Turnstile } from './turnstile.ts';

/** The options of `run`, of which fuel, the deadline and limits hold for each request by itself, and some more. */
export interface HandlerOptions extends Omit<RunOptions, 'stdin'> {
  /** Keeps this many instances, and resets one after each request. By default each request gets a new instance. */
  readonly pool?: number;
  /** The most requests that are served at once. The default is the size of the pool, or 100. */
  readonly maxConcurrentRequests?: number;
  /** The most requests that wait for their turn. More get the status 503. The default is 10,000. */
  readonly maxWaitingRequests?: number;
  /** Is told why a request failed. The default is `console.error`. */
  readonly onError?: (error: unknown, request: Request) => void;
  /** Disposes of the handler. */
  readonly signal?: AbortSignal;
}

/** Answers a request. It rejects only if the request's own `signal` aborts, or the handler is disposed of. */
export interface Handler {
  (request: Request): Promise<Response>;
  /** Stops the guests that are running, and refuses further requests. */
  dispose(): void;
  /** The same as `dispose`. */
  [DISPOSE](): void;
}

const count = (least: number): Rule => ({
  expected: `an integer of ${least} or more`,
  accepts: (value) => Number.isInteger(value) && (value as number) >= least,
});

const OWN_RULES: Record<string, Rule> = {
  pool: count(1),
  maxConcurrentRequests: count(1),
  maxWaitingRequests: count(0),
  onError: is('function'),
  imports: OBJECT,
  signal: OBJECT,
};

function checkHandlerOptions(options: HandlerOptions): void {
  const forWasi = WASI_OPTIONS.filter((name) => name !== 'stdin');
  checkNames('createHandler()', options, [...forWasi, ...INSTANCE_OPTIONS, ...Object.keys(OWN_RULES)]);
  for (const [name, value] of Object.entries(options)) {
    if (name in OWN_RULES && value !== undefined) checkOption(value, OWN_RULES[name], name);
  }
}

/** The status for a request that is refused before any guest sees it. */
function refusal(
  { headers }: Request,
  { maxHeaderBytes = DEFAULT_MAX_HEADER_BYTES, maxBodyBytes = Infinity }: HandlerOptions,
): number | undefined {
  if (sizeOfFields([...headers]) > maxHeaderBytes) return 431;
  return Number(headers.get('content-length')) > maxBodyBytes ? 413 : undefined;
}

/** A guest notices its deadline only while it runs, so one that waits for a silent stream is stopped from here. */
function watchDeadline({ deadline }: HandlerOptions, stop: AbortController): () => void {
  if (typeof deadline !== 'object' || deadline.onExpire || !(deadline.ms! <= maxDelay)) return () => {};
  const timer = setTimeout(() => stop.abort(new Trap('Interrupt', 'the deadline passed')), deadline.ms);
  return () => clearTimeout(timer);
}

/**
 * Makes a fetch handler of a component that serves wasi:http 0.2 or 0.3. Each request has an instance to itself, so a
 * trap fails that request alone: with the status 500, or with an error in its body if the response has begun.
 *
 * ```js
 * const handle = await createHandler(service, { fuel: 1e9 });
 * const response = await handle(new Request('http://localhost/'));
 * ```
 *
 * @throws CompileError, LinkError or UsageError
 */
export async function createHandler(
  source: Service | PromiseLike<Service>,
  options: HandlerOptions = {},
): Promise<Handler> {
  checkHandlerOptions(options);
  const { pool = Infinity, maxConcurrentRequests = options.pool ?? 100, maxWaitingRequests = 10_000 } = options;
  const { onError = (error: unknown): void => console.error(error) } = options;
  const image = await imageOfService(source, options);
  const entry = await entryOf(image);
  const instances = await instancesOf(image, options, options.pool);
  // A missing import shows now, and not at the first request.
  try {
    (await instances.take()).dispose();
  } catch (error) {
    instances.dispose();
    throw error;
  }

  const turnstile = new Turnstile(Math.min(pool, maxConcurrentRequests), maxWaitingRequests);
  const visits = new Set<AbortController>();
  let disposal: Error | undefined;

  async function runGuest(request: Request, stop: AbortController, deliver: Visit['deliver']): Promise<void> {
    const { signal } = stop;
    const instance = await instances.take();
    const stopWatching = watchDeadline(options, stop);
    try {
      signal.throwIfAborted();
      const stopped = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
      await Promise.race([
        stopped,
        entry({ instance, host: { system: instance.wasi.system, store: instance.store }, request, signal, deliver }),
      ]);
    } finally {
      stopWatching();
      instance.dispose();
    }
  }

  async function serve(request: Request, respond: (response: Response) => void): Promise<void> {
    const stop = new AbortController();
    let isWanted = true;
    let hasAnswered = false;
    const hangUp = (reason: unknown): void => {
      isWanted = false;
      stop.abort(reason);
    };
    const onAbort = (): void => hangUp(request.signal.reason);
    const deliver: Visit['deliver'] = (answer) => {
      try {
        if (answer instanceof Error) throw answer;
        respond(toResponse(answer, request, hangUp));
        hasAnswered = true;
      } catch (error) {
        stop.abort(error);
      }
    };
    request.signal.addEventListener('abort', onAbort);
    visits.add(stop);
    try {
      await turnstile.enter(stop.signal);
      await runGuest(request, stop, deliver).finally(() => turnstile.leave());
      stop.signal.throwIfAborted();
      if (!hasAnswered) throw new UsageError('NoResponse', 'the guest returned without setting a response');
    } catch (error) {
      if (!isWanted || disposal) throw stop.signal.reason;
      onError(error, request);
      respond(new Response(null, { status: 500 }));
    } finally {
      request.signal.removeEventListener('abort', onAbort);
      visits.delete(stop);
    }
  }

  async function handle(request: Request): Promise<Response> {
    if (disposal) throw disposal;
    if (!request?.headers || !request.signal) throw new UsageError('InvalidArgument', 'a handler takes a Request');
    request.signal.throwIfAborted();
    const status = turnstile.isFull ? 503 : refusal(request, options);
    if (status) return new Response(null, { status });
    return new Promise((resolve, reject) => serve(request, resolve).catch(reject));
  }

  function dispose(): void {
    disposal ??= new UsageError('Disposed', 'the handler was disposed of');
    for (const stop of visits) stop.abort(disposal);
    instances.dispose();
    options.signal?.removeEventListener('abort', dispose);
  }

  options.signal?.addEventListener('abort', dispose);
  if (options.signal?.aborted) dispose();
  return Object.assign(handle, { dispose, [DISPOSE]: dispose });
}
