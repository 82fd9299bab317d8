import type { ComponentInstance, ComponentOptions, HostInterfaces } from '@wasmport/component';
import type { Asset, ComponentAsset, HostImports, Instance, InstantiateOptions, Source } from '@wasmport/runtime';
import { withOwnExtensions } from '@wasmport/runtime/embedding';
import { type ComponentImage, imageOf, type UntypedExports, type UntypedImports } from '@wasmport/runtime/image';
import { instantiateSource, instantiateSourceSync } from '@wasmport/runtime/loading';
import { loadComponents } from './lazy.ts';

/** The arguments after the source. The imports may be left out where none are required. */
type Rest<Imports, Data> = {} extends Imports
  ? [imports?: NoInfer<HostImports<Imports, Data>>, options?: InstantiateOptions<Data>]
  : [imports: NoInfer<HostImports<Imports, Data>>, options?: InstantiateOptions<Data>];

type ComponentRest<Imports, Data> = {} extends Imports
  ? [imports?: NoInfer<HostInterfaces<Imports>>, options?: InstantiateOptions<Data> & ComponentOptions]
  : [imports: NoInfer<HostInterfaces<Imports>>, options?: InstantiateOptions<Data> & ComponentOptions];

/**
 * Makes an instance of a component, as for a core module.
 *
 * @throws CompileError, LinkError, LimitError, or a Trap from a start function
 */
export function instantiate<Exports, Imports, Data = unknown>(
  source: ComponentAsset<Exports, Imports> | PromiseLike<ComponentAsset<Exports, Imports>>,
  ...rest: ComponentRest<Imports, Data>
): Promise<ComponentInstance<Exports, Data>>;
/**
 * Makes an instance in a store of its own, which disposing of the instance disposes of too. What the options ask for
 * and the build did not bake in is added by rewriting the module now.
 *
 * @throws CompileError, LinkError, LimitError, or a Trap from the start function
 */
export function instantiate<Exports = UntypedExports, Imports = UntypedImports, Data = unknown>(
  source: Source<Exports, Imports>,
  ...rest: Rest<Imports, Data>
): Promise<Instance<Exports, Data>>;
export async function instantiate(
  source: unknown,
  imports?: object,
  options: InstantiateOptions & ComponentOptions = {},
): Promise<unknown> {
  const { maxLiftBytes: _, maxHandles: __, ...core } = options;
  return instantiateSource(
    imageOf(source) ? source : await source,
    imports,
    core,
    async (component) =>
      (component as ComponentImage).instantiate?.(imports, options) ??
      (await loadComponents()).instantiateComponent(component, imports, options),
  );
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
export function instantiateSync<Exports = UntypedExports, Imports = UntypedImports, Data = unknown>(
  source: Asset<Exports, Imports>,
  ...rest: Rest<Imports, Data>
): Instance<Exports, Data>;
export function instantiateSync(source: unknown, imports?: object, options: InstantiateOptions = {}): unknown {
  return instantiateSourceSync(source, imports, options, withOwnExtensions);
}
