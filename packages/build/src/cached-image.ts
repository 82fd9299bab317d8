/**
 * Makes an image, or finds it in the disk cache. The key is a digest of the contents and of the recipe, and the recipe
 * is all that `makeImage` is told, so no setting can shape an image without being in its key.
 */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join, relative, resolve } from 'node:path';
import { readEntry, writeEntry } from './cache.ts';
import { displayPath } from './diagnostics.ts';
import type { BuiltImage, ImageData, Recipe } from './image.ts';
import { type SourceFinder, sourceFinder, type SourceRules } from './input/sources.ts';
import { mapPaths } from './options.ts';
import { optimizerVersion } from './input/optimize.ts';
import { toolVersion } from './version.ts';

interface Stored {
  image: ImageData;
  /** The keys of the blobs that equal the input, and so are not stored. */
  unchanged: string[];
  /** The other files that were read or looked for, from the root, with the digests of their contents. */
  inputs: [string, string][];
  /** Each request for the text of sources, and the digest of its answer. */
  sources: [paths: readonly string[], folders: readonly string[], digest: string][];
}

/** Where a file is built. */
export interface Site extends SourceRules {
  file: string;
  cacheDir: string | false;
  warn(message: string): void;
}

export interface CachedImage extends BuiltImage {
  /** The other files and folders that the image depends on, also those that were looked for and are absent. */
  inputs: string[];
}

const digestOf = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** A file, or a folder and all that is in it. */
function pathsOf(path: string): string[] {
  const names = statSync(path).isDirectory() ? readdirSync(path).sort() : [];
  return [path, ...names.flatMap((name) => pathsOf(join(path, name)))];
}

/** Sums up a file or a folder, by the name and `describe` of each member. */
function summary(path: string, describe: (file: string) => string): string {
  try {
    const members = pathsOf(path).map((each) => [relative(path, each), statSync(each).isFile() && describe(each)]);
    return digestOf(members);
  } catch {
    return 'absent';
  }
}

function contentDigest(path: string): string {
  return summary(path, (file) => createHash('sha256').update(readFileSync(file)).digest('hex'));
}

/** Changes whenever a file, or anything in a folder, is written. */
export function timestamp(path: string): string {
  return summary(path, (file) => {
    const { mtimeMs, ctimeMs, size } = statSync(file);
    return `${mtimeMs} ${ctimeMs} ${size}`;
  });
}

function changedSince(path: string, time: number): boolean {
  try {
    return pathsOf(path).some((each) => Math.floor(statSync(each).ctimeMs) > time);
  } catch {
    return false;
  }
}

function keyOf(contents: Uint8Array, recipe: Recipe, { file, root }: Site): string {
  const { options } = recipe;
  const { preinit } = options;
  // An image that depends on what these imports give is never stored.
  const hasLiveImports = typeof preinit === 'object' && typeof preinit.imports === 'object';
  const keyed = hasLiveImports ? { ...options, preinit: { ...preinit, imports: {} } } : options;
  const settings = [
    toolVersion(),
    options.optimize === undefined || optimizerVersion(root),
    { ...recipe, options: mapPaths(keyed, (path) => displayPath(path, root)) },
    // Debug information names the file, and the extension says how to read it.
    recipe.debug ? displayPath(file, root) : extname(file).toLowerCase(),
  ];
  // JSON has no bigint and no infinity.
  const text = JSON.stringify(settings, (_, value) => (/^(bigint|number)$/.test(typeof value) ? [`${value}`] : value));
  return createHash('sha256').update(text).update(contents).digest('hex');
}

/** A blob that equals `contents` is that very array. Throws BuildError if the contents are not valid. */
export async function cachedImage(contents: Uint8Array, recipe: Recipe, site: Site): Promise<CachedImage> {
  const { file, root, cacheDir } = site;
  const key = keyOf(contents, recipe, site);
  const cached = cacheDir ? readEntry<Stored>(cacheDir, key) : undefined;
  const find = sourceFinder(file, site);
  const isCurrent = ({ inputs, sources }: Stored): boolean =>
    inputs.every(([path, digest]) => contentDigest(resolve(root, path)) === digest) &&
    sources.every(([paths, folders, digest]) => digestOf(find(paths, folders)) === digest);
  if (cached && isCurrent(cached.data)) {
    const { image, unchanged, inputs } = cached.data;
    for (const blob of unchanged) cached.blobs[blob] = contents;
    return { data: image, blobs: cached.blobs, inputs: inputs.map(([path]) => resolve(root, path)) };
  }

  const { makeImage } = await import('./make-image.ts');
  const start = Date.now();
  const sources: Stored['sources'] = [];
  const findSources: SourceFinder = (paths, folders) => {
    const found = find(paths, folders);
    sources.push([paths, folders, digestOf(found)]);
    return found;
  };
  const context = { ...recipe, file, root, blobs: {}, watchFiles: [] as string[], repeatable: true, findSources };
  const { data, blobs } = await makeImage(contents, context);
  const inputs = [...new Set(context.watchFiles)];
  const unchanged = Object.keys(blobs).filter((blob) => Buffer.compare(blobs[blob], contents) === 0);
  const own = Object.fromEntries(Object.entries(blobs).filter(([blob]) => !unchanged.includes(blob)));
  for (const blob of unchanged) blobs[blob] = contents;

  // An input that was edited meanwhile may not be the one that was read.
  if (cacheDir && context.repeatable && !inputs.some((path) => changedSince(path, start))) {
    const digests = inputs.map((path): [string, string] => [displayPath(path, root), contentDigest(path)]);
    try {
      writeEntry<Stored>(cacheDir, key, { data: { image: data, unchanged, inputs: digests, sources }, blobs: own });
    } catch (error) {
      const reason = (error as NodeJS.ErrnoException).code ?? (error as Error).message;
      site.warn(`the cache in ${cacheDir} cannot be written (${reason}); set \`cacheDir\` to another folder`);
    }
  }
  return { data, blobs, inputs };
}
