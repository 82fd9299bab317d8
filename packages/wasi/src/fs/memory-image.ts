// A file system in memory, saved and loaded. Contents are shared with the saved form until a file is next written.
import { MemoryFolder } from './memory-folder.ts';
import { MemoryFile, type MemoryInode, MemoryLink } from './memory-inodes.ts';
import type { Directory, Entry } from './types.ts';

/** A file, which has `bytes`; a link, which has a `target`; or a directory. */
export interface SavedInode {
  inode: bigint;
  accessed: bigint;
  modified: bigint;
  changed: bigint;
  bytes?: Uint8Array;
  readOnly?: boolean;
  target?: string;
}

/** A name in the directory `folder`, for one of the volume's inodes or one of the state's mounts. All are indices. */
export interface SavedEntry {
  folder: number;
  name: string;
  inode?: number;
  mount?: number;
}

/** A file system in memory. The first inode is its root, and a directory's own entry comes before those in it. */
export interface SavedVolume {
  device: bigint;
  lastInode: bigint;
  readOnly: boolean;
  quota: number;
  maxEntries: number;
  inodes: readonly SavedInode[];
  entries: readonly SavedEntry[];
}

/** Writes down a volume's tree, and then any inode of it that is asked for, such as an open file that has no name. */
export class VolumeWriter {
  readonly saved: SavedVolume;
  readonly #inodes: SavedInode[] = [];
  readonly #indices = new Map<MemoryInode, number>();

  constructor(root: MemoryFolder, indexOfMount: (directory: Directory) => number) {
    const entries: SavedEntry[] = [];
    this.indexOf(root);
    for (const [folder, index] of this.#indices) {
      if (!(folder instanceof MemoryFolder)) continue;
      for (const name of folder.list()) {
        const entry = folder.lookup(name)!;
        const target = root.owns(entry) ? { inode: this.indexOf(entry) } : { mount: indexOfMount(entry as Directory) };
        entries.push({ folder: index, name, ...target });
      }
    }
    const { device, lastInode, readOnly } = root.volume;
    const [quota, maxEntries] = [root.volume.quota, root.volume.maxEntries].map((limit) =>
      Math.min(Math.ceil(limit), Number.MAX_SAFE_INTEGER),
    );
    this.saved = { device, lastInode, readOnly, quota, maxEntries, inodes: this.#inodes, entries };
  }

  indexOf(given: MemoryInode): number {
    const known = this.#indices.get(given);
    if (known !== undefined) return known;
    const { inode, accessed, modified, changed } = given;
    const saved: SavedInode = { inode, accessed, modified, changed };
    if (given instanceof MemoryFile) Object.assign(saved, { bytes: given.share(), readOnly: given.readOnly });
    if (given instanceof MemoryLink) saved.target = given.target();
    const index = this.#inodes.length;
    this.#inodes.push(saved);
    this.#indices.set(given, index);
    return index;
  }
}

/** Replaces all that a root holds, and gives the inodes by their indices. Its limits, clock and mounts stay. */
export function loadVolume(root: MemoryFolder, saved: SavedVolume, mounts: readonly Directory[]): MemoryInode[] {
  // What others still have open stays on the old volume. The times are set last, so the new one needs no clock yet.
  const { now } = root.volume;
  const volume = Object.assign(root.volume.successor(), { device: saved.device, now: () => 0n });
  root.empty(volume);
  const inodes = saved.inodes.map(({ bytes, target, readOnly: isFixed = false }, index): MemoryInode => {
    if (bytes) return Object.assign(new MemoryFile(volume, bytes), { readOnly: isFixed });
    if (target !== undefined) return new MemoryLink(volume, target);
    return index === 0 ? root : new MemoryFolder(volume);
  });
  for (const { folder, name, inode, mount } of saved.entries) {
    (inodes[folder] as MemoryFolder).attach(
      name,
      inode === undefined ? mounts[mount!] : (inodes[inode] as MemoryInode & Entry),
    );
  }
  saved.inodes.forEach(({ inode, accessed, modified, changed }, index) => {
    Object.assign(inodes[index], { inode, accessed, modified, changed });
  });
  Object.assign(volume, { now, lastInode: saved.lastInode });
  return inodes;
}
