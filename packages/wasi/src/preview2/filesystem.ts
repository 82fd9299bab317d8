// wasi:filesystem.
import { DISPOSE } from '@wasmport/runtime/embedding';
import { type ErrnoName, errnoOf, fail } from '../errno.ts';
import { asOneCall } from '../fs/lease.ts';
import { Listing } from '../fs/listing.ts';
import * as paths from '../fs/paths.ts';
import type { Directory, Entry, FileType, Inode, OpenFile, Stat } from '../fs/types.ts';
import type { System } from '../parts/system.ts';
import { type Datetime, fromDatetime, toDatetime } from './datetime.ts';
import { clampLength, InputStream, type IoError, OutputStream, type Until } from './io.ts';

const errorCodes: Record<ErrnoName, string | undefined> = {
  EACCES: 'access',
  EAGAIN: 'would-block',
  EALREADY: 'already',
  EBADF: 'bad-descriptor',
  EBUSY: 'busy',
  EDEADLK: 'deadlock',
  EDQUOT: 'quota',
  EEXIST: 'exist',
  EFBIG: 'file-too-large',
  EILSEQ: 'illegal-byte-sequence',
  EINPROGRESS: 'in-progress',
  EINTR: 'interrupted',
  EINVAL: 'invalid',
  EISDIR: 'is-directory',
  ELOOP: 'loop',
  EMFILE: 'insufficient-memory',
  EMLINK: 'too-many-links',
  EMSGSIZE: 'message-size',
  ENAMETOOLONG: 'name-too-long',
  ENODEV: 'no-device',
  ENOENT: 'no-entry',
  ENOLCK: 'no-lock',
  ENOMEM: 'insufficient-memory',
  ENOSPC: 'insufficient-space',
  ENOTDIR: 'not-directory',
  ENOTEMPTY: 'not-empty',
  ENOTRECOVERABLE: 'not-recoverable',
  ENOTSUP: 'unsupported',
  ENOTTY: 'no-tty',
  ENXIO: 'no-such-device',
  EOVERFLOW: 'overflow',
  EPERM: 'not-permitted',
  EPIPE: 'pipe',
  EROFS: 'read-only',
  ESPIPE: 'invalid-seek',
  ETXTBSY: 'text-file-busy',
  EXDEV: 'cross-device',
};

/** Runs an operation whose failure is an `error-code`. */
function attempt<T>(operation: () => T): T {
  try {
    return asOneCall(operation);
  } catch (error) {
    throw errorCodes[errnoOf(error)] ?? 'io';
  }
}

/** The `error-code` behind a stream's failure, if there is one. */
export function filesystemErrorCode({ code }: IoError): string | undefined {
  return typeof code === 'string' ? (errorCodes[code] ?? 'io') : undefined;
}

type DescriptorFlags = Partial<
  Record<
    'read' | 'write' | 'fileIntegritySync' | 'dataIntegritySync' | 'requestedWriteSync' | 'mutateDirectory',
    boolean
  >
>;
type OpenFlags = Partial<Record<'create' | 'directory' | 'exclusive' | 'truncate', boolean>>;
type PathFlags = { symlinkFollow?: boolean };
type NewTimestamp = { tag: 'no-change' | 'now' } | { tag: 'timestamp'; val: Datetime };
type Hash = { lower: bigint; upper: bigint };

function describe({ type, links, size, accessed, modified, changed }: Stat): object {
  return {
    type,
    linkCount: links,
    size,
    dataAccessTimestamp: toDatetime(accessed),
    dataModificationTimestamp: toDatetime(modified),
    statusChangeTimestamp: toDatetime(changed),
  };
}

/** Guests use the lower half as an inode number, so it must differ between devices too. */
function hashOf({ device, inode }: Stat): Hash {
  return { lower: BigInt.asUintN(64, inode + device * 0x9e3779b97f4a7c15n), upper: BigInt.asUintN(64, device) };
}

