/** Where values lie in memory, and which core values they flatten to. */
import type { ValueType } from '../types.ts';

export type CoreType = 'i32' | 'i64' | 'f32' | 'f64';

export const MAX_FLAT_PARAMS = 16;
export const MAX_FLAT_ASYNC_PARAMS = 4;
export const MAX_FLAT_RESULTS = 1;

export interface Layout {
  size: number;
  align: number;
  /** Cut off just past `MAX_FLAT_PARAMS`, since only that it is too long matters then. */
  flat: CoreType[];
  /** Of a record's fields; or, as the only item, of a variant's payload. */
  offsets: number[];
}

export const alignTo = (offset: number, align: number): number => Math.ceil(offset / align) * align;

export const discriminantSize = (cases: number): number => (cases <= 256 ? 1 : cases <= 65536 ? 2 : 4);

/** The types directly inside a type: its fields, the payloads of its cases, or its element. */
export function partsOf(type: ValueType): readonly (ValueType | undefined)[] {
  switch (type.kind) {
    case 'record':
      return type.fields.map((field) => field.type);
    case 'variant':
      return type.cases.map((each) => each.type);
    case 'enum':
      return type.labels.map(() => undefined);
    case 'tuple':
      return type.elements;
    case 'option':
      return [undefined, type.element];
    case 'result':
      return [type.ok, type.error];
    case 'map':
      return [type.key, type.value];
    default:
      return 'element' in type ? [type.element] : [];
  }
}

/** `inner` gives the layouts of the parts, so that the caller decides how they are cached. */
export function layoutOf(type: ValueType, inner: (part: ValueType) => Layout, pointerSize = 4): Layout {
  const { kind } = type;
  let size = 0;
  let align = 1;
  let flat: CoreType[] = [];
  const offsets: number[] = [];
  if (kind === 'record' || kind === 'tuple') {
    for (const field of (partsOf(type) as ValueType[]).map(inner)) {
      offsets.push((size = alignTo(size, field.align)));
      size += field.size;
      align = Math.max(align, field.align);
      flat.push(...field.flat);
    }
  } else if (kind === 'variant' || kind === 'enum' || kind === 'option' || kind === 'result') {
    const cases = partsOf(type);
    align = discriminantSize(cases.length);
    for (const payload of cases.filter((each) => !!each).map(inner)) {
      size = Math.max(size, payload.size);
      align = Math.max(align, payload.align);
      payload.flat.forEach((core, i) => {
        const other = flat[i] ?? core;
        flat[i] = other === core ? core : other.endsWith('32') && core.endsWith('32') ? 'i32' : 'i64';
      });
    }
    offsets.push(align);
    size += align;
    flat.unshift('i32');
  } else if (kind === 'list' && type.length) {
    const element = inner(type.element);
    size = element.size * type.length;
    align = element.align;
    for (let i = 0; i < type.length && i <= MAX_FLAT_PARAMS; i++) flat.push(...element.flat);
  } else if (kind === 'list' || kind === 'map' || kind === 'string') {
    size = 2 * (align = pointerSize);
    flat = ['i32', 'i32'];
  } else {
    const bits = kind === 'flags' ? type.labels.length : kind === 'bool' ? 8 : +kind.slice(1) || 32;
    size = align = bits <= 8 ? 1 : bits <= 16 ? 2 : bits / 8 > 4 ? 8 : 4;
    flat = [kind === 'f32' || kind === 'f64' ? kind : size === 8 ? 'i64' : 'i32'];
  }
  return { size: alignTo(size, align), align, flat: flat.slice(0, MAX_FLAT_PARAMS + 1), offsets };
}
