import { backendIn, COMPILE_OPTIONS } from '../loading/backends.ts';
import { UsageError } from '../errors.ts';
import { hostCompiles, hostEvaluates } from '../loading/host.ts';
import { type Asset, type ComponentAsset, imageOf } from '../image.ts';
import { PROBES } from '../loading/probes.ts';
import type { BackendName } from './types.ts';

/** `(import "wasm:js-string" "cast" (func))`, which has the wrong type, and so is invalid where the builtins exist. */
const WRONG_BUILTIN = 'AGFzbQEAAAABBAFgAAACFwEOd2FzbTpqcy1zdHJpbmcEY2FzdAAA';

function hostHas(feature: string): boolean {
  const validate = WebAssembly.validate as (bytes: Uint8Array, options: object) => boolean;
  const isValid = (text: string): boolean =>
    validate(
      Uint8Array.from(atob(text), (it) => it.charCodeAt(0)),
      COMPILE_OPTIONS,
    );
  const probe = PROBES[feature as keyof typeof PROBES];
  return feature === 'js-string' ? !isValid(WRONG_BUILTIN) : !probe || isValid(probe);
}

/**
 * The backend that runs an asset, a Module or an Instance. For an asset that nothing has compiled yet, the one that
 * `instantiate` would choose.
 */
export function backendOf(
  source: Asset<unknown, unknown> | ComponentAsset<unknown, unknown> | { readonly backend: BackendName },
): BackendName {
  const image = imageOf(source);
  const own = (source as { backend?: unknown } | undefined)?.backend;
  if (typeof own === 'string') return own as BackendName;
  if (!image)
    throw new UsageError('InvalidSource', 'backendOf takes an imported .wasm or .wat file, a Module or an Instance');
  const chosen = image.compiled?.[0] ?? image.backend;
  if (chosen) return typeof chosen === 'string' ? chosen : backendIn(chosen).name;
  if (!image.kind && image.precompiled) return 'js';
  if (hostCompiles() && (image.features ?? []).every(hostHas)) return backendIn(WebAssembly).name;
  return hostEvaluates() ? 'js' : 'interpreter';
}
