// Bulk memory and table instructions. Addresses, indices and lengths are unsigned numbers: `x >>> 0` for an i32, and
// `address64(low, high)` for an i64.
import { isCanonicalSubtype } from '@wasmport/binary/canonical';
import { trap } from '../js-api/errors.ts';
import type { CanonicalFuncType, FuncInstance, ModuleInstance, Word } from '../js-api/items.ts';
import type { MemoryInstance } from '../js-api/memory-instance.ts';
import type { TableInstance } from '../js-api/table-instance.ts';

/** Below this many bytes, a loop beats the call into the engine. */
const SHORT = 48;

/** Rounds past 2^53, where every access is out of bounds anyway. */
export function address64(low: number, high: number): number {
  return high === 0 ? low >>> 0 : (high >>> 0) * 2 ** 32 + (low >>> 0);
}

export function memoryCopy(target: MemoryInstance, source: MemoryInstance, to: number, from: number, n: number): void {
  const { bytes, view } = target;
  if (to + n > bytes.length || from + n > source.bytes.length) trap('MemoryOutOfBounds');
  if (target !== source) bytes.set(source.bytes.subarray(from, from + n), to);
  else if (n > SHORT || (to > from && to < from + n)) bytes.copyWithin(to, from, from + n);
  else {
    let i = 0;
    for (; i + 4 <= n; i += 4) view.setInt32(to + i, view.getInt32(from + i, true), true);
    for (; i < n; i++) bytes[to + i] = bytes[from + i];
  }
}

export function memoryFill({ bytes }: MemoryInstance, to: number, value: number, n: number): void {
  if (to + n > bytes.length) trap('MemoryOutOfBounds');
  if (n > SHORT) bytes.fill(value, to, to + n);
  else for (let i = 0; i < n; i++) bytes[to + i] = value;
}

export function memoryInit({ bytes }: MemoryInstance, data: Uint8Array, to: number, from: number, n: number): void {
  if (to + n > bytes.length || from + n > data.length) trap('MemoryOutOfBounds');
  bytes.set(data.subarray(from, from + n), to);
}

export function dataDrop(instance: ModuleInstance, dataIndex: number): void {
  instance.dataSegments[dataIndex] = new Uint8Array();
}

export function elemDrop(instance: ModuleInstance, elementIndex: number): void {
  instance.elementSegments[elementIndex] = [];
}

export function tableGet({ elements }: TableInstance, index: number): Word {
  return index < elements.length ? elements[index] : trap('TableOutOfBounds');
}

export function tableSet({ elements }: TableInstance, index: number, ref: Word): void {
  if (index >= elements.length) trap('TableOutOfBounds');
  elements[index] = ref;
}

export function tableFill({ elements }: TableInstance, to: number, ref: Word, n: number): void {
  if (to + n > elements.length) trap('TableOutOfBounds');
  elements.fill(ref, to, to + n);
}

/** Copies between lists that may be the same. Plain arrays have a slow `copyWithin`. */
export function copyItems(target: Word[], source: Word[], to: number, from: number, n: number): void {
  if (to <= from) for (let i = 0; i < n; i++) target[to + i] = source[from + i];
  else for (let i = n - 1; i >= 0; i--) target[to + i] = source[from + i];
}

/** `table.init` from a segment, and `table.copy` from a table's `elements`. */
export function tableInit({ elements }: TableInstance, source: Word[], to: number, from: number, n: number): void {
  if (to + n > elements.length || from + n > source.length) trap('TableOutOfBounds');
  copyItems(elements, source, to, from, n);
}

/** The callee of `call_indirect`, after all its checks. An i32 index may be signed. */
export function indirectCallee(elements: Word[], index: number, type: CanonicalFuncType): FuncInstance {
  const callee = elements[index] as FuncInstance | null | undefined;
  if (!callee) trap(callee === null ? 'IndirectCallToNull' : 'TableOutOfBounds');
  return callee.type === type || isCanonicalSubtype(callee.type, type) ? callee : trap('BadSignature');
}
