/** Records and tuples. They share no code, since a property access that sees both names and indices is slow for both. */
import { keysOf } from '../names.ts';
import { type Codec, type Conversions, interned, isObject, type Members, mismatch } from './codec.ts';
import type { ValueLayout } from './layout.ts';

/** No value is a function, so a field such as `toString` is absent where the object only inherits it. */
export function fieldOf(value: Members, key: string): unknown {
  const field = value[key];
  return typeof field === 'function' && key in Object.prototype ? undefined : field;
}

export function record(fields: Codec[], { offsets }: ValueLayout, names: string[]): Conversions<Members> {
  const keys = keysOf(names).map(interned);
  const count = fields.length;
  // A copy of this has its final shape at once.
  const blank: Members = Object.fromEntries(keys.map((key) => [key, undefined]));
  return {
    check(value, root) {
      if (!isObject(value)) return mismatch('an object', value);
      for (let i = 0; i < count; i++) {
        const field = fieldOf(value, keys[i]);
        // An optional field under its name in the WIT would otherwise be taken for none.
        if (field === undefined && fieldOf(value, names[i]) !== undefined)
          return `["${names[i]}"]: write it as ${keys[i]}`;
        const problem = fields[i].check(field, root);
        if (problem) return `.${keys[i]}${problem}`;
      }
      return undefined;
    },
    load(cx, pointer) {
      const value = { ...blank };
      for (let i = 0; i < count; i++) value[keys[i]] = fields[i].load(cx, pointer + offsets[i]);
      return value;
    },
    store(cx, pointer, value) {
      for (let i = 0; i < count; i++) fields[i].store(cx, pointer + offsets[i], fieldOf(value, keys[i]));
    },
    lift(cx, flat, index) {
      const value = { ...blank };
      for (let i = 0; i < count; index += fields[i++].flat.length) value[keys[i]] = fields[i].lift(cx, flat, index);
      return value;
    },
    lower(cx, flat, value) {
      for (let i = 0; i < count; i++) fields[i].lower(cx, flat, fieldOf(value, keys[i]));
    },
  };
}

export function tuple(fields: Codec[], { offsets }: ValueLayout): Conversions<unknown[]> {
  const count = fields.length;
  return {
    check(value, root) {
      if (!Array.isArray(value) || value.length !== count) return mismatch(`an array of ${count}`, value);
      for (let i = 0; i < count; i++) {
        const problem = fields[i].check(value[i], root);
        if (problem) return `[${i}]${problem}`;
      }
      return undefined;
    },
    load: (cx, pointer) => fields.map((field, i) => field.load(cx, pointer + offsets[i])),
    store(cx, pointer, value) {
      for (let i = 0; i < count; i++) fields[i].store(cx, pointer + offsets[i], value[i]);
    },
    lift(cx, flat, index) {
      const value = [];
      for (let i = 0; i < count; index += fields[i++].flat.length) value.push(fields[i].lift(cx, flat, index));
      return value;
    },
    lower(cx, flat, value) {
      for (let i = 0; i < count; i++) fields[i].lower(cx, flat, value[i]);
    },
  };
}
