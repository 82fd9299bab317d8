// The table of file descriptors, and their rights.
//
// Wasmtime has dropped rights, and guests built for it ask for careless ones. So `path_open` heeds only the rights to
// read and to write, and grants all others that fit; what a guest then drops with `fd_fdstat_set_rights` is enforced.
import { fail } from '../errno.ts';
import { Listing, type Mark } from '../fs/listing.ts';
import type { Opened } from '../fs/opened.ts';
import { isDirectory } from '../fs/paths.ts';
import type { Directory, FileType, OpenFile } from '../fs/types.ts';
import type { System } from '../parts/system.ts';

/** The rights, by their bits. */
export const Right = {
  datasync: 0x1,
  read: 0x2,
  seek: 0x4,
  setFlags: 0x8,
  sync: 0x10,
  tell: 0x20,
  write: 0x40,
  advise: 0x80,
  allocate: 0x100,
  createDirectory: 0x200,
  createFile: 0x400,
  linkSource: 0x800,
  linkTarget: 0x1000,
  open: 0x2000,
  readdir: 0x4000,
  readlink: 0x8000,
  renameSource: 0x10000,
  renameTarget: 0x20000,
  pathStat: 0x40000,
  pathSetSize: 0x80000,
  pathSetTimes: 0x100000,
  stat: 0x200000,
  setSize: 0x400000,
  setTimes: 0x800000,
  symlink: 0x1000000,
  removeDirectory: 0x2000000,
  unlink: 0x4000000,
  poll: 0x8000000,
} as const;

/** Every right above. */
const allRights = 0xfffffff;
/** From `datasync` to `allocate`, and `stat`, `setSize`, `setTimes` and `poll`. */
export const fileRights = 0x8e001ff;
/** All but those to read, write, seek, tell, advise, allocate, set the size and poll. */
export const directoryRights = 0x7bffe19;

/** The flags of a descriptor, by their bits. */
export const Flag = { append: 1, dsync: 2, nonblock: 4, rsync: 8, sync: 16 } as const;

/** The number of each file type. Preview 1 has none for a pipe. */
export const fileTypes: Record<FileType, number> = {
  unknown: 0,
  fifo: 0,
  'block-device': 1,
  'character-device': 2,
  directory: 3,
  'regular-file': 4,
  socket: 6,
  'symbolic-link': 7,
};

/** What every descriptor has. */
export interface Access {
  rights: number;
  inheriting: number;
  flags: number;
}

/** An open file. After an append its position is `end`, which spares asking for the size unless it is needed. */
export interface FileDescriptor extends Access {
  readonly kind: 'file';
  readonly opened: Opened;
  readonly inode: OpenFile;
  position: number | 'end';
}

/** An open directory. */
export interface DirectoryDescriptor extends Access {
  readonly kind: 'directory';
  readonly opened: Opened & { inode: Directory };
  listing: Listing | undefined;
}

/** A standard stream, by its name in the system. */
export type StreamDescriptor = Access &
  ({ kind: 'input'; stream: 'stdin' } | { kind: 'output'; stream: 'stdout' | 'stderr' });

export type Descriptor = FileDescriptor | DirectoryDescriptor | StreamDescriptor;

/** What a snapshot holds of a descriptor. */
export interface SavedDescriptor extends Access {
  stream?: StreamDescriptor['stream'];
  opened?: Opened['id'];
  position?: number;
  mark?: Mark;
}

/** Where the next read or write of a file happens. */
export function positionOf(descriptor: FileDescriptor): number {
  if (descriptor.position === 'end') descriptor.position = Number(descriptor.inode.stat().size);
  return descriptor.position;
}

/** A new descriptor for a file or a directory, which it retains. */
export function descriptorFor(opened: Opened, access: Access): FileDescriptor | DirectoryDescriptor {
  const { inode } = opened.retain();
  const { rights, inheriting, flags } = access;
  return isDirectory(inode)
    ? {
        kind: 'directory',
        opened: opened as DirectoryDescriptor['opened'],
        listing: undefined,
        rights,
        inheriting,
        flags,
      }
    : { kind: 'file', opened, inode, position: 0, rights, inheriting, flags };
}

