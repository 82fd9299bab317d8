import { damaged, unpack } from './container.ts';
import { describeModule } from './describe.ts';
import type { EngineOptions } from '../options/types.ts';
import type { ModuleImage } from '../image.ts';
import { rewriteOptions } from '../options/engine.ts';
import { validate } from './prepare.ts';
import { assemble, imageOfBytes } from './rewrite.ts';
import { MODULE_FORMAT, type ModuleHeader, RELEASE } from './serialized.ts';

/** The image of a serialised module, for an engine with this configuration. */
export function deserialize(source: unknown, config: EngineOptions): Promise<ModuleImage> {
  const { header, blobs } = unpack(MODULE_FORMAT, source);
  const { release, hash, rewrite } = header as ModuleHeader;
  const [original, bytes] = blobs;
  if (!original) damaged(MODULE_FORMAT, 'it holds no wasm');
  if (typeof (hash ?? '') !== 'string') damaged(MODULE_FORMAT, 'its header is malformed');
  const current = release === RELEASE && JSON.stringify(rewrite?.options) === JSON.stringify(rewriteOptions(config));
  if (!current || !bytes) return imageOfBytes(original, config, undefined, hash);
  const { module, features } = validate(original, config);
  validate(bytes, {});
  return assemble(original, { bytes, module, info: { ...describeModule(module, features), hash, rewrite } });
}
