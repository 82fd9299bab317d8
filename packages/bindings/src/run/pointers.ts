/** What a user does with pointers: the objects of structs, and the members whose names start with `$`. */
import { type ArrayType, type Load, reserveZeros, type Store } from './arrays.ts';
import { object, pointer, u32, wrong } from './checks.ts';
import { ALIGN, type Guest, memory, type Value, willWrite } from './guest.ts';
import { liftSharedCString, liftSharedString } from './shared-strings.ts';

const address = (value: Value, path: string): number =>
  pointer(value, path) >>> 0 || wrong(path, 'a pointer that is not null', value);

/** The argument for a `const` pointer to a struct. */
export function lowerReference(g: Guest, value: Value, path: string, at: number, store: Store): number {
  if (typeof value !== 'object' || !value) return pointer(value, path);
  store(g, at, value, path, 0);
  return at;
}

function unknownField(path: string, key: string): never {
  throw new TypeError(`${path} has the key ${JSON.stringify(key)}, which is no field of the struct`);
}

export type FieldRow = readonly [name: string, offset: number, store: Store];

export function structObject(
  g: Guest,
  name: string,
  size: number,
  align: number,
  load: Load,
  fields: FieldRow[],
): object {
  /** Writes the fields that are given: all of them, or after an error none. */
  const write = (at: number, value: Value, path: string): void => {
    const before = memory(g, at + size).slice(at, at + size);
    willWrite(g, at, size);
    try {
      for (const [key, item] of Object.entries(object(value, path))) {
        const [, offset, store] = fields.find((row) => row[0] === key) ?? unknownField(path, key);
        store(g, at + offset, item, `${path}.${key}`, 1);
      }
    } catch (error) {
      memory(g, at + size).set(before, at);
      throw error;
    }
  };
  const free = (at: Value): void => void (at && g.free?.(pointer(at, `${name}.free(): pointer`), size || 1, align));
  return Object.freeze({
    size,
    read: (at: Value) => load(g, address(at, `${name}.read(): pointer`)),
    write: (at: Value, value: Value) => write(address(at, `${name}.write(): pointer`), value, `${name}.write(): value`),
    ...(g.names[1] !== null && {
      alloc(value: Value = {}): number {
        const at = reserveZeros(g, size, align);
        try {
          write(at, value, `${name}.alloc(): value`);
        } catch (error) {
          free(at);
          throw error;
        }
        return at;
      },
      free,
    }),
  });
}

export const allocBytes = (g: Guest, size: Value): number => reserveZeros(g, u32(size, '$alloc(): size') >>> 0, ALIGN);

export function freeBytes(g: Guest, at: Value, size: Value, isSized: boolean): void {
  if (!pointer(at, '$free(): pointer')) return;
  g.free?.(at, isSized ? u32(size, '$free(): size') || 1 : 0, ALIGN);
}

export function viewOf(g: Guest, Type: ArrayType, at: Value, length: Value): Value {
  if (!Type?.BYTES_PER_ELEMENT) wrong('$view(): type', 'a typed array class, such as Uint8Array', Type);
  const start = pointer(at, '$view(): pointer') >>> 0;
  const end = start + (u32(length, '$view(): length') >>> 0) * Type.BYTES_PER_ELEMENT;
  memory(g, end);
  // By way of the export, so that the runtime knows that the user may write through it at any time.
  return new Type(g.exports[g.names[0]!].buffer, start, length);
}

export function stringAt(g: Guest, at: Value, length: Value): string | null {
  const start = pointer(at, '$string(): pointer') >>> 0;
  return length === undefined
    ? liftSharedCString(g, start)
    : liftSharedString(g, start, u32(length, '$string(): length') >>> 0);
}
