/** The memory image: a module's active data segments, laid over each other and cut at runs of zeros. */
import {
  type DataSegment,
  type Expression,
  I64,
  importCount,
  InstructionReader,
  type MemoryType,
  SECTION_IDS,
  type WasmModule,
  Writer,
} from '@wasmport/binary';
import { Code } from './code.ts';

/** A run of zeros this long costs more than the header of a new segment. */
const SHORTEST_GAP = 12;

/** Each segment costs time at instantiation, and engines refuse more than 100,000. */
const MOST_SEGMENTS = 10_000;

/** A changed module costs its image a hash of the original, so less than this is no gain. */
const SMALLEST_GAIN = 32;

/** Segments that are spread over more than this, in all memories together, are left as they are. */
const largestImage = (dataBytes: number): number => Math.min(4 * 2 ** 20 + 16 * dataBytes, 256 * 2 ** 20);

/** An offset's value, if it is one constant. */
function constantOf(offset: Expression): number | undefined {
  const reader = new InstructionReader(offset);
  const { name } = reader.read();
  const value = (reader.low >>> 0) + (name === 'i64.const' ? (reader.high >>> 0) * 2 ** 32 : 0);
  return name.endsWith('.const') && reader.read().name === 'end' ? value : undefined;
}

/** The active data segments, each with its address if that is known before instantiation. */
export const activeSegments = ({ dataSegments }: WasmModule): (DataSegment & { address?: number })[] =>
  dataSegments.flatMap((segment) => (segment.offset ? [{ ...segment, address: constantOf(segment.offset) }] : []));

export const addressExpression = ({ addressType }: Pick<MemoryType, 'addressType'>, address: number): Expression =>
  new Code(16)
    .emit(addressType === I64 ? 'i64.const' : 'i32.const', addressType === I64 ? address : address | 0)
    .emit('end')
    .finish();

/** The segments that give a fresh memory these contents from `base` on. */
export function sparseSegments(module: WasmModule, memoryIndex: number, contents: Uint8Array, base = 0): DataSegment[] {
  const mostRuns = Math.ceil(MOST_SEGMENTS / module.memories.length);
  for (let gap = SHORTEST_GAP; ; gap *= 4) {
    const runs: [start: number, end: number][] = [];
    for (let at = 0; at < contents.length && runs.length <= mostRuns; at++) {
      if (!contents[at]) continue;
      const start = at;
      let last = at;
      for (; at < contents.length && at - last <= gap; at++) if (contents[at]) last = at;
      runs.push([start, last + 1]);
      at = last;
    }
    if (runs.length > mostRuns) continue;
    return runs.map(([start, end]) => ({
      memoryIndex,
      offset: addressExpression(module.memories[memoryIndex], base + start),
      bytes: contents.subarray(start, end),
    }));
  }
}

/** What stands for a segment that is used up, so that later ones keep their indices. */
export const spentSegment = (): DataSegment => ({ bytes: new Uint8Array(), memoryIndex: 0 });

/** The image as segments; undefined where instantiation could fail part way, or depends on imports. */
function imageSegments(module: WasmModule): DataSegment[] | undefined {
  const active = activeSegments(module);
  const segments: DataSegment[][] = [];
  const imported = importCount(module, 'memory');
  let room = largestImage(active.reduce((sum, { bytes }) => sum + bytes.length, 0));
  for (const [index, { minimum, pageSizeLog2 }] of module.memories.entries()) {
    const own = active.filter(({ memoryIndex }) => memoryIndex === index);
    if (!own.length) continue;
    let [start, end] = [Infinity, 0];
    for (const { address = Infinity, bytes } of own)
      [start, end] = [Math.min(start, address), Math.max(end, address + bytes.length)];
    room -= end - start;
    if (index < imported || end > minimum * 2 ** pageSizeLog2 || room < 0) return;
    const contents = new Uint8Array(end - start);
    for (const { address, bytes } of own) contents.set(bytes, address! - start);
    segments.push(sparseSegments(module, index, contents, start));
  }
  return segments.flat();
}

/**
 * A valid module with its data flattened, or the same bytes where that is unsafe or gains nothing. Only the data
 * section and its count change, so offsets into the code, and with them debug information, stay right.
 */
export function flattenData(bytes: Uint8Array, module: WasmModule): Uint8Array {
  const [data, count] = [SECTION_IDS.data, SECTION_IDS.dataCount].map((id) =>
    module.sections.find((it) => it.id === id),
  );
  const image = data && imageSegments(module);
  if (!data || !image) return bytes;
  // Without a count, no instruction can name a segment.
  const kept = count ? module.dataSegments.map((segment) => (segment.offset ? spentSegment() : segment)) : [];
  const segments = kept.concat(image);
  const contents = new Writer(data.size).vector(segments, () => {});
  for (const { memoryIndex, offset, bytes: payload } of segments) {
    if (!offset) contents.byte(1);
    else (memoryIndex ? contents.byte(2).u32(memoryIndex) : contents.byte(0)).bytes(offset);
    contents.sized(payload);
  }
  const fewer = image.length * 2 < module.dataSegments.length && module.dataSegments.length > MOST_SEGMENTS;
  if (
    (contents.length + SMALLEST_GAIN > data.size && !fewer) ||
    (count && segments.length >= Math.min(128 ** count.size, 100_000))
  )
    return bytes;

  const before = module.sections[module.sections.indexOf(data) - 1];
  const header = before ? before.offset + before.size : 8;
  const result = new Writer(bytes.length)
    .bytes(bytes.subarray(0, header + 1))
    .sized(contents.finish())
    .bytes(bytes.subarray(data.offset + data.size))
    .finish();
  // The count keeps its width, since the code comes after it.
  for (let i = 0; count && i < count.size; i++) {
    result[count.offset + i] = ((segments.length >>> (7 * i)) & 127) | (i + 1 < count.size ? 128 : 0);
  }
  return result;
}
