/** Decides how bytes, and the software backends, reach the host. */
import { basename } from 'node:path';
import { featuresOf } from '@wasmport/backend/choice/choose';
import { fallbackFile } from '../fallback.ts';
import { precompiled, type Wasm } from '../known/derived.ts';
import type { ModuleData } from '../image.ts';
import type { Built } from '../project.ts';
import { FALLBACK } from '../request.ts';
import { isLarge } from '../sections.ts';
import type { CodePlan, CompilePlan, Delivery, FallbackPlan, ImagePlan } from './plan.ts';
import { canEmit, plainName, type OutputFile, type Settled, type Target } from './target.ts';
import { compiledFile, importsCompiled } from './workerd.ts';

/** The most that Chromium compiles or instantiates synchronously on the main thread. */
export const SYNC_LIMIT: number = 8_000_000;

/** Fewer bytes are not worth leaving out. */
const SMALL_MODULE = 4096;

function compress(bytes: Uint8Array, format: 'gzip' | 'deflate'): Uint8Array {
  // Most builds need not load it.
  const { gzipSync, deflateSync } = process.getBuiltinModule('node:zlib');
  return (format === 'gzip' ? gzipSync : deflateSync)(bytes, { level: 9 });
}

const stemOf = (file: string): string => plainName(file).replace(/\.[^.]*$/, '');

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
  const stem = stemOf(origin);
  // A server would decode a `.gz` file on the way.
  const file = compression
    ? { name: `${stem}.bin`, bytes: compress(plain.bytes, compression), origin }
    : { name: `${stem}.${extension}`, ...plain };
  const limit = options.inlineLimit ?? target.inlineLimit;
  const isSmall = typeof limit === 'number' ? file.bytes.length < limit : limit(origin, file.bytes);
  return { place: options.sync || isSmall || !canEmit(target, file) ? 'inline' : 'file', file, compression };
}

/** An offset map is a file wherever its module is one. */
function planOffsets({ file: origin, blobs }: Built, key: string, wasm: Delivery, target: Target): Delivery {
  const file: OutputFile = { name: `${stemOf(origin)}-offsets.json`, bytes: blobs[key], origin };
  return { place: wasm.place === 'file' && canEmit(target, file) ? 'file' : 'inline', file };
}

export async function planFallback(
  { backend, fallback, sync }: Pick<Settled, 'backend' | 'fallback' | 'sync'>,
  target: Target,
  hasTiers: boolean = false,
): Promise<FallbackPlan> {
  if (backend === 'native') return { kind: 'none', remedy: "`backend: 'auto'`" };
  // On workerd this is asked only for a module that cannot be imported.
  if (fallback === 'inline' || (fallback && target.workerd)) return { kind: 'inline' };
  if (sync) return { kind: 'none', remedy: "`fallback: 'inline'` or `backend: 'js'`" };
  if (!fallback) return { kind: 'none', remedy: "`fallback: 'auto'`" };
  if (target.bundleFallback || !canEmit(target, {}))
    return { kind: 'chunk', specifier: target.fallbackSpecifier ?? FALLBACK };
  const [js, interpreter] = await Promise.all([fallbackFile(hasTiers ? 'tiered' : 'js'), fallbackFile('interpreter')]);
  return { kind: 'files', js, interpreter };
}

/** The JavaScript that stands in for wasm which the host refuses: as a file to fetch then, or in the bundle. */
export async function planCode(wasm: Wasm, isFetched: boolean): Promise<CodePlan> {
  const code = await precompiled(wasm);
  if (!isFetched) return { text: Buffer.from(code).toString() };
  const name = `wasmport-precompiled-${stemOf(basename(wasm.name))}.js`;
  // Parentheses have V8 compile the outer function as the file streams in, and not on the main thread afterwards.
  return { file: { name, bytes: Buffer.concat([Buffer.from('export default('), code, Buffer.from(')')]) } };
}

async function planModuleFallback(
  built: Built,
  bytes: Uint8Array,
  options: Settled,
  target: Target,
): Promise<FallbackPlan> {
  if (!options.precompiles) return planFallback(options, target, isLarge(bytes));
  const plan = await planFallback(options, target);
  if (plan.kind === 'none') return plan;
  return {
    ...plan,
    code: await planCode({ bytes, name: built.name, cacheDir: options.cacheDir }, plan.kind === 'files'),
  };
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
  needs?: string[],
): Promise<ImagePlan> {
  const deliver = (key: string): Delivery => {
    const bytes = built.blobs[key];
    const source = bytes === built.contents && !built.compiled ? built.file : undefined;
    const checksum = key === data.bytes ? data.checksum : undefined;
    return planDelivery({ bytes, origin: built.file, source, checksum }, 'wasm', options, target);
  };
  const bytes = deliver(data.bytes);

  const plain = built.blobs[data.bytes];
  const mayBeNative = !data.code && options.backend !== 'interpreter';
  const isImported = mayBeNative && importsCompiled(target, needs ?? featuresOf(data.info));
  const offersCode = mayBeNative && !isImported && options.precompiles;
  const fallback =
    mayBeNative && !isImported && (compiles || offersCode) && (await planModuleFallback(built, plain, options, target));

  function planCompile(): CompilePlan | undefined {
    if (isImported) return { kind: 'imported', file: compiledFile(built.file, plain, built.name) };
    if (!compiles) return undefined;
    if (!fallback) return { kind: data.code ? 'precompiled' : 'interpreter' };
    return { kind: isAtHand(bytes) && !mustWait(built, data, options) ? 'at-once' : 'streaming', fallback };
  }

  // Beside an imported file the bytes serve only `instantiate`, with options that were not baked in.
  const wantsBytes = !compiles || options.fallback === 'inline' || plain.length < SMALL_MODULE;
  return {
    name: built.name,
    data,
    backend: data.code ? 'js' : options.backend,
    bytes,
    original: data.original === undefined ? undefined : deliver(data.original),
    offsets: data.offsets === undefined ? undefined : planOffsets(built, data.offsets, bytes, target),
    code: data.code && Buffer.from(built.blobs[data.code]).toString(),
    usesStringBuiltins: data.info.features?.includes('js-string') ?? false,
    needs,
    omitsBytes: isImported && !(options.fallback && wantsBytes),
    precompiled: offersCode && fallback && fallback.kind !== 'none' ? fallback : undefined,
    largeSize: isLarge(plain) ? plain.length : undefined,
    compile: planCompile(),
  };
}
