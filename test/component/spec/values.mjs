// The component values of a script, as JavaScript values.
import { readValue, toFloat } from '../../spec/values.mjs';
import { stringText } from '../../spec/sexpr.mjs';

const camelCase = (label) => label.toLowerCase().replace(/-(.)/g, (_, letter) => letter.toUpperCase());

const isNullable = (type) => type.kind === 'option' && !isNullable(type.element);

const TYPED_ARRAYS = {
  s8: Int8Array,
  u8: Uint8Array,
  s16: Int16Array,
  u16: Uint16Array,
  s32: Int32Array,
  u32: Uint32Array,
  s64: BigInt64Array,
  u64: BigUint64Array,
  f32: Float32Array,
  f64: Float64Array,
};

function readNumber(kind, token) {
  const width = Number(kind.slice(1));
  if (kind[0] === 'f') {
    const [bits] = readValue([`${kind}.const`, token]).lanes;
    return typeof bits === 'string' ? NaN : toFloat(bits, width);
  }
  const [bits] = readValue(['i64.const', token]).lanes;
  const value = kind[0] === 's' ? BigInt.asIntN(width, bits) : BigInt.asUintN(width, bits);
  return width === 64 ? value : Number(value);
}

/** The JavaScript form of a literal such as `(list.const (u8.const 1))`, which has the given type. */
export function valueOf([head, ...items], type) {
  const payload = (node, payloadType) => node && valueOf(node, payloadType);
  switch (type.kind) {
    case 'bool':
      return items[0] === 'true';
    case 'char':
    case 'string':
    case 'enum':
      return stringText(items[0]);
    case 'list': {
      const values = items.map((item) => valueOf(item, type.element));
      return (!type.length && TYPED_ARRAYS[type.element.kind]?.from(values)) || values;
    }
    case 'map':
      return new Map(items.map((item) => valueOf(item, { kind: 'tuple', elements: [type.key, type.value] })));
    case 'tuple':
      return items.map((item, i) => valueOf(item, type.elements[i]));
    case 'record':
      return Object.fromEntries(
        items.map(([, name, ...value], i) => [camelCase(stringText(name)), valueOf(value, type.fields[i].type)]),
      );
    case 'flags':
      return Object.fromEntries(type.labels.map((label) => [camelCase(label), items.map(stringText).includes(label)]));
    case 'variant': {
      const tag = stringText(items[0]);
      return items[1] ? { tag, val: valueOf(items[1], type.cases.find((each) => each.name === tag).type) } : { tag };
    }
    case 'option':
      if (isNullable(type)) return payload(items[0], type.element);
      return items[0] ? { tag: 'some', val: valueOf(items[0], type.element) } : { tag: 'none' };
    case 'result':
      return head === 'result.ok'
        ? { tag: 'ok', val: payload(items[0], type.ok) }
        : { tag: 'err', val: payload(items[0], type.error) };
    default:
      return readNumber(type.kind, items[0]);
  }
}
