import { BACKEND, type Namespace } from '@wasmport/backend/backend';
import { loadPrecompiled, type PrecompiledCode, WebAssembly as precompiled } from '@wasmport/backend/precompiled';
import type { Compiled, ModuleImage, ModuleMaker } from '@wasmport/runtime/image';
import { shared } from '@wasmport/runtime/protocol';
import { recognising } from './known/recognising.ts';
import type { CompileOptions, Engine } from './light.ts';

/** Bytes that are `trusted` to be the image's own are not validated again. */
function moduleOn(namespace: Namespace, bytes: Uint8Array, options: CompileOptions, trusted: boolean): Compiled {
  if (trusted) return [namespace, namespace[BACKEND].compileTrusted(bytes, options)];
  return [namespace, new (namespace as unknown as Engine).Module(bytes, options)];
}

/** Compiles on a software backend that the plugin's options name. */
export function compileSoftware(
  namespace: Namespace,
  image: ModuleImage,
  options?: CompileOptions,
  bytes: Uint8Array = image.bytes!() as Uint8Array,
): void {
  image.compiled = moduleOn(namespace, bytes, options, true);
}

/** Compiles in place of a host that will not. */
export interface Fallback extends ModuleMaker {
  /** Sets the image's `compiled`. */
  compile(image: ModuleImage, options?: CompileOptions, bytes?: Uint8Array, trusted?: boolean): void;
  /** Does what needs no bytes, while they download. */
  warmUp?(): void;
}

/** What a fallback module exports. */
export interface FallbackModule extends Fallback {
  /** For glue, and for the global `WebAssembly`. */
  namespace(): Namespace;
  /** The fallback of the one module that the build compiled to this JavaScript. */
  withCode(code: PrecompiledCode): Fallback;
}

function fallbackOf(moduleOf: Fallback['moduleOf']): Fallback {
  return {
    moduleOf,
    compile(image, options, bytes = image.bytes!() as Uint8Array, trusted = true) {
      image.compiled = moduleOf(bytes, options, trusted);
    },
  };
}

export function fallbackOn(choose: () => Namespace): FallbackModule {
  let forGlue: Namespace | undefined;
  const plain = fallbackOf((...args) => moduleOn(choose(), ...args));
  return {
    ...plain,
    namespace: () => (forGlue ??= recognising(choose())),
    withCode: (code) =>
      fallbackOf((bytes, options, trusted) =>
        trusted ? [precompiled, loadPrecompiled(bytes, code, options)] : plain.moduleOf(bytes, options, false),
      ),
  };
}

/**
 * Each prebuilt file has classes of its own, and modules that share a memory need the same ones. So of the two files
 * with the compiler, the first that a page loads serves for both.
 */
export function firstCompiler(own: Namespace): FallbackModule & { WebAssembly: Namespace } {
  return shared('compiler', () => ({ ...fallbackOn(() => own), WebAssembly: own }));
}
