// The path operations of WASI over any Directory. `resolve` is the one place that walks a path, and so the one place
// that confines a guest: no directory is ever asked for its parent.
import { fail } from '../errno.ts';
import type { Directory, Entry, OpenFile, OpenMode } from './types.ts';

const maxLinks = 40;
/** As many names as the longest path has. Links could otherwise make one call look up forty times that. */
const maxLookups = 2048;
const slashCode = 0x2f;
/** The longest path, in bytes, as on Linux. */
export const maxPathLength = 4096;

/** A file offset or size from a guest. */
export function toOffset(value: bigint): number {
  if (value < 0n) fail('EINVAL');
  return value > Number.MAX_SAFE_INTEGER ? fail('EFBIG') : Number(value);
}

/** Where a path leads: a name in a directory. */
interface Place {
  directory: Directory;
  /** `.` where the path ends in `.` or `..`, and so means `directory` itself. */
  name: string;
  /** Whether the path ends in a slash, which only a directory may. */
  slash: boolean;
  /** Set only where links were followed to the end. */
  entry?: Entry;
}

function checkPath(path: string): string {
  if (path === '') fail('ENOENT');
  if (path.length > maxPathLength) fail('ENAMETOOLONG');
  if (path.includes('\0')) fail('EINVAL');
  return path.charCodeAt(0) === slashCode ? fail('EPERM') : path;
}

function resolve(base: Directory, given: string, follow: boolean): Place {
  let path = checkPath(given);
  const parents: Directory[] = [];
  let directory = base;
  let links = 0;
  let lookups = 0;
  for (let at = 0; at < path.length;) {
    const found = path.indexOf('/', at);
    const slash = found >= 0;
    const end = slash ? found : path.length;
    const name = path.slice(at, end);
    for (at = end; at < path.length && path.charCodeAt(at) === slashCode;) at++;
    if (name === '.') continue;
    if (name === '..') {
      directory = parents.pop() ?? fail('EPERM');
      continue;
    }
    const last = at === path.length;
    if (last && !follow) return { directory, name, slash, entry: undefined };
    if (++lookups > maxLookups) fail('ELOOP');
    const entry = directory.lookup(name);
    if (entry?.kind === 'link') {
      if (++links > maxLinks) fail('ELOOP');
      path = checkPath(entry.target()) + path.slice(end);
      at = 0;
    } else if (last) {
      return { directory, name, slash, entry };
    } else {
      if (entry?.kind !== 'directory') fail(entry ? 'ENOTDIR' : 'ENOENT');
      parents.push(directory);
      directory = entry;
    }
  }
  return { directory, name: '.', slash: true, entry: directory };
}

/** Resolves a path and looks its end up. A trailing slash follows a link, as in POSIX. */
function locate(base: Directory, path: string, follow: boolean): Place {
  const following = follow || path.endsWith('/');
  const place = resolve(base, path, following);
  if (!following) place.entry ??= place.directory.lookup(place.name);
  if (place.slash && place.entry?.kind === 'file') fail('ENOTDIR');
  return place;
}

/** The entry at a path, which must exist. */
export function entryAt(base: Directory, path: string, follow: boolean): Entry {
  return locate(base, path, follow).entry ?? fail('ENOENT');
}

/** How a path is to be opened. */
export interface OpenRequest extends OpenMode {
  readonly follow: boolean;
  readonly create: boolean;
  readonly exclusive: boolean;
  readonly directory: boolean;
}

