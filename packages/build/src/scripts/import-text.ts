import { readFileSync } from 'node:fs';
import { findSection, readingFile } from '../sections.ts';

/** An import section is far smaller. The size in a damaged file may be anything. */
const MAX_BYTES = 16 << 20;

/** The part of a wasm file in which the names of its imports are written. A component's imports name no script. */
export function importText(file: string): Buffer {
  if (/\.wat$/i.test(file)) return readFileSync(file);
  return readingFile(file, (read) => {
    const section = findSection(read, 'import');
    return section ? read(section.start, Math.min(section.size, MAX_BYTES)) : Buffer.alloc(0);
  });
}
