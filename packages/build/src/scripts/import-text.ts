import { closeSync, openSync, readFileSync, readSync } from 'node:fs';

const HEADER_SIZE = 8;
const IMPORT_SECTION = 2;
const COMPONENT_LAYER = 1;
/** An import section is far smaller. The size in a damaged file may be anything. */
const MAX_BYTES = 16 << 20;

/** The part of a wasm file in which the names of its imports are written, without reading the megabytes after it. */
export function importText(file: string): Buffer {
  if (/\.wat$/i.test(file)) return readFileSync(file);
  const descriptor = openSync(file, 'r');
  const read = (start: number, length: number): Buffer => {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, start));
  };
  try {
    // A component's imports name no script.
    if (read(0, HEADER_SIZE)[6] === COMPONENT_LAYER) return Buffer.alloc(0);
    for (let at = HEADER_SIZE; ;) {
      const [id, ...digits] = read(at, 6);
      const count = digits.findIndex((digit) => digit < 0x80) + 1;
      const size = digits.slice(0, count).reduceRight((sum, digit) => sum * 0x80 + (digit & 0x7f), 0);
      if (count === 0 || size === 0 || id > IMPORT_SECTION) return Buffer.alloc(0);
      at += 1 + count;
      if (id === IMPORT_SECTION) return read(at, Math.min(size, MAX_BYTES));
      at += size;
    }
  } finally {
    closeSync(descriptor);
  }
}
