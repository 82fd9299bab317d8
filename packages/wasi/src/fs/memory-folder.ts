import { toBytes } from '../bytes.ts';
import { fail } from '../errno.ts';
import { MemoryFile, MemoryInode, MemoryLink, type Volume } from './memory-inodes.ts';
import type { Directory, Entry, FileEntry, LinkEntry, OpenFile, OpenMode } from './types.ts';

const maxNameLength = 255;
/** The contents of every new file. A file copies what it was given before it writes. */
const noBytes = new Uint8Array();

/** A copy of a name. The engine would otherwise keep the whole path that it was cut from. */
function detached(name: string): string {
  // Short strings are always copies.
  return name.length < 13 ? name : name.split('').join('');
}

/** A directory in memory. An entry of another volume is a mount: it can be entered, but not moved or removed. */
export class MemoryFolder extends MemoryInode implements Directory {
  readonly kind = 'directory';
  readonly type = 'directory';
  readonly size = 0;
  readonly #entries = new Map<string, Entry>();
  #parent: MemoryFolder | undefined;

  get readOnly(): boolean {
    return this.volume.readOnly;
  }

  lookup(name: string): Entry | undefined {
    return this.#entries.get(name);
  }

  list(): string[] {
    return this.links === 0 ? fail('ENOENT') : [...this.#entries.keys()];
  }

  /** Adds an entry without the checks that a guest is subject to. */
  attach<T extends Entry>(name: string, entry: T): T {
    this.#entries.set(detached(name), entry);
    this.volume.entries++;
    if (this.owns(entry)) {
      entry.links++;
      if (entry instanceof MemoryFolder) entry.#parent = this;
    }
    this.touch();
    return entry;
  }

  /** Forgets all entries, and moves to another volume. */
  empty(volume: Volume): void {
    this.#entries.clear();
    this.volume = volume;
  }

  /** Whether an entry is of this volume, and not a mount. */
  owns(entry: Entry): entry is Entry & MemoryInode {
    return entry instanceof MemoryInode && entry.volume === this.volume;
  }

  createFile(name: string, mode: OpenMode): OpenFile {
    this.#checkVacant(name);
    return this.attach(name, new MemoryFile(this.volume, noBytes)).open(mode);
  }

  createDirectory(name: string): void {
    this.#checkVacant(name);
    this.attach(name, new MemoryFolder(this.volume));
  }

  createSymbolicLink(name: string, target: string): void {
    this.#checkVacant(name);
    if (this.volume.usedBytes + toBytes(target).length > this.volume.quota) fail('ENOSPC');
    this.attach(name, new MemoryLink(this.volume, target));
  }

  createHardLink(name: string, source: FileEntry | LinkEntry): void {
    this.#checkVacant(name);
    if (!this.owns(source)) fail('EXDEV');
    this.attach(name, source);
    source.changed = this.volume.now();
  }

  unlink(name: string): void {
    const entry = this.#removable(name);
    if (entry.kind === 'directory') fail('EISDIR');
    this.#detach(name, entry).release();
  }

  removeDirectory(name: string): void {
    const entry = this.#removable(name);
    if (!(entry instanceof MemoryFolder)) fail('ENOTDIR');
    if (entry.#entries.size > 0) fail('ENOTEMPTY');
    this.#detach(name, entry);
  }

  rename(name: string, to: Directory, newName: string): void {
    if (this.readOnly || to.readOnly) fail('EROFS');
    if (!(to instanceof MemoryFolder) || to.volume !== this.volume) fail('EXDEV');
    if (to.links === 0) fail('ENOENT');
    const entry = this.#removable(name);
    const replaced = to.lookup(newName);
    if (replaced === entry) return;
    to.#checkName(newName);
    if (entry instanceof MemoryFolder) {
      if (to.#isWithin(entry)) fail('EINVAL');
      if (replaced) to.removeDirectory(newName);
    } else if (replaced) {
      if (this.#isWithin(replaced)) fail('ENOTEMPTY');
      to.unlink(newName);
    }
    this.#detach(name, entry);
    to.attach(newName, entry);
  }

  #isWithin(entry: Entry): boolean {
    let above = this.#parent;
    while (above && above !== entry) above = above.#parent;
    return this === entry || above !== undefined;
  }

  #checkName(name: string): void {
    if (this.links === 0) fail('ENOENT');
    if (name.length * 3 > maxNameLength && toBytes(name).length > maxNameLength) fail('ENAMETOOLONG');
  }

  #checkVacant(name: string): void {
    if (this.#entries.has(name)) fail('EEXIST');
    this.checkWritable();
    this.#checkName(name);
    if (this.volume.entries >= this.volume.maxEntries) fail('ENOSPC');
  }

  #removable(name: string): Entry & MemoryInode {
    this.checkWritable();
    const entry = this.#entries.get(name) ?? fail('ENOENT');
    if (!this.owns(entry)) fail('EBUSY');
    // Otherwise a guest could replace a read-only file with one of its own.
    entry.checkWritable();
    return entry;
  }

  #detach(name: string, entry: MemoryInode): MemoryInode {
    this.#entries.delete(name);
    this.volume.entries--;
    entry.links--;
    // An open directory would otherwise keep all the removed ones above it, which no longer count.
    if (entry instanceof MemoryFolder) entry.#parent = undefined;
    entry.changed = this.volume.now();
    this.touch();
    return entry;
  }
}
