/**
 * An asset of a library that another release built brings that release's extensions, which know other records than
 * ours. Its bytes and its `rewrite` are a format, though, so our own extensions run them.
 */
import type { ModuleImage } from '../image.ts';
import { hasOwnExtensions } from '../loading/check-image.ts';
import { EXTENSIONS } from '../options/extensions.generated.ts';
import type { EngineOptions } from '../options/types.ts';
import { combining } from './combine.ts';

const adopted = /* @__PURE__ */ new WeakMap<ModuleImage, ModuleImage>();

/** The run-time halves of the transforms that these options bake in. */
export function extensionsOf(options: EngineOptions): NonNullable<ModuleImage['extensions']> {
  const needed = EXTENSIONS.filter(({ neededBy }) => neededBy.some((name) => options[name]));
  return [combining, ...needed.map(({ extension }) => extension)];
}

/** The image itself, or one like it with the extensions of this release. */
export function withOwnExtensions(image: ModuleImage): ModuleImage {
  if (hasOwnExtensions(image)) return image;
  if (!adopted.has(image)) adopted.set(image, { ...image, extensions: extensionsOf(image.rewrite!.options) });
  return adopted.get(image)!;
}
