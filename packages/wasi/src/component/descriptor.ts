// What the descriptors of wasi:filesystem 0.2 and 0.3 have in common, which is all but their streams.
import { DISPOSE } from '@wasmport/runtime/protocol';
import { type ErrnoName, errnoOf } from '../errno.ts';
import { asOneCall } from '../fs/lease.ts';
import { Listing } from '../fs/listing.ts';
import type { Opened } from '../fs/opened.ts';
import * as paths from '../fs/paths.ts';
import type { Entry, FileType, Inode, Stat } from '../fs/types.ts';
import type { Host } from '../parts/system.ts';
import { type Codec, count, countOrText, flag, optional, record } from '../saving/codec.ts';
import { type Datetime, fromDatetime } from './datetime.ts';
import { type DescriptorFlags, FileUse } from './open-file.ts';
import { type Hooks, hooksFor, restoredFile, savedId } from './resources.ts';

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

/** The name of the `error-code` for an errno. */
export function errorCodeOf(errno: ErrnoName): string {
  return errorCodes[errno] ?? 'io';
}

export type OpenFlags = Partial<Record<'create' | 'directory' | 'exclusive' | 'truncate', boolean>>;
type PathFlags = { symlinkFollow?: boolean };
type NewTimestamp = { tag: 'no-change' | 'now' } | { tag: 'timestamp'; val: Datetime };
type Hash = { lower: bigint; upper: bigint };

/** Where the previews differ. */
export interface Dialect {
  /** The `error-code`, as a host function throws it. */
  error(errno: ErrnoName): unknown;
  type(type: FileType): unknown;
  time(nanoseconds: bigint): Datetime;
  /** The flags that `open-at` goes by, given those that the guest asked for. */
  flagsToOpen(how: OpenFlags, asked: DescriptorFlags): DescriptorFlags;
  /** The flags of a directory, which for a preopen nobody `asked` for. */
  directoryFlags(isWritable: boolean, asked: DescriptorFlags | undefined): DescriptorFlags;
  descriptor(host: Host, use: FileUse): BaseDescriptor;
}

/** Runs an operation whose failure is an `error-code`. */
export function attempt<T>(dialect: Dialect, operation: () => T): T {
  try {
    return asOneCall(operation);
  } catch (error) {
    throw dialect.error(errnoOf(error));
  }
}

/** Guests use the lower half as an inode number, so it must differ between devices too. */
function hashOf({ device, inode }: Stat): Hash {
  return { lower: BigInt.asUintN(64, inode + device * 0x9e3779b97f4a7c15n), upper: BigInt.asUintN(64, device) };
}

/** Lists the directory of a descriptor, and gives the listing with a use of its own. */
export function startListing({ host, use }: BaseDescriptor): [FileUse, Listing] {
  use.checkDirectory();
  const listing = new Listing(host.system.listings, use.opened);
  listing.restart();
  return [new FileUse(use.opened, use.flags), listing];
}

/** Gives the entry of a listing that its mark stands at, and moves that on. */
export function nextEntry(listing: Listing, dialect: Dialect): { type: unknown; name: string } | undefined {
  let position = listing.mark?.position ?? 0;
  for (let name; (name = listing.nameAt(position)) !== undefined;) {
    // The mark is then at a name that the guest has not seen, and so is unlikely to remove.
    listing.nameAt(++position);
    const entry = listing.directory.lookup(name);
    if (entry) return { type: dialect.type(entry.stat().type), name };
  }
  return undefined;
}

/** The descriptors of the preopens, with their paths. */
export function preopenDescriptors(host: Host, dialect: Dialect): [BaseDescriptor, string][] {
  return [...host.system.files.preopens].map(([path, opened]) => [
    dialect.descriptor(host, new FileUse(opened, {})),
    path,
  ]);
}

/** What a snapshot holds of a descriptor or of its stream. A stream that appends has no position. */
export interface SavedUse {
  opened: Opened['id'];
  flags: DescriptorFlags;
  position?: number;
}

const maybe = optional(flag);

export const useCodec: Codec<SavedUse> = record<SavedUse>({
  opened: countOrText,
  flags: record<DescriptorFlags>({
    read: maybe,
    write: maybe,
    fileIntegritySync: maybe,
    dataIntegritySync: maybe,
    requestedWriteSync: maybe,
    mutateDirectory: maybe,
  }),
  position: optional(count),
});

export function saveUse(host: Host, { opened, flags, position }: FileUse): SavedUse {
  return { opened: savedId(host, opened), flags, position: position === 'end' ? undefined : position };
}

export function restoreUse(host: Host, { opened, flags, position }: SavedUse): FileUse {
  return new FileUse(restoredFile(host, opened), flags, position ?? 'end');
}

export function descriptorHooks(host: Host, dialect: Dialect): Hooks<object> {
  const describe = ({ use }: BaseDescriptor): SavedUse => saveUse(host, use);
  return hooksFor('a descriptor', useCodec, describe, (saved) => dialect.descriptor(host, restoreUse(host, saved)));
}

/** An open file or directory. */
export abstract class BaseDescriptor {
  readonly host: Host;
  readonly use: FileUse;
  readonly #dialect: Dialect;

