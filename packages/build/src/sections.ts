/** Looks at one section of a wasm file that may be damaged, without reading the megabytes around it. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { LARGE_MODULE } from '@wasmport/backend/choice/choose';
import { MODULE_HEADER, SECTION_IDS } from '@wasmport/binary/format';

type Read = (start: number, length: number) => Buffer;

/** An id, and a size of at most five bytes. */
const SECTION_HEADER = 6;

export function readingFile<T>(file: string, look: (read: Read, size: number) => T): T {
  const descriptor = openSync(file, 'r');
  const read: Read = (start, length) => {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, start));
  };
  try {
    return look(read, fstatSync(descriptor).size);
  } finally {
    closeSync(descriptor);
  }
}

const isCoreModule = (read: Read): boolean => read(0, MODULE_HEADER.length).equals(Buffer.from(MODULE_HEADER));

/** Undefined if the bytes are no core module, or lack that section. */
export function findSection(read: Read, name: 'import' | 'code'): { start: number; size: number } | undefined {
  if (!isCoreModule(read)) return undefined;
  for (let start = MODULE_HEADER.length; ;) {
    const [id, ...digits] = read(start, SECTION_HEADER);
    const count = digits.findIndex((digit) => digit < 0x80) + 1;
    const size = digits.slice(0, count).reduceRight((sum, digit) => sum * 0x80 + (digit & 0x7f), 0);
    if (count === 0 || size === 0) return undefined;
    start += 1 + count;
    if (id === SECTION_IDS[name]) return { start, size };
    start += size;
  }
}

/** Data and debugging information do not count. Text and components are judged by their whole size. */
function hasMuchCode(read: Read, size: number): boolean {
  return size >= LARGE_MODULE && (!isCoreModule(read) || (findSection(read, 'code')?.size ?? 0) >= LARGE_MODULE);
}

/** Whether the wasm is worth the compiler that has an interpreting tier. */
export function isLarge(bytes: Uint8Array): boolean {
  return hasMuchCode((start, length) => Buffer.from(bytes.subarray(start, start + length)), bytes.length);
}

export const isLargeFile = (file: string): boolean => readingFile(file, hasMuchCode);
