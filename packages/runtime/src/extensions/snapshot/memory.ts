/** Saves a memory as its differences from a base, and writes it back, whole or in part. */
import { TRACK_REACH } from '@wasmport/transform/track-size';
import { PAGE, type SavedMemory } from '../../api/snapshot.ts';

const NO_BYTES = /* @__PURE__ */ new Uint8Array();

/** A base for the start of a memory. It is padded to whole pages, so that they compare as words. */
export function copyBase(memory: Uint8Array, length: number): Uint8Array {
  const base = new Uint8Array(Math.ceil(length / PAGE) * PAGE);
  base.set(memory.subarray(0, length));
  return base;
}

/** A memory of this size that is still all base. */
export const unchanged = (size: number): SavedMemory => ({ size, over: 'data', pages: [], bytes: NO_BYTES });

/** `base` is undefined where a memory's first contents depend on imports. */
export function saveMemory(memory: Uint8Array, base: Uint8Array | undefined): SavedMemory {
  const words = new Int32Array(memory.buffer, 0, Math.floor(memory.length / 4));
  const baseWords = new Int32Array((base ?? NO_BYTES).buffer);
  const pages: number[] = [];
  for (let start = 0; start < memory.length; start += PAGE) {
    const end = (start + PAGE) / 4;
    // A short last page, which only a custom page size gives, is always kept.
    let at = start / 4;
    if (end <= baseWords.length) while (at < end && words[at] === baseWords[at]) at++;
    else while (at < end && words[at] === 0) at++;
    if (at < end) pages.push(start / PAGE);
  }
  const parts = pages.map((page) => memory.subarray(page * PAGE, (page + 1) * PAGE));
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  parts.forEach((part, i) => bytes.set(part, i * PAGE));
  return { size: memory.length, over: base ? 'data' : 'zeros', pages, bytes };
}

/** Where `page` is in `pages`, or would be. */
function placeOf(pages: readonly number[], page: number): number {
  let [low, high] = [0, pages.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (pages[middle] < page) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Makes at least the bytes from `start` to `end` as they were saved. From `cleanFrom` on, the memory is known to be as
 * the base has it, and is left alone where it does not differ, so that the host need not even map those pages.
 */
export function writeMemory(
  memory: Uint8Array,
  { over, pages, bytes }: SavedMemory,
  base: Uint8Array | undefined,
  start = 0,
  end = memory.length,
  cleanFrom = end,
): void {
  const baseEnd = over === 'data' ? base!.length : 0;
  const writeBase = (from: number, to: number): void => {
    to = Math.min(to, cleanFrom, memory.length);
    if (from < Math.min(to, baseEnd)) memory.set(base!.subarray(from, Math.min(to, baseEnd)), from);
    if (Math.max(from, baseEnd) < to) memory.fill(0, Math.max(from, baseEnd), to);
  };
  let at = start;
  for (let i = placeOf(pages, Math.floor(start / PAGE)); i < pages.length && pages[i] * PAGE < end;) {
    const first = i++;
    while (pages[i] === pages[i - 1] + 1 && pages[i] * PAGE < end) i++;
    writeBase(at, pages[first] * PAGE);
    memory.set(bytes.subarray(first * PAGE, i * PAGE), pages[first] * PAGE);
    at = (pages[i - 1] + 1) * PAGE;
  }
  writeBase(at, end);
}

/** Calls `visit` for each run of chunks that the two masks of the `track` transform allow to have been written. */
export function writtenRanges(
  size: number,
  [coarseShift, fineShift]: readonly number[],
  masks: readonly bigint[],
  visit: (start: number, end: number) => void,
): void {
  const [coarse, fine] = masks.map((mask) => [Number(BigInt.asIntN(32, mask)), Number(mask >> 32n)]);
  const has = (mask: number[], bit: number): number => (mask[(bit >> 5) & 1] >> bit) & 1;
  const step = coarseShift - fineShift;
  const chunkSize = 2 ** fineShift;
  const count = Math.ceil(size / chunkSize);
  for (let chunk = 0; chunk < count; chunk++) {
    const first = chunk;
    while (chunk < count && has(coarse, chunk >> step) && has(fine, chunk)) chunk++;
    if (chunk > first) visit(first * chunkSize, chunk * chunkSize + TRACK_REACH);
    if (!has(coarse, chunk >> step)) chunk |= (1 << step) - 1;
  }
}
