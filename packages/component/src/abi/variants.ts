/** Variants of every kind, and flags. */
import { isNullable, keysOf } from '../names.ts';
import type { ValueType } from '../types.ts';
import {
  type Codec,
  type Conversions,
  interned,
  isObject,
  loadInt,
  type Members,
  mismatch,
  propertyOf,
  storeInt,
  word,
} from './codec.ts';
import { type FlatType, discriminantSize } from './layout.ts';
import { fieldOf } from './records.ts';
import { checkBoolean } from './scalars.ts';
import { type CoreValue, trap } from './state.ts';
import { CODECS, type Recipe } from './values.ts';

let bits: DataView | undefined;

/** Carries a core value's bits into another core type, for cases whose payloads share a parameter. */
function reinterpret(value: CoreValue, from: FlatType, to: FlatType): CoreValue {
  if (from === to) return value;
  bits ??= new DataView(new ArrayBuffer(8));
  bits.setBigInt64(0, from === 'i64' ? (value as bigint) : 0n, true);
  if (from === 'i32') bits.setInt32(0, value as number, true);
  else if (from === 'f32') bits.setFloat32(0, value as number, true);
  else if (from === 'f64') bits.setFloat64(0, value as number, true);
  if (to[0] === 'f') return to === 'f32' ? bits.getFloat32(0, true) : bits.getFloat64(0, true);
  return to === 'i32' ? bits.getInt32(0, true) : bits.getBigInt64(0, true);
}

function tagsOf(type: ValueType): readonly string[] {
  if (type.kind === 'variant') return type.cases.map((each) => each.name);
  return type.kind === 'enum' ? type.labels : type.kind === 'option' ? ['none', 'some'] : ['ok', 'err'];
}

/** An enum is its tag, an option is its payload where that is unambiguous, and the rest are `{ tag, val }`. */
function variant({ type, parts, layout }: Recipe): Conversions {
  const payloads: (Codec | undefined)[] = parts;
  const tags = tagsOf(type);
  const indices = new Map<unknown, number>(tags.map((tag, i) => [tag, i]));
  const isEnum = type.kind === 'enum';
  const bare = isNullable(type);
  const size = discriminantSize(tags.length);
  const [offset] = layout.offsets;
  const joined = layout.flat.slice(1);

  const caseOf = (value: unknown): number =>
    bare ? +(value !== undefined && value !== null) : indices.get(isEnum ? value : propertyOf(value, 'tag'))!;
  const payloadOf = (value: unknown): unknown => (bare ? value : (value as Members).val);
  const valid = (index: number): number =>
    index >>> 0 < tags.length ? index : trap('InvalidDiscriminant', `invalid variant discriminant ${index >>> 0}`);
  const make = (index: number, val: unknown): unknown => {
    const tag = tags[index];
    if (bare) return val;
    if (isEnum) return tag;
    return payloads[index] || type.kind === 'result' ? { tag, val } : { tag };
  };

  return {
    check(value, root) {
      const index = caseOf(value);
      if (index === undefined) {
        const listed = tags.slice(0, 12).map((tag) => `"${tag}"`);
        const expected = `one of ${listed.join(', ')}${tags.length > 12 ? ', …' : ''}`;
        if (isEnum) return mismatch(expected, value);
        return isObject(value) ? `.tag${mismatch(expected, value.tag)}` : mismatch('{ tag, val }', value);
      }
      const problem = payloads[index]?.check(payloadOf(value), root);
      return problem && (bare ? problem : `.val${problem}`);
    },
    load(cx, pointer) {
      const index = valid(loadInt(cx, pointer, size));
      return make(index, payloads[index]?.load(cx, pointer + offset));
    },
    store(cx, pointer, value) {
      const index = caseOf(value);
      storeInt(cx, pointer, size, index);
      payloads[index]?.store(cx, pointer + offset, payloadOf(value));
    },
    lift(cx, flat, at) {
      const index = valid(flat[at] as number);
      const payload = payloads[index];
      const own = payload?.flat.map((core, i) => reinterpret(flat[at + 1 + i], joined[i], core));
      return make(index, payload?.lift(cx, own!, 0));
    },
    lower(cx, flat, value) {
      const index = caseOf(value);
      const payload = payloads[index];
      const start = flat.push(index);
      payload?.lower(cx, flat, payloadOf(value));
      for (let i = 0; i < joined.length; i++) {
        flat[start + i] = reinterpret(flat[start + i] ?? 0, payload?.flat[i] ?? 'i32', joined[i]);
      }
    },
  };
}

function flags(keys: string[], size: number): Conversions {
  const flagOf = (value: unknown, key: string): unknown => (isObject(value) ? fieldOf(value, key) : undefined);
  return word<unknown>(
    size,
    (value) => {
      if (value === undefined || value === null) return undefined;
      if (!isObject(value) || value[Symbol.iterator]) return mismatch('an object of flags', value);
      // A flag that is left out is false, so a misspelt one would go unnoticed.
      for (const key in value) {
        if (value[key] === true && !keys.includes(key)) return `.${key}: the flags are ${keys.join(', ')}`;
      }
      for (const key of keys) {
        const problem = checkBoolean(flagOf(value, key) ?? false);
        if (problem) return `.${key}${problem}`;
      }
      return undefined;
    },
    (core) => {
      const value: Record<string, boolean> = {};
      for (let i = 0; i < keys.length; i++) value[keys[i]] = (core & (1 << i)) !== 0;
      return value;
    },
    (value) => keys.reduce((core, key, i) => (flagOf(value, key) ? core | (1 << i) : core), 0),
  );
}

export function installVariants(): void {
  CODECS.variant = CODECS.enum = CODECS.option = CODECS.result = variant;
  CODECS.flags = ({ type: { labels }, layout: { size }, raw }) =>
    flags(raw ? labels.map((_label, i) => `${i}`) : keysOf(labels).map(interned), size);
}