  constructor(host: Host, use: FileUse, dialect: Dialect) {
    this.host = host;
    this.use = use;
    this.#dialect = dialect;
  }

  [DISPOSE](): void {
    this.use.release();
  }

  advise(): void {
    this.#attempt(() => this.use.file());
  }

  sync(): void {
    const inode = this.#inode;
    this.#attempt(() => paths.isDirectory(inode) || inode.sync());
  }

  syncData(): void {
    this.sync();
  }

  getFlags(): DescriptorFlags {
    const { opened, flags } = this.use;
    if (!paths.isDirectory(opened.inode)) return flags;
    return this.#dialect.directoryFlags(!opened.inode.readOnly, typeof opened.id === 'string' ? undefined : flags);
  }

  getType(): unknown {
    const inode = this.#inode;
    return this.#attempt(() => this.#dialect.type(paths.isDirectory(inode) ? 'directory' : inode.type));
  }

  setSize(size: bigint): void {
    this.#attempt(() => this.use.file('write').setSize(paths.toOffset(size)));
  }

  setTimes(accessed: NewTimestamp, modified: NewTimestamp): void {
    this.#attempt(() => this.#setTimes(this.#inode, accessed, modified));
  }

  createDirectoryAt(path: string): void {
    this.#attempt(() => paths.createDirectoryAt(this.use.directory(), path));
  }

  stat(): object {
    return this.#attempt(() => this.#describe(this.#inode.stat()));
  }

  statAt(flags: PathFlags, path: string): object {
    return this.#attempt(() => this.#describe(this.#entry(flags, path).stat()));
  }

  setTimesAt(flags: PathFlags, path: string, accessed: NewTimestamp, modified: NewTimestamp): void {
    this.#attempt(() => this.#setTimes(this.#entry(flags, path), accessed, modified));
  }

  linkAt({ symlinkFollow = false }: PathFlags, path: string, to: BaseDescriptor, newPath: string): void {
    this.#attempt(() => paths.createHardLinkAt(this.use.directory(), path, symlinkFollow, to.use.directory(), newPath));
  }

  openAt({ symlinkFollow = false }: PathFlags, path: string, how: OpenFlags, asked: DescriptorFlags): BaseDescriptor {
    const flags = this.#dialect.flagsToOpen(how, asked);
    const { create = false, directory = false, exclusive = false, truncate = false } = how;
    const { read = false, write = false } = flags;
    return this.#attempt(() => {
      this.use.checkDirectory();
      const request = { follow: symlinkFollow, create, directory, exclusive, truncate, read, write, append: false };
      const opened = this.host.system.files.open(this.use.opened, path, request);
      return this.#dialect.descriptor(this.host, new FileUse(opened, flags));
    });
  }

  readlinkAt(path: string): string {
    return this.#attempt(() => paths.readRelativeLinkAt(this.use.directory(), path));
  }

  removeDirectoryAt(path: string): void {
    this.#attempt(() => paths.removeDirectoryAt(this.use.directory(), path));
  }

  renameAt(path: string, to: BaseDescriptor, newPath: string): void {
    this.#attempt(() => paths.renameAt(this.use.directory(), path, to.use.directory(), newPath));
  }

  symlinkAt(target: string, path: string): void {
    this.#attempt(() => paths.createSymbolicLinkAt(this.use.directory(), path, target));
  }

  unlinkFileAt(path: string): void {
    this.#attempt(() => paths.unlinkAt(this.use.directory(), path));
  }

  isSameObject(other: BaseDescriptor): boolean {
    try {
      const [mine, theirs] = [this.#inode.stat(), other.#inode.stat()];
      return mine.device === theirs.device && mine.inode === theirs.inode;
    } catch (error) {
      errnoOf(error);
      return this === other;
    }
  }

  metadataHash(): Hash {
    return this.#attempt(() => hashOf(this.#inode.stat()));
  }

  metadataHashAt(flags: PathFlags, path: string): Hash {
    return this.#attempt(() => hashOf(this.#entry(flags, path).stat()));
  }

  get #inode(): Opened['inode'] {
    return this.use.opened.inode;
  }

  #attempt<T>(operation: () => T): T {
    return attempt(this.#dialect, operation);
  }

  #entry({ symlinkFollow = false }: PathFlags, path: string): Entry {
    return paths.entryAt(this.use.directory(), path, symlinkFollow);
  }

  #describe({ type, links, size, accessed, modified, changed }: Stat): object {
    const dialect = this.#dialect;
    return {
      type: dialect.type(type),
      linkCount: links,
      size,
      dataAccessTimestamp: dialect.time(accessed),
      dataModificationTimestamp: dialect.time(modified),
      statusChangeTimestamp: dialect.time(changed),
    };
  }

  #setTimes(inode: Inode, ...times: [NewTimestamp, NewTimestamp]): void {
    const [accessed, modified] = times.map((time) => {
      if (time.tag === 'timestamp') return fromDatetime(time.val);
      return time.tag === 'now' ? this.host.system.clock.wallTime() : undefined;
    });
    inode.setTimes(accessed, modified);
  }
}
