import type { Bytes } from '@wasmport/runtime/image';

/** Undoes the `compress` option. A response stays a stream, and bytes never touch `Response`. */
export async function inflate(source: Bytes, format: CompressionFormat): Promise<Uint8Array | Response> {
  const value = await source;
  const stream = new DecompressionStream(format);
  if (!ArrayBuffer.isView(value)) {
    return new Response(value.body!.pipeThrough(stream), { headers: { 'content-type': 'application/wasm' } });
  }
  const writer = stream.writable.getWriter();
  // A failure also comes out of the reading side.
  Promise.all([writer.write(value as BufferSource), writer.close()]).catch(() => {});
  const reader = stream.readable.getReader();
  const chunks: Uint8Array[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
