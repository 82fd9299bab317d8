import type { WasmModule } from './module.ts';
import {
  BOTTOM,
  type DefinedType,
  type FieldType,
  Heap,
  heapOf,
  type HeapType,
  isConcrete,
  isNullable,
  isRef,
  type StorageType,
  typeIndexOf,
} from './types.ts';
import { WeakValues } from './weak-values.ts';

/** A defined type with one identity for all modules: equivalent types are the same object. */
export type CanonicalType<T extends DefinedType = DefinedType> = T & {
  readonly id: number;
  /** Its supertypes from the root down, and last itself. */
  readonly supers: readonly CanonicalType[];
  /** What the type indices in its definition refer to. */
  readonly scope: TypeScope;
};

/** A module's canonical types, by type index. */
export type TypeScope = readonly CanonicalType[];

// A group lives as long as any of its types: each holds the whole scope in which it was first seen.
const firstOfGroup = /* @__PURE__ */ new WeakValues<string, CanonicalType>();
const scopes = /* @__PURE__ */ new WeakMap<readonly DefinedType[], CanonicalType[]>();
let nextId = 0;

function keyOf(type: DefinedType, scope: TypeScope): string {
  const index = (i: number): string => (i >= type.groupStart ? `r${i - type.groupStart}` : `t${scope[i].id}`);
  const value = (t: StorageType): string | number =>
    isRef(t) && isConcrete(heapOf(t)) ? index(typeIndexOf(heapOf(t))) + (isNullable(t) ? '?' : '') : t;
  const field = ({ type: t, mutable }: FieldType): string => `${value(t)}${mutable ? '!' : ''}`;
  const head = `${type.kind}${type.final ? '.' : ''}${type.superIndex === undefined ? '' : index(type.superIndex)}:`;
  if (type.kind === 'func') return `${head}${type.params.map(value).join()}>${type.results.map(value).join()}`;
  return head + (type.kind === 'array' ? [type.element] : type.fields).map(field).join();
}

function addGroup(group: readonly DefinedType[], scope: CanonicalType[]): void {
  const key = group.map((type) => keyOf(type, scope)).join(';');
  const known = firstOfGroup.get(key);
  group.forEach((type, i) => {
    if (known) return void scope.push(known.scope[known.groupStart + i]);
    const supers = type.superIndex === undefined ? [] : [...scope[type.superIndex].supers];
    // A spread with more properties after it would give each type a hidden class of its own on Node 20.
    supers.push(Object.assign({}, type, { id: nextId++, supers, scope }));
    scope.push(supers.at(-1)!);
  });
  if (!known) firstOfGroup.set(key, scope[group[0].groupStart]);
}

/** The canonical form of a valid module's types. It is remembered, and follows types that are appended later. */
export function canonicalTypes({ types }: Pick<WasmModule, 'types'>): TypeScope {
  let scope = scopes.get(types);
  if (!scope) scopes.set(types, (scope = []));
  while (scope.length < types.length)
    addGroup(types.slice(scope.length, scope.length + types[scope.length].groupSize), scope);
  return scope;
}

export function isCanonicalSubtype(type: CanonicalType, other: CanonicalType): boolean {
  return type.supers[other.supers.length - 1] === other;
}

/** The root of a heap type's hierarchy: `any`, `func`, `extern` or `exn`. */
export function topOf(heap: HeapType, types: readonly DefinedType[]): HeapType {
  if (isConcrete(heap)) return types[typeIndexOf(heap)].kind === 'func' ? Heap.func : Heap.any;
  if (heap === Heap.func || heap === Heap.nofunc) return Heap.func;
  if (heap === Heap.extern || heap === Heap.noextern) return Heap.extern;
  return heap === Heap.exn || heap === Heap.noexn ? Heap.exn : Heap.any;
}

function isHeapSubtype(heap: HeapType, scope: TypeScope, other: HeapType, otherScope: TypeScope): boolean {
  if (heap === Heap.bottom) return true;
  const top = topOf(heap, scope);
  if (top !== topOf(other, otherScope)) return false;
  if (other === top || (heap >= Heap.none && heap <= Heap.noexn)) return true;
  if (isConcrete(other))
    return isConcrete(heap) && isCanonicalSubtype(scope[typeIndexOf(heap)], otherScope[typeIndexOf(other)]);
  const abstract = isConcrete(heap) ? Heap[scope[typeIndexOf(heap)].kind] : heap;
  return abstract === other || (other === Heap.eq && abstract !== Heap.any);
}

/** Whether `type` matches `other`, each read in its own module's scope. */
export function isSubtype(
  type: StorageType,
  scope: TypeScope,
  other: StorageType,
  otherScope: TypeScope = scope,
): boolean {
  if (!isRef(type) || !isRef(other)) return type === other || type === BOTTOM;
  return (isNullable(other) || !isNullable(type)) && isHeapSubtype(heapOf(type), scope, heapOf(other), otherScope);
}
