/** The shared instance of an imported component: the light path, with no engine or store. */
import type { Compiled, ModuleImage } from '@wasmport/runtime/image';
import { IMAGE } from '@wasmport/runtime/protocol';
import { Root } from './abi/state.ts';
import type { PlannedImage } from './image.ts';
import { syncExecutor } from './link/executor.ts';
import type { resolveImports } from './link/imports.ts';
import { drive, type HasExports, runPlan } from './link/instantiate.ts';

/**
 * Its modules have been compiled, and the parts that it needs installed. `resolve` is given if it has imports. With
 * `later`, the modules are instantiated asynchronously, and this gives a promise.
 */
export function sharedInstance(
  image: PlannedImage,
  resolve?: typeof resolveImports,
  later?: boolean,
): HasExports | Promise<HasExports> {
  const { plan, modules } = image;
  const root = new Root();
  const assets = modules.map((module) => ({ [IMAGE]: module }));
  Object.assign(root.slots, resolve?.(plan.imports, image.supplied?.()), assets);
  return drive(runPlan(plan, root, syncExecutor(root), image.bindings), (asset, imports) => {
    const [namespace, module] = (asset as (typeof assets)[number])[IMAGE].compiled!;
    const { Instance, instantiate } = namespace as typeof WebAssembly;
    const values = imports as WebAssembly.Imports;
    return later ? instantiate(module, values) : new Instance(module, values);
  });
}

/** If only some modules fell back to a software backend, moves the rest there too. Inlined bytes need no waiting. */
export function unifyBackends(modules: readonly ModuleImage[]): Promise<unknown> {
  const software = modules
    .map(({ compiled }) => compiled![0])
    .find((each) => each !== globalThis.WebAssembly) as typeof WebAssembly;
  const moved = modules.filter(({ compiled }) => software && compiled![0] !== software);
  return Promise.all(
    moved.map(async (module) => {
      const given = module.bytes!();
      const loaded = ArrayBuffer.isView(given) ? given : await given;
      const bytes = ArrayBuffer.isView(loaded) ? (loaded as BufferSource) : await loaded.arrayBuffer();
      module.compiled = [software, new software.Module(bytes)] satisfies Compiled;
    }),
  );
}
