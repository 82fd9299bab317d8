// The files and links of a file system in memory, and the volume that accounts for them.
import { shared } from '@wasmport/runtime/protocol';
import { enlarge, toBytes } from '../bytes.ts';
import { fail } from '../errno.ts';
import type { Directory, FileEntry, FileType, Inode, LinkEntry, OpenFile, OpenMode, Stat } from './types.ts';

/** A number that no other volume in this realm has. */
function nextDevice(): bigint {
  return ++shared('wasi.devices', () => ({ last: 0n })).last;
}

/** What the entries of one file system share. */
export class Volume {
  /** Far from the numbers of a host's devices, so that no file here is mistaken for one there. */
  device: bigint = (1n << 48n) + nextDevice();
  now: () => bigint;
  lastInode = 0n;
  readOnly = false;
  quota = Infinity;
  maxEntries = Infinity;
  usedBytes = 0;
  entries = 0;
  /** How much the host put in at the start, which may be more than the limits. */
  given = { bytes: 0, entries: 0 };
  /** The directories that the host mounted, by their paths at the start. */
  mounts: Map<string, Directory> = new Map();
  /** The zip archive that it shows, if any. */
  archive: Uint8Array | undefined;

  constructor(now: () => bigint) {
    this.now = now;
  }

  /** An empty volume that was set up as this one was. */
  successor(): Volume {
    const { now, readOnly, quota, maxEntries, given, mounts } = this;
    return Object.assign(new Volume(now), { readOnly, quota, maxEntries, given, mounts });
  }

  /** Fails unless the volume may change. */
  checkWritable(): void {
    if (this.readOnly) fail('EROFS');
  }
}

/** The identity, link count and times of an entry in memory. */
export abstract class MemoryInode implements Inode {
  volume: Volume;
  inode: bigint;
  links = 0;
  accessed: bigint;
  modified: bigint;
  changed: bigint;
  abstract readonly type: FileType;
  abstract readonly size: number;

  constructor(volume: Volume) {
    this.volume = volume;
    this.inode = ++volume.lastInode;
    this.accessed = this.modified = this.changed = volume.now();
  }

  stat(): Stat {
    const { type, inode, accessed, modified, changed } = this;
    const { device } = this.volume;
    return { type, device, inode, links: BigInt(this.links), size: BigInt(this.size), accessed, modified, changed };
  }

  setTimes(accessed: bigint | undefined, modified: bigint | undefined): void {
    this.checkWritable();
    this.accessed = accessed ?? this.accessed;
    this.modified = modified ?? this.modified;
    this.changed = this.volume.now();
  }

  /** Fails unless this entry may change. */
  checkWritable(): void {
    this.volume.checkWritable();
  }

  /** Records a change of contents. */
  touch(): void {
    this.modified = this.changed = this.volume.now();
  }

  /** Called when a name or a descriptor for this entry has gone. */
  release(): void {}
}

/** Contents that are produced when first read, as those of an archive are. */
export interface LazyContents {
  readonly size: number;
  load(): Uint8Array;
}

/** A regular file in memory. It is its own OpenFile, since the caller keeps the position and the mode. */
export class MemoryFile extends MemoryInode implements FileEntry, OpenFile {
  readonly kind = 'file';
  readonly type = 'regular-file';
  size: number;
  readOnly = false;
  /** Zero from `size` on. */
  #bytes: Uint8Array | LazyContents;
  /** Whether `#bytes` is ours to change: what the host passed in is copied at the first write. */
  #owned = false;
  #openCount = 0;

  constructor(volume: Volume, contents: Uint8Array | LazyContents) {
    super(volume);
    this.#bytes = contents;
    this.size = 'load' in contents ? contents.size : contents.length;
    volume.usedBytes += this.size;
  }

  /** A view of the contents. */
  bytes(): Uint8Array {
    if ('load' in this.#bytes) this.#bytes = this.#bytes.load();
    return this.#bytes.subarray(0, this.size);
  }

  /** A view of the contents that stays as it is: the next write makes a copy. */
  share(): Uint8Array {
    this.#owned = false;
    return this.bytes();
  }

  override checkWritable(): void {
    super.checkWritable();
    if (this.readOnly) fail('EACCES');
  }

  open(mode: OpenMode): OpenFile {
    if (mode.write) this.checkWritable();
    if (mode.truncate) this.setSize(0);
    this.#openCount++;
    return this;
  }

  read(buffer: Uint8Array, position: number): number {
    const part = this.bytes().subarray(position, position + buffer.length);
    buffer.set(part);
    return part.length;
  }

  write(bytes: Uint8Array, position: number | 'end'): number {
    this.checkWritable();
    if (bytes.length === 0) return 0;
    const start = position === 'end' ? this.size : position;
    const count = Math.min(bytes.length, this.#largestSize() - start);
    if (count <= 0) fail('ENOSPC');
    this.#resize(Math.max(this.size, start + count)).set(bytes.subarray(0, count), start);
    return count;
  }

  setSize(size: number): void {
    this.checkWritable();
    if (size > this.#largestSize()) fail('ENOSPC');
    this.#resize(size);
  }

  sync(): void {}

  close(): void {
    this.#openCount--;
    this.release();
  }

  override release(): void {
    if (this.links === 0 && this.#openCount === 0) this.#resize(0);
  }

  #largestSize(): number {
    return this.size + Math.max(0, this.volume.quota - this.volume.usedBytes);
  }

  #resize(size: number): Uint8Array {
    let bytes = this.#bytes as Uint8Array;
    // Shrinking gives the memory back, so that what the files hold stays within twice the quota.
    if (!this.#owned || size > bytes.length || size < bytes.length / 2) {
      const kept = this.bytes().subarray(0, size);
      bytes = this.#bytes = enlarge(kept, size, size > this.size ? this.#largestSize() : size);
      this.#owned = true;
    } else if (size < this.size) {
      bytes.fill(0, size, this.size);
    }
    this.volume.usedBytes += size - this.size;
    this.size = size;
    this.touch();
    return bytes;
  }
}

/** A symbolic link in memory. */
export class MemoryLink extends MemoryInode implements LinkEntry {
  readonly kind = 'link';
  readonly type = 'symbolic-link';
  readonly size: number;
  readonly #target: string;

  constructor(volume: Volume, target: string) {
    super(volume);
    this.#target = target;
    this.size = toBytes(target).length;
    volume.usedBytes += this.size;
  }

  target(): string {
    return this.#target;
  }

  override release(): void {
    if (this.links === 0) this.volume.usedBytes -= this.size;
  }
}
