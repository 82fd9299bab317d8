/** Loads a module that the build left as a file of its own. */
import { featuresOf, nativeFor } from '@wasmport/backend/choice/choose';
import { refusesLater } from '@wasmport/backend/choice/host';
import { checksum } from '@wasmport/binary/checksum';
import { CompileError } from '@wasmport/runtime/errors';
import type { Bytes, ModuleImage } from '@wasmport/runtime/image';
import { type CompileOptions, type Engine, unsupported } from './light.ts';
import type { Fallback } from './software.ts';
import { holdingEvents, inWorker } from './worker-events.ts';

type Address = string | URL;

const WASM_TYPE = 'application/wasm';

function failure(url: Address, problem: string, cause?: unknown): Error {
  return new CompileError('LoadFailed', `${url} could not be loaded: ${problem}`, { cause });
}

function isWasm(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === '\0asm';
}

function notWasm(url: Address, bytes: Uint8Array, response?: Response): Error {
  const start = String.fromCharCode(...bytes.subarray(0, 60));
  const status = response
    ? `status ${response.status} (${response.headers.get('content-type') ?? 'no type'}) and `
    : '';
  const advice = /^\s*</.test(start)
    ? 'That is an HTML page, as a server sends for a missing file: check that the file was deployed, and the base path.'
    : 'Check that the file was deployed as it was built.';
  return failure(url, `expected wasm, but got ${status}${bytes.length} bytes: ${JSON.stringify(start)}. ${advice}`);
}

async function checkDownload(url: Address, pending: Promise<Response>): Promise<Uint8Array | Response> {
  const response = await pending.catch((cause) => {
    throw failure(url, String(cause), cause);
  });
  if (response.ok && !response.headers.get('content-type')?.includes('html')) return response;
  const bytes = await allBytes(response);
  if (response.ok && isWasm(bytes)) return bytes;
  throw notWasm(response.url || url, bytes, response);
}

/**
 * Reads a `file:` URL at once, and fetches any other. Node crashes at the first use of `fetch` under `--jitless`.
 * This is enough for `instantiate`, which says itself what went wrong.
 */
export function open(url: Address): Uint8Array | Promise<Response> {
  const fs = String(url).startsWith('file:') && globalThis.process?.getBuiltinModule?.('node:fs');
  // A test environment may have replaced the global URL with one that Node does not accept.
  return fs ? fs.readFileSync(process.getBuiltinModule('node:url').fileURLToPath(String(url))) : fetch(url);
}

/** Like `open`, with errors that name the cause. */
export function read(url: Address): Bytes {
  try {
    const opened = open(url);
    return ArrayBuffer.isView(opened) ? opened : checkDownload(url, opened);
  } catch (cause) {
    throw failure(url, `${cause}. Deploy it with the scripts that were built beside it.`, cause);
  }
}

/** The bytes, once they have all arrived. */
export async function allBytes(source: Bytes | Response): Promise<Uint8Array> {
  const value = await source;
  return ArrayBuffer.isView(value) ? value : new Uint8Array(await value.arrayBuffer());
}

/** All the bytes of a wasm file. A connection that breaks, or a file that does not decompress, fails only here. */
async function readWhole(place: Address, source: () => Bytes): Promise<Uint8Array> {
  let bytes: Uint8Array;
  try {
    bytes = await allBytes(source());
  } catch (cause) {
    throw cause instanceof CompileError ? cause : failure(place, String(cause), cause);
  }
  if (!isWasm(bytes)) throw notWasm(place, bytes);
  return bytes;
}

/** The bytes, for a backend that takes them without validation. `url` is absent when they are compressed. */
export async function intactBytes(
  source: () => Bytes,
  expected: number,
  name: string,
  url?: Address,
): Promise<Uint8Array> {
  const place = url ?? name;
  const bytes = (url && readInWorker(url)) || (await holdingEvents(readWhole(place, source)));
  if (checksum(bytes) !== expected) throw failure(place, `its ${bytes.length} bytes are not those that were built`);
  return bytes;
}