function streamDescriptor(stream: StreamDescriptor['stream'], { rights, inheriting, flags }: Access): StreamDescriptor {
  const access = { rights, inheriting, flags };
  return stream === 'stdin' ? { kind: 'input', stream, ...access } : { kind: 'output', stream, ...access };
}

function saveDescriptor(descriptor: Descriptor): SavedDescriptor {
  const { rights, inheriting, flags } = descriptor;
  const access = { rights, inheriting, flags };
  if ('stream' in descriptor) return { ...access, stream: descriptor.stream };
  const place = descriptor.kind === 'file' ? { position: positionOf(descriptor) } : { mark: descriptor.listing?.mark };
  return { ...access, opened: descriptor.opened.id, ...place };
}

function loadDescriptor({ files, listings }: System, saved: SavedDescriptor): Descriptor | undefined {
  if (saved.stream) return streamDescriptor(saved.stream, saved);
  const opened = files.find(saved.opened!);
  const descriptor = opened && descriptorFor(opened, saved);
  if (descriptor?.kind === 'file') descriptor.position = saved.position ?? 0;
  else if (descriptor && saved.mark) descriptor.listing = new Listing(listings, descriptor.opened, saved.mark);
  return descriptor;
}

const firstPreopen = 3;

/** The descriptors of one guest. */
export class Descriptors {
  readonly #table: (Descriptor | undefined)[];

  constructor(system: System, saved?: readonly (SavedDescriptor | undefined)[]) {
    // libc takes a character device without the rights to seek and tell for a terminal.
    const rights = Right.setFlags | Right.stat | Right.poll | Right.sync | Right.datasync;
    const standard = (stream: StreamDescriptor['stream'], right: number): Descriptor =>
      streamDescriptor(stream, { rights: rights | right, inheriting: 0, flags: 0 });
    this.#table = saved
      ? saved.map((each) => each && loadDescriptor(system, each))
      : [standard('stdin', Right.read), standard('stdout', Right.write), standard('stderr', Right.write)];
    if (!saved) for (const preopen of system.files.preopens.values()) this.addPreopen(preopen);
  }

  save(): (SavedDescriptor | undefined)[] {
    return Array.from(this.#table, (descriptor) => descriptor && saveDescriptor(descriptor));
  }

  addPreopen(preopen: Opened): void {
    this.add(descriptorFor(preopen, { rights: directoryRights, inheriting: allRights, flags: 0 }), firstPreopen);
  }

  /** A descriptor of any kind that has some rights. */
  get(fd: number, rights: number = 0): Descriptor {
    const descriptor = this.#table[fd] ?? fail('EBADF');
    const missing = rights & ~descriptor.rights;
    if (missing) fail(missing & (Right.read | Right.write) ? 'EBADF' : 'ENOTCAPABLE');
    return descriptor;
  }

  /** A file that has some rights. */
  file(fd: number, rights: number): FileDescriptor {
    const { kind } = this.get(fd);
    if (kind !== 'file') fail(kind === 'directory' ? 'EBADF' : 'ESPIPE');
    return this.get(fd, rights) as FileDescriptor;
  }

  /** A directory that has some rights. */
  directory(fd: number, rights: number): DirectoryDescriptor {
    if (this.get(fd).kind !== 'directory') fail('ENOTDIR');
    return this.get(fd, rights) as DirectoryDescriptor;
  }

  /** Gives a descriptor the lowest free number from `least` on. */
  add(descriptor: FileDescriptor | DirectoryDescriptor, least: number = 0): number {
    const free = this.#table.indexOf(undefined, least);
    const fd = free < 0 ? this.#table.length : free;
    this.#table[fd] = descriptor;
    return fd;
  }

  close(fd: number): void {
    const descriptor = this.get(fd);
    this.#table[fd] = undefined;
    if (descriptor.kind === 'directory') descriptor.listing?.drop();
    if ('opened' in descriptor) descriptor.opened.release();
  }

  /** Moves a descriptor onto another, which is closed. */
  renumber(from: number, to: number): void {
    const descriptor = this.get(from);
    if (from === to) return;
    this.close(to);
    this.#table[from] = undefined;
    this.#table[to] = descriptor;
  }
}
