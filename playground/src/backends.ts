import type { BackendName } from 'wasmport';
import { messageOf } from './ui.ts';

export const backends: BackendName[] = ['native', 'js', 'interpreter'];

/** What to show in place of a backend's result. A page may forbid WebAssembly, eval or both. */
export function whyNot(error: unknown): string {
  const forbidden = (error as { code?: string }).code === 'BackendUnavailable';
  return forbidden ? 'not allowed on this page' : messageOf(error);
}
