/**
 * All that a small inlined module needs at run time. An app that imports one carries at most 1 KiB of this file and
 * of generated code, gzipped, so whatever is not always needed lives in a file of its own.
 */
import { host } from '@wasmport/backend/choice/host';
import type { ModuleImage } from '@wasmport/runtime/image';

export { decode } from '@wasmport/backend/choice/base64';
export { evaluates } from '@wasmport/backend/choice/host';

/** The W3C `WebAssemblyCompileOptions`. */
export type CompileOptions = object | undefined;

/** The host's namespace, with the parameters that TypeScript's library lacks. */
export interface Engine {
  Module: new (bytes: Uint8Array, options?: CompileOptions) => object;
  Instance: new (module: object, imports?: object) => { exports: Record<string, unknown> };
  Memory: unknown;
  compile(bytes: Uint8Array, options?: CompileOptions): Promise<object>;
  compileStreaming(response: Response, options?: CompileOptions): Promise<object>;
  instantiate(module: object, imports?: object): Promise<{ exports: Record<string, unknown> }>;
}

/**
 * Compiles inlined bytes natively. It takes no turn of the event loop, so a worker misses no message. The module is its
 * own probe here, which spares the table; a test holds the result to that of `chooseBackend`.
 */
export function compileNative(image: ModuleImage, options?: CompileOptions): void {
  const engine = host() as unknown as Engine;
  image.compiled = [engine, new engine.Module(image.bytes!() as Uint8Array, options)];
}

/** For a module that the host refused, in a build without the fallback. */
export function unsupported({ name }: ModuleImage, remedy: string, cause: unknown): Error {
  return new Error(`${name} cannot be compiled here (${cause}). Set the wasmport option ${remedy}.`, { cause });
}

/** For a fallback that could not be fetched. The error passes for a CompileError, whose class would not fit the budget. */
export function loadFailed(cause: Error): never {
  const name = 'CompileError';
  throw Object.assign(new Error(cause.message, { cause }), {
    name,
    code: 'LoadFailed',
    [Symbol.for('wasmport.error')]: name,
  });
}

export function asset(image: object, exports?: object): Record<string, unknown> {
  return { __proto__: null, ...exports, [Symbol.for('wasmport.image')]: image };
}

export function instance({ compiled }: ModuleImage, imports: object = {}): { exports: Record<string, unknown> } {
  return new (compiled![0] as Engine).Instance(compiled![1], imports);
}

/** Throws if the host compiled the module but ignored the options for string builtins, and so leaves them to be imported. */
export function checkBuiltins(image: ModuleImage): void {
  if (WebAssembly.Module.imports(image.compiled![1]).some(({ module }) => module.startsWith('wasm:js'))) {
    throw new WebAssembly.CompileError('this host lacks the JS string builtins');
  }
}
