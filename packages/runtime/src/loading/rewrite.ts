/** Makes images at run time: of bytes, and of assets that lack an option. Loaded only when one is needed. */
import type { CustomSection, WasmModule } from '@wasmport/binary';
import { extensionsOf, withOwnExtensions } from '../extensions/adopt.ts';
import { missingOptions, withoutBytes } from './check-image.ts';
import { digest } from './digest.ts';
import type { EngineOptions } from '../options/types.ts';
import { IMAGE_VERSION, imageOf, type ModuleImage, type ModuleInfo } from '../image.ts';
import { rewriteOptions } from '../options/engine.ts';
import { prepareModule } from './prepare.ts';
import { isComponent, readBytes, readImage, urlOf } from './read.ts';

/** The cache of images made from bytes holds the most recently used, up to both of these. */
const CACHE_ENTRIES = 128;
const CACHE_BYTES = 64 * 1024 * 1024;

const ofBytes = new Map<string, { source: Uint8Array; image: Promise<ModuleImage> }>();
const ofAssets = new WeakMap<ModuleImage, Map<string, Promise<ModuleImage>>>();

/** Whether a section has source lines, or a name that may be mangled: one with `_Z` or `_R`. */
function helpsFrames({ name, bytes }: CustomSection): boolean {
  if (name !== 'name') return name === '.debug_line' || name === 'sourceMappingURL';
  return bytes.some((byte, at) => byte === 0x5f && (bytes[at + 1] === 0x5a || bytes[at + 1] === 0x52));
}

/** Puts an image together from what `prepareModule` made of `original`. */
export async function assemble(
  original: Uint8Array,
  { bytes, info, module }: { bytes: Uint8Array; info: ModuleInfo; module: WasmModule },
  url?: string,
): Promise<ModuleImage> {
  return {
    ...info,
    version: IMAGE_VERSION,
    name: url,
    bytes: () => bytes,
    size: bytes.length,
    ...(info.rewrite && { original: () => original, extensions: extensionsOf(info.rewrite.options) }),
    ...(module.customSections.some(helpsFrames) && {
      locate: await (await import('../source/index.ts')).sourceLocator(module, url),
    }),
  };
}

function equal(a: Uint8Array, b: Uint8Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** The image of a core module's bytes, which are copied. */
export function imageOfBytes(
  bytes: Uint8Array,
  config: EngineOptions,
  url?: string,
  hash?: string,
): Promise<ModuleImage> {
  const key = digest(bytes) + JSON.stringify([rewriteOptions(config), config.features, url, hash]);
  let entry = ofBytes.get(key);
  // The digest only finds the entry: a forged module must not get another's place.
  if (!entry || !equal(entry.source, bytes)) {
    const source = bytes.slice();
    entry = {
      source,
      image: assemble(source, prepareModule(source, { ...config, name: url, hash, deferStart: true }), url),
    };
    entry.image.catch(() => ofBytes.delete(key));
  }
  ofBytes.delete(key);
  ofBytes.set(key, entry);
  let size = 0;
  for (const { source } of ofBytes.values()) size += source.length;
  for (const [oldest, { source }] of ofBytes) {
    if (ofBytes.size === 1 || (ofBytes.size <= CACHE_ENTRIES && size <= CACHE_BYTES)) break;
    ofBytes.delete(oldest);
    size -= source.length;
  }
  return entry.image;
}

async function rewriteAsset(image: ModuleImage, options: EngineOptions): Promise<ModuleImage> {
  const { name, hash, backend, supplied, bindings, locate } = image;
  const source = await readImage((image.original ?? image.bytes)!, name);
  const made = await assemble(source, prepareModule(source, { ...options, name, hash }));
  return { ...made, name, backend, supplied, bindings, locate: locate ?? made.locate };
}

/** The image of a settled source with all that `config` asks for; or, for a component's, its bytes. */
export async function rewriteSource(source: unknown, config: EngineOptions): Promise<ModuleImage | Uint8Array> {
  const image = imageOf(source) as ModuleImage | undefined;
  if (!image) {
    const bytes = await readBytes(source);
    return isComponent(bytes) ? bytes : imageOfBytes(bytes, config, urlOf(source));
  }
  if (missingOptions(image, config).length === 0) return withOwnExtensions(image);
  if (!image.bytes) {
    const names = missingOptions(image, config).map((name) => `\`${name}: true\``);
    throw withoutBytes(image, 'be rewritten', `set ${names.join(' and ')} in the plugin's options`);
  }
  const options = rewriteOptions({ ...image.rewrite?.options, ...rewriteOptions(config) });
  const key = JSON.stringify(options);
  const variants = ofAssets.get(image) ?? new Map<string, Promise<ModuleImage>>();
  ofAssets.set(image, variants);
  if (!variants.has(key)) {
    variants.set(key, rewriteAsset(image, options));
    variants.get(key)!.catch(() => variants.delete(key));
  }
  return variants.get(key)!;
}
