import type {
  AcquireOptions,
  HostImports,
  Instance,
  Linker,
  Pool,
  PoolOptions,
  PreparedModule,
  Source,
} from '@wasmport/runtime';
import { corePoolSource, definitionsOf, fillPool, splitPoolOptions } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import type { UntypedExports, UntypedImports } from '@wasmport/runtime/image';
import { loadPart, settle } from '@wasmport/runtime/loading';
import type { WasiOptions } from '@wasmport/wasi';
import { loadWasi } from './lazy.ts';
import type { HasWasi, ImportsBesideWasi, WasiOption, WithWasiOption } from './wasi-option.ts';

/** What `acquire` takes. A tenant's `wasi` replaces the pool's options one by one, and its `env` and `preopens` by name. */
type TenantOptions<Data, Wasi> = AcquireOptions<Data> &
  ([Wasi] extends [false | undefined] ? unknown : { wasi?: true | WasiOptions });

/** A tenant may bring other directories than the pool's. */
type TenantWasi<Wasi> = HasWasi<[Wasi] extends [false | undefined] ? Wasi : true>;

/**
 * Makes a pool of instances of a core module. `imports` may be a Linker, and a module that one has prepared needs none.
 * @throws LimitError if the module does not fit the limits, or the host cannot hold so many
 * @throws UsageError `Unsavable` if the module imports state, which a pool could not reset
 */
export function createPool<
  Exports = UntypedExports,
  Imports = UntypedImports,
  Data = unknown,
  Wasi extends WasiOption = undefined,
>(
  source: Source<Exports, Imports> | PreparedModule<Exports>,
  imports: NoInfer<HostImports<ImportsBesideWasi<Imports, Wasi>, Data>> | Linker<Data> | undefined,
  options: PoolOptions<Data, Instance<NoInfer<Exports>, NoInfer<Data>> & TenantWasi<NoInfer<Wasi>>> &
    WithWasiOption<Wasi>,
): Promise<Pool<Exports, Data, Instance<Exports, Data> & TenantWasi<Wasi>, TenantOptions<Data, Wasi>>>;
export async function createPool(
  source: unknown,
  imports: object | undefined,
  options: PoolOptions & WithWasiOption<WasiOption>,
): Promise<unknown> {
  const [settings, { wasi, ...rest }] = splitPoolOptions(options);
  const [settled] = await settle(source);
  const prepared = definitionsOf(settled)?.module;
  if (prepared && imports && Object.keys(imports).length)
    throw new UsageError('InvalidArgument', 'a prepared module has its imports already; define these in its linker');
  const found = await (prepared
    ? corePoolSource(prepared, settled as object, rest)
    : corePoolSource(settled, imports, rest));
  if (!('make' in found)) throw new UsageError('IsComponent', 'a pool takes a core module, not a component');
  return fillPool(found, settings, wasi ? await (await loadPart(loadWasi)).supplier(wasi) : undefined);
}
