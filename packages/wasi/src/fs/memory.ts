// A file system in memory as its host sees it: made from an object literal, and readable afterwards.
import { UsageError } from '@wasmport/runtime/errors';
import { type Contents, defaultQuota, isContents, toBytes } from '../bytes.ts';
import { errnoOf, fail, systemError } from '../errno.ts';
import { check, checkNames } from '../options.ts';
import { checkClock, type Clock, realClock } from '../parts/clock.ts';
import { MemoryFolder } from './memory-folder.ts';
import { loadVolume, type SavedVolume, VolumeWriter } from './memory-image.ts';
import { MemoryFile, type MemoryInode, MemoryLink, Volume } from './memory-inodes.ts';
import { closeOpened, entryAt, isDirectory, openAt } from './paths.ts';
import type { Directory, Entry, OpenFile } from './types.ts';

/**
 * Files as an object literal. Text or bytes make a file, an object makes a directory, and a `Directory` is mounted
 * there. A key may have several components, as in `'src/main.c'`.
 */
export interface FileTree {
  [name: string]: Contents | FileTree | Directory | FileDescription | LinkDescription;
}

/** What a file in a `FileTree` can be besides its contents. */
export interface FileAttributes {
  /** The guest cannot change, move or remove the file: trying gives EACCES. */
  readonly readOnly?: boolean;
  /** When the file was last modified; by default, when the file system was made. */
  readonly modified?: Date;
}

// A key that no file name can be, and that another copy of wasmport understands too.
const describes = '\0wasmport.entry';

/** A file with attributes, made by `memoryFile`. */
export interface FileDescription extends FileAttributes {
  readonly [describes]: 'file';
  readonly contents: Contents;
}

/** A symbolic link, made by `symbolicLink`. */
export interface LinkDescription {
  readonly [describes]: 'link';
  readonly target: string;
}

/** A file with attributes, for a `FileTree`. */
export function memoryFile(contents: Contents, attributes: FileAttributes = {}): FileDescription {
  check(isContents(contents), 'memoryFile() needs text or bytes.');
  checkNames('memoryFile()', attributes, ['readOnly', 'modified']);
  const { modified } = attributes;
  check(
    modified === undefined || Number.isFinite(modified?.getTime?.()),
    '`modified` of memoryFile() must be a valid Date.',
  );
  return { ...attributes, [describes]: 'file', contents };
}

/** A symbolic link, for a `FileTree`. The target is relative to the link's directory. */
export function symbolicLink(target: string): LinkDescription {
  check(typeof target === 'string', 'symbolicLink() needs the path of its target.');
  return { [describes]: 'link', target };
}

/** The options of `memoryDirectory`. */
export interface MemoryDirectoryOptions {
  /** Every change by a guest gives EROFS. Directories mounted inside keep their own setting. */
  readonly readOnly?: boolean;
  /** The most bytes that all files together may hold, beyond which a guest gets ENOSPC. The default is 1 GiB. */
  readonly quota?: number;
  /** The most files, directories and links, beyond which a guest gets ENOSPC. The default is a million. */
  readonly maxEntries?: number;
  /** The source of timestamps. */
  readonly clock?: Clock;
}

/** A file system in memory. Paths are relative to it, with or without a leading slash; errors have Node's codes. */
export interface MemoryDirectory extends Directory {
  /** The bytes that count against the quota. */
  readonly usedBytes: number;
  /** Whether a path leads to something. */
  exists(path: string): boolean;
  /** A copy of a file's contents. */
  readFile(path: string): Uint8Array;
  /** A file's contents, decoded as UTF-8. */
  readText(path: string): string;
  /** The names in a directory, sorted. */
  readDirectory(path?: string): string[];
  /** Creates or replaces a file in a directory that exists, under the same rules as a guest. */
  writeFile(path: string, contents: Contents): void;
  /** A copy of the whole tree, with files as bytes, that `memoryDirectory` takes back. Mounts stay as they are. */
  toObject(): FileTree;
}

/** The root of a volume. */
export class MemoryRoot extends MemoryFolder implements MemoryDirectory {
  override links = 1;

  get usedBytes(): number {
    return this.volume.usedBytes;
  }

  exists(path: string): boolean {
    try {
      return Boolean(entryAt(this, relative(path), true));
    } catch (error) {
      errnoOf(error);
      return false;
    }
  }

  readFile(path: string): Uint8Array {
    return this.#withFile(path, false, (file) => {
      const bytes = new Uint8Array(Number(file.stat().size));
      return bytes.subarray(0, file.read(bytes, 0));
    });
  }

  readText(path: string): string {
    return new TextDecoder().decode(this.readFile(path));
  }

  readDirectory(path: string = '.'): string[] {
    return naming(path, () => {
      const entry = entryAt(this, relative(path), true);
      return entry.kind === 'directory' ? entry.list().sort() : fail('ENOTDIR');
    });
  }

  writeFile(path: string, contents: Contents): void {
    check(isContents(contents), `writeFile() needs text or bytes for ${JSON.stringify(path)}.`);
    const bytes = toBytes(contents);
    this.#withFile(path, true, (file) => {
      for (let at = 0; at < bytes.length;) at += file.write(bytes.subarray(at), at);
    });
  }

  toObject(): FileTree {
    return describeFolder(this);
  }

  // WASI may be loaded as a copy of its own, whose classes are others, so a root saves and loads itself.

  /** @internal */
  writeVolume(indexOfMount: (directory: Directory) => number): VolumeWriter {
    return new VolumeWriter(this, indexOfMount);
  }

  /** @internal */
  loadVolume(saved: SavedVolume, mounts: readonly Directory[]): MemoryInode[] {
    return loadVolume(this, saved, mounts);
  }

  /** @internal */
  emptyCopy(): MemoryRoot {
    return new MemoryRoot(this.volume.successor());
  }

  #withFile<T>(path: string, write: boolean, use: (file: OpenFile) => T): T {
    return naming(path, () => {
      const mode = { read: !write, write, create: write, truncate: write, append: false };
      const file = openAt(this, relative(path), { ...mode, follow: true, exclusive: false, directory: false });
      try {
        return isDirectory(file) ? fail('EISDIR') : use(file);
      } finally {
        closeOpened(file);
      }
    });
  }
}

