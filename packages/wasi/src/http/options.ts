import { check, checkCounts } from '../options.ts';

/** A guest's way out, and the bounds on what it does with HTTP. */
export interface HttpOptions {
  /**
   * Sends the guest's requests; without it, each is denied. It gets a Request whose `redirect` is `'manual'`, so a
   * redirect comes back to the guest, and what the guest sends next comes here again. Throw to deny a request.
   */
  readonly fetch?: (request: Request) => Response | PromiseLike<Response>;
  /** The most bytes of one message's headers, with 32 more counted for each. The default is 65,536. */
  readonly maxHeaderBytes?: number;
  /** The most bytes of one body, in either direction. Bodies are streamed, so by default there is no limit. */
  readonly maxBodyBytes?: number;
  /** The most requests that the guest may have under way at once. The default is 64. */
  readonly maxFetches?: number;
}

export const HTTP_OPTIONS: readonly (keyof HttpOptions)[] = ['fetch', 'maxHeaderBytes', 'maxBodyBytes', 'maxFetches'];

export const DEFAULT_MAX_HEADER_BYTES = 65_536;

export function checkHttpOptions({ fetch, maxHeaderBytes, maxBodyBytes, maxFetches }: HttpOptions): void {
  check(fetch === undefined || typeof fetch === 'function', '`fetch` must be a function from a Request to a Response.');
  checkCounts({ maxHeaderBytes, maxBodyBytes, maxFetches });
}
