// A zip archive as a read-only directory. fflate inflates; the index is read here, because fflate's own reader drops
// timestamps and symbolic links, and scans the whole index for each file.
import { UsageError } from '@wasmport/runtime/errors';
import { inflateSync } from 'fflate';
import { toBytes } from '../bytes.ts';
import { fail } from '../errno.ts';
import { ensureFolder } from './file-tree.ts';
import { MemoryFile, MemoryLink, Volume } from './memory-inodes.ts';
import { type MemoryDirectory, MemoryRoot } from './memory.ts';
import { maxPathLength } from './paths.ts';

const signature = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const method = { stored: 0, deflated: 8 };
/** A 32-bit field with this value is in the entry's ZIP64 extra field. */
const inZip64 = 0xffffffff;

/** One record of the central directory. */
interface Member {
  path: string;
  method: number;
  encrypted: boolean;
  isLink: boolean;
  modified: bigint;
  checksum: number;
  size: number;
  storedSize: number;
  headerOffset: number;
}

function refuse(problem: string): never {
  throw new UsageError('InvalidOption', `Cannot mount the zip archive: ${problem}.`);
}

function readMembers(archive: Uint8Array, view: DataView): Member[] {
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));

  let end = archive.length - 22;
  while (end >= 0 && u32(end) !== signature.end) end--;
  if (end < 0) refuse('it has no index, so it is cut short or is not a zip file');
  const end64 = end >= 20 && u32(end - 20) === signature.locator64 ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  let at = end64 === undefined ? u32(end + 16) : u64(end64 + 48);

  const decoder = new TextDecoder();
  const members: Member[] = [];
  while (members.length < count) {
    if (u32(at) !== signature.central) refuse('its index is damaged');
    const extraStart = at + 46 + u16(at + 28);
    const extraEnd = extraStart + u16(at + 30);
    let extra = extraStart;
    while (extra + 4 <= extraEnd && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    // The extra field holds only those that are too wide, in the order in which they are read below.
    let widesRead = 0;
    const field = (offset: number): number => {
      const narrow = u32(at + offset);
      return narrow === inZip64 ? u64(extra + 4 + 8 * widesRead++) : narrow;
    };
    members.push({
      path: decoder.decode(archive.subarray(at + 46, extraStart)),
      method: u16(at + 10),
      encrypted: (u16(at + 8) & 1) !== 0,
      isLink: u16(at + 40) >> 12 === 0o12,
      modified: fromDosTime(u16(at + 14), u16(at + 12)),
      checksum: u32(at + 16),
      size: field(24),
      storedSize: field(20),
      headerOffset: field(42),
    });
    at = extraEnd + u16(at + 32);
  }
  return members;
}

/** A zip's times have no zone. Reading them as UTC gives a guest the same times on every host. */
function fromDosTime(date: number, time: number): bigint {
  const [year, month, day] = [1980 + (date >> 9), ((date >> 5) & 15) - 1, date & 31];
  return BigInt(Date.UTC(year, month, day, time >> 11, (time >> 5) & 63, (time & 31) * 2)) * 1_000_000n;
}

let crcTable: Int32Array | undefined;

function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  }));
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** A member's contents, or `undefined` if they are damaged. */
function extract(archive: Uint8Array, view: DataView, member: Member): Uint8Array | undefined {
  const at = member.headerOffset;
  try {
    if (view.getUint32(at, true) !== signature.local) return undefined;
    const start = at + 30 + view.getUint16(at + 26, true) + view.getUint16(at + 28, true);
    const stored = archive.subarray(start, start + member.storedSize);
    const bytes = member.method === method.stored ? stored : inflateSync(stored, { out: new Uint8Array(member.size) });
    return bytes.length === member.size && crc32(bytes) === member.checksum ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A zip archive as a read-only directory. A file is inflated when it is first read; a damaged one gives EIO.
 *
 * @throws UsageError if the archive is not a zip file, is encrypted, or uses a method other than store and deflate.
 */
export function zipDirectory(bytes: ArrayBuffer | ArrayBufferView): MemoryDirectory {
  if (typeof (bytes as ArrayBuffer | undefined)?.byteLength !== 'number') refuse('pass its bytes');
  const archive = toBytes(bytes);
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  let members: Member[];
  try {
    members = readMembers(archive, view);
  } catch (error) {
    if (error instanceof RangeError) refuse('its index is damaged');
    throw error;
  }

  let now = fromDosTime(33, 0);
  const volume = new Volume(() => now);
  const root = new MemoryRoot(volume);
  for (const member of members) {
    const label = JSON.stringify(member.path);
    if (member.encrypted) refuse(`${label} is encrypted`);
    if (member.method !== method.stored && member.method !== method.deflated) {
      refuse(`${label} is compressed with method ${member.method}; make the archive with deflate`);
    }
    // Some Windows tools write backslashes.
    const names = member.path.split(/[/\\]/).filter((name) => name !== '' && name !== '.');
    if (names.includes('..')) refuse(`${label} leads outside it`);
    now = member.modified;
    const name = /[/\\]$/.test(member.path) ? undefined : names.pop();
    const folder = ensureFolder(root, names) ?? refuse(`${label} is inside something that is not a directory`);
    if (name === undefined) continue;
    // As when unpacking, a later member of the same name replaces an earlier one.
    if (folder.lookup(name)?.kind === 'directory') refuse(`${label} is both a file and a directory`);
    if (member.isLink) {
      // Links are inflated at once, and any number of them may share their bytes.
      if (member.size > maxPathLength) refuse(`${label} is a link whose target is longer than any path`);
      const target = extract(archive, view, member) ?? refuse(`${label} is damaged`);
      folder.attach(name, new MemoryLink(volume, new TextDecoder().decode(target)));
    } else {
      const load = (): Uint8Array => extract(archive, view, member) ?? fail('EIO');
      folder.attach(name, new MemoryFile(volume, { size: member.size, load }));
    }
  }
  Object.assign(volume, { readOnly: true, archive });
  return root;
}
