/** The shared instance of an imported component: the light path, with no engine or store. */
import type { Compiled, ModuleImage } from '@wasmport/runtime/image';
import { Root, type Value } from './abi/state.ts';
import type { PlannedImage } from './image.ts';
import { syncDriver } from './link/driver.ts';
import type { resolveImports } from './link/imports.ts';
import { drive, runPlan } from './link/instantiate.ts';

const IMAGE = /* @__PURE__ */ Symbol.for('wasmport.image');

/**
 * Its modules have been compiled, and the parts that it needs installed. `resolve` is given if it has imports. With
 * `later`, the modules are instantiated asynchronously, and this gives a promise.
 */
export function sharedInstance(
  image: PlannedImage,
  resolve?: typeof resolveImports,
  later?: boolean,
): { exports: Value } {
  const { plan, modules } = image;
  const root = new Root();
  const assets = modules.map((module) => ({ [IMAGE]: module }));
  Object.assign(root.slots, resolve?.(plan.imports, image.supplied?.()), assets);
  return drive(runPlan(plan, root, syncDriver(root), image.bindings), (asset, imports) => {
    const [namespace, module] = asset[IMAGE].compiled;
    return later ? namespace.instantiate(module, imports) : new namespace.Instance(module, imports);
  });
}

/** If only some modules fell back to a software backend, moves the rest there too. Inlined bytes need no waiting. */
export function unifyBackends(modules: readonly ModuleImage[]): Promise<unknown> {
  const software = modules.map(({ compiled }) => compiled![0]).find((each) => each !== globalThis.WebAssembly) as Value;
  const moved = modules.filter(({ compiled }) => software && compiled![0] !== software);
  return Promise.all(
    moved.map(async (module) => {
      let bytes: Value = module.bytes!();
      if (!ArrayBuffer.isView(bytes)) bytes = await bytes;
      if (!ArrayBuffer.isView(bytes)) bytes = await bytes.arrayBuffer();
      module.compiled = [software, new software.Module(bytes)] satisfies Compiled;
    }),
  );
}
