/** Converts between JavaScript values and the raw form in which frames hold them, as `ValueKind` describes it. */
import type { ValueKind } from '@wasmport/transform/suspend/layout';

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** How many raw values make up one of a kind. */
export const widthOf = (kind: ValueKind): number => (kind === 'v128' ? 2 : 1);

/** The raw value of a local that nobody will read. */
export function blank(kind: ValueKind): unknown {
  return kind === 'i32' || kind === 'f32' ? 0 : kind === 'i64' || kind === 'f64' || kind === 'v128' ? 0n : null;
}

export function toRaw(kind: ValueKind, value: unknown): unknown {
  switch (kind) {
    case 'i32':
      return (value as number) | 0;
    case 'i64':
      return BigInt.asIntN(64, value as bigint);
    case 'f32':
      bits.setFloat32(0, value as number);
      return bits.getInt32(0);
    case 'f64':
      bits.setFloat64(0, value as number);
      return bits.getBigInt64(0);
    default:
      return value;
  }
}

export function fromRaw(kind: ValueKind, raw: unknown): unknown {
  if (kind === 'f32') bits.setInt32(0, raw as number);
  else if (kind === 'f64') bits.setBigInt64(0, raw as bigint);
  else return raw;
  return kind === 'f32' ? bits.getFloat32(0) : bits.getFloat64(0);
}

/** A value as wasm would hand it back, had it taken it as this type. */
export const coerced = (type: string, value: unknown): unknown =>
  fromRaw(type as ValueKind, toRaw(type as ValueKind, value));

/** Several results that a host function gave. Throws the TypeError that the JS API would. */
export function resultList(count: number, value: unknown): unknown[] {
  const values = [...(value as Iterable<unknown>)];
  if (values.length === count) return values;
  throw new TypeError(`the host function gave ${values.length} results in place of ${count}`);
}

/** What a host function gave, as the results of a call. Throws the TypeError that the JS API would. */
export function rawResults(kinds: readonly ValueKind[], value: unknown): unknown[] {
  const values = kinds.length > 1 ? resultList(kinds.length, value) : [value];
  return kinds.map((kind, i) => toRaw(kind, values[i]));
}

/** The results of a call, as an exported function returns them. */
export function jsResults(kinds: readonly ValueKind[], raw: readonly unknown[]): unknown {
  const values = kinds.map((kind, i) => fromRaw(kind, raw[i]));
  return kinds.length > 1 ? values : values[0];
}
