import { Writer } from '@wasmport/binary';
import type { ModuleInfo } from '../image.ts';
import { TABLES_SECTION } from './places.ts';

/**
 * Moves a rewritten module's tables from its image, which a build prints as JavaScript, to the end of its bytes.
 * A file of their own would not do, since a trap needs them at once.
 */
export function moveTables(bytes: Uint8Array, info: ModuleInfo): { bytes: Uint8Array; info: ModuleInfo } {
  if (!info.rewrite) return { bytes, info };
  const { metadata } = info.rewrite;
  const tables = new TextEncoder().encode(JSON.stringify(metadata));
  const writer = new Writer(bytes.length + tables.length + 32).bytes(bytes).byte(0);
  writer.nested(() => writer.name(TABLES_SECTION).bytes(tables));
  const rewrite = { ...info.rewrite, metadata: { map: { ...metadata.map, bodies: [] } }, tablesInSection: true };
  return { bytes: writer.finish(), info: { ...info, rewrite } };
}
