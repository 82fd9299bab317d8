/** Gets a module's bytes from wherever the caller says they are. */
import { decodeUtf8 } from '@wasmport/binary/text';
import { CompileError, UsageError } from '../errors.ts';
import type { Bytes } from '../image.ts';

const isResponse = (value: unknown): value is Response => typeof (value as Response)?.arrayBuffer === 'function';

const isUrl = (value: unknown): value is URL => typeof (value as URL)?.href === 'string';

/** A view of any kind of buffer, also one from another realm; undefined for other values. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return Object.prototype.toString.call(value).endsWith('ArrayBuffer]')
    ? new Uint8Array(value as ArrayBuffer)
    : undefined;
}

/** Where a source's bytes come from, if it says. */
export const urlOf = (source: unknown): string | undefined =>
  isUrl(source) ? source.href : (isResponse(source) && source.url) || undefined;

function loadFailed(title: string, cause: unknown, advice: string = ''): CompileError {
  if (cause instanceof CompileError) return cause;
  return new CompileError('LoadFailed', `cannot load ${title}: ${(cause as Error).message}${advice}`, { cause });
}

async function bodyOf(response: Response): Promise<Uint8Array> {
  if (response.ok === false) throw new Error(`the server answered ${response.status} ${response.statusText}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function download(source: URL | Response, title: string): Promise<Uint8Array> {
  try {
    if (!isUrl(source)) return await bodyOf(source);
    // Node's fetch has no `file:`, and crashes without a JIT.
    const files = source.protocol === 'file:' && globalThis.process?.getBuiltinModule?.('fs/promises');
    return files ? asBytes(await files.readFile(source))! : await bodyOf(await fetch(source));
  } catch (cause) {
    throw loadFailed(title, cause);
  }
}

/** Why these bytes are not wasm, and what to do about it. */
function diagnose(bytes: Uint8Array): string {
  const start = decodeUtf8(bytes.subarray(0, 64)).trimStart();
  if (!bytes.length) return 'it is empty';
  if (start.startsWith('<')) return 'it is an HTML web page, so the URL is wrong or the file was not deployed';
  if (/^[(;]/.test(start)) return 'it is in the text format; pass it through `parseWat` from `wasmport/wat`';
  if (start.startsWith('version https://git-lfs')) return 'it is a Git LFS pointer; run `git lfs pull`';
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    return 'it is gzipped; unpack it, or serve it with `Content-Encoding: gzip`';
  return 'it does not start with "\\0asm"';
}

function checkMagic(bytes: Uint8Array, title: string): Uint8Array {
  if (String.fromCharCode(...bytes.subarray(0, 4)) === '\0asm') return bytes;
  throw new CompileError('InvalidModule', `${title} is not WebAssembly: ${diagnose(bytes)}`);
}

/** Why a value is no source, and what to pass in its place. */
function misfit(source: unknown): string {
  if (typeof source === 'string')
    return 'a string is not a module: pass `new URL(…)` for an address, or `await parseWat(text)` from `wasmport/wat` for text';
  if (Object.prototype.toString.call(source) === '[object WebAssembly.Module]')
    return 'a `WebAssembly.Module` hides its bytes and types: pass the bytes, or import the file with `?asset`';
  return 'expected an imported .wasm or .wat file, a Module, bytes, a URL or a Response';
}

/** The bytes of a module or a component. They may be the caller's own, so whoever keeps them must copy them. */
export async function readBytes(pending: unknown, name?: string): Promise<Uint8Array> {
  const source = asBytes(pending) ?? (await pending);
  const title = urlOf(source) ?? name ?? 'the module';
  const bytes = asBytes(source) ?? (isUrl(source) || isResponse(source) ? await download(source, title) : undefined);
  if (!bytes) throw new UsageError('InvalidSource', misfit(source));
  return checkMagic(bytes, title);
}

/** What an image's `bytes` or `original` gives, whether that had to be downloaded, and what messages call it. */
export async function fetchImage(
  get: () => Bytes,
  name: string = 'the module',
): Promise<{ bytes: Uint8Array; downloaded: boolean; title: string }> {
  let title = name;
  try {
    const source = await get();
    if (ArrayBuffer.isView(source)) return { bytes: source, downloaded: false, title };
    title = source.url || name;
    return { bytes: await bodyOf(source), downloaded: true, title };
  } catch (cause) {
    throw loadFailed(title, cause, '; check that its file was deployed');
  }
}

/** The same, for bytes that must be wasm. */
export async function readImage(get: () => Bytes, name?: string): Promise<Uint8Array> {
  const { bytes, title } = await fetchImage(get, name);
  return checkMagic(bytes, title);
}

/** Whether bytes that `readBytes` gave are a component's. */
export const isComponent = (bytes: Uint8Array): boolean => bytes[6] === 1;
