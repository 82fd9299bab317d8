import { typeError } from './webidl.ts';

/** The body of what the streaming functions take. */
export async function responseBytes(source: unknown): Promise<ArrayBuffer> {
  const response = (await source) as Response;
  // Not `instanceof`: under `--jitless`, Node 20 crashes when the global `Response` is first read.
  // Under a compatibility date of 2024, workerd's has no tag.
  const name = (response as { [Symbol.toStringTag]?: string })?.[Symbol.toStringTag] ?? response?.constructor?.name;
  if (name !== 'Response') typeError('expected a Response');
  const type = response.headers.get('Content-Type');
  if (type?.trim().toLowerCase() !== 'application/wasm') typeError(`the MIME type is ${type}, not application/wasm`);
  if (!response.ok) typeError(`the response has status ${response.status}`);
  return response.arrayBuffer();
}
