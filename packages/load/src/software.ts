import { BACKEND, type Namespace } from '@wasmport/backend/backend';
import type { ModuleImage } from '@wasmport/runtime/image';
import type { CompileOptions, Engine } from './light.ts';

/** Compiles on a software backend. Bytes that are `trusted` to be the image's own are not validated again. */
export function compileSoftware(
  namespace: Namespace,
  image: ModuleImage,
  options?: CompileOptions,
  bytes: Uint8Array = image.bytes!() as Uint8Array,
  trusted: boolean = true,
): void {
  const module = trusted
    ? namespace[BACKEND].compileTrusted(bytes, options)
    : new (namespace as unknown as Engine).Module(bytes, options);
  image.compiled = [namespace, module];
}

/** What a fallback module exports. */
export interface Fallback {
  namespace(): Namespace;
  compile(image: ModuleImage, options?: CompileOptions, bytes?: Uint8Array, trusted?: boolean): void;
}

export function fallbackOn(namespace: () => Namespace): Fallback {
  return { namespace, compile: (...args) => compileSoftware(namespace(), ...args) };
}
