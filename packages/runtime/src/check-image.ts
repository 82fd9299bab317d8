import { titleOf } from './backends.ts';
import type { EngineOptions } from './engine.ts';
import { CompileError } from './errors.ts';
import { type Image, IMAGE_VERSION } from './image.ts';

/** Refuses an image of a later format, and one that uses a proposal which `features` switches off. */
export function checkImage(image: Image, { features }: EngineOptions): void {
  const title = titleOf(image);
  if (image.version !== IMAGE_VERSION)
    throw new CompileError('NewerFormat', `${title} was built by a newer wasmport; update this one`);
  const feature = image.features?.find((name) => features?.[name] === false);
  if (feature)
    throw new CompileError('FeatureDisabled', `${title} uses ${feature}, which the option \`features\` turns off`);
}
