import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeModule } from '@wasmport/binary';

export const fixture = (name) => readFileSync(join(import.meta.dirname, 'fixtures', name));

export const compiled = (version) => decodeModule(fixture(`dwarf${version}.wasm`));

export const NO_SOURCES = { read: () => undefined };
