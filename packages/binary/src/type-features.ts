import type { Feature } from './features.ts';
import { Heap, heapOf, isConcrete, isNullable, isRef, type StorageType, V128 } from './types.ts';

/** The proposal that brought a value type. */
export function featureOfType(type: StorageType): Feature | undefined {
  if (!isRef(type)) return type === V128 ? 'simd' : undefined;
  const heap = heapOf(type);
  if (heap === Heap.exn || heap === Heap.noexn) return 'exceptions';
  if (isConcrete(heap)) return 'functionReferences';
  if (heap !== Heap.func && heap !== Heap.extern) return 'gc';
  return isNullable(type) ? 'referenceTypes' : 'functionReferences';
}
