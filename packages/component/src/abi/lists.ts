/** Lists, fixed-length lists and maps. */
import { type Codec, type Conversions, mismatch, span } from './codec.ts';
import { viewName } from './scalars.ts';
import type { Context, Root, Value } from './state.ts';
import { codecOf, CODECS } from './values.ts';

/** Runs of elements in memory whose range has been checked. */
export interface Elements {
  check(values: Value, root: Root): string | undefined;
  /** About what one element costs the host once it is lifted, in bytes. */
  cost: number;
  /** The values as something with a length in elements. */
  normalise(values: Value): Value;
  load(cx: Context, pointer: number, length: number): Value;
  store(cx: Context, pointer: number, values: Value): void;
}

/** A buffer that was transferred looks empty, until it is used. */
function checkAttached(block: Uint8Array): string | undefined {
  try {
    return void (block.length || block.subarray());
  } catch {
    return ': its buffer is detached';
  }
}

/** Elements of a numeric `kind` are a typed array, and move as one block. Hosts are little-endian. */
export function elementsOf(element: Codec, kind = ''): Elements {
  const { size } = element;
  const name = viewName(kind) && `${viewName(kind)}Array`;
  const Typed: Value = name && (globalThis as Value)[name];
  // By tag rather than by class, so that arrays of another realm pass.
  const isBlock = (values: Value): boolean => !!name && values?.[Symbol.toStringTag] === name;
  const normalise = (values: Value): Value => {
    if (kind !== 'u8' || isBlock(values)) return values;
    if (values instanceof ArrayBuffer) return new Uint8Array(values);
    const isBytes = values instanceof Uint8ClampedArray || values instanceof DataView;
    return isBytes ? new Uint8Array(values.buffer, values.byteOffset, values.byteLength) : values;
  };
  return {
    cost: Typed ? size : size + Math.max(16, element.overhead),
    normalise,
    check(values, root) {
      const block = normalise(values);
      if (isBlock(block)) return checkAttached(block);
      if (!Array.isArray(values)) return mismatch(name ? `a ${name} or an array` : 'an array', values);
      for (let i = 0; i < values.length; i++) {
        const problem = element.check(values[i], root);
        if (problem) return `[${i}]${problem}`;
      }
      return undefined;
    },
    load(cx, pointer, length) {
      if (Typed) {
        const bytes = cx.bytes.slice(pointer, pointer + length * size);
        if (kind === 'u8') return bytes;
        const values = new Typed(bytes.buffer);
        if (kind[0] === 'f') for (let i = 0; i < length; i++) if (values[i] !== values[i]) values[i] = NaN;
        return values;
      }
      const values = [];
      for (let i = 0; i < length; i++) values.push(element.load(cx, pointer + i * size));
      return values;
    },
    store(cx, pointer, values) {
      const { length } = values;
      if (!isBlock(values)) for (let i = 0; i < length; i++) element.store(cx, pointer + i * size, values[i]);
      else cx.bytes.set(size === 1 ? values : new Uint8Array(values.buffer, values.byteOffset, length * size), pointer);
    },
  };
}

function list(element: Codec, kind?: string, isMap = false): Conversions {
  const { size, align } = element;
  const elements = elementsOf(element, kind);
  return span(
    isMap
      ? (value, root) => (value instanceof Map ? elements.check([...value], root) : mismatch('a Map', value))
      : elements.check,
    (cx, pointer, length) => {
      const values = elements.load(
        cx,
        cx.source(pointer, length * size, align, 'List', length * elements.cost),
        length,
      );
      return isMap ? new Map(values) : values;
    },
    (cx, value, out) => {
      const values = isMap ? [...value] : elements.normalise(value);
      const { length } = values;
      const pointer = cx.allocate(length * size, align, 'List');
      elements.store(cx, pointer, values);
      out[0] = length;
      return pointer;
    },
  );
}

/** Lifts to a plain array whatever its element is. */
function fixedList(element: Codec, kind: string, length: number): Conversions {
  const elements = elementsOf(element, kind);
  const plain = elementsOf(element);
  return {
    check: (value, root) =>
      value?.length === length ? elements.check(value, root) : mismatch(`an array of ${length}`, value),
    load: (cx, pointer) => plain.load(cx, cx.source(pointer, 0, 1, 'List', length * plain.cost), length),
    store: elements.store,
    lift: (cx, flat, index) =>
      Array.from({ length }, (_, i) => element.lift(cx, flat, index + i * element.flat.length)),
    lower(cx, flat, value) {
      for (let i = 0; i < length; i++) element.lower(cx, flat, value[i]);
    },
  };
}

export function installLists(): void {
  CODECS.list = ({ element, length }, [codec]) =>
    length ? fixedList(codec, element.kind, length) : list(codec, element.kind);
  CODECS.map = ({ key, value }, _, __, raw) => list(codecOf({ kind: 'tuple', elements: [key, value] }, raw), '', !raw);
}
