// The `any` hierarchy as JS sees it, and dynamic type tests.
import { isCanonicalSubtype, type CanonicalType, type TypeScope } from '@wasmport/binary/canonical';
import { Heap, heapOf, isConcrete, isNullable, typeIndexOf, type RefType } from '@wasmport/binary/types';
import { FuncInstance, WasmException, type Word } from './items.ts';
import { typeError } from './webidl.ts';

/** The `type` of a boxed host value, which is a subtype of `any` alone. */
const HOST_TYPE = { kind: 'host', supers: [] };

const wrappers = /* @__PURE__ */ new WeakMap<object, object>();
const wrapped = /* @__PURE__ */ new WeakMap<object, object>();

const refuse = (): never => typeError('structs and arrays are opaque');
const OPAQUE: ProxyHandler<object> = {
  set: refuse,
  deleteProperty: refuse,
  setPrototypeOf: () => false,
  preventExtensions: () => false,
};
const NOTHING: object = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ Object.create(null));

/** `extern.convert_any` */
export function externalize(ref: Word): unknown {
  if (ref === null || typeof ref === 'number') return ref;
  if (ref.type === HOST_TYPE) return ref.value;
  let wrapper = wrappers.get(ref);
  if (!wrapper) {
    wrappers.set(ref, (wrapper = new Proxy(NOTHING, OPAQUE)));
    wrapped.set(wrapper, ref);
  }
  return wrapper;
}

/** `any.convert_extern`. Host values are boxed, so that none can pass for a struct. */
export function internalize(value: unknown): Word {
  if (value === null) return null;
  if (typeof value === 'number' && Object.is((value << 1) >> 1, value)) return value | 0;
  return wrapped.get(value as object) ?? { type: HOST_TYPE, value };
}

/** Whether a func or any reference is of the concrete type; false for null. */
export function hasType(ref: Word, type: CanonicalType): boolean {
  return typeof ref === 'object' && ref !== null && isCanonicalSubtype(ref.type, type);
}

/** `ref.test` for a type of the reference's own hierarchy. */
export function refMatches(ref: Word, type: RefType, scope: TypeScope): boolean {
  if (ref === null) return isNullable(type);
  const heap = heapOf(type);
  if (isConcrete(heap)) return hasType(ref, scope[typeIndexOf(heap)]);
  switch (heap) {
    case Heap.any:
    case Heap.extern:
      return true;
    case Heap.func:
      return ref instanceof FuncInstance;
    case Heap.exn:
      return ref instanceof WasmException;
    case Heap.eq:
      return ref.type !== HOST_TYPE;
    case Heap.i31:
      return typeof ref === 'number';
    case Heap.struct:
      return ref.type?.kind === 'struct';
    case Heap.array:
      return ref.type?.kind === 'array';
    default:
      return false;
  }
}
