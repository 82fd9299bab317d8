import { evaluatePlan } from '@wasmport/bindings/run/evaluate';
import { UsageError } from '../errors.ts';
import { checkOption, is, shape } from '../options/check.ts';
import { damaged, unpack } from './container.ts';
import { describeModule } from './describe.ts';
import type { EngineOptions } from '../options/types.ts';
import type { ModuleImage } from '../image.ts';
import { rewriteOptions } from '../options/engine.ts';
import { validate } from './prepare.ts';
import { assemble, imageOfBytes } from './rewrite.ts';
import { MODULE_FORMAT, type ModuleHeader, RELEASE } from './serialized.ts';

/** What `Module.deserialize` takes. */
export interface DeserializeOptions {
  /**
   * For a module that was stored with the wrappers of `bindings`: whether to have them. They are code that runs with
   * the host's rights, so say true only of bytes that you would trust as a script.
   */
  bindings?: boolean;
}

async function imageIn(
  header: ModuleHeader,
  blobs: readonly Uint8Array[],
  config: EngineOptions,
): Promise<ModuleImage> {
  const { release, hash, rewrite, offsets } = header;
  const [original, bytes] = blobs;
  const current = release === RELEASE && JSON.stringify(rewrite?.options) === JSON.stringify(rewriteOptions(config));
  if (!current || !bytes || offsets === '') return imageOfBytes(original, config, undefined, hash);
  const { module, features } = validate(original, config);
  validate(bytes, {});
  const image = await assemble(original, {
    bytes,
    module,
    info: { ...describeModule(module, features), hash, rewrite },
  });
  return offsets ? { ...image, offsets: { text: offsets } } : image;
}

function bindingsOf(plan: string, { bindings }: DeserializeOptions): ModuleImage['bindings'] {
  if (bindings === undefined) {
    throw new UsageError(
      'OptionMissing',
      'this serialised module has the wrappers of `bindings`, which are code: pass `{ bindings: true }` if you ' +
        'trust its bytes as you would a script, or `{ bindings: false }` for its raw exports',
    );
  }
  try {
    return bindings ? evaluatePlan(plan) : undefined;
  } catch (error) {
    return damaged(MODULE_FORMAT, `its wrappers cannot be read: ${(error as Error).message}`);
  }
}

/** The image of a serialised module, for an engine with this configuration. */
export async function deserialize(
  source: unknown,
  config: EngineOptions,
  options: DeserializeOptions,
): Promise<ModuleImage> {
  checkOption(options, shape({ bindings: is('boolean') }), '');
  const { header, blobs } = unpack(MODULE_FORMAT, source);
  const { hash, offsets, plan } = header as ModuleHeader;
  if (!blobs[0]) damaged(MODULE_FORMAT, 'it holds no wasm');
  if ([hash, offsets, plan].some((text) => typeof (text ?? '') !== 'string'))
    damaged(MODULE_FORMAT, 'its header is malformed');
  const bindings = plan ? bindingsOf(plan, options) : undefined;
  const image = await imageIn(header, blobs, config);
  return bindings ? { ...image, bindings } : image;
}
