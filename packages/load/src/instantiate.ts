import type { ComponentInstance, ComponentOptions, HostInterfaces } from '@wasmport/component';
import { withoutComponentOptions } from '@wasmport/component/options';
import type { Asset, ComponentAsset, HostImports, Instance, InstantiateOptions, Source } from '@wasmport/runtime';
import { withOwnExtensions } from '@wasmport/runtime/embedding';
import { UsageError } from '@wasmport/runtime/errors';
import {
  type ComponentImage,
  type Image,
  imageOf,
  type UntypedExports,
  type UntypedImports,
} from '@wasmport/runtime/image';
import { instantiateSource, instantiateSourceSync, loadPart } from '@wasmport/runtime/loading';
import { RECORDS_VERSION } from '@wasmport/runtime/protocol';
import { loadComponents, loadWasi } from './lazy.ts';
import type { HasWasi, ImportsBesideWasi, WasiOption, WithWasiOption } from './wasi-option.ts';

/** The arguments after the source. The imports may be left out where none are required. */
type Rest<Imports, Data, More = unknown> = {} extends Imports
  ? [imports?: NoInfer<HostImports<Imports, Data>>, options?: InstantiateOptions<Data> & More]
  : [imports: NoInfer<HostImports<Imports, Data>>, options?: InstantiateOptions<Data> & More];

type ComponentRest<Imports, Data, More = unknown> = {} extends Imports
  ? [imports?: NoInfer<HostInterfaces<Imports>>, options?: InstantiateOptions<Data> & ComponentOptions & More]
  : [imports: NoInfer<HostInterfaces<Imports>>, options?: InstantiateOptions<Data> & ComponentOptions & More];

/**
 * A component, in the overload for core modules. It gets there only when its own overload has refused its imports or
 * options, and tsc reports only the last that it tried, which must therefore refuse them for the same reason.
 */
export interface MisusedComponent<Exports, Imports, Kind> {
  readonly '~wasmport': { readonly kind: Kind; readonly exports: Exports; readonly imports: Imports };
}

type RestOf<Kind, Imports, Data, More = unknown> = [Kind] extends ['component']
  ? ComponentRest<Imports, Data, More>
  : Rest<Imports, Data, More>;

/**
 * Makes an instance of a component, as for a core module.
 *
 * @throws CompileError, LinkError, LimitError, or a Trap from a start function
 */
export function instantiate<Exports, Imports, Data = unknown, Keys extends PropertyKey = never>(
  source: ComponentAsset<Exports, Imports> | PromiseLike<ComponentAsset<Exports, Imports>>,
  ...rest: ComponentRest<ImportsBesideWasi<Imports, NoInfer<Keys>>, Data, WithWasiOption<Keys>>
): Promise<ComponentInstance<Exports, Data> & HasWasi<Keys>>;
/**
 * Makes an instance in a store of its own, which disposing of the instance disposes of too. What the options ask for
 * and the build did not bake in is added by rewriting the module now.
 *
 * @throws CompileError, LinkError, LimitError, or a Trap from the start function
 */
export function instantiate<
  Exports = UntypedExports,
  Imports = UntypedImports,
  Data = unknown,
  Keys extends PropertyKey = never,
  Kind = 'module',
>(
  source: Source<Exports, Imports> | MisusedComponent<Exports, Imports, Kind>,
  ...rest: RestOf<Kind, ImportsBesideWasi<Imports, NoInfer<Keys>>, Data, WithWasiOption<Keys>>
): Promise<Instance<Exports, Data> & HasWasi<Keys>>;
export async function instantiate(
  source: unknown,
  imports?: object,
  { wasi, ...options }: InstantiateOptions & ComponentOptions & WasiOption = {},
): Promise<unknown> {
  const settled: unknown = imageOf(source) ? source : await source;
  const make = (
    ofModule?: object,
    ofComponent?: (component: Image | Uint8Array) => Promise<object>,
  ): Promise<unknown> =>
    instantiateSource(settled, ofModule, withoutComponentOptions(options), async (component) => {
      const given = ofComponent ? await ofComponent(component) : imports;
      const image = component as ComponentImage;
      // The code that a library of another release brings knows other stores and options than ours.
      return (
        (image.records === RECORDS_VERSION ? image.instantiate?.(given, options) : undefined) ??
        (await loadComponents()).instantiateComponent(component, given, options)
      );
    });
  return wasi ? (await loadPart(loadWasi)).withWasi(wasi, imports, make) : make(imports);
}

/**
 * Like `instantiate`, for a Component, or for an imported one whose bytes are at hand and need no rewriting.
 *
 * @throws UsageError `NeedsAsync` for anything else
 */
export function instantiateSync<Exports, Imports, Data = unknown>(
  source: ComponentAsset<Exports, Imports>,
  ...rest: ComponentRest<Imports, Data>
): ComponentInstance<Exports, Data>;
/**
 * Like `instantiate`, for a Module, or for an asset whose bytes are at hand and need no rewriting.
 *
 * @throws UsageError `NeedsAsync` for anything else
 */
export function instantiateSync<Exports = UntypedExports, Imports = UntypedImports, Data = unknown, Kind = 'module'>(
  source: Asset<Exports, Imports> | MisusedComponent<Exports, Imports, Kind>,
  ...rest: RestOf<Kind, Imports, Data>
): Instance<Exports, Data>;
export function instantiateSync(source: unknown, imports?: object, options: InstantiateOptions = {}): unknown {
  if ((options as WasiOption).wasi)
    throw new UsageError('NeedsAsync', 'the option `wasi` needs `instantiate`, which loads it');
  return instantiateSourceSync(source, imports, options, withOwnExtensions);
}
