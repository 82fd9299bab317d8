/** Instantiation that loads the decoder and the concurrent executor, each only where it is needed. */
import type { EngineOptions } from '@wasmport/runtime';
import type { Image } from '@wasmport/runtime/image';
import { instantiateImage, needsConcurrent, type EmbedOptions, split } from './embed.ts';
import type { PlannedImage } from './image.ts';
import type { ComponentInstance } from './instance.ts';
import type { ConcurrentExecutor } from './record.ts';

export async function loadExecutor(
  image: Pick<PlannedImage, 'plan' | 'modules'>,
  config: EngineOptions,
): Promise<ConcurrentExecutor | undefined> {
  return needsConcurrent(image, config) ? (await import('./concurrent/executor.ts')).concurrentExecutor : undefined;
}

/** `instantiate` for a component's image or bytes. */
export async function instantiateComponent(
  source: Image | Uint8Array,
  imports: object | undefined,
  options: EmbedOptions,
): Promise<ComponentInstance> {
  let image = ArrayBuffer.isView(source) ? undefined : (source as PlannedImage);
  const [{ config }] = split(image, options);
  image ??= (await (await import('./compile.ts')).imageOfComponent(source, config))[0];
  return instantiateImage(image, imports, options, await loadExecutor(image, config))!;
}
