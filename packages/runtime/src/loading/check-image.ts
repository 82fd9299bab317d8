import { titleOf } from './backends.ts';
import type { EngineOptions } from '../options/types.ts';
import { CompileError } from '../errors.ts';
import { type Image, IMAGE_VERSION } from '../image.ts';

export const featureDisabled = (image: { name?: string }, feature: string): CompileError =>
  new CompileError('FeatureDisabled', `${titleOf(image)} uses ${feature}, which the option \`features\` turns off`);

/** Refuses an image of a later format, and one that uses a proposal which `features` switches off. */
export function checkImage(image: Image, { features }: EngineOptions): void {
  if (image.version !== IMAGE_VERSION)
    throw new CompileError('NewerFormat', `${titleOf(image)} was built by a newer wasmport; update this one`);
  const feature = image.features?.find((name) => features?.[name] === false);
  if (feature) throw featureDisabled(image, feature);
}
