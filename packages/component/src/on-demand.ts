/** Instantiation that loads the decoder and the concurrent driver, each only where it is needed. */
import type { EngineOptions } from '@wasmport/runtime';
import type { Image } from '@wasmport/runtime/image';
import { instantiateImage, type Linked, needsConcurrent, type Options, split } from './embed.ts';
import type { PlannedImage } from './image.ts';
import type { ComponentInstance } from './instance.ts';

export async function loadDriver(
  image: Pick<PlannedImage, 'plan' | 'modules'>,
  config: EngineOptions,
): Promise<Linked['concurrent']> {
  return needsConcurrent(image, config) ? (await import('./concurrent/driver.ts')).concurrentDriver : undefined;
}

/** `instantiate` for a component's image or bytes. */
export async function instantiateComponent(
  source: Image | Uint8Array,
  imports: object | undefined,
  options: Options,
): Promise<ComponentInstance> {
  let image = ArrayBuffer.isView(source) ? undefined : (source as PlannedImage);
  const [{ config }] = split(image, options);
  image ??= (await (await import('./compile.ts')).imageOfComponent(source, config))[0];
  return instantiateImage(image, imports, options, await loadDriver(image, config))!;
}
