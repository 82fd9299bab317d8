/**
 * AssemblyScript's objects. Its allocator is `__new`, and what a call borrows is pinned against its collector, so
 * `__unpin` stands where `free` does. The size of an object's contents lies just before them.
 */
import {
  arrayLength,
  type ArrayType,
  liftArray,
  type Load,
  loadList,
  type Store,
  storeArray,
  storeFixed,
  storeList,
} from './arrays.ts';
import { listLength, wrong } from './checks.ts';
import { dataView, type Func, type Guest, hold, memory, type Value } from './guest.ts';

const ARRAY_BUFFER_ID = 1;
const STRING_ID = 2;

/** A typed array is a buffer, the start of its data and their size. An `Array` also has a length. */
const VIEW_SIZE = 12;
const ARRAY_SIZE = 16;

function make(g: Guest, size: number, id: number): number {
  return hold(g, g.exports.__pin(g.alloc(size, id)) >>> 0, 1);
}

const word = (g: Guest, at: number): number => dataView(g, at + 4).getUint32(at, true);

export const sizeOf = (g: Guest, at: number): number => word(g, at - 4);

export function lowerUtf16(g: Guest, text: Value, path: string): number {
  if (typeof text !== 'string') wrong(path, 'a string', text);
  const at = make(g, 2 * text.length, STRING_ID);
  const view = dataView(g, at + 2 * text.length);
  for (let i = 0; i < text.length; i++) view.setUint16(at + 2 * i, text.charCodeAt(i), true);
  return at;
}

/** A decoder would replace lone surrogates, which both languages allow. */
export function liftUtf16(g: Guest, at: number): string {
  const end = at + sizeOf(g, at);
  const { buffer } = memory(g, end);
  let text = '';
  for (let from = at; from < end; from += 8192) {
    text += String.fromCharCode.apply(null, new Uint16Array(buffer, from, Math.min(end - from, 8192) >>> 1) as never);
  }
  return text;
}

export function lowerBuffer(g: Guest, buffer: Value, path: string): number {
  if ({}.toString.call(buffer) !== '[object ArrayBuffer]') wrong(path, 'an ArrayBuffer', buffer);
  const at = make(g, buffer.byteLength, ARRAY_BUFFER_ID);
  memory(g, at + buffer.byteLength).set(new Uint8Array(buffer), at);
  return at;
}

export const liftBuffer = (g: Guest, at: number): ArrayBuffer => liftArray(g, at, sizeOf(g, at), Uint8Array).buffer;

function makeHeader(g: Guest, id: number, data: number, size: number, length?: number): number {
  const at = make(g, length === undefined ? VIEW_SIZE : ARRAY_SIZE, id);
  const view = dataView(g, at + VIEW_SIZE);
  view.setUint32(at, data, true);
  view.setUint32(at + 4, data, true);
  view.setUint32(at + 8, size, true);
  if (length !== undefined) view.setUint32(at + 12, length, true);
  return at;
}

export function lowerTyped(g: Guest, array: Value, path: string, Type: ArrayType, id: number): number {
  const length = arrayLength(array, path, Type);
  // Allocating may grow the memory, which would detach a view of it.
  const source = array.buffer === memory(g, 0).buffer ? array.slice() : array;
  const size = length * Type.BYTES_PER_ELEMENT;
  const data = make(g, size, ARRAY_BUFFER_ID);
  storeArray(g, data, source, path, Type, length);
  return makeHeader(g, id, data, size);
}

export const liftTyped = (g: Guest, at: number, Type: ArrayType): Value =>
  liftArray(g, word(g, at + 4), word(g, at + 8) / Type.BYTES_PER_ELEMENT, Type);

/** An `Array`, or with `isStatic` a `StaticArray`. One of numbers, which has a `Type`, also takes that typed array. */
export function lowerManagedList(
  g: Guest,
  list: Value,
  path: string,
  id: number,
  isStatic: boolean,
  size: number,
  store: Store,
  Type?: ArrayType,
): number {
  const length = Type && ArrayBuffer.isView(list) ? arrayLength(list, path, Type) : listLength(list, path);
  const data = make(g, length * size, isStatic ? id : ARRAY_BUFFER_ID);
  if (Type) storeFixed(g, data, list, path, Type, length, store);
  else storeList(g, data, list, path, 0, length, size, store);
  return isStatic ? data : makeHeader(g, id, data, length * size, length);
}

export const liftManagedList = (g: Guest, at: number, isStatic: boolean, size: number, load: Load): Value[] =>
  isStatic
    ? loadList(g, at, sizeOf(g, at) / size, size, load, true)
    : loadList(g, word(g, at + 4), word(g, at + 12), size, load, true);

/** Gives an argument the changes that the guest made to its copy, which `fresh` was lifted from. */
export function copyManagedBack(target: Value, fresh: Value): void {
  if (target === null || target === undefined) return;
  if (Array.isArray(target)) {
    target.length = fresh.length;
    for (let i = 0; i < fresh.length; i++) if (!Object.is(target[i], fresh[i])) target[i] = fresh[i];
  } else if (!ArrayBuffer.isView(target)) new Uint8Array(target).set(new Uint8Array(fresh));
  else if ((target as Uint8Array).length === fresh.length) (target as Uint8Array).set(fresh);
}

/** How many arguments were given, from which a function with default values knows which to supply. */
export function countArguments(g: Guest, ...args: Value[]): void {
  while (args.length > 0 && args.at(-1) === undefined) args.pop();
  g.exports.__setArgumentsLength(args.length);
}

/** What AssemblyScript's library imports from `env`, by its name there. Arguments come as JavaScript values. */
export function standardImport(name: string): Func {
  if (name === 'abort') {
    return (message, file, line, column) => {
      throw new Error(`${message ?? 'abort'} in ${file}:${line}:${column}`);
    };
  }
  if (name === 'trace') return (message, count, ...values) => console.log(message, ...values.slice(0, count));
  if (name === 'seed') return () => Date.now() * Math.random();
  const [holder, member] = name.split('.');
  return (...args) => (globalThis as Value)[holder][member](...args);
}
