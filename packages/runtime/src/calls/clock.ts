/** Milliseconds from some fixed moment. Worklets and engine shells may have no `performance`. */
export const clockTime = (): number => (typeof performance === 'object' ? performance : Date).now();