/** The entries of a directory, one at a time. */
export class DirectoryEntryStream {
  readonly #listing: Listing;
  #next = 0;

  constructor(listing: Listing) {
    this.#listing = listing;
    listing.restart();
  }

  readDirectoryEntry(): { type: FileType; name: string } | undefined {
    return attempt(() => {
      const listing = this.#listing;
      for (let name; (name = listing.nameAt(this.#next)) !== undefined;) {
        // The listing then stands at a name that the guest has not seen, and so is unlikely to remove.
        listing.nameAt(++this.#next);
        const entry = listing.directory.lookup(name);
        if (entry) return { type: entry.stat().type, name };
      }
      return undefined;
    });
  }
}

/** An open file or directory. */
export class Descriptor {
  readonly #system: System;
  readonly #until: Until;
  readonly #inode: OpenFile | Directory;
  readonly #flags: DescriptorFlags;
  /** The descriptor and its streams, each of which keeps the file open. */
  #users = 1;

  constructor(system: System, until: Until, inode: OpenFile | Directory, flags: DescriptorFlags) {
    this.#system = system;
    this.#until = until;
    this.#inode = inode;
    this.#flags = paths.isDirectory(inode) ? { read: true, mutateDirectory: !inode.readOnly } : flags;
  }

  [DISPOSE](): void {
    if (--this.#users === 0) this.#system.release(this);
  }

  readViaStream(offset: bigint): InputStream {
    let position = attempt(() => (this.#file('read'), paths.toOffset(offset)));
    const read = (max: number): Uint8Array => {
      const bytes = this.#read(max, position);
      position += bytes.length;
      return bytes;
    };
    return this.#lend(new InputStream(this.#until, { ready: () => true, pending: undefined, read }));
  }

  writeViaStream(offset: bigint): OutputStream {
    return attempt(() => this.#outputStream(paths.toOffset(offset)));
  }

  appendViaStream(): OutputStream {
    return attempt(() => this.#outputStream('end'));
  }

  advise(): void {
    attempt(() => this.#file());
  }

  sync(): void {
    attempt(() => paths.isDirectory(this.#inode) || this.#inode.sync());
  }

  syncData(): void {
    this.sync();
  }

  getFlags(): DescriptorFlags {
    return this.#flags;
  }

  getType(): FileType {
    return paths.isDirectory(this.#inode) ? 'directory' : this.#inode.type;
  }

  setSize(size: bigint): void {
    attempt(() => this.#file('write').setSize(paths.toOffset(size)));
  }

  setTimes(accessed: NewTimestamp, modified: NewTimestamp): void {
    attempt(() => this.#setTimes(this.#inode, accessed, modified));
  }

  read(length: bigint, offset: bigint): [bytes: Uint8Array, atEnd: boolean] {
    const bytes = attempt(() => this.#read(clampLength(length), paths.toOffset(offset)));
    return [bytes, length > 0n && bytes.length === 0];
  }

  write(bytes: Uint8Array, offset: bigint): bigint {
    return attempt(() => BigInt(this.#write(bytes, paths.toOffset(offset))));
  }

  readDirectory(): DirectoryEntryStream {
    return attempt(() => {
      const listing = new Listing(this.#system.listings, this.#directory());
      return this.#lend(new DirectoryEntryStream(listing), () => listing.drop());
    });
  }

  createDirectoryAt(path: string): void {
    attempt(() => paths.createDirectoryAt(this.#directory(), path));
  }

  stat(): object {
    return attempt(() => describe(this.#inode.stat()));
  }

  statAt(flags: PathFlags, path: string): object {
    return attempt(() => describe(this.#entry(flags, path).stat()));
  }

  setTimesAt(flags: PathFlags, path: string, accessed: NewTimestamp, modified: NewTimestamp): void {
    attempt(() => this.#setTimes(this.#entry(flags, path), accessed, modified));
  }

  linkAt(flags: PathFlags, path: string, to: Descriptor, newPath: string): void {
    attempt(() =>
      paths.createHardLinkAt(this.#directory(), path, Boolean(flags.symlinkFollow), to.#directory(), newPath),
    );
  }

  openAt({ symlinkFollow = false }: PathFlags, path: string, how: OpenFlags, flags: DescriptorFlags): Descriptor {
    const { create = false, directory = false, exclusive = false, truncate = false } = how;
    const { read = false, write = false } = flags;
    return attempt(() => {
      this.#system.checkVacancy();
      const request = { follow: symlinkFollow, create, directory, exclusive, truncate, read, write, append: false };
      const inode = paths.openAt(this.#directory(), path, request);
      const descriptor = new Descriptor(this.#system, this.#until, inode, flags);
      this.#system.hold(descriptor, inode);
      return descriptor;
    });
  }

  readlinkAt(path: string): string {
    return attempt(() => paths.readLinkAt(this.#directory(), path));
  }

  removeDirectoryAt(path: string): void {
    attempt(() => paths.removeDirectoryAt(this.#directory(), path));
  }

  renameAt(path: string, to: Descriptor, newPath: string): void {
    attempt(() => paths.renameAt(this.#directory(), path, to.#directory(), newPath));
  }

  symlinkAt(target: string, path: string): void {
    attempt(() => paths.createSymbolicLinkAt(this.#directory(), path, target));
  }

  unlinkFileAt(path: string): void {
    attempt(() => paths.unlinkAt(this.#directory(), path));
  }

  isSameObject(other: Descriptor): boolean {
    try {
      const [mine, theirs] = [this.#inode.stat(), other.#inode.stat()];
      return mine.device === theirs.device && mine.inode === theirs.inode;
    } catch (error) {
      errnoOf(error);
      return this === other;
    }
  }

  metadataHash(): Hash {
    return attempt(() => hashOf(this.#inode.stat()));
  }

  metadataHashAt(flags: PathFlags, path: string): Hash {
    return attempt(() => hashOf(this.#entry(flags, path).stat()));
  }

  #file(access?: 'read' | 'write'): OpenFile {
    return paths.isDirectory(this.#inode) || (access && !this.#flags[access]) ? fail('EBADF') : this.#inode;
  }

  #directory(): Directory {
    return paths.isDirectory(this.#inode) ? this.#inode : fail('ENOTDIR');
  }

  #entry({ symlinkFollow = false }: PathFlags, path: string): Entry {
    return paths.entryAt(this.#directory(), path, symlinkFollow);
  }

  #read(max: number, position: number): Uint8Array {
    const buffer = new Uint8Array(max);
    return buffer.subarray(0, this.#file('read').read(buffer, position));
  }

  #write(bytes: Uint8Array, position: number | 'end'): number {
    const file = this.#file('write');
    const count = file.write(bytes, position);
    if (this.#flags.fileIntegritySync || this.#flags.dataIntegritySync) file.sync();
    return count;
  }

  #outputStream(start: number | 'end'): OutputStream {
    this.#file('write');
    let position = start;
    const write = (bytes: Uint8Array): void => {
      for (let done = 0; done < bytes.length;) {
        const count = this.#write(bytes.subarray(done), position) || fail('EIO');
        done += count;
        if (position !== 'end') position += count;
      }
    };
    return this.#lend(new OutputStream(this.#until, { ready: () => true, pending: undefined, write }));
  }

  #lend<T extends object>(stream: T, onDrop?: () => void): T {
    this.#users++;
    const drop = (): void => {
      onDrop?.();
      this[DISPOSE]();
    };
    return Object.assign(stream, { [DISPOSE]: drop });
  }

  #setTimes(inode: Inode, ...times: [NewTimestamp, NewTimestamp]): void {
    const [accessed, modified] = times.map((time) => {
      if (time.tag === 'timestamp') return fromDatetime(time.val);
      return time.tag === 'now' ? this.#system.clock.wallTime() : undefined;
    });
    inode.setTimes(accessed, modified);
  }
}
