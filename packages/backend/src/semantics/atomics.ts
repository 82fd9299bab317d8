// Atomic instructions. They are plain accesses that must be aligned, unless JS in another thread can have the buffer.
// An address is unsigned and includes the offset. An i64 result's high word is in `spillInts[1]`.
import { spillInts } from '../js-api/calls.ts';
import { trap } from '../js-api/errors.ts';
import type { Run, Word } from '../js-api/items.ts';
import type { MemoryInstance } from '../js-api/memory-instance.ts';
import { fromBigInt, toBigInt } from './integer.ts';

const OPERATIONS = ['load', 'store', 'add', 'sub', 'and', 'or', 'xor', 'xchg', 'cmpxchg'] as const;

export type AtomicOperation = (typeof OPERATIONS)[number];

/** The arguments of `atomicAccess` for an instruction; undefined for wait, notify, fence and all that is not atomic. */
export function atomicShape(name: string): { operation: number; size: number } | undefined {
  const match = /^i(\d+)\.atomic\.(load|store|rmw)(\d*)\.?([a-z]*)/.exec(name);
  if (!match) return undefined;
  return {
    operation: OPERATIONS.indexOf((match[4] || match[2]) as AtomicOperation),
    size: +(match[3] || match[1]) / 8,
  };
}

function check(memory: MemoryInstance, address: number, size: number): DataView {
  if (address % size) trap('HeapMisaligned');
  return address + size > memory.bytes.length ? trap('MemoryOutOfBounds') : memory.view;
}

type AtomicArrays = Record<number, Uint8Array | Uint16Array | Int32Array | BigInt64Array>;
/** For each view of a shared buffer, an array for each size of access. */
const atomicArrays = /* @__PURE__ */ new WeakMap<DataView, AtomicArrays>();
/** The methods of `Atomics`, in the order of `OPERATIONS`. */
const METHODS = ['load', 'store', 'add', 'sub', 'and', 'or', 'xor', 'exchange', 'compareExchange'] as const;

function arraysOf(view: DataView): AtomicArrays {
  let arrays = atomicArrays.get(view);
  if (!arrays) {
    arrays = [];
    for (const Items of [Uint8Array, Uint16Array, Int32Array, BigInt64Array]) {
      const size = Items.BYTES_PER_ELEMENT;
      arrays[size] = new Items(view.buffer as ArrayBuffer, 0, Math.floor(view.byteLength / size));
    }
    atomicArrays.set(view, arrays);
  }
  return arrays;
}

function sharedAccess(view: DataView, operation: number, size: number, address: number, a: Word, b: Word): Word {
  return (Atomics[METHODS[operation]] as Run)(arraysOf(view)[size], address / size, a, b);
}

/**
 * Every load, store and read-modify-write. Returns what the memory held. `low, high` is the operand, and for
 * `cmpxchg` the expected value, with `newLow, newHigh` its replacement. For i32 instructions, pass 0 as a high word.
 */
export function atomicAccess(
  memory: MemoryInstance,
  operation: number,
  size: number,
  address: number,
  low = 0,
  high = 0,
  newLow = 0,
  newHigh = 0,
): number {
  const view = check(memory, address, size);
  if (memory.type.shared) {
    if (size === 8)
      return fromBigInt(sharedAccess(view, operation, 8, address, toBigInt(low, high), toBigInt(newLow, newHigh)), 2);
    spillInts[1] = 0;
    return sharedAccess(view, operation, size, address, low, newLow);
  }
  const old =
    size > 2 ? view.getInt32(address, true) : size > 1 ? view.getUint16(address, true) : view.getUint8(address);
  const oldHigh = (spillInts[1] = size > 4 ? view.getInt32(address + 4, true) : 0);
  switch (OPERATIONS[operation]) {
    case 'load':
      return old;
    case 'add':
      high += oldHigh + +((old >>> 0) + (low >>> 0) > 0xffffffff);
      low += old;
      break;
    case 'sub':
      high = oldHigh - high - +(old >>> 0 < low >>> 0);
      low = old - low;
      break;
    case 'and':
      high &= oldHigh;
      low &= old;
      break;
    case 'or':
      high |= oldHigh;
      low |= old;
      break;
    case 'xor':
      high ^= oldHigh;
      low ^= old;
      break;
    case 'cmpxchg':
      if (old !== (size > 2 ? low : low & ((1 << (size * 8)) - 1)) || (size > 4 && oldHigh !== high)) return old;
      high = newHigh;
      low = newLow;
      break;
    default:
  }
  if (size > 4) view.setInt32(address + 4, high, true);
  if (size > 2) view.setInt32(address, low, true);
  else if (size > 1) view.setUint16(address, low, true);
  else view.setUint8(address, low);
  return old;
}

/** The word at `address` as `Atomics` wants it, if JS in another thread can have the buffer. */
function sharedWord({ view: { buffer } }: MemoryInstance, address: number): Int32Array<SharedArrayBuffer> | undefined {
  return buffer instanceof ArrayBuffer ? undefined : new Int32Array(buffer, address, 1);
}

export function atomicNotify(memory: MemoryInstance, address: number, count: number): number {
  check(memory, address, 4);
  const word = sharedWord(memory, address);
  return word ? Atomics.notify(word, 0, count >>> 0) : 0;
}

/** `memory.atomic.wait32` (size 4, with 0 as `high`) and `wait64` (size 8). The timeout counts nanoseconds. */
export function atomicWait(
  memory: MemoryInstance,
  size: number,
  address: number,
  low: number,
  high: number,
  timeLow: number,
  timeHigh: number,
): number {
  const value = atomicAccess(memory, 0, size, address);
  if (!memory.type.shared) trap('AtomicWaitNonSharedMemory');
  if (value !== low || spillInts[1] !== high) return 1;
  const ms = timeHigh < 0 ? Infinity : (timeHigh * 2 ** 32 + (timeLow >>> 0)) / 1e6;
  try {
    return ['ok', 'not-equal', 'timed-out'].indexOf(Atomics.wait(sharedWord(memory, address)!, 0, low, ms));
  } catch {
    return trap('AtomicWaitNonSharedMemory', 'this thread is not allowed to wait');
  }
}