/** Opens a file or a directory. */
export function openAt(base: Directory, path: string, request: OpenRequest): OpenFile | Directory {
  const { create, truncate } = request;
  if (request.directory && (create || truncate)) fail('EINVAL');
  const exclusive = create && request.exclusive;
  let place = resolve(base, path, false);
  if (!place.slash) {
    const file =
      exclusive || request.directory ? undefined : place.directory.openDirectly?.(place.name, request, create);
    if (file) return file;
    place.entry = place.directory.lookup(place.name);
  }
  if (place.slash || place.entry?.kind === 'link') place = locate(base, path, request.follow && !exclusive);
  const { directory, name, slash, entry } = place;
  if (!entry) return !create ? fail('ENOENT') : slash ? fail('EISDIR') : directory.createFile(name, request);
  if (exclusive) fail('EEXIST');
  if (entry.kind === 'link') fail('ELOOP');
  if (entry.kind === 'file') return request.directory ? fail('ENOTDIR') : entry.open(request);
  return request.write || create || truncate ? fail('EISDIR') : (entry.openDirectory?.() ?? entry);
}

/** Closes what `openAt` gave. */
export function closeOpened(opened: OpenFile | Directory): void {
  if (isDirectory(opened)) opened.closeDirectory?.();
  else opened.close();
}

/** Tells the two results of `openAt` apart. */
export function isDirectory(opened: OpenFile | Directory): opened is Directory {
  return (opened as Directory).kind === 'directory';
}

/** Makes a directory. */
export function createDirectoryAt(base: Directory, path: string): void {
  const { directory, name } = resolve(base, path, false);
  if (name === '.') fail('EEXIST');
  directory.createDirectory(name);
}

/** The place for a new link, which cannot end in a slash. */
function placeForLink(base: Directory, path: string): Place {
  const place = resolve(base, path, false);
  if (place.slash) fail((place.entry ?? place.directory.lookup(place.name)) ? 'EEXIST' : 'ENOENT');
  return place;
}

/** Makes a symbolic link. Its target may dangle but, as in Wasmtime, may not be absolute. */
export function createSymbolicLinkAt(base: Directory, path: string, target: string): void {
  checkPath(target);
  const { directory, name } = placeForLink(base, path);
  directory.createSymbolicLink(name, target);
}

/** Makes a hard link. As in Wasmtime, which guests are tested against, it cannot follow a symbolic link. */
export function createHardLinkAt(
  base: Directory,
  path: string,
  follow: boolean,
  newBase: Directory,
  newPath: string,
): void {
  const source = follow ? fail('EINVAL') : entryAt(base, path, false);
  if (source.kind === 'directory') fail('EPERM');
  const { directory, name } = placeForLink(newBase, newPath);
  directory.createHardLink(name, source);
}

/** The target of a symbolic link. */
export function readLinkAt(base: Directory, path: string): string {
  const entry = entryAt(base, path, false);
  return entry.kind === 'link' ? entry.target() : fail('EINVAL');
}

/** The same, as components have it: an absolute target, which would tell of the host, is not given. */
export function readRelativeLinkAt(base: Directory, path: string): string {
  const target = readLinkAt(base, path);
  return target.charCodeAt(0) === slashCode ? fail('EPERM') : target;
}

/** Removes a file or a link. */
export function unlinkAt(base: Directory, path: string): void {
  const { directory, name, slash, entry } = resolve(base, path, false);
  if (slash) fail((entry ?? directory.lookup(name) ?? fail('ENOENT')).kind === 'directory' ? 'EISDIR' : 'ENOTDIR');
  directory.unlink(name);
}

/** Removes an empty directory. */
export function removeDirectoryAt(base: Directory, path: string): void {
  const { directory, name } = resolve(base, path, false);
  if (name === '.') fail('EINVAL');
  directory.removeDirectory(name);
}

/** Moves an entry. */
export function renameAt(base: Directory, path: string, newBase: Directory, newPath: string): void {
  const from = resolve(base, path, false);
  const to = resolve(newBase, newPath, false);
  if (from.name === '.' || to.name === '.') fail('EBUSY');
  if ((from.slash || to.slash) && (from.directory.lookup(from.name) ?? fail('ENOENT')).kind !== 'directory') {
    fail('ENOTDIR');
  }
  from.directory.rename(from.name, to.directory, to.name);
}
