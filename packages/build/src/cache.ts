/**
 * The disk cache. An entry is one file: a digest of all that follows, the length of a JSON header, the header, and
 * the blobs that it lists. It holds no absolute path, so it can be shared between machines, and it is disposable.
 */
import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from './paths.ts';
import { toolVersion } from './version.ts';

/** What is cached: JSON, and named byte strings. */
export interface Entry<Data> {
  data: Data;
  blobs: Record<string, Uint8Array>;
}

const SUFFIX = '.image';
const DIGEST_SIZE = 20;
const HEADER_START = DIGEST_SIZE + 4;
const MAX_BYTES = 512 << 20;
const MAX_ENTRIES = 2000;
/** A temporary file of this age belongs to no running build. */
const ABANDONED_MS = 3_600_000;

/** By folder, about how much has been written since the bounds were last enforced. */
const unchecked = new Map<string, number>();

export function defaultCacheDir(root: string): string {
  return join(packageRoot(root), 'node_modules/.cache/wasmport');
}

/** For a key, or to tell whether some contents have changed. */
export const quickDigest = (contents: string | Uint8Array): string => createHash('sha1').update(contents).digest('hex');

/** Detects damage, not forgery, so the fastest digest will do. The key ties the contents to the file's name. */
function digest(key: string, parts: Uint8Array[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha1').update(key)).digest();
}

/** The entry, or undefined if it is absent or damaged. */
export function readEntry<Data>(folder: string, key: string): Entry<Data> | undefined {
  const file = join(folder, key + SUFFIX);
  let contents: Buffer;
  try {
    contents = fs.readFileSync(file);
  } catch {
    return undefined;
  }
  if (!digest(key, [contents.subarray(DIGEST_SIZE)]).equals(contents.subarray(0, DIGEST_SIZE))) return undefined;
  let at = HEADER_START + contents.readUInt32LE(DIGEST_SIZE);
  const header: { data: Data; sizes: [string, number][] } = JSON.parse(contents.toString('utf8', HEADER_START, at));
  const blobs: Entry<Data>['blobs'] = {};
  for (const [name, size] of header.sizes) {
    blobs[name] = contents.subarray(at, at + size);
    at += size;
  }
  // The time of the last use decides what is evicted. A read-only cache is still a cache.
  fs.utimes(file, new Date(), new Date(), () => {});
  return { data: header.data, blobs };
}

/** Writes the entry under a temporary name and renames it, so that a parallel build sees all of it or none. */
export function writeEntry<Data>(folder: string, key: string, { data, blobs }: Entry<Data>): void {
  const sizes = Object.entries(blobs).map(([name, blob]) => [name, blob.length]);
  const header = Buffer.from(JSON.stringify({ data, sizes }));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(header.length);
  const parts = [length, header, ...Object.values(blobs)];
  const temporary = join(folder, `${randomUUID()}.tmp`);
  fs.mkdirSync(folder, { recursive: true });
  try {
    fs.writeFileSync(temporary, Buffer.concat([digest(key, parts), ...parts]));
    fs.renameSync(temporary, join(folder, key + SUFFIX));
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    // Windows refuses to replace a file that another build is reading, which holds the same entry.
    if (!readEntry(folder, key)) throw error;
  }
  // Listing a full cache would slow every hot reload, so that is done for the first write and then now and again.
  const cost = Math.max(MAX_BYTES / MAX_ENTRIES, ...parts.map((part) => part.length));
  const written = (unchecked.get(folder) ?? Infinity) + cost;
  const isDue = written > MAX_BYTES / 64;
  unchecked.set(folder, isDue ? 0 : written);
  if (isDue) evict(folder);
}

/** `writeEntry` for work that the next build can do again, as it must where the cache cannot be written. */
export function offerEntry<Data>(folder: string, key: string, entry: Entry<Data>): void {
  try {
    writeEntry(folder, key, entry);
  } catch {
    // A read-only or full disk fails no build.
  }
}

/** What `make` gives, which must depend on nothing but `inputs` and wasmport's own code. */
export async function throughCache<Data>(
  folder: string | false,
  inputs: (string | Uint8Array)[],
  make: () => Promise<Entry<Data>>,
): Promise<Entry<Data>> {
  const key = inputs
    .reduce((hash, input) => hash.update(input), createHash('sha256').update(toolVersion()))
    .digest('hex');
  const cached = folder && readEntry<Data>(folder, key);
  if (cached) return cached;
  const made = await make();
  if (folder) offerEntry(folder, key, made);
  return made;
}

/** Deletes the least recently used entries beyond the bounds, and nothing that the cache did not write. */
export function evict(folder: string, maxBytes: number = MAX_BYTES, maxEntries: number = MAX_ENTRIES): void {
  const files = fs
    .readdirSync(folder)
    .filter((name) => /^[0-9a-f]{32,}\.image$|^[0-9a-f-]{36}\.tmp$/.test(name))
    .flatMap((name) => {
      const stats = fs.statSync(join(folder, name), { throwIfNoEntry: false });
      return stats ? [{ name, size: stats.size, time: stats.mtimeMs }] : [];
    })
    .sort((a, b) => b.time - a.time);
  let bytes = 0;
  let entries = 0;
  for (const { name, size, time } of files) {
    let stale = Date.now() - time > ABANDONED_MS;
    if (name.endsWith(SUFFIX)) {
      bytes += size;
      stale = ++entries > 1 && (bytes > maxBytes || entries > maxEntries);
    }
    if (stale) fs.rmSync(join(folder, name), { force: true });
  }
}
