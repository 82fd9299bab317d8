import type { HostImports, Instance, Linker, Pool, PoolOptions, PreparedModule, Source } from '@wasmport/runtime';
import { corePoolSource, definitionsOf, fillPool, splitPoolOptions } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import type { UntypedExports, UntypedImports } from '@wasmport/runtime/image';
import { settle } from '@wasmport/runtime/loading';

/**
 * Makes a pool of instances of a core module. `imports` may be a Linker, and a module that one has prepared needs none.
 * @throws LimitError if the module does not fit the limits, or the host cannot hold so many
 * @throws UsageError `Unsavable` if the module imports state, which a pool could not reset
 */
export function createPool<Exports = UntypedExports, Imports = UntypedImports, Data = unknown>(
  source: Source<Exports, Imports> | PreparedModule<Exports>,
  imports: NoInfer<HostImports<Imports, Data>> | Linker<Data> | undefined,
  options: PoolOptions<Data, Instance<NoInfer<Exports>, NoInfer<Data>>>,
): Promise<Pool<Exports, Data>>;
export async function createPool(source: unknown, imports: object | undefined, options: PoolOptions): Promise<unknown> {
  const [settings, rest] = splitPoolOptions(options);
  const [settled] = await settle(source);
  const prepared = definitionsOf(settled)?.module;
  if (prepared && imports && Object.keys(imports).length)
    throw new UsageError('InvalidArgument', 'a prepared module has its imports already; define these in its linker');
  const found = await (prepared
    ? corePoolSource(prepared, settled as object, rest)
    : corePoolSource(settled, imports, rest));
  if (!('make' in found)) throw new UsageError('IsComponent', 'a pool takes a core module, not a component');
  return fillPool(found, settings);
}
