/** Decides how bytes, and the software backends, reach the host. */
import { fallbackFiles } from '../fallback.ts';
import type { ModuleData } from '../image.ts';
import type { Built } from '../project.ts';
import { FALLBACK } from '../request.ts';
import type { CompilePlan, Delivery, FallbackPlan, ImagePlan } from './plan.ts';
import { canEmit, plainName, type OutputFile, type Settled, type Target } from './target.ts';

/** The most that Chromium compiles or instantiates synchronously on the main thread. */
export const SYNC_LIMIT: number = 8_000_000;

function compress(bytes: Uint8Array, format: 'gzip' | 'deflate'): Uint8Array {
  // Most builds need not load it.
  const { gzipSync, deflateSync } = process.getBuiltinModule('node:zlib');
  return (format === 'gzip' ? gzipSync : deflateSync)(bytes, { level: 9 });
}

/** Whether the bytes are at hand when the module runs, with nothing to wait for. */
export function isAtHand({ place, compression }: Delivery): boolean {
  return place === 'inline' && !compression;
}

/** `origin` is what the bytes were built from. */
export function planDelivery(
  plain: Omit<OutputFile, 'name'> & { origin: string },
  extension: 'wasm' | 'zip',
  options: Settled,
  target: Target,
): Delivery {
  const { origin } = plain;
  // Decompression is asynchronous, and of no use to a dev server.
  const compression = (!options.sync && !target.dev && options.compress) || undefined;
  const stem = plainName(origin).replace(/\.[^.]*$/, '');
  // A server would decode a `.gz` file on the way.
  const file = compression
    ? { name: `${stem}.bin`, bytes: compress(plain.bytes, compression), origin }
    : { name: `${stem}.${extension}`, ...plain };
  const limit = options.inlineLimit ?? target.inlineLimit;
  const isSmall = typeof limit === 'number' ? file.bytes.length < limit : limit(origin, file.bytes);
  return { place: options.sync || isSmall || !canEmit(target, file) ? 'inline' : 'file', file, compression };
}

export async function planFallback(
  { backend, fallback, sync }: Pick<Settled, 'backend' | 'fallback' | 'sync'>,
  target: Target,
): Promise<FallbackPlan> {
  if (backend === 'native') return { kind: 'none', remedy: "`backend: 'auto'`" };
  if (fallback === 'inline') return { kind: 'inline' };
  if (sync) return { kind: 'none', remedy: "`fallback: 'inline'` or `backend: 'js'`" };
  if (!fallback) return { kind: 'none', remedy: "`fallback: 'auto'`" };
  if (target.bundleFallback || !canEmit(target, {}))
    return { kind: 'chunk', specifier: target.fallbackSpecifier ?? FALLBACK };
  const [js, interpreter] = await fallbackFiles();
  return { kind: 'files', js, interpreter };
}

/** Whether the module is too large for a browser's main thread to take at once, and the output can wait instead. */
export function mustWait(built: Built, data: ModuleData, options: Settled): boolean {
  return !options.sync && built.blobs[data.bytes].length > SYNC_LIMIT;
}

/** `compiles` says whether the generated module compiles it, or leaves that to `instantiate`. */
export async function planImage(
  built: Built,
  data: ModuleData,
  compiles: boolean,
  options: Settled,
  target: Target,
): Promise<ImagePlan> {
  const deliver = (key: string): Delivery => {
    const bytes = built.blobs[key];
    const source = bytes === built.contents && !built.compiled ? built.file : undefined;
    const checksum = key === data.bytes ? data.checksum : undefined;
    return planDelivery({ bytes, origin: built.file, source, checksum }, 'wasm', options, target);
  };
  const bytes = deliver(data.bytes);

  async function planCompile(): Promise<CompilePlan> {
    if (data.code) return { kind: 'precompiled' };
    if (options.backend === 'interpreter') return { kind: 'interpreter' };
    const kind = isAtHand(bytes) && !mustWait(built, data, options) ? 'at-once' : 'streaming';
    return { kind, fallback: await planFallback(options, target) };
  }

  return {
    name: built.name,
    data,
    backend: data.code ? 'js' : options.backend,
    bytes,
    original: data.original === undefined ? undefined : deliver(data.original),
    code: data.code && Buffer.from(built.blobs[data.code]).toString(),
    usesStringBuiltins: data.info.features?.includes('js-string') ?? false,
    compile: compiles ? await planCompile() : undefined,
  };
}
