import { UsageError } from '@wasmport/runtime/errors';
import { imageOf } from '@wasmport/runtime/image';

/**
 * Replaces the shared instance of an imported file by a fresh one, as after a trap that locked or spoilt it. The asset
 * and the named imports then stand for the new instance. If that cannot start, they keep the old.
 *
 * @throws UsageError `NoSharedInstance`; or what starting the instance throws
 */
export async function restart(asset: { readonly '~wasmport': object }): Promise<void> {
  const [start, publish] = imageOf(asset)?.restart ?? [];
  if (!start || !publish) {
    throw new UsageError('NoSharedInstance', '`restart` takes the default export of a file that has a shared instance');
  }
  const started = start();
  // Where nothing has to be waited for, the new instance is there when this returns.
  Object.assign(asset, publish(started instanceof Promise ? await started : started));
}
