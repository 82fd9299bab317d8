// The calls on a path relative to a directory.
import { toBytes } from '../bytes.ts';
import { fail } from '../errno.ts';
import * as paths from '../fs/paths.ts';
import type { Directory, Entry } from '../fs/types.ts';
import { descriptorFor, directoryRights, fileRights, Flag, Right } from './descriptors.ts';
import type { Calls, Context } from './context.ts';
import { setTimes, writeStat } from './metadata.ts';

const Open = { create: 1, directory: 2, exclusive: 4, truncate: 8 } as const;
const followLinks = 1;

function place(context: Context, fd: number, right: number, path: number, length: number): [Directory, string] {
  return [context.fds.directory(fd, right).opened.inode, context.memory.path(path, length)];
}

function entry(context: Context, fd: number, right: number, lookup: number, path: number, length: number): Entry {
  return paths.entryAt(...place(context, fd, right, path, length), (lookup & followLinks) !== 0);
}

/** The calls on a path. */
export const pathCalls = {
  path_open(
    this: Context,
    fd: number,
    lookup: number,
    path: number,
    length: number,
    openFlags: number,
    requested: bigint,
    _inheriting: bigint,
    flags: number,
    result: number,
  ): void {
    if (openFlags >>> 0 > 15 || flags >>> 0 > 31) fail('EINVAL');
    const create = (openFlags & Open.create) !== 0;
    const truncate = (openFlags & Open.truncate) !== 0;
    const base = this.fds.directory(
      fd,
      Right.open | (create ? Right.createFile : 0) | (truncate ? Right.pathSetSize : 0),
    );
    const { inheriting } = base;
    const access = Number(BigInt.asUintN(8, requested)) & (Right.read | Right.write);
    if (access & ~inheriting) fail('ENOTCAPABLE');
    const { memory } = this;
    memory.check(result, 4);
    const opened = this.system.files.open(base.opened, memory.path(path, length), {
      read: (access & Right.read) !== 0,
      write: (access & Right.write) !== 0,
      append: (flags & Flag.append) !== 0,
      truncate,
      create,
      follow: (lookup & followLinks) !== 0,
      exclusive: (openFlags & Open.exclusive) !== 0,
      directory: (openFlags & Open.directory) !== 0,
    });
    const rights = (fileRights & inheriting & ~(Right.read | Right.write)) | access;
    const granted = paths.isDirectory(opened.inode)
      ? { rights: directoryRights & inheriting, inheriting, flags }
      : { rights, inheriting: 0, flags };
    memory.setU32(result, this.fds.add(descriptorFor(opened, granted)));
  },

  path_create_directory(this: Context, fd: number, path: number, length: number): void {
    paths.createDirectoryAt(...place(this, fd, Right.createDirectory, path, length));
  },

  path_remove_directory(this: Context, fd: number, path: number, length: number): void {
    paths.removeDirectoryAt(...place(this, fd, Right.removeDirectory, path, length));
  },

  path_unlink_file(this: Context, fd: number, path: number, length: number): void {
    paths.unlinkAt(...place(this, fd, Right.unlink, path, length));
  },

  path_filestat_get(this: Context, fd: number, lookup: number, path: number, length: number, result: number): void {
    writeStat(this, result, entry(this, fd, Right.pathStat, lookup, path, length).stat());
  },

  path_filestat_set_times(
    this: Context,
    fd: number,
    lookup: number,
    path: number,
    length: number,
    accessed: bigint,
    modified: bigint,
    flags: number,
  ): void {
    setTimes(this, entry(this, fd, Right.pathSetTimes, lookup, path, length), accessed, modified, flags);
  },

  path_link(
    this: Context,
    fd: number,
    lookup: number,
    path: number,
    length: number,
    newFd: number,
    newPath: number,
    newLength: number,
  ): void {
    paths.createHardLinkAt(
      ...place(this, fd, Right.linkSource, path, length),
      (lookup & followLinks) !== 0,
      ...place(this, newFd, Right.linkTarget, newPath, newLength),
    );
  },

  path_symlink(this: Context, target: number, targetLength: number, fd: number, path: number, length: number): void {
    paths.createSymbolicLinkAt(...place(this, fd, Right.symlink, path, length), this.memory.path(target, targetLength));
  },

  path_readlink(
    this: Context,
    fd: number,
    path: number,
    length: number,
    out: number,
    size: number,
    result: number,
  ): void {
    const buffer = this.memory.writable(out, size);
    const target = toBytes(paths.readLinkAt(...place(this, fd, Right.readlink, path, length))).subarray(
      0,
      buffer.length,
    );
    buffer.set(target);
    this.memory.setU32(result, target.length);
  },

  path_rename(
    this: Context,
    fd: number,
    path: number,
    length: number,
    newFd: number,
    newPath: number,
    newLength: number,
  ): void {
    paths.renameAt(
      ...place(this, fd, Right.renameSource, path, length),
      ...place(this, newFd, Right.renameTarget, newPath, newLength),
    );
  },
} satisfies Calls;
