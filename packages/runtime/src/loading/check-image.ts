/** Whether an image can give what an engine asks for. */
import { CompileError, UsageError } from '../errors.ts';
import { type Image, IMAGE_VERSION, type ModuleImage } from '../image.ts';
import { lackingOptions } from '../options/engine.ts';
import type { EngineOptions } from '../options/types.ts';
import { RECORDS_VERSION } from '../protocol.ts';
import { titleOf } from './program.ts';

export const featureDisabled = (image: { name?: string }, feature: string): CompileError =>
  new CompileError('FeatureDisabled', `${titleOf(image)} uses ${feature}, which the option \`features\` turns off`);

/** Refuses an image of a later format, and one that uses a proposal which `features` switches off. */
export function checkImage(image: Image, { features }: EngineOptions): void {
  if (image.version !== IMAGE_VERSION)
    throw new CompileError('NewerFormat', `${titleOf(image)} was built by a newer wasmport; update this one`);
  const feature = image.features?.find((name) => features?.[name] === false);
  if (feature) throw featureDisabled(image, feature);
}

/** The options that an image lacks and `config` asks for. */
export const missingOptions = (image: ModuleImage, config: EngineOptions): string[] =>
  lackingOptions(image.rewrite?.options, config);

/** @throws UsageError `NeedsAsync` if the image, which messages call `title`, would have to be rewritten */
export function checkBaked(image: ModuleImage, config: EngineOptions, title: string): void {
  const [missing] = missingOptions(image, config);
  if (!missing) return;
  throw new UsageError(
    'NeedsAsync',
    `${title} must be rewritten for \`${missing}\`: set that option in the plugin, or await \`instantiate\``,
  );
}

/** False for a rewritten image that another release built. */
export const hasOwnExtensions = ({ extensions }: ModuleImage): boolean =>
  !extensions?.length || (extensions[0] as { version?: number }).version === RECORDS_VERSION;

/** For an `action` that needs the wasm of an image which was built without it. */
export function withoutBytes(image: ModuleImage, action: string, remedy?: string): UsageError {
  const [contents, option] = image.precompiled
    ? ['precompiled JavaScript', "change the plugin's option `backend`"]
    : ['a module that the host compiled', "import it with `?asset`, and leave the plugin's option `fallback` on"];
  return new UsageError(
    'Precompiled',
    `${titleOf(image)} holds only ${contents}, so it cannot ${action}; ${remedy ?? option}`,
  );
}
