/** Prints the module from which glue imports the name `WebAssembly`. */
import type { HostPlan } from '../plan/plan.ts';
import { literal, Printer, type Output } from './printer.ts';

export function printHost(plan: HostPlan, output: Output): string {
  const printer = new Printer(output, plan);
  const { namespace } = plan;
  if (namespace.kind === 'chosen') {
    const { features, fallback, installs } = namespace;
    const install = installs ? ` ${printer.use('backend/choice/install', 'install')}($namespace);` : '';
    const rescue =
      fallback.kind === 'none'
        ? `throw ${printer.use('load/light', 'unsupported')}({ name: "wasm" }, ${literal(fallback.remedy)}, error);`
        : `$namespace = ${printer.loadedFallback(fallback)}.namespace();${install}`;
    const native = `${printer.use('backend/choice/choose', 'nativeFor')}(${literal(features)})`;
    printer.add('let $namespace;', `try { $namespace = ${native}; } catch (error) { ${rescue} }`);
  } else if (namespace.kind === 'global') printer.add('const $namespace = globalThis.WebAssembly;');
  else printer.add(`const $namespace = ${printer.use(`backend/${namespace.kind}`, 'WebAssembly')};`);
  printer.add('export { $namespace as WebAssembly };');
  return printer.toString();
}
