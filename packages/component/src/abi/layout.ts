/** Where values lie in memory, and which core values they flatten to. */
import { CompileError } from '@wasmport/runtime/errors';
import type { ValueType } from '../types.ts';

export type FlatType = 'i32' | 'i64' | 'f32' | 'f64';

export const MAX_FLAT_PARAMS = 16;
export const MAX_FLAT_ASYNC_PARAMS = 4;
export const MAX_FLAT_RESULTS = 1;

export interface ValueLayout {
  size: number;
  align: number;
  /** Cut off just past `MAX_FLAT_PARAMS`, since only that it is too long matters then. */
  flat: FlatType[];
  /** Of a record's fields; or, as the only item, of a variant's payload. */
  offsets: number[];
}

export const alignTo = (offset: number, align: number): number => Math.ceil(offset / align) * align;

export const discriminantSize = (cases: number): number => (cases <= 256 ? 1 : cases <= 65536 ? 2 : 4);

/** A plan is a format, so one from a later release may hold what this one does not know. */
export function refuseUnknown(what: string, name: string): never {
  throw new CompileError('InvalidComponent', `this release does not know the ${what} \`${name}\`; update wasmport`);
}

/** The size of each type that is one core value, other than flags. */
const SCALAR_SIZES: Partial<Record<ValueType['kind'], number>> = {
  bool: 1,
  s8: 1,
  u8: 1,
  s16: 2,
  u16: 2,
  s32: 4,
  u32: 4,
  s64: 8,
  u64: 8,
  f32: 4,
  f64: 8,
  char: 4,
  own: 4,
  borrow: 4,
  stream: 4,
  future: 4,
  'error-context': 4,
};

const flagsSize = (count: number): number => (count <= 8 ? 1 : count <= 16 ? 2 : 4);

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
export function layoutOf(type: ValueType, inner: (part: ValueType) => ValueLayout, pointerSize = 4): ValueLayout {
  const { kind } = type;
  let size = 0;
  let align = 1;
  let flat: FlatType[] = [];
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
    size = align =
      kind === 'flags' ? flagsSize(type.labels.length) : (SCALAR_SIZES[kind] ?? refuseUnknown('type', kind));
    flat = [kind === 'f32' || kind === 'f64' ? kind : size === 8 ? 'i64' : 'i32'];
  }
  return { size: alignTo(size, align), align, flat: flat.slice(0, MAX_FLAT_PARAMS + 1), offsets };
}
