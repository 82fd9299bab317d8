/**
 * Milliseconds from some fixed moment. Worklets and engine shells may have no `performance`. In Node that is a getter,
 * so it is read only once: each host call in a slice asks for the time.
 */
export const clockTime = (): number => (globalThis.performance ?? Date).now();
