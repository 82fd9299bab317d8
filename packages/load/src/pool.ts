import type { ComponentInstance, ComponentOptions, HostInterfaces, PreparedComponent } from '@wasmport/component';
import { withoutComponentOptions } from '@wasmport/component/options';
import type {
  AcquireOptions,
  ComponentAsset,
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
import { imageOf, type UntypedExports, type UntypedImports } from '@wasmport/runtime/image';
import { loadPart, settle } from '@wasmport/runtime/loading';
import type { WasiOptions } from '@wasmport/wasi';
import type { MisusedComponent } from './instantiate.ts';
import { loadComponents, loadWasi } from './lazy.ts';
import type { HasWasi, IfWasi, ImportsBesideWasi, WasiOption, WithWasiOption } from './wasi-option.ts';

/** What `acquire` takes. A tenant's `wasi` replaces the pool's options one by one, and its `env` and `preopens` by name. */
type TenantOptions<Data, Keys> = AcquireOptions<Data> & IfWasi<Keys, { wasi?: true | WasiOptions }>;

/** What a pool of a component takes. `Keys` are the names of the options that are given. */
type ComponentPoolOptions<Exports, Data, Keys extends PropertyKey> = PoolOptions<
  Data,
  ComponentInstance<NoInfer<Exports>, NoInfer<Data>> & HasWasi<NoInfer<Keys>>
> &
  ComponentOptions &
  WithWasiOption<Keys>;

/**
 * Makes a pool of instances of a component. One that is prepared needs no imports.
 * @throws LimitError if the component does not fit the limits, or the host cannot hold so many
 */
export function createPool<Exports, Imports = {}, Data = unknown, Keys extends PropertyKey = never>(
  source: ComponentAsset<Exports, Imports> | PromiseLike<ComponentAsset<Exports, Imports>> | PreparedComponent<Exports>,
  imports: NoInfer<HostInterfaces<ImportsBesideWasi<Imports, Keys>>> | undefined,
  options: ComponentPoolOptions<Exports, Data, Keys>,
): Promise<Pool<Exports, Data, ComponentInstance<Exports, Data> & HasWasi<Keys>, TenantOptions<Data, Keys>>>;
/**
 * Makes a pool of instances of a core module. `imports` may be a Linker, and a module that one has prepared needs none.
 * @throws LimitError if the module does not fit the limits, or the host cannot hold so many
 * @throws UsageError `Unsavable` if the module imports state, which a pool could not reset
 */
export function createPool<
  Exports = UntypedExports,
  Imports = UntypedImports,
  Data = unknown,
  Keys extends PropertyKey = never,
  Kind = 'module',
>(
  source: Source<Exports, Imports> | PreparedModule<Exports> | MisusedComponent<Exports, Imports, Kind>,
  imports: [Kind] extends ['component']
    ? NoInfer<HostInterfaces<ImportsBesideWasi<Imports, Keys>>> | undefined
    : NoInfer<HostImports<ImportsBesideWasi<Imports, Keys>, Data>> | Linker<Data> | undefined,
  options: PoolOptions<Data, Instance<NoInfer<Exports>, NoInfer<Data>> & HasWasi<NoInfer<Keys>>> & WithWasiOption<Keys>,
): Promise<Pool<Exports, Data, Instance<Exports, Data> & HasWasi<Keys>, TenantOptions<Data, Keys>>>;
export async function createPool(
  source: unknown,
  imports: object | undefined,
  options: PoolOptions<unknown, never> & ComponentOptions & WasiOption,
): Promise<unknown> {
  const [settings, { wasi, ...rest }] = splitPoolOptions(options);
  const core = withoutComponentOptions(rest);
  const [settled] = await settle(source);
  const prepared = isPreparedComponent(settled) ? settled : undefined;
  const preparedModule = definitionsOf(settled)?.module;
  if ((prepared ?? preparedModule) && imports && Object.keys(imports).length)
    throw new UsageError('InvalidArgument', 'what is prepared has its imports already; give these when you prepare it');
  if (prepared && wasi)
    throw new UsageError(
      'InvalidOption',
      'a prepared component has its WASI already; for one each, pass the component',
    );
  const found = await (preparedModule
    ? corePoolSource(preparedModule, settled as object, core)
    : corePoolSource(prepared?.component ?? settled, imports, core));
  const supplier = wasi ? (await loadPart(loadWasi)).supplier : undefined;
  if ('make' in found) return fillPool(found, settings, wasi ? await supplier!(wasi) : undefined);
  const { componentPoolSource } = await loadComponents();
  const ofComponent = await componentPoolSource(found, prepared ?? { imports }, rest);
  return fillPool(ofComponent, settings, wasi ? await supplier!(wasi, found, imports) : undefined);
}

/** An asset may export anything under these names. */
const isPreparedComponent = (source: unknown): source is PreparedComponent =>
  !imageOf(source) && !!imageOf((source as Partial<PreparedComponent> | undefined)?.component);
