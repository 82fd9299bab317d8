// The table of file descriptors, and their rights.
//
// Wasmtime has dropped rights, and guests built for it ask for careless ones. So `path_open` heeds only the rights to
// read and to write, and grants all others that fit; what a guest then drops with `fd_fdstat_set_rights` is enforced.
import { fail } from '../errno.ts';
import type { Listing } from '../fs/listing.ts';
import type { Directory, FileType, OpenFile } from '../fs/types.ts';
import type { Input } from '../parts/input.ts';
import type { Output } from '../parts/output.ts';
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
export const allRights = 0xfffffff;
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

interface Common {
  rights: number;
  inheriting: number;
  flags: number;
}

/** An open file. After an append its position is `end`, which spares asking for the size unless it is needed. */
export interface FileDescriptor extends Common {
  readonly kind: 'file';
  readonly inode: OpenFile;
  position: number | 'end';
}

/** An open directory. */
export interface DirectoryDescriptor extends Common {
  readonly kind: 'directory';
  readonly inode: Directory;
  readonly preopenPath?: string;
  listing?: Listing;
}

/** A standard stream. */
export type StreamDescriptor = Common & ({ kind: 'input'; stream: Input } | { kind: 'output'; stream: Output });

export type Descriptor = FileDescriptor | DirectoryDescriptor | StreamDescriptor;

/** The descriptors of one guest. */
export class Descriptors {
  readonly #system: System;
  readonly #table: (Descriptor | undefined)[];

  constructor(system: System) {
    this.#system = system;
    // libc takes a character device without the rights to seek and tell for a terminal.
    const rights = Right.setFlags | Right.stat | Right.poll | Right.sync | Right.datasync;
    const common = { inheriting: 0, flags: 0 };
    this.#table = [
      { kind: 'input', stream: system.stdin, rights: rights | Right.read, ...common },
      { kind: 'output', stream: system.stdout, rights: rights | Right.write, ...common },
      { kind: 'output', stream: system.stderr, rights: rights | Right.write, ...common },
      ...system.preopens.map(([preopenPath, inode]): Descriptor => {
        return { kind: 'directory', inode, preopenPath, rights: directoryRights, inheriting: allRights, flags: 0 };
      }),
    ];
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

  /** Gives a descriptor the lowest free number. */
  add(descriptor: FileDescriptor | DirectoryDescriptor): number {
    this.#system.hold(descriptor, descriptor.inode);
    const free = this.#table.indexOf(undefined);
    const fd = free < 0 ? this.#table.length : free;
    this.#table[fd] = descriptor;
    return fd;
  }

  close(fd: number): void {
    const descriptor = this.get(fd);
    this.#table[fd] = undefined;
    if (descriptor.kind === 'directory') descriptor.listing?.drop();
    this.#system.release(descriptor);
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
