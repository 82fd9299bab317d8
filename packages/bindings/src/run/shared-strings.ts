/** Strings in a shared memory, which browsers' encoders and decoders refuse, and which grows under its views. */
import { type Guest, memory } from './guest.ts';
import { decode } from './strings.ts';

export function liftSharedString(g: Guest, at: number, length: number): string {
  g.length = length;
  return decode(memory(g, at + length).slice(at, at + length));
}

export function liftSharedCString(g: Guest, at: number): string | null {
  if (!at) return null;
  for (let end = at; ;) {
    const bytes = memory(g, end + 1);
    end = bytes.indexOf(0, end);
    if (end >= 0) return liftSharedString(g, at, end - at);
    end = bytes.length;
  }
}