function relative(path: string): string {
  return `./${path}`;
}

/** Gives a failure the path that the guest's errors do without. */
function naming<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const code = errnoOf(error);
    throw systemError(code, `${code}: cannot use ${JSON.stringify(path)} in the memory directory`);
  }
}

/** A guest decides how deep the tree is and how many names a file has, so this neither recurses nor copies one twice. */
function describeFolder(root: MemoryFolder): FileTree {
  const copies = new Map<MemoryFile, Uint8Array>();
  const trees = new Map<MemoryFolder, FileTree>([[root, {}]]);
  const describe = (entry: Entry): FileTree[string] => {
    if (entry.kind === 'link') return symbolicLink(entry.target());
    if (entry instanceof MemoryFile) return copies.get(entry) ?? copies.set(entry, entry.bytes().slice()).get(entry)!;
    if (!(entry instanceof MemoryFolder && root.owns(entry))) return entry as Directory;
    return trees.set(entry, {}).get(entry)!;
  };
  for (const [folder, tree] of trees) {
    for (const name of folder.list()) {
      // Assigning would not do for a file named `__proto__`.
      const value = describe(folder.lookup(name)!);
      Object.defineProperty(tree, name, { value, enumerable: true, writable: true, configurable: true });
    }
  }
  return trees.get(root)!;
}

/** Whether a directory is the root of a volume, of this copy of wasmport or another. */
export function isMemoryRoot(directory: Directory | undefined): directory is MemoryRoot {
  return directory !== undefined && 'loadVolume' in directory;
}

/** Tells a `Directory` from an object literal, whose members are never functions. */
export function isMountable(value: unknown): value is Directory {
  return typeof (value as Directory | undefined)?.lookup === 'function';
}

/** Whether a value is an object literal or a module namespace, from this realm or another. */
function isLiteral(value: unknown): value is FileTree {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The folder at the end of some names, made where it is missing; `undefined` if something else is in the way. */
export function ensureFolder(start: MemoryFolder, names: readonly string[]): MemoryFolder | undefined {
  let folder = start;
  for (const name of names) {
    const next = folder.lookup(name) ?? folder.attach(name, new MemoryFolder(folder.volume));
    if (!(next instanceof MemoryFolder && folder.owns(next))) return undefined;
    folder = next;
  }
  return folder;
}

function refuse(path: string, problem: string): never {
  throw new UsageError('InvalidOption', `${JSON.stringify(path)} in a file tree ${problem}`);
}

function fill(start: MemoryFolder, tree: unknown, prefix: string, above: readonly unknown[]): void {
  if (!isLiteral(tree)) {
    refuse(prefix, 'is not text, bytes, an object literal or a Directory. Read a Blob or await a promise first.');
  }
  if (above.includes(tree)) refuse(prefix, 'contains itself. Use symbolicLink() instead.');
  const { volume } = start;
  for (const [key, value] of Object.entries(tree)) {
    const path = prefix + key;
    const names = key.split('/').filter((name) => name !== '' && name !== '.');
    if (names.length === 0 || names.includes('..') || key.includes('\0')) {
      refuse(path, 'is not a name. Give a path without `..` or NUL.');
    }
    const description = (isContents(value) ? memoryFile(value) : value) as FileDescription | LinkDescription | null;
    const name = description?.[describes] || isMountable(value) ? names.pop() : undefined;
    const folder = ensureFolder(start, names);
    if (!folder || (name && folder.lookup(name))) refuse(path, 'clashes with an earlier entry. Remove one of them.');
    if (!name) {
      fill(folder, value, `${path}/`, [...above, tree]);
    } else if (description?.[describes] === 'file') {
      const file = folder.attach(name, new MemoryFile(volume, toBytes(description.contents)));
      file.readOnly = description.readOnly ?? false;
      if (description.modified) file.modified = BigInt(description.modified.getTime()) * 1_000_000n;
    } else if (description?.[describes] === 'link') {
      folder.attach(name, new MemoryLink(volume, description.target));
    } else {
      volume.mounts.set(path, folder.attach(name, value as Directory));
    }
  }
}

/** Makes a file system in memory. The literal and the bytes in it are never changed. */
export function memoryDirectory(tree: FileTree = {}, options: MemoryDirectoryOptions = {}): MemoryDirectory {
  checkNames('memoryDirectory()', options, ['readOnly', 'quota', 'maxEntries', 'clock']);
  const { readOnly = false, quota = defaultQuota, maxEntries = 1e6, clock = realClock } = options;
  for (const [name, value] of Object.entries({ quota, maxEntries })) {
    check(
      typeof value === 'number' && value >= 0,
      `The \`${name}\` of a memory directory must be a number, 0 or more.`,
    );
  }
  checkClock(clock);
  const root = new MemoryRoot(new Volume(() => clock.wallTime()));
  fill(root, tree, '/', []);
  const given = { bytes: root.volume.usedBytes, entries: root.volume.entries };
  Object.assign(root.volume, { readOnly, quota: Math.floor(quota), maxEntries, given });
  return root;
}
