/** The codec of each type, and how a function's parameters and result travel. */
import { camelCase } from '../names.ts';
import type { FuncType, ValueType } from '../types.ts';
import { beginCheck, type Codec, type Conversions, wrongValue } from './codec.ts';
import { layoutOf, partsOf, refuseUnknown, type ValueLayout } from './layout.ts';
import { record, tuple } from './records.ts';
import { bool, char, float, integer, integer64 } from './scalars.ts';
import type { Context, CoreValue, Root } from './state.ts';
import { string } from './strings.ts';

const hostCodecs = /* @__PURE__ */ new WeakMap<object, Codec>();
const rawCodecs = /* @__PURE__ */ new WeakMap<object, Codec>();

/** What a codec is made from. Only the cases of a variant may lack a part. */
export interface Recipe<Kind extends ValueType['kind'] = ValueType['kind']> {
  type: ValueType & { kind: Kind };
  parts: Codec[];
  layout: ValueLayout;
  raw: boolean;
}

const small = ({ type, layout }: Recipe): Conversions => integer(type.kind, layout.size);
const wide = ({ type }: Recipe): Conversions => integer64(type.kind);

/**
 * How to make the codec of each kind. The larger ones are installed by whoever needs them, so that an app holds only
 * those that its components use.
 */
export const CODECS: { [Kind in ValueType['kind']]?: (recipe: Recipe<Kind>) => Conversions } = {
  bool,
  char,
  s8: small,
  u8: small,
  s16: small,
  u16: small,
  s32: small,
  u32: small,
  s64: wide,
  u64: wide,
  f32: () => float(4),
  f64: () => float(8),
  string,
  record({ type, parts, layout, raw }) {
    const names = type.fields.map((field) => field.name);
    return raw ? tuple(parts, layout) : record(parts, layout, names);
  },
  tuple: ({ parts, layout }) => tuple(parts, layout),
};

/** A byte of the guest's can become any number of nested objects, so the size of a value says little of its cost. */
function overheadOf(type: ValueType, parts: readonly (Codec | undefined)[]): number {
  const inner = parts.map((part) => part?.overhead ?? 0);
  switch (type.kind) {
    case 'record':
    case 'tuple':
      return inner.reduce((sum, each) => sum + each, 16);
    case 'variant':
    case 'option':
    case 'result':
      return 16 + Math.max(...inner);
    case 'flags':
      return 16 + 8 * type.labels.length;
    case 'list':
    case 'map':
    case 'own':
    case 'borrow':
      return 96;
    case 'stream':
    case 'future':
    case 'error-context':
      return 1024;
    default:
      return 0;
  }
}

/** Values between two guests are `raw`: they keep what the host's form would lose, such as a map's repeated keys. */
export function codecOf(type: ValueType, raw: boolean): Codec {
  const codecs = raw ? rawCodecs : hostCodecs;
  let codec = codecs.get(type);
  if (!codec) {
    const layout = layoutOf(type, (part) => codecOf(part, raw));
    const parts = partsOf(type).map((part) => part && codecOf(part, raw));
    const make = (CODECS[type.kind] ?? refuseUnknown('type', type.kind)) as (recipe: Recipe) => Conversions;
    const { check, load, store, lift, lower } = make({ type, parts: parts as Codec[], layout, raw });
    codecs.set(
      type,
      (codec = { ...layout, parts, overhead: overheadOf(type, parts), check, load, store, lift, lower }),
    );
  }
  return codec;
}

export interface Signature {
  /** A tuple of the parameters. */
  params: Codec;
  result: Codec | undefined;
}

const parameterTuples = /* @__PURE__ */ new WeakMap<FuncType, ValueType>();

export function signatureOf(type: FuncType, raw: boolean): Signature {
  if (!parameterTuples.has(type)) {
    parameterTuples.set(type, { kind: 'tuple', elements: type.params.map((param) => param.type) });
  }
  return {
    params: codecOf(parameterTuples.get(type)!, raw),
    result: type.result && codecOf(type.result, raw),
  };
}

/** Throws unless JavaScript's arguments suit the function. Nothing has reached the guest by then. */
export function checkArguments(root: Root, name: string, type: FuncType, params: Codec, args: unknown[]): void {
  beginCheck();
  for (let i = 0; i < params.parts.length; i++) {
    const problem = params.parts[i]!.check(args[i], root);
    if (problem) wrongValue(`${name}: ${camelCase(type.params[i].name)}${problem}`);
  }
}

/** Lifts from core values, which hold a pointer to the value if it flattens to more than `maxFlat`. */
export function liftValue(cx: Context, codec: Codec, maxFlat: number, flat: readonly CoreValue[]): unknown {
  cx.root.budget = cx.root.maxLiftBytes;
  if (codec.flat.length <= maxFlat) return codec.lift(cx, flat, 0);
  return codec.load(cx, cx.range(flat[0] as number, codec.size, codec.align));
}

/** An empty array that has held a bigint, so that the engine does not convert it when a float or another comes. */
function newFlat(): CoreValue[] {
  const flat: CoreValue[] = [0n];
  flat.pop();
  return flat;
}

/** Lowers to core values or, past `maxFlat`, into memory: at `out` if the guest gave a place, or else a new one. */
export function lowerValue(cx: Context, codec: Codec, maxFlat: number, value: unknown, out?: CoreValue): CoreValue[] {
  const flat = newFlat();
  if (codec.flat.length <= maxFlat) codec.lower(cx, flat, value);
  else if (out === undefined) codec.store(cx, (flat[0] = cx.allocate(codec.size, codec.align)), value);
  else codec.store(cx, cx.range(out as number, codec.size, codec.align), value);
  return flat;
}
