/** Lists, fixed-length lists and maps. */
import { type Codec, type Conversions, mismatch, propertyOf, span } from './codec.ts';
import { viewName } from './scalars.ts';
import type { Context, Root } from './state.ts';
import { codecOf, CODECS } from './values.ts';

/** A typed array of any element type. */
export interface Block extends ArrayBufferView, Iterable<unknown> {
  readonly length: number;
  [index: number]: unknown;
  subarray(start?: number, end?: number): Block;
}

export type List = Block | readonly unknown[];

/** Runs of elements in memory whose range has been checked. */
export interface Elements {
  check(values: unknown, root: Root): string | undefined;
  /** About what one element costs the host once it is lifted, in bytes. */
  cost: number;
  /** Turns the other forms that bytes may have into a Uint8Array. */
  normalise<T>(values: T): T | Block;
  load(cx: Context, pointer: number, length: number): List;
  store(cx: Context, pointer: number, values: List): void;
}

/** A buffer that was transferred looks empty, until it is used. */
function checkAttached(block: Block): string | undefined {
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
  const Typed = name && (propertyOf(globalThis, name) as new (buffer: ArrayBuffer) => Block);
  // By tag rather than by class, so that arrays of another realm pass.
  const isBlock = (values: unknown): values is Block => !!name && propertyOf(values, Symbol.toStringTag) === name;
  const normalise = <T>(values: T): T | Block => {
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
      else if (kind === 'u8') cx.bytes.set(values as Uint8Array, pointer);
      else cx.bytes.set(new Uint8Array(values.buffer, values.byteOffset, length * size), pointer);
    },
  };
}

function list(element: Codec, kind?: string, isMap = false): Conversions<List | Map<unknown, unknown>> {
  const { size, align } = element;
  const elements = elementsOf(element, kind);
  return span<List | Map<unknown, unknown>>(
    isMap
      ? (value, root) => (value instanceof Map ? elements.check([...value], root) : mismatch('a Map', value))
      : elements.check,
    (cx, pointer, length) => {
      const values = elements.load(
        cx,
        cx.source(pointer, length * size, align, 'List', length * elements.cost),
        length,
      );
      return isMap ? new Map(values as [unknown, unknown][]) : values;
    },
    (cx, value, out) => {
      const values = isMap ? [...value] : elements.normalise(value as List);
      const { length } = values;
      const pointer = cx.allocate(length * size, align, 'List');
      elements.store(cx, pointer, values);
      out[0] = length;
      return pointer;
    },
  );
}

/** Lifts to a plain array whatever its element is. */
function fixedList(element: Codec, kind: string, length: number): Conversions<List> {
  const elements = elementsOf(element, kind);
  const plain = elementsOf(element);
  return {
    check: (value, root) =>
      propertyOf(value, 'length') === length ? elements.check(value, root) : mismatch(`an array of ${length}`, value),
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
  CODECS.list = ({ type: { element, length }, parts: [codec] }) =>
    length ? fixedList(codec, element.kind, length) : list(codec, element.kind);
  CODECS.map = ({ type: { key, value }, raw }) =>
    list(codecOf({ kind: 'tuple', elements: [key, value] }, raw), '', !raw);
}
