/** A software namespace for glue, which spares the work that the build has done already. */
import { BACKEND, type CompileOptions, type Namespace } from '@wasmport/backend/backend';
import { loadPrecompiled } from '@wasmport/backend/precompiled';
import { deriveNamespace } from './derive.ts';
import { fetchCode, findKnown, type Known, viewOf } from './registry.ts';

/** Only a secure context has the digest. */
async function isProven(bytes: Uint8Array<ArrayBuffer>, known: Known[]): Promise<boolean> {
  const subtle = known.some(({ sha256 }) => sha256) && globalThis.crypto?.subtle;
  if (!subtle) return false;
  const digest = btoa(String.fromCharCode(...new Uint8Array(await subtle.digest('SHA-256', bytes))));
  return known.some(({ sha256 }) => sha256 === digest);
}

export function recognising(namespace: Namespace): Namespace {
  const Module = namespace.Module as new (bytes: unknown, options: unknown) => WebAssembly.Module;

  function fromCode(bytes: unknown, known: Known[], options: unknown): WebAssembly.Module | undefined {
    const code = known.find((entry) => entry.code)?.code;
    return code && loadPrecompiled(viewOf(bytes)!.slice(), code, options as CompileOptions, namespace);
  }

  async function compile(source: unknown, options: unknown): Promise<WebAssembly.Module> {
    const known = findKnown(source);
    if (known.length === 0) return new Module(source, options);
    // The caller may change its bytes while this waits.
    const bytes = viewOf(source)!.slice();
    await fetchCode(known.find(({ load }) => load));
    const precompiled = fromCode(bytes, known, options);
    if (precompiled) return precompiled;
    if (await isProven(bytes, known)) return namespace[BACKEND].compileTrusted(bytes, options as CompileOptions);
    return new Module(bytes, options);
  }

  return deriveNamespace(namespace, {
    compile,
    compileSync: (bytes, options) => fromCode(bytes, findKnown(bytes), options) ?? new Module(bytes, options),
    isModule: (value): value is WebAssembly.Module => typeof value === 'object' && !viewOf(value) && !!value,
    instantiate: (module, imports) => namespace.instantiate(module, imports),
  }) as Namespace;
}
