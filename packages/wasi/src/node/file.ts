import fs from 'node:fs';
import { fail } from '../errno.ts';
import type { FileType, OpenFile, OpenMode, Stat } from '../fs/types.ts';
import { Followed } from './followed.ts';
import type { Place } from './place.ts';
import { noteWrite, ReadAhead } from './read-ahead.ts';
import { toStat, updateTimes } from './times.ts';

const { O_RDONLY, O_WRONLY, O_RDWR, O_TRUNC, O_APPEND, O_CREAT, O_NOFOLLOW, O_NONBLOCK } = fs.constants;

/** The flags to open with. A link never takes a file's place unnoticed, and a pipe never blocks the thread. */
export function openFlags({ read, write, truncate, append }: OpenMode): number {
  const access = write || truncate ? (read ? O_RDWR : O_WRONLY) : O_RDONLY;
  return access | O_NOFOLLOW | O_NONBLOCK | (truncate ? O_TRUNC : 0) | (append && write ? O_APPEND : 0);
}

/** An open file of the host. */
export class HostFile implements OpenFile {
  /** Asked of the host only when it matters. */
  #type: FileType | undefined;
  readonly #readOnly: boolean;
  readonly #followed: Followed;
  #flags: number;
  #reads: ReadAhead | undefined;
  /** Negative once closed, since the host gives the number to the next file that anyone opens. */
  #descriptor: number;

  constructor(place: Place, flags: number, type: FileType | undefined, readOnly: boolean) {
    if (flags & O_TRUNC) noteWrite();
    this.#descriptor = fs.openSync(flags & O_CREAT ? place.pathToChange() : place.path(), flags, 0o666);
    this.#followed = new Followed(place);
    this.#flags = flags;
    this.#type = type;
    this.#readOnly = readOnly;
  }

  get #fd(): number {
    return this.#descriptor < 0 ? fail('EBADF') : this.#descriptor;
  }

  get currentPath(): string | undefined {
    return this.#followed.relativePath;
  }

  get type(): FileType {
    return (this.#type ??= this.stat().type);
  }

  stat(): Stat {
    return toStat(fs.fstatSync(this.#fd, { bigint: true }));
  }

  setTimes(accessed: bigint | undefined, modified: bigint | undefined): void {
    if (this.#readOnly) fail('EROFS');
    const fd = this.#fd;
    const read = (): fs.BigIntStats => fs.fstatSync(fd, { bigint: true });
    updateTimes(read, (...times) => fs.futimesSync(fd, ...times), accessed, modified);
  }

  read(buffer: Uint8Array, position: number): number {
    if (this.type !== 'regular-file') return fs.readSync(this.#fd, buffer, 0, buffer.length, null);
    return (this.#reads ??= new ReadAhead()).read(this.#fd, buffer, position);
  }

  write(bytes: Uint8Array, position: number | 'end'): number {
    noteWrite();
    const at = this.#prepareToWrite(position);
    try {
      return fs.writeSync(this.#fd, bytes, 0, bytes.length, at);
    } catch (error) {
      // Asking for the type makes the next attempt leave the position to a pipe or a device.
      if (this.#type || this.type === 'regular-file') throw error;
      return this.write(bytes, position);
    }
  }

  setSize(size: number): void {
    noteWrite();
    fs.ftruncateSync(this.#fd, size);
  }

  sync(): void {
    fs.fsyncSync(this.#fd);
  }

  close(): void {
    const fd = this.#fd;
    this.#descriptor = -1;
    this.#followed.end();
    this.#reads?.close();
    fs.closeSync(fd);
  }

  /** The position to give the host, or `null` for its own. Node cannot change O_APPEND on an open file. */
  #prepareToWrite(position: number | 'end'): number | null {
    if (this.#type && this.#type !== 'regular-file') return null;
    if (!(this.#flags & O_APPEND)) return position === 'end' ? fs.fstatSync(this.#fd).size : position;
    if (position === 'end') return null;
    const { device, inode } = this.stat();
    const flags = (this.#flags & (O_WRONLY | O_RDWR)) | O_NOFOLLOW | O_NONBLOCK;
    const { place } = this.#followed;
    if (!place.status()?.isFile()) fail('ESTALE');
    const reopened = fs.openSync(place.path(), flags);
    const { dev, ino } = fs.fstatSync(reopened, { bigint: true });
    const same = dev === device && ino === inode;
    fs.closeSync(same ? this.#fd : reopened);
    if (!same) fail('ESTALE');
    this.#descriptor = reopened;
    this.#flags = flags;
    return position;
  }
}
