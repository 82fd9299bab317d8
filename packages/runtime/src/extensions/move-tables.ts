import { Writer } from '@wasmport/binary';
import type { Metadata } from '@wasmport/transform';
import { originalStart } from '@wasmport/transform/map';
import { packNumbers } from '@wasmport/transform/numbers';
import type { ModuleInfo } from '../image.ts';
import { TABLES_SECTION } from './places.ts';

/** A smaller map is not worth a file. */
const LEAST_APART = 4096;

/** What remains without the offsets: an entry for each body, with its start if paused frames count from that. */
function withoutOffsets({ map, layouts }: Metadata): Metadata {
  const startOf = (index: number): string => (layouts?.[index] ? packNumbers([0, originalStart(map, index)]) : '');
  return { map: { ...map, bodies: map.bodies.map((_, i) => startOf(map.imported + i)) }, layouts };
}

/**
 * Moves a rewritten module's tables from its image, which a build prints as JavaScript, to the end of its bytes. Unless
 * each trap `needsOffsets`, a large map of them is given apart, as the text of an `OffsetMap`.
 */
export function moveTables(
  bytes: Uint8Array,
  info: ModuleInfo,
  needsOffsets?: boolean,
): { bytes: Uint8Array; info: ModuleInfo; offsets?: string } {
  if (!info.rewrite) return { bytes, info };
  const { metadata } = info.rewrite;
  const text = JSON.stringify(metadata.map.bodies);
  const offsets = needsOffsets || text.length < LEAST_APART ? undefined : text;
  const tables = new TextEncoder().encode(JSON.stringify(offsets ? withoutOffsets(metadata) : metadata));
  const writer = new Writer(bytes.length + tables.length + 32).bytes(bytes).byte(0);
  writer.nested(() => writer.name(TABLES_SECTION).bytes(tables));
  const rewrite = {
    ...info.rewrite,
    metadata: { map: { ...metadata.map, bodies: [] } },
    tablesInSection: true,
    ...(offsets && { offsetsApart: true }),
  };
  return { bytes: writer.finish(), info: { ...info, rewrite }, offsets };
}
