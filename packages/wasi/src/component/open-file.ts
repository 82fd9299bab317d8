// What stands behind a descriptor of 0.2 or 0.3. A guest can call any method of a resource, so these are kept apart.
import { fail } from '../errno.ts';
import type { Opened } from '../fs/opened.ts';
import { isDirectory } from '../fs/paths.ts';
import type { Directory, OpenFile } from '../fs/types.ts';

export type DescriptorFlags = Partial<
  Record<
    'read' | 'write' | 'fileIntegritySync' | 'dataIntegritySync' | 'requestedWriteSync' | 'mutateDirectory',
    boolean
  >
>;

/** Where a stream reads or writes next. */
export type Position = number | 'end';

/** One use of something open, by a descriptor or a stream, until `release`. */
export class FileUse {
  readonly opened: Opened;
  readonly flags: DescriptorFlags;
  /** Of a stream. */
  position: Position;
  #isReleased = false;

  constructor(opened: Opened, flags: DescriptorFlags, position: Position = 0) {
    this.opened = opened.retain();
    this.flags = flags;
    this.position = position;
  }

  /** Another use of the same file, for a stream. */
  at(position: Position, access: 'read' | 'write'): FileUse {
    this.file(access);
    return new FileUse(this.opened, this.flags, position);
  }

  file(access?: 'read' | 'write'): OpenFile {
    const { inode } = this.opened;
    return isDirectory(inode) || (access && !this.flags[access]) ? fail('EBADF') : inode;
  }

  directory(): Directory {
    const { inode } = this.opened;
    return isDirectory(inode) ? inode : fail('ENOTDIR');
  }

  checkDirectory(): void {
    this.directory();
  }

  readAt(max: number, position: number): Uint8Array {
    const buffer = new Uint8Array(max);
    return buffer.subarray(0, this.file('read').read(buffer, position));
  }

  writeAt(bytes: Uint8Array, position: Position): number {
    const file = this.file('write');
    const count = file.write(bytes, position);
    if (this.flags.fileIntegritySync || this.flags.dataIntegritySync) file.sync();
    return count;
  }

  /** Reads on from `position`. No bytes means the end. */
  read(max: number): Uint8Array {
    const position = this.position === 'end' ? fail('EBADF') : this.position;
    const bytes = this.readAt(max, position);
    this.position = position + bytes.length;
    return bytes;
  }

  /** Writes all of the bytes from `position` on. */
  write(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      const count = this.writeAt(bytes.subarray(done), this.position) || fail('EIO');
      done += count;
      if (this.position !== 'end') this.position += count;
    }
  }

  release(): void {
    if (!this.#isReleased) this.opened.release();
    this.#isReleased = true;
  }
}
