import { chooseBackend } from '@wasmport/backend/choice/choose';
import { UsageError } from '../errors.ts';
import { type Asset, type ComponentAsset, imageOf } from '../image.ts';
import { backendIn } from '../loading/native.ts';
import type { BackendName } from './types.ts';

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
  const fixed = image.compiled?.[0] ?? image.backend;
  if (fixed) return typeof fixed === 'string' ? fixed : backendIn(fixed).name;
  if (!image.kind && image.precompiled) return 'js';
  const chosen = chooseBackend(image);
  // The polyfill may have put a software backend in the host's place.
  if (chosen === 'native') return backendIn(WebAssembly).name;
  return image.fallback ? 'js' : chosen;
}