/** A worker that blocks has no events to hold back. If this fails, `fetch` is left to say why. */
function readInWorker(url: Address): Uint8Array | undefined {
  if (!inWorker()) return undefined;
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.responseType = 'arraybuffer';
  try {
    request.send();
  } catch {
    return undefined;
  }
  const bytes = new Uint8Array(request.response);
  return isWasm(bytes) ? bytes : undefined;
}

async function compileStream(engine: Engine, source: Bytes, options: CompileOptions): Promise<object> {
  const value = await source;
  if (ArrayBuffer.isView(value)) return engine.compile(value, options);
  // Browsers cache the machine code of a response only if it is handed over as it came.
  const typed = value.headers.get('content-type') === WASM_TYPE;
  const response = typed ? value : new Response(value.body, { headers: { 'content-type': WASM_TYPE } });
  return engine.compileStreaming(response, options);
}

export interface FileSource {
  /** Absent when the bytes are compressed. */
  url?: Address;
  checksum: number;
  /** The proposals that choose the backend, where they are more than the module's own. */
  needs?: string[];
  /** Loads the software backends, or else names the option that would add them. */
  fallback: (() => Fallback | Promise<Fallback>) | string;
  options?: CompileOptions;
}

async function compileNatively(engine: Engine, image: ModuleImage, { url, options }: FileSource): Promise<object> {
  try {
    const bytes = url && readInWorker(url);
    if (bytes) return new engine.Module(bytes, options);
    return await holdingEvents(compileStream(engine, image.bytes!(), options));
  } catch (error) {
    // Ours has this name too, and is as final as the host's.
    if ((error as Error).name === 'CompileError') throw error;
    // What failed may have been the stream and not the compiler.
    return holdingEvents(readWhole(url ?? image.name!, image.bytes!).then((bytes) => engine.compile(bytes, options)));
  }
}

async function loadFallback(image: ModuleImage, load: () => Fallback | Promise<Fallback>): Promise<Fallback> {
  try {
    return await load();
  } catch (cause) {
    throw failure(`The fallback for ${image.name}`, `${cause}. Check that all of the build was deployed.`, cause);
  }
}

/** Compiles natively while the bytes stream in. Falls back if the host is at fault, and never if the file is. */
export async function compileFile(image: ModuleImage, source: FileSource): Promise<void> {
  const { url, fallback, options } = source;
  const place = url ?? image.name!;
  let engine: Engine | undefined;
  let refusal: unknown;
  try {
    // A library that is bundled again for workerd finds its module through the global that the plugin installs there.
    engine = (refusesLater() ? WebAssembly : nativeFor(source.needs ?? featuresOf(image))) as unknown as Engine;
    image.compiled = [engine, await compileNatively(engine, image, source)];
    return;
  } catch (error) {
    if (error instanceof CompileError) throw error;
    refusal = error;
  }

  // A host that was never shown the bytes needs the fallback for certain, so both are fetched at once.
  const early = !engine && typeof fallback === 'function' && loadFallback(image, fallback);
  // Whichever comes first is worked on while the other is on its way.
  const checked = readWhole(place, image.bytes!).then((all) => [all, checksum(all) === source.checksum] as const);
  const readied = early && early.then((it) => (it.warmUp?.(), it));
  const [[bytes, intact], loaded] = await holdingEvents(Promise.all([checked, readied]));
  const damaged = (reason: unknown): Error =>
    failure(place, `its ${bytes.length} bytes are not those that were built, and are invalid: ${reason}`, reason);
  if (!intact && engine) throw damaged(refusal);
  if (typeof fallback === 'string') throw unsupported(image, fallback, refusal);
  const software = loaded || (await loadFallback(image, fallback));
  try {
    software.compile(image, options, bytes, intact);
  } catch (error) {
    throw intact ? error : damaged(error);
  }
}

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
