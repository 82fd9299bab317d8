/** From a component's bytes to its image, at run time. An app that only imports components never loads this. */
import { BinaryError } from '@wasmport/binary/error';
import type { EngineOptions } from '@wasmport/runtime';
import { CompileError } from '@wasmport/runtime/errors';
import { IMAGE_VERSION, type ModuleImage } from '@wasmport/runtime/image';
import { imageFor, readBytes, urlOf } from '@wasmport/runtime/loading';
import { decodeComponent, type DecodedComponent } from './decode.ts';
import { configFor, type PlannedImage } from './image.ts';
import type { ComponentType } from './types.ts';

export async function decode(source: unknown, { features }: EngineOptions): Promise<DecodedComponent> {
  const bytes = await readBytes(source, 'the component');
  try {
    return decodeComponent(bytes.slice(), { features });
  } catch (cause) {
    if (!(cause instanceof BinaryError)) throw cause;
    const code = cause.feature ? 'FeatureDisabled' : 'InvalidComponent';
    throw new CompileError(code, `${urlOf(source) ?? 'the component'} is not valid: ${cause.message}`, { cause });
  }
}

/** The image of a component's bytes, with its core modules rewritten as `config` asks. */
export async function imageOfComponent(source: unknown, config: EngineOptions): Promise<[PlannedImage, ComponentType]> {
  const { type, plan, modules } = await decode(source, config);
  const images = await Promise.all(modules.map((bytes) => imageFor(bytes, configFor({ plan }, config))));
  return [
    { version: IMAGE_VERSION, kind: 'component', name: urlOf(source), plan, modules: images as ModuleImage[] },
    type,
  ];
}
