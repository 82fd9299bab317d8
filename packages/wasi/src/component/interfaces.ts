import type { Host } from '../parts/system.ts';
import { preview2 } from '../preview2/index.ts';

/** The versions of 0.3 that are provided. Their interfaces are the same. */
export const preview3Versions: readonly string[] = ['0.3.0', '0.3.0-rc-2026-03-15'];

/** Interfaces by the key under which a component's imports find them. */
export type Interfaces = Record<string, object>;

/** What only some components need. */
export type Extras = Partial<Record<'preview3' | 'http2' | 'http3', (host: Host) => Interfaces>>;

/** The interfaces of 0.2, under keys without a version, and those of the extras. */
export function interfacesOf(host: Host, { preview3, http2, http3 }: Extras): Interfaces {
  const versioned = Object.entries({ ...preview3?.(host), ...http3?.(host) }).flatMap(([name, members]) =>
    preview3Versions.map((version) => [`${name}@${version}`, members] as const),
  );
  return { ...preview2(host), ...http2?.(host), ...Object.fromEntries(versioned) };
}
