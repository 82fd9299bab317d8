/**
 * The wasm-tools program that jco ships, as a core module. This version serves the sources, where jco is installed.
 * The package build replaces the file with one that holds the bytes (scripts/wasm-tools.mjs).
 */
export async function toolsBinary(): Promise<Uint8Array<ArrayBuffer>> {
  const url = new URL(
    '../../../node_modules/@bytecodealliance/jco-transpile/vendor/wasm-tools.core.wasm',
    import.meta.url,
  );
  if (url.protocol === 'file:') return process.getBuiltinModule('node:fs').readFileSync(url);
  return new Uint8Array(await (await fetch(url)).arrayBuffer());
}
