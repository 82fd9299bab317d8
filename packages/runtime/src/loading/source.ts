/** From what a caller passes as a module to its image. */
import { type Image, IMAGE_VERSION, imageOf } from '../image.ts';
import { lazy } from '../lazy.ts';
import { isPlainlyBaked } from '../options/names.ts';
import type { EngineOptions } from '../options/types.ts';
import { hasOwnExtensions } from './check-image.ts';
import { loadPart } from './parts.ts';

/** Awaits a source, unless it is an asset, which may export `then`. For that reason the result is in a list. */
export const settle = async (source: unknown): Promise<[source: unknown]> => [imageOf(source) ? source : await source];

/**
 * The image of a settled source with all that `config` asks for, which may take loading, validating and rewriting.
 * A component that is no asset gives its bytes.
 */
export async function imageFor(source: unknown, config: EngineOptions): Promise<Image | Uint8Array> {
  const image = imageOf(source);
  if (image) {
    if (config.features || image.version !== IMAGE_VERSION) (await loadPart(lazy.checks)).checkImage(image, config);
    if (image.kind === 'component' || (hasOwnExtensions(image) && isPlainlyBaked(image.rewrite?.options, config)))
      return image;
  }
  const { rewriteSource } = await loadPart(lazy.rewriter);
  return rewriteSource(source, config);
}
