// wasi:filesystem 0.2.
import { DISPOSE } from '@wasmport/runtime/protocol';
import { untilFor } from '../component/calls.ts';
import { toDatetime } from '../component/datetime.ts';
import {
  attempt,
  BaseDescriptor,
  descriptorHooks,
  type Dialect,
  errorCodeOf,
  nextEntry,
  preopenDescriptors,
  restoreUse,
  type SavedUse,
  saveUse,
  startListing,
  useCodec,
} from '../component/descriptor.ts';
import { FileUse } from '../component/open-file.ts';
import { hooksFor, savable } from '../component/resources.ts';
import { Listing, type Mark } from '../fs/listing.ts';
import { toOffset } from '../fs/paths.ts';
import type { Host } from '../parts/system.ts';
import { optional, record } from '../saving/codec.ts';
import { markCodec } from '../saving/format.ts';
import { clampLength, InputStream, type IoError, OutputStream, type Readable, type Writable } from './io.ts';

const dialect: Dialect = {
  error: errorCodeOf,
  type: (type) => type,
  time: toDatetime,
  flagsToOpen: (_, asked) => asked,
  directoryFlags: (isWritable) => ({ read: true, mutateDirectory: isWritable }),
  descriptor: (host, use) => new Descriptor(host, use, dialect),
};

/** A file as what a stream reads or writes. It is always ready. */
export function fileBacking(use: FileUse): Readable & Writable {
  return {
    source: use,
    pending: undefined,
    ready: () => true,
    read: (max) => use.read(max),
    write: (bytes) => use.write(bytes),
    release: () => use.release(),
  };
}

/** The entries of a directory, one at a time. */
class DirectoryEntryStream {
  readonly use: FileUse;
  readonly listing: Listing;

  constructor(use: FileUse, listing: Listing) {
    this.use = use;
    this.listing = listing;
  }

  [DISPOSE](): void {
    this.listing.drop();
    this.use.release();
  }

  readDirectoryEntry(): object | undefined {
    return attempt(dialect, () => {
      // A forged snapshot may have made this of a file.
      this.use.checkDirectory();
      return nextEntry(this.listing, dialect);
    });
  }
}

class Descriptor extends BaseDescriptor {
  readViaStream(offset: bigint): InputStream {
    const use = attempt(dialect, () => this.use.at(toOffset(offset), 'read'));
    return new InputStream(untilFor(this.host), fileBacking(use));
  }

  writeViaStream(offset: bigint): OutputStream {
    const use = attempt(dialect, () => this.use.at(toOffset(offset), 'write'));
    return new OutputStream(untilFor(this.host), fileBacking(use));
  }

  appendViaStream(): OutputStream {
    const use = attempt(dialect, () => this.use.at('end', 'write'));
    return new OutputStream(untilFor(this.host), fileBacking(use));
  }

  read(length: bigint, offset: bigint): [bytes: Uint8Array, atEnd: boolean] {
    const bytes = attempt(dialect, () => this.use.readAt(clampLength(length), toOffset(offset)));
    return [bytes, length > 0n && bytes.length === 0];
  }

  write(bytes: Uint8Array, offset: bigint): bigint {
    return attempt(dialect, () => BigInt(this.use.writeAt(bytes, toOffset(offset))));
  }

  readDirectory(): DirectoryEntryStream {
    return attempt(dialect, () => new DirectoryEntryStream(...startListing(this)));
  }
}

const listingCodec = record<{ use: SavedUse; mark?: Mark }>({ use: useCodec, mark: optional(markCodec) });

export function filesystem(host: Host): Record<`wasi:filesystem/${'types' | 'preopens'}`, object> {
  const listingHooks = hooksFor(
    'a directory stream',
    listingCodec,
    ({ use, listing }: DirectoryEntryStream) => ({ use: saveUse(host, use), mark: listing.mark }),
    (saved) => {
      const use = restoreUse(host, saved.use);
      return new DirectoryEntryStream(use, new Listing(host.system.listings, use.opened, saved.mark));
    },
  );
  return {
    'wasi:filesystem/types': {
      Descriptor,
      DirectoryEntryStream,
      filesystemErrorCode: ({ code }: IoError) => (typeof code === 'string' ? errorCodeOf(code) : undefined),
      ...savable({ Descriptor: descriptorHooks(host, dialect), DirectoryEntryStream: listingHooks }),
    },
    'wasi:filesystem/preopens': { getDirectories: () => preopenDescriptors(host, dialect) },
  };
}
