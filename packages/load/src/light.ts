/**
 * All that a small inlined module needs at run time. An app that imports one carries at most 1 KiB of this file and
 * of generated code, gzipped, so whatever is not always needed lives in a file of its own.
 */
import type { ModuleImage } from '@wasmport/runtime/image';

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

/** Decodes base64 without padding. An AudioWorklet has no `atob`. */
export function decode(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 0.75);
  for (let from = 0, to = 0, bits = 0; from < text.length;) {
    const code = text.charCodeAt(from);
    bits = (bits << 6) | (code > 96 ? code - 71 : code > 64 ? code - 65 : code > 47 ? code + 4 : code > 43 ? 63 : 62);
    if (from++ % 4) bytes[to++] = bits >> ((-2 * from) & 6);
  }
  return bytes;
}

let refusal: unknown;

/** The host's namespace, if it can compile at all. That is tried once, since a CSP reports every attempt. */
export function host(): Engine {
  if (refusal === undefined) {
    try {
      new WebAssembly.Module(decode('AGFzbQEAAAA') as BufferSource);
      refusal = 0;
    } catch (error) {
      refusal = error;
    }
  }
  if (refusal) throw refusal;
  return WebAssembly as unknown as Engine;
}

let hasEval: boolean | undefined;

/** Whether the host can run the compiler, or only the interpreter. */
export function evaluates(): boolean {
  try {
    return (hasEval ??= new Function('return true')() as boolean);
  } catch {
    return (hasEval = false);
  }
}

/** Compiles inlined bytes natively. It takes no turn of the event loop, so a worker misses no message. */
export function compileNative(image: ModuleImage, options?: CompileOptions): void {
  image.compiled = [host(), new (host().Module)(image.bytes!() as Uint8Array, options)];
}

/** For a module that the host refused, in a build without the fallback. */
export function unsupported({ name }: ModuleImage, remedy: string, cause: unknown): Error {
  return new Error(`${name} cannot be compiled here (${cause}). Set the wasmport option ${remedy}.`, { cause });
}

export function asset(image: object, exports?: object): Record<string, unknown> {
  return { __proto__: null, ...exports, [Symbol.for('wasmport.image')]: image };
}

export function instance({ compiled }: ModuleImage, imports: object = {}): { exports: Record<string, unknown> } {
  return new (compiled![0] as Engine).Instance(compiled![1], imports);
}
