// WASI for components. Only a host that runs one loads this, and 0.3 and HTTP only for a component that imports them.
import type { PlannedImage } from '@wasmport/component/image';
import type { Image } from '@wasmport/runtime/image';
import { toBytes } from '../bytes.ts';
import type { Host } from '../parts/system.ts';
import { type Interfaces, interfacesOf } from './interfaces.ts';

/** An interface's name and the preview that it is of. A name without a version is taken for 0.2. */
export function trackOf(key: string): string {
  return key.replace(/@0\.2\..*/, '').replace(/@0\.3\..*/, '@0.3');
}

/** Whether a component may have an import with `text` in its name. Bytes are only searched, to spare decoding them twice. */
function mayImport(component: Image | Uint8Array, text: string): boolean {
  if (!ArrayBuffer.isView(component))
    return (component as PlannedImage).plan.imports.some(({ name }) => name.includes(text));
  const sought = toBytes(text);
  for (let at = -1; (at = component.indexOf(sought[0], at + 1)) >= 0;) {
    if (component[at + 1] === sought[1] && sought.every((byte, index) => component[at + index] === byte)) return true;
  }
  return false;
}

/**
 * Loads what a component needs, or without one all there is, and gives a function that makes the interfaces. Those that
 * the host gives are left out, in all versions of their preview.
 */
export async function loadInterfaces(
  component?: Image | Uint8Array,
  hostImports: object = {},
): Promise<(host: Host) => Interfaces> {
  const needs3 = !component || mayImport(component, '@0.3.');
  const preview3 = needs3 ? (await import('../preview3/index.ts')).preview3 : undefined;
  const needsHttp = !component || mayImport(component, 'wasi:http/');
  const http2 = needsHttp ? (await import('../http/preview2.ts')).http2 : undefined;
  const http3 = needsHttp && needs3 ? (await import('../http/preview3.ts')).http3 : undefined;
  const replaced = new Set(Object.keys(hostImports).map(trackOf));
  return (host) => {
    const all = Object.entries(interfacesOf(host, { preview3, http2, http3 }));
    return Object.fromEntries(all.filter(([key]) => !replaced.has(trackOf(key))));
  };
}
