/**
 * Glue runs before the wasm that imports it, and may make a Tag or a Memory at its top level. So it imports the name
 * `WebAssembly` from a module that chooses the backend by the wasm's features, without waiting for its bytes.
 */
import { PROBES } from '@wasmport/backend/choice/probes';
import type { ResolvedOptions } from '../options.ts';
import { HOST } from '../request.ts';
import { literal, Printer, type Target } from './printer.ts';

type Choice = Pick<ResolvedOptions, 'backend' | 'fallback'> & { sync: boolean };

/** The specifier spells out all that the module depends on, so glue with equal needs shares one. */
export function hostSpecifier({ backend, fallback, sync }: Choice, features: readonly string[]): string {
  return HOST + [backend, fallback, sync ? 'sync' : 'async', ...features.filter((name) => name in PROBES)].join('.');
}

export async function generateHost(specifier: string, target: Target): Promise<string> {
  const [backend, fallback, timing, ...features] = specifier.slice(HOST.length).split('.');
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
  printer.add(
    'let $namespace;',
    'try {',
    `  $namespace = ${printer.use('backend/choice/choose', 'nativeFor')}(${literal(features)});`,
    `} catch (error) { ${rescue} }`,
    'export { $namespace as WebAssembly };',
  );
  return printer.toString();
}
