/** The shared instance of an imported component: the light path, with no engine or store. */
import { IMAGE } from '@wasmport/runtime/protocol';
import { Root } from './abi/state.ts';
import type { PlannedImage } from './image.ts';
import { syncExecutor } from './link/executor.ts';
import type { resolveImports } from './link/imports.ts';
import { buildExports } from './link/exports.ts';
import { exportBinder, type HasExports, runPlan } from './link/instantiate.ts';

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
  const executor = syncExecutor(root);
  const running = runPlan(plan, root, executor, (slot, imports) => {
    const [namespace, module] = modules[slot].compiled!;
    const { Instance, instantiate } = namespace as typeof WebAssembly;
    const values = imports as WebAssembly.Imports;
    return later ? instantiate(module, values) : new Instance(module, values);
  });
  const finish = (): HasExports => ({
    exports: buildExports(root, plan.exports, exportBinder(executor, image.bindings), (resource) => resource.class),
  });
  return running ? running.then(finish) : finish();
}
