/** What the page keeps across a reload. A browser may forbid storage, and the page then works without. */

export function recall<Value>(key: string): Value | undefined {
  try {
    return JSON.parse(localStorage.getItem(`wasmport:${key}`) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: unknown): void {
  try {
    localStorage.setItem(`wasmport:${key}`, JSON.stringify(value ?? null));
  } catch {
    // Storage is forbidden or full.
  }
}
