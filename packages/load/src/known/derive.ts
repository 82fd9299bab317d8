import { responseBytes } from '@wasmport/backend/js-api/responses';

type Namespace = typeof WebAssembly;
type Imports = WebAssembly.Imports | undefined;

/** What a derived namespace does in its own way. */
export interface Steps {
  compileSync(bytes: unknown, options: unknown): WebAssembly.Module;
  compile(bytes: unknown, options: unknown): Promise<WebAssembly.Module>;
  isModule(value: unknown): value is WebAssembly.Module;
  instantiate(module: WebAssembly.Module, imports: Imports): Promise<WebAssembly.Instance>;
}

/** A copy of `base` in which every way to compile goes through `steps`. */
export function deriveNamespace(base: Namespace, steps: Steps): Namespace {
  async function instantiate(source: unknown, imports?: Imports, options?: unknown): Promise<object> {
    if (steps.isModule(source)) return steps.instantiate(source, imports);
    const module = await steps.compile(source, options);
    return { module, instance: await steps.instantiate(module, imports) };
  }
  return Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(base)) as Namespace, {
    Module: new Proxy(base.Module, { construct: (_, [bytes, options]) => steps.compileSync(bytes, options) }),
    compile: steps.compile,
    instantiate,
    compileStreaming: async (source: unknown, options?: unknown) => steps.compile(await responseBytes(source), options),
    instantiateStreaming: async (source: unknown, imports?: Imports, options?: unknown) =>
      instantiate(await responseBytes(source), imports, options),
  });
}
