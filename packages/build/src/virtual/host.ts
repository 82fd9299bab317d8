/**
 * Glue runs before the wasm that imports it, and may make a Tag or a Memory at its top level. So it imports the name
 * `WebAssembly` from a module that chooses the backend by the wasm's features, without waiting for its bytes.
 */
import type { Feature } from '@wasmport/binary/features';
import type { ResolvedOptions } from '../options.ts';
import { HOST } from '../request.ts';
import { literal, Printer, type Target } from './printer.ts';
import { PROBES } from '@wasmport/runtime/prepare';

type Choice = Pick<ResolvedOptions, 'backend' | 'fallback'> & { sync: boolean };

/** The specifier spells out all that the module depends on, so glue with equal needs shares one. */
export function hostSpecifier({ backend, fallback, sync }: Choice, features: readonly string[]): string {
  return HOST + [backend, fallback, sync ? 'sync' : 'async', ...features.filter((name) => name in PROBES)].join('-');
}

export async function generateHost(specifier: string, target: Target): Promise<string> {
  const [backend, fallback, timing, ...features] = specifier.slice(HOST.length).split('-');
  const printer = new Printer(target, { backend, fallback, sync: timing === 'sync' } as ResolvedOptions);
  if (backend !== 'auto') {
    const namespace = printer.use(backend === 'js' ? 'backend/precompiled' : 'backend/interpreter', 'WebAssembly');
    printer.add(`export { ${namespace} as WebAssembly };`);
    return printer.toString();
  }
  const software = await printer.fallback();
  const rescue = software
    ? `$namespace = (${printer.sync ? '' : 'await '}${software}).namespace();`
    : `throw ${printer.use('load/light', 'unsupported')}({ name: "wasm" }, ${literal(printer.fallbackRemedy)}, error);`;
  const decode = printer.use('load/light', 'decode');
  printer.add(
    'let $namespace;',
    'try {',
    `  $namespace = ${printer.use('load/light', 'host')}();`,
    ...features.map((feature) => `  new $namespace.Module(${decode}("${PROBES[feature as Feature]}"));`),
    `} catch (error) { ${rescue} }`,
    'export { $namespace as WebAssembly };',
  );
  return printer.toString();
}
