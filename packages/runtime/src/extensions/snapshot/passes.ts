/** The passes that let the host reach a module's state, and tell which parts of its memory were written. */
import { importCount, type WasmModule } from '@wasmport/binary';
import { exposeItems, exposeState } from '@wasmport/transform/expose';
import { activeSegments } from '@wasmport/transform/flatten';
import { track, trackShifts, type TrackShifts } from '@wasmport/transform/track';
import type { MemoryType, TableType } from '../../api/types.ts';
import type { DefinedMemory } from '../../image.ts';
import { externType } from '../../loading/describe.ts';
import { moduleHash } from '../../loading/digest.ts';
import type { PassMaker, RewriteJob } from '../../options/row.ts';

/** Writes are tracked only for the sake of a reset. */
function shiftsOf({ module, options }: RewriteJob): TrackShifts | undefined {
  if (!options.snapshots || !options.trackWrites) return undefined;
  const sizes = module.memories.map(({ minimum, pageSizeLog2 }) => minimum * 2 ** pageSizeLog2);
  return trackShifts(Math.max(Number(options.trackWrites), ...sizes));
}

export const trackWrites: PassMaker = (job) => {
  const shifts = shiftsOf(job);
  return shifts && ((rewriter) => track(rewriter, shifts));
};

function definedMemories(module: WasmModule): DefinedMemory[] {
  const segments = activeSegments(module);
  return module.memories.map((_, index) => {
    const own = segments.filter((segment) => segment.memoryIndex === index);
    const fixed = own.every(({ address }) => address !== undefined);
    const dataEnd = own.reduce((end, { address = 0, bytes }) => Math.max(end, address + bytes.length), 0);
    return { ...(externType(module, 'memory', index).type as MemoryType), ...(fixed && { dataEnd }) };
  });
}

/** Exports all memories and tables, which is enough for `limits`, and with `snapshots` the rest of the state. */
export const expose: PassMaker = (job) => (rewriter) => {
  const { source, module, options, hash, notes } = job;
  exposeItems(rewriter, module);
  notes.items = {
    memories: definedMemories(module),
    tables: module.tables.map((_, index) => externType(module, 'table', index).type as TableType),
    imported: { memories: importCount(module, 'memory'), tables: importCount(module, 'table') },
  };
  if (!options.snapshots) return;
  notes.snapshots = {
    ...exposeState(rewriter, module),
    shifts: shiftsOf(job),
    hash: hash ?? moduleHash(source, module),
  };
};
