/**
 * The envelope of everything that users store. Numbers are little-endian u32s:
 *
 *     magic (4 bytes) · format version · part count · each part's length and bytes · digest of all before (16 bytes)
 *
 * The first part is a header in JSON.
 */
import { decodeUtf8, encodeUtf8 } from '@wasmport/binary/text';
import { digest } from './digest.ts';
import type { WasmportError } from '../errors.ts';
import { asBytes } from './read.ts';

export interface Format {
  /** Four ASCII characters. */
  readonly magic: string;
  /** The newest version, which is the one that is written. */
  readonly version: number;
  /** For messages. */
  readonly title: string;
  readonly Error: new (code: string, message: string) => WasmportError;
}

const DIGEST_SIZE = 16;

export function pack(
  { magic, version }: Format,
  header: unknown,
  blobs: readonly Uint8Array[],
): Uint8Array<ArrayBuffer> {
  const parts = [encodeUtf8(JSON.stringify(header)), ...blobs];
  const bytes = new Uint8Array(parts.reduce((size, part) => size + 4 + part.length, 12 + DIGEST_SIZE));
  const view = new DataView(bytes.buffer);
  bytes.set(encodeUtf8(magic));
  view.setUint32(4, version, true);
  view.setUint32(8, parts.length, true);
  let at = 12;
  for (const part of parts) {
    view.setUint32(at, part.length, true);
    bytes.set(part, at + 4);
    at += 4 + part.length;
  }
  bytes.set(encodeUtf8(digest(bytes.subarray(0, at))), at);
  return bytes;
}

export function damaged(format: Format, why: string): never {
  throw new format.Error('Damaged', `this ${format.title} is damaged (${why}); use another copy of it`);
}

/** The header, and copies of the other parts. */
export function unpack(
  format: Format,
  source: unknown,
): { header: Record<string, unknown>; blobs: Uint8Array<ArrayBuffer>[] } {
  const bytes = asBytes(source) ?? new Uint8Array();
  if (decodeUtf8(bytes.subarray(0, 4)) !== format.magic)
    throw new format.Error('WrongFormat', `these bytes are not a ${format.title}`);
  const end = bytes.length - DIGEST_SIZE;
  if (end < 12) damaged(format, 'it is cut short');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(4, true);
  if (version > format.version) {
    throw new format.Error(
      'NewerFormat',
      `this ${format.title} has format ${version}, and this wasmport reads up to ${format.version}; update wasmport`,
    );
  }
  if (decodeUtf8(bytes.subarray(end)) !== digest(bytes.subarray(0, end))) damaged(format, 'its checksum is wrong');
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for (let at = 12, count = view.getUint32(8, true); count > 0; count--) {
    const start = at + 4;
    at = start + view.getUint32(at, true);
    if (at > end) damaged(format, 'a part runs past its end');
    parts.push(bytes.slice(start, at));
  }
  let header: unknown;
  try {
    header = JSON.parse(decodeUtf8(parts[0]));
  } catch {
    // Reported below.
  }
  if (Object(header) !== header) damaged(format, 'its header cannot be read');
  return { header: header as Record<string, unknown>, blobs: parts.slice(1) };
}
