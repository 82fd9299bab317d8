// A file system in memory as its host sees it: made from an object literal, and readable afterwards.
import { type Contents, defaultQuota, isContents, toBytes } from '../bytes.ts';
import { errnoOf, fail, systemError } from '../errno.ts';
import { check, checkNames } from '../options.ts';
import { checkClock, type Clock, realClock } from '../parts/clock.ts';
import { describeFolder, type FileTree, fill } from './file-tree.ts';
import { MemoryFolder } from './memory-folder.ts';
import { loadVolume, type SavedVolume, VolumeWriter } from './memory-image.ts';
import { type MemoryInode, Volume } from './memory-inodes.ts';
import { closeOpened, entryAt, isDirectory, openAt } from './paths.ts';
import type { Directory, OpenFile } from './types.ts';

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

/** Whether a directory is the root of a volume, of this copy of wasmport or another. */
export function isMemoryRoot(directory: Directory | undefined): directory is MemoryRoot {
  return directory !== undefined && 'loadVolume' in directory;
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
