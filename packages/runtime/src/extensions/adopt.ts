/**
 * An asset of a library that another release built brings that release's extensions, which know other records than
 * ours. Its bytes and its `rewrite` are a format, though, so our own extensions run them.
 */
import type { ModuleImage } from '../image.ts';
import { hasOwnExtensions } from '../loading/check-image.ts';
import { combining } from './combine.ts';
import { limiting } from './limit/limiting.ts';
import { metering } from './meter/meter.ts';
import { pausing } from './pause/pausing.ts';
import { profiling } from './profile/profiling.ts';
import { saving } from './snapshot/saving.ts';

const adopted = /* @__PURE__ */ new WeakMap<ModuleImage, ModuleImage>();

/** What each option meant in version 1 of the image. This follows that format, and not today's table of options. */
function extensionsOf({ rewrite }: ModuleImage): ModuleImage['extensions'] {
  const { fuel, deadline, maxCallDepth, suspend, profile, limits, snapshots } = rewrite!.options;
  const counts = fuel || deadline || maxCallDepth || suspend || profile;
  const needed = [
    counts && metering,
    suspend && pausing,
    profile && profiling,
    limits && limiting,
    snapshots && saving,
  ];
  return [combining, ...needed.filter((extension) => typeof extension === 'function')];
}

/** The image itself, or one like it with the extensions of this release. */
export function withOwnExtensions(image: ModuleImage): ModuleImage {
  if (hasOwnExtensions(image)) return image;
  if (!adopted.has(image)) adopted.set(image, { ...image, extensions: extensionsOf(image) });
  return adopted.get(image)!;
}
