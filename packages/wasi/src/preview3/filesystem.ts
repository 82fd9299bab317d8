// wasi:filesystem 0.3.
import type { ComponentStream } from '@wasmport/component';
import { toInstant } from '../component/datetime.ts';
import {
  BaseDescriptor,
  descriptorHooks,
  type Dialect,
  errorCodeOf,
  nextEntry,
  preopenDescriptors,
  startListing,
} from '../component/descriptor.ts';
import { savable } from '../component/resources.ts';
import { asOneCall } from '../fs/lease.ts';
import { toOffset } from '../fs/paths.ts';
import type { Host } from '../parts/system.ts';
import { type Outcome, streamFrom, streamTo } from './channels.ts';

// The defaults of the flags are Wasmtime's, which wasi-testsuite expects.
const dialect: Dialect = {
  error: (errno) => (errno === 'EAGAIN' ? { tag: 'other', val: errno } : { tag: errorCodeOf(errno) }),
  type: (type) => ({ tag: type === 'unknown' ? 'other' : type }),
  time: toInstant,
  flagsToOpen: ({ create, truncate }, asked) => ({
    ...asked,
    read: asked.read || !asked.write,
    write: Boolean(asked.write || create || truncate),
  }),
  directoryFlags: (isWritable, asked) => ({
    read: true,
    mutateDirectory: isWritable && (!asked || asked.mutateDirectory === true),
  }),
  descriptor: (host, use) => new Descriptor(host, use, dialect),
};

/** An offset with its top bit set is negative to the host, as in POSIX. */
function startAt(offset: bigint): number {
  return toOffset(BigInt.asIntN(64, offset));
}

class Descriptor extends BaseDescriptor {
  readViaStream(offset: bigint): unknown {
    return streamTo<Uint8Array>(this.host, dialect.error, () => {
      const use = this.use.at(startAt(offset), 'read');
      let end = Infinity;
      return {
        next(room): Uint8Array | undefined {
          const bytes = use.read(Math.max(0, Math.min(room, end - (use.position as number))));
          return bytes.length > 0 ? bytes : undefined;
        },
        // A file that is piped into its own end would never stop growing.
        onPiped(): void {
          if (end === Infinity && use.file().type === 'regular-file') end = Number(use.file().stat().size);
        },
        release: () => use.release(),
      };
    });
  }

  writeViaStream(data: ComponentStream<Uint8Array>, offset: bigint): Promise<Outcome> {
    return streamFrom(this.host, dialect.error, data, () => this.use.at(startAt(offset), 'write'));
  }

  appendViaStream(data: ComponentStream<Uint8Array>): Promise<Outcome> {
    return streamFrom(this.host, dialect.error, data, () => this.use.at('end', 'write'));
  }

  readDirectory(): unknown {
    return streamTo<object>(this.host, dialect.error, () => {
      const [use, listing] = startListing(this);
      return {
        next: () => asOneCall(() => nextEntry(listing, dialect)),
        release(): void {
          listing.drop();
          use.release();
        },
      };
    });
  }
}

export function filesystem(host: Host): Record<`wasi:filesystem/${'types' | 'preopens'}`, object> {
  return {
    'wasi:filesystem/types': { Descriptor, ...savable({ Descriptor: descriptorHooks(host, dialect) }) },
    'wasi:filesystem/preopens': { getDirectories: () => preopenDescriptors(host, dialect) },
  };
}
