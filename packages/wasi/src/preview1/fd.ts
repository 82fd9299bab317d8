// The calls on a descriptor, apart from reading and writing.
import { toBytes } from '../bytes.ts';
import { fail } from '../errno.ts';
import { Listing } from '../fs/listing.ts';
import { toOffset } from '../fs/paths.ts';
import type { FileType, Inode, OpenFile } from '../fs/types.ts';
import { checkDeadline } from '../parts/wait.ts';
import { type Descriptor, fileTypes, Right } from './descriptors.ts';
import type { Calls, Guest } from './guest.ts';
import { setTimes, writeStat } from './metadata.ts';
import { positionOf } from './transfer.ts';

const direntSize = 24;
const dots = ['.', '..'];
const entriesPerCheck = 256;

function typeOf(descriptor: Descriptor): FileType {
  if (descriptor.kind === 'directory') return 'directory';
  if (descriptor.kind === 'file') return descriptor.inode.type;
  return descriptor.stream.isTerminal ? 'character-device' : 'unknown';
}

function inodeOf(descriptor: Descriptor): Inode | undefined {
  return 'inode' in descriptor ? descriptor.inode : undefined;
}

function preopenPath(guest: Guest, fd: number): Uint8Array {
  const descriptor = guest.fds.get(fd);
  return toBytes((descriptor.kind === 'directory' ? descriptor.preopenPath : undefined) ?? fail('EBADF'));
}

/** A file whose size is about to change. */
function resizable(guest: Guest, fd: number, right: number): OpenFile {
  const descriptor = guest.fds.file(fd, right | Right.write);
  positionOf(descriptor);
  return descriptor.inode;
}

function sync(descriptor: Descriptor): void {
  if (descriptor.kind === 'file') descriptor.inode.sync();
}

function noSocket(guest: Guest, fd: number): never {
  guest.fds.get(fd);
  fail('ENOTSOCK');
}

/** The calls on a descriptor. */
export const descriptorCalls = {
  fd_advise(this: Guest, fd: number, _offset: bigint, _length: bigint, advice: number): void {
    this.fds.file(fd, Right.advise);
    if (advice >>> 0 > 5) fail('EINVAL');
  },

  fd_allocate(this: Guest, fd: number, offset: bigint, length: bigint): void {
    const file = resizable(this, fd, Right.allocate);
    const end = toOffset(offset) + toOffset(length);
    if (end > file.stat().size) file.setSize(toOffset(BigInt(end)));
  },

  fd_close(this: Guest, fd: number): void {
    this.fds.close(fd);
  },

  fd_renumber(this: Guest, from: number, to: number): void {
    this.fds.renumber(from, to);
  },

  fd_datasync(this: Guest, fd: number): void {
    sync(this.fds.get(fd, Right.datasync));
  },

  fd_sync(this: Guest, fd: number): void {
    sync(this.fds.get(fd, Right.sync));
  },

  fd_fdstat_get(this: Guest, fd: number, result: number): void {
    const descriptor = this.fds.get(fd);
    const { memory } = this;
    const at = memory.check(result, 24);
    const words = [
      fileTypes[typeOf(descriptor)] | (descriptor.flags << 16),
      0,
      descriptor.rights,
      0,
      descriptor.inheriting,
      0,
    ];
    words.forEach((word, index) => memory.view.setUint32(at + index * 4, word, true));
  },

  fd_fdstat_set_flags(this: Guest, fd: number, flags: number): void {
    const descriptor = this.fds.get(fd, Right.setFlags);
    descriptor.flags = flags >>> 0 > 31 ? fail('EINVAL') : flags;
  },

  fd_fdstat_set_rights(this: Guest, fd: number, rights: bigint, inheriting: bigint): void {
    const descriptor = this.fds.get(fd);
    if (rights & ~BigInt(descriptor.rights) || inheriting & ~BigInt(descriptor.inheriting)) fail('ENOTCAPABLE');
    descriptor.rights = Number(rights);
    descriptor.inheriting = Number(inheriting);
  },

  fd_filestat_get(this: Guest, fd: number, result: number): void {
    const descriptor = this.fds.get(fd, Right.stat);
    const inode = inodeOf(descriptor);
    if (inode) return writeStat(this, result, inode.stat());
    this.memory.bytes(result, 64).fill(0)[16] = fileTypes[typeOf(descriptor)];
  },

  fd_filestat_set_size(this: Guest, fd: number, size: bigint): void {
    resizable(this, fd, Right.setSize).setSize(toOffset(size));
  },

  fd_filestat_set_times(this: Guest, fd: number, accessed: bigint, modified: bigint, flags: number): void {
    setTimes(this, inodeOf(this.fds.get(fd, Right.setTimes)) ?? fail('EBADF'), accessed, modified, flags);
  },

  fd_prestat_get(this: Guest, fd: number, result: number): void {
    // The low word is the tag, which is zero for a directory.
    this.memory.setU64(result, BigInt(preopenPath(this, fd).length) << 32n);
  },

  fd_prestat_dir_name(this: Guest, fd: number, pointer: number, length: number): void {
    const path = preopenPath(this, fd);
    const buffer = this.memory.bytes(pointer, length);
    if (path.length > buffer.length) fail('ENAMETOOLONG');
    buffer.set(path);
  },

  fd_readdir(this: Guest, fd: number, pointer: number, length: number, cookie: bigint, result: number): void {
    const descriptor = this.fds.directory(fd, Right.readdir);
    const directory = descriptor.inode;
    const buffer = this.memory.bytes(pointer, length);
    const listing = (descriptor.listing ??= new Listing(this.system.listings, directory));
    if (cookie === 0n) listing.restart();
    const header = new DataView(new ArrayBuffer(direntSize));
    let used = 0;
    // The last entry is cut off where the buffer ends, which is how the guest knows that there is more.
    const append = (bytes: Uint8Array): void => {
      const part = bytes.subarray(0, buffer.length - used);
      buffer.set(part, used);
      used += part.length;
    };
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
      append(toBytes(header));
      append(name);
    }
    this.memory.setU32(result, used);
  },

  // Preview 1 cannot open a socket and none is passed in, so these answer as for any other descriptor.
  sock_accept(this: Guest, fd: number): void {
    noSocket(this, fd);
  },

  sock_recv(this: Guest, fd: number): void {
    noSocket(this, fd);
  },

  sock_send(this: Guest, fd: number): void {
    noSocket(this, fd);
  },

  sock_shutdown(this: Guest, fd: number): void {
    noSocket(this, fd);
  },
} satisfies Calls;
