/** Undoes gzip and base64. It avoids `Response`, whose first use crashes Node 20 under `--jitless`. */
export async function unpack(base64: string, size: number): Promise<Uint8Array<ArrayBuffer>> {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);

  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  // A failure reaches the reader too.
  Promise.all([writer.write(packed), writer.close()]).catch(() => {});

  const bytes = new Uint8Array(size);
  const reader = readable.getReader();
  for (let offset = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return bytes;
    bytes.set(value, offset);
    offset += value.length;
  }
}
