// The calls on a descriptor, apart from reading and writing.
import { toBytes } from '../bytes.ts';
import { fail } from '../errno.ts';
import { Listing } from '../fs/listing.ts';
import { toOffset } from '../fs/paths.ts';
import type { FileType, Inode, OpenFile } from '../fs/types.ts';
import { checkDeadline } from '../parts/wait.ts';
import { type Descriptor, fileTypes, positionOf, Right } from './descriptors.ts';
import type { Calls, Context } from './context.ts';
import { setTimes, writeStat } from './metadata.ts';

const direntSize = 24;
const dots = ['.', '..'];
const entriesPerCheck = 256;

function typeOf({ system }: Context, descriptor: Descriptor): FileType {
  if (descriptor.kind === 'directory') return 'directory';
  if (descriptor.kind === 'file') return descriptor.inode.type;
  return system[descriptor.stream].isTerminal ? 'character-device' : 'unknown';
}

function inodeOf(descriptor: Descriptor): Inode | undefined {
  return 'opened' in descriptor ? descriptor.opened.inode : undefined;
}

function preopenPath(context: Context, fd: number): Uint8Array {
  const descriptor = context.fds.get(fd);
  const id = descriptor.kind === 'directory' && descriptor.opened.id;
  return typeof id === 'string' ? toBytes(id) : fail('EBADF');
}

/** A file whose size is about to change. */
function resizable(context: Context, fd: number, right: number): OpenFile {
  const descriptor = context.fds.file(fd, right | Right.write);
  positionOf(descriptor);
  return descriptor.inode;
}

function sync(descriptor: Descriptor): void {
  if (descriptor.kind === 'file') descriptor.inode.sync();
}

/** Gives the new end. The last entry is cut off where the buffer ends, which is how the guest knows that there is more. */
function append(buffer: Uint8Array, end: number, bytes: Uint8Array): number {
  const room = buffer.length - end;
  const part = bytes.length > room ? bytes.subarray(0, room) : bytes;
  buffer.set(part, end);
  return end + part.length;
}

function noSocket(context: Context, fd: number): never {
  context.fds.get(fd);
  fail('ENOTSOCK');
}

/** The calls on a descriptor. */
export const descriptorCalls = {
  fd_advise(this: Context, fd: number, _offset: bigint, _length: bigint, advice: number): void {
    this.fds.file(fd, Right.advise);
    if (advice >>> 0 > 5) fail('EINVAL');
  },

  fd_allocate(this: Context, fd: number, offset: bigint, length: bigint): void {
    const file = resizable(this, fd, Right.allocate);
    const end = toOffset(offset) + toOffset(length);
    if (end > file.stat().size) file.setSize(toOffset(BigInt(end)));
  },

  fd_close(this: Context, fd: number): void {
    this.fds.close(fd);
  },

  fd_renumber(this: Context, from: number, to: number): void {
    this.fds.renumber(from, to);
  },

  fd_datasync(this: Context, fd: number): void {
    sync(this.fds.get(fd, Right.datasync));
  },

  fd_sync(this: Context, fd: number): void {
    sync(this.fds.get(fd, Right.sync));
  },

  fd_fdstat_get(this: Context, fd: number, result: number): void {
    const descriptor = this.fds.get(fd);
    const { memory } = this;
    const at = memory.claim(result, 24);
    const words = [
      fileTypes[typeOf(this, descriptor)] | (descriptor.flags << 16),
      0,
      descriptor.rights,
      0,
      descriptor.inheriting,
      0,
    ];
    words.forEach((word, index) => memory.view.setUint32(at + index * 4, word, true));
  },

  fd_fdstat_set_flags(this: Context, fd: number, flags: number): void {
    const descriptor = this.fds.get(fd, Right.setFlags);
    descriptor.flags = flags >>> 0 > 31 ? fail('EINVAL') : flags;
  },

  fd_fdstat_set_rights(this: Context, fd: number, rights: bigint, inheriting: bigint): void {
    const descriptor = this.fds.get(fd);
    if (rights & ~BigInt(descriptor.rights) || inheriting & ~BigInt(descriptor.inheriting)) fail('ENOTCAPABLE');
    descriptor.rights = Number(rights);
    descriptor.inheriting = Number(inheriting);
  },

  fd_filestat_get(this: Context, fd: number, result: number): void {
    const descriptor = this.fds.get(fd, Right.stat);
    const inode = inodeOf(descriptor);
    if (inode) return writeStat(this, result, inode.stat());
    this.memory.writable(result, 64).fill(0)[16] = fileTypes[typeOf(this, descriptor)];
  },

  fd_filestat_set_size(this: Context, fd: number, size: bigint): void {
    resizable(this, fd, Right.setSize).setSize(toOffset(size));
  },

  fd_filestat_set_times(this: Context, fd: number, accessed: bigint, modified: bigint, flags: number): void {
    setTimes(this, inodeOf(this.fds.get(fd, Right.setTimes)) ?? fail('EBADF'), accessed, modified, flags);
  },

  fd_prestat_get(this: Context, fd: number, result: number): void {
    // The low word is the tag, which is zero for a directory.
    this.memory.setU64(result, BigInt(preopenPath(this, fd).length) << 32n);
  },

  fd_prestat_dir_name(this: Context, fd: number, pointer: number, length: number): void {
    const path = preopenPath(this, fd);
    const buffer = this.memory.writable(pointer, length);
    if (path.length > buffer.length) fail('ENAMETOOLONG');
    buffer.set(path);
  },

  fd_readdir(this: Context, fd: number, pointer: number, length: number, cookie: bigint, result: number): void {
    const descriptor = this.fds.directory(fd, Right.readdir);
    const directory = descriptor.opened.inode;
    const buffer = this.memory.writable(pointer, length);
    const listing = (descriptor.listing ??= new Listing(this.system.listings, descriptor.opened));
    if (cookie === 0n) listing.restart();
    const headerBytes = new Uint8Array(direntSize);
    const header = new DataView(headerBytes.buffer);
    let used = 0;
    for (let index = Number(BigInt.asUintN(64, cookie)); used < buffer.length; index++) {
      if (index % entriesPerCheck === entriesPerCheck - 1) checkDeadline(this.call);
      const text = index < dots.length ? dots[index] : listing.nameAt(index - dots.length);
      if (text === undefined) break;
      // A descriptor cannot reach its parent, so `..` describes the directory itself, as at the root of a disk.
      const stat = (index < dots.length ? directory : directory.lookup(text))?.stat();
      if (!stat) continue;
      const name = toBytes(text);
      header.setUint32(0, index + 1, true);
      header.setBigUint64(8, stat.inode, true);
      header.setUint32(16, name.length, true);
      header.setUint8(20, fileTypes[stat.type]);
      used = append(buffer, used, headerBytes);
      used = append(buffer, used, name);
    }
    this.memory.setU32(result, used);
  },

  // Preview 1 cannot open a socket and none is passed in, so these answer as for any other descriptor.
  sock_accept(this: Context, fd: number): void {
    noSocket(this, fd);
  },

  sock_recv(this: Context, fd: number): void {
    noSocket(this, fd);
  },

  sock_send(this: Context, fd: number): void {
    noSocket(this, fd);
  },

  sock_shutdown(this: Context, fd: number): void {
    noSocket(this, fd);
  },
} satisfies Calls;
