// The Web IDL conversions and property attributes that the JS API relies on.
import { I32, I64, type ValType } from '@wasmport/binary/types';

export type AddressValue = number | bigint;

export function isObject(value: unknown): value is Record<string, unknown> {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

export function typeError(message: string): never {
  throw new TypeError(`WebAssembly: ${message}`);
}

export function rangeError(message: string): never {
  throw new RangeError(`WebAssembly: ${message}`);
}

export function withName<T extends object>(func: T, name: string, length: number): T {
  return Object.defineProperties(func, { length: { value: length }, name: { value: name } });
}

/** Gives a class the attributes of an interface. Its name is passed in because minifiers change a class's own. */
export function defineInterface<T extends { prototype: object; length: number }>(type: T, name: string): T {
  for (const target of [type, type.prototype]) {
    for (const key of Object.getOwnPropertyNames(target)) {
      const builtIn = target === type ? ['length', 'name', 'prototype'].includes(key) : key === 'constructor';
      if (!builtIn) Object.defineProperty(target, key, { enumerable: true });
    }
  }
  Object.defineProperty(type.prototype, Symbol.toStringTag, { value: `WebAssembly.${name}`, configurable: true });
  return withName(type, name, type.length);
}

/** The internal slot of one interface's objects. */
export class Slot<Item extends object> extends WeakMap<object, Item> {
  readonly #name: string;

  constructor(name: string) {
    super();
    this.#name = name;
  }

  of(object: unknown): Item {
    return this.get(object as object) ?? typeError(`expected a WebAssembly.${this.#name}`);
  }

  /** Makes `object` the one that stands for `item` in JS. */
  bind<T extends object>(object: T, item: Item & { object?: object }): T {
    this.set(object, item);
    return (item.object = object);
  }

  /** The one object that stands for `item`. */
  wrap(item: Item & { object?: object }, type: { prototype: object }): object {
    return item.object ?? this.bind(Object.create(type.prototype) as object, item);
  }
}

export function toDictionary(value: unknown, what: string): Record<string, unknown> {
  return isObject(value) ? value : value == null ? {} : typeError(`${what} must be an object`);
}

export function toSequence(value: unknown, what: string): unknown[] {
  return isObject(value)
    ? [...(value as unknown as Iterable<unknown>)]
    : typeError(`${what} must be an iterable object`);
}

export const toDomString = (value: unknown): string => `${value as string}`;

export function toEnum<T>(value: unknown, choices: Record<string, T>, what: string): T {
  const key = toDomString(value);
  if (Object.hasOwn(choices, key)) return choices[key];
  return typeError(`${what} must be one of ${Object.keys(choices).join(', ')}`);
}

export function toAddress(value: unknown, addressType: ValType, what: string): number {
  if (addressType === I32) {
    const number = Math.trunc(+(value as number));
    return number >= 0 && number < 2 ** 32 ? number + 0 : typeError(`${what} must be an unsigned 32-bit number`);
  }
  // `asIntN` performs ToBigInt, which refuses Numbers, and at this width changes nothing.
  const big = BigInt.asIntN(2 ** 20, value as bigint);
  return big >= 0n && big < 2n ** 64n ? Number(big) : typeError(`${what} must be an unsigned 64-bit BigInt`);
}

export function fromAddress(value: number, addressType: ValType): AddressValue {
  return addressType === I64 ? BigInt(value) : value;
}

export function toAddressType({ address }: Record<string, unknown>): ValType {
  return address === undefined ? I32 : toEnum(address, { i32: I32, i64: I64 }, '`address`');
}

/** Reads and converts `initial`, then `maximum`. */
export function toSizes(descriptor: Record<string, unknown>, type: ValType): { minimum: number; maximum?: number } {
  const minimum = toAddress(descriptor.initial, type, '`initial`');
  const given = descriptor.maximum;
  const maximum = given === undefined ? given : toAddress(given, type, '`maximum`');
  if (maximum !== undefined && maximum < minimum) rangeError('`maximum` is below `initial`');
  return { minimum, maximum };
}

/** Copies a buffer or a view of one, from any realm. A detached buffer is empty. */
export function copyBytes(source: unknown): Uint8Array {
  const isView = ArrayBuffer.isView(source);
  const buffer = (isView ? source.buffer : source) as ArrayBuffer;
  if (!/^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(buffer))) {
    typeError('a module must be given as an ArrayBuffer or a view of one');
  }
  if (!buffer.byteLength) return new Uint8Array();
  return (isView ? new Uint8Array(buffer, source.byteOffset, source.byteLength) : new Uint8Array(buffer)).slice();
}
