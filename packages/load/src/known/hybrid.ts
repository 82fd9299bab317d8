/**
 * `WebAssembly` for a host that runs imported .wasm files natively and refuses bytes, as workerd does. Bytes that the
 * build has seen get the module of their file, and all others the interpreter. What worked without this works as before.
 */
import { install } from '@wasmport/backend/choice/install';
import { deriveNamespace } from './derive.ts';
import { findKnown } from './registry.ts';

type Namespace = typeof WebAssembly;

/** The interpreter, for bytes that are known only at run time. */
export interface Software {
  namespace: Namespace;
  adoptImports(host: Namespace, module: object, imports: WebAssembly.Imports | undefined): void;
}

let software: Software | undefined;
let isInstalled = false;

const CLASSES = [
  'Module',
  'Instance',
  'Memory',
  'Table',
  'Global',
  'Tag',
  'Exception',
  'CompileError',
  'LinkError',
  'RuntimeError',
] as const;
const REFLECTION = new Set<unknown>(['imports', 'exports', 'customSections']);

const isSoftware = (module: unknown): boolean => !!software && module instanceof software.namespace.Module;

function compileWith(host: Namespace, bytes: unknown, options: unknown): WebAssembly.Module {
  const known = findKnown(bytes).find(({ module }) => module)?.module;
  if (known) return known;
  try {
    return Reflect.construct(host.Module, [bytes, options]);
  } catch (error) {
    if (!(error instanceof host.CompileError)) throw error;
    if (software) return Reflect.construct(software.namespace.Module, [bytes, options]);
    error.message +=
      ". If the build could not see these bytes, leave wasmport's option `fallback` on, to interpret them.";
    throw error;
  }
}

function instantiateWith(host: Namespace, module: object, imports?: WebAssembly.Imports): WebAssembly.Instance {
  if (!isSoftware(module)) return new host.Instance(module, imports);
  software!.adoptImports(host, module, imports);
  return new software!.namespace.Instance(module, imports);
}

/** The host's class, of which the interpreter's objects count as instances too. */
function classOfBoth(name: (typeof CLASSES)[number], own: Function): Function {
  const hasInstance = (value: unknown): boolean =>
    value instanceof own || (!!software && value instanceof software.namespace[name]);
  const both: Function = new Proxy(own, {
    get(target, key, receiver) {
      if (key === Symbol.hasInstance && receiver === both) return hasInstance;
      if (name !== 'Module' || !REFLECTION.has(key)) return Reflect.get(target, key);
      return (module: object, ...rest: unknown[]) =>
        Reflect.get(isSoftware(module) ? software!.namespace.Module : target, key)(module, ...rest);
    },
  });
  return both;
}

function createHybrid(host: Namespace): Namespace {
  // While a script starts, workerd never settles the promises of the host's own functions.
  const hybrid = deriveNamespace(host, {
    compileSync: (bytes, options) => compileWith(host, bytes, options),
    compile: async (bytes, options) => compileWith(host, bytes, options),
    isModule: (value): value is WebAssembly.Module => value instanceof host.Module || isSoftware(value),
    instantiate: async (module, imports) => instantiateWith(host, module, imports),
  });
  hybrid.Instance = new Proxy(host.Instance, {
    construct: (_, [module, imports]) => instantiateWith(host, module, imports),
  });
  for (const name of CLASSES) if (hybrid[name]) Object.assign(hybrid, { [name]: classOfBoth(name, hybrid[name]) });
  return hybrid;
}

/** Puts the hybrid in the place of the global `WebAssembly`, once. */
export function installHybrid(interpreter?: Software): void {
  software ??= interpreter;
  if (!isInstalled) install(createHybrid(WebAssembly));
  isInstalled = true;
}
