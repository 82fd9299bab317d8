/** What generated modules need on workerd, whose wasm arrives compiled, as the default export of an imported file. */
import { decode } from '@wasmport/backend/choice/base64';
import { trapModule } from '@wasmport/backend/choice/trap';
import { imageOf, type ModuleImage } from '@wasmport/runtime/image';

export function useCompiled(image: ModuleImage, module: WebAssembly.Module, trap: WebAssembly.Module): void {
  image.compiled = [WebAssembly, module];
  trapModule.compiled = trap;
}

/** There, code expects the default export of a .wasm file to be its `WebAssembly.Module`. So the asset is that too. */
export const assetOnModule = (asset: object): object => Object.assign(imageOf(asset)!.compiled![1], asset);

const WASM_DATA = 'data:application/wasm;base64,';

/** While a script starts, workerd allows no Response with a body. This one has its bytes beside it. */
function responseOf(bytes: Uint8Array<ArrayBuffer>): Response {
  return Object.assign(new Response(null, { headers: { 'content-type': 'application/wasm' } }), {
    arrayBuffer: async () => bytes.slice().buffer,
    bytes: async () => bytes.slice(),
    clone: () => responseOf(bytes),
  });
}

/** `fetch` for glue. The build has put a `data:` URL in place of its file's, which workerd fetches only in a handler. */
export async function fetchWasm(...args: Parameters<typeof fetch>): Promise<Response> {
  const url = String(args[0]);
  if (!url.startsWith(WASM_DATA)) return fetch(...args);
  return responseOf(decode(url.slice(WASM_DATA.length).replaceAll('=', '')));
}
