/** What this host allows. Each is found by trying, once, since a page's CSP reports every attempt. */

let compiles: boolean | undefined;
let evaluates: boolean | undefined;

function works(attempt: () => unknown): boolean {
  try {
    return !!attempt();
  } catch {
    return false;
  }
}

export const hostCompiles = (): boolean =>
  (compiles ??= works(() => new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]))));

export const hostEvaluates = (): boolean => (evaluates ??= works(() => new Function('')));
