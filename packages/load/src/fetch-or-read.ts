/** `fetch` for glue that was written for browsers and runs on a server, where the URL of its wasm is a file's. */
export async function fetchOrRead(...args: Parameters<typeof fetch>): Promise<Response> {
  const url = String(args[0]);
  const fs = url.startsWith('file:') && globalThis.process?.getBuiltinModule?.('node:fs');
  // Any other file stays out of reach, as it is for `fetch`.
  if (!fs || !/\.wasm$/i.test(url)) return fetch(...args);
  const bytes = await fs.promises.readFile(process.getBuiltinModule('node:url').fileURLToPath(url));
  return new Response(bytes, { headers: { 'content-type': 'application/wasm' } });
}
