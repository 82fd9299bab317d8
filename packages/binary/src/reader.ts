import { BinaryError } from './error.ts';
import { overLimit, type SizeLimit } from './size-limits.ts';
import { concrete, Heap, type HeapType, I32, isRef, type RefType, refType, V128, type ValType } from './types.ts';

export const REF_NULL_PREFIX = 0x63;
export const REF_PREFIX = 0x64;

export const hex = (value: number): string => `0x${value.toString(16).padStart(2, '0')}`;
const isAbstractHeap = (byte: number): boolean => byte >= Heap.exn && byte <= Heap.noexn;

/** Reads the binary format's values. Every read is bounded by `end`, and fails with a `BinaryError`. */
export class Reader {
  bytes: Uint8Array;
  position = 0;
  end: number;
  /** The offset of `bytes` in the file, for errors. */
  base: number;
  /** The upper half of the last `s64`. */
  high = 0;

  constructor(bytes: Uint8Array, base = 0) {
    this.bytes = bytes;
    this.end = bytes.length;
    this.base = base;
  }

  get atEnd(): boolean {
    return this.position >= this.end;
  }

  fail(reason: string, position: number = this.position): never {
    throw new BinaryError(reason, { offset: this.base + position });
  }

  limit(limit: SizeLimit, count: number): void {
    const reason = overLimit(limit, count);
    if (reason) this.fail(reason);
  }

  peek(): number {
    if (this.position >= this.end) this.fail('unexpected end: the data is cut short');
    return this.bytes[this.position];
  }

  byte(): number {
    const byte = this.peek();
    this.position++;
    return byte;
  }

  /** Consumes the next byte if it is `byte`. */
  accept(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.position++;
    return true;
  }

  u32(): number {
    const first = this.byte();
    if (first < 0x80) return first;
    let value = first & 0x7f;
    for (let shift = 7; ; shift += 7) {
      const byte = this.byte();
      if (shift === 28 && byte > 0x0f) this.badInteger(byte);
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
  }

  s32(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      value |= (byte & 0x7f) << shift;
      if (shift === 28) return byte <= 0x07 || (byte >= 0x78 && byte < 0x80) ? value : this.badInteger(byte);
      if (byte < 0x80) return (value << (25 - shift)) >> (25 - shift);
    }
  }

  /** Gives the lower half, and leaves the upper one in `high`. */
  s64(): number {
    let low = 0;
    let high = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift === 63 && byte !== 0 && byte !== 0x7f) this.badInteger(byte);
      const last = byte < 0x80;
      const bits = last ? (byte << 25) >> 25 : byte & 0x7f;
      if (shift < 32) {
        low |= bits << shift;
        high = shift === 28 ? bits >> 4 : bits >> 31;
      } else high |= bits << (shift - 32);
      if (last) {
        this.high = high;
        return low;
      }
    }
  }

  /** Rounded past 2^53. */
  u64(): number {
    const first = this.byte();
    if (first < 0x80) return first;
    let value = first & 0x7f;
    for (let scale = 0x80; ; scale *= 0x80) {
      const byte = this.byte();
      if (scale === 2 ** 63 && byte > 1) this.badInteger(byte);
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  /** A type index in the signed 33-bit form that shares its first byte with type codes. */
  typeIndex33(): number {
    const start = this.position;
    const index = this.u32();
    if (this.bytes[this.position - 1] & 0x40) this.fail(`malformed type ${hex(this.bytes[start])}`, start);
    this.limit('types', index);
    return index;
  }

  fixed32(): number {
    return this.byte() | (this.byte() << 8) | (this.byte() << 16) | (this.byte() << 24);
  }

  /** A view, not a copy. */
  take(length: number): Uint8Array {
    const left = this.end - this.position;
    if (length > left) this.fail(`unexpected end: ${length} bytes are announced and ${left} are left`);
    return this.bytes.subarray(this.position, (this.position += length));
  }

  /** Bytes behind their length. */
  sized(): Uint8Array {
    return this.take(this.u32());
  }

  /** A reader of the bytes behind their length, which this one skips. */
  nested(): Reader {
    const bytes = this.sized();
    return new Reader(bytes, this.base + this.position - bytes.length);
  }

  /** A vector's length, refused before anything is allocated if the bytes that are left cannot hold it. */
  count(limit?: SizeLimit): number {
    const count = this.u32();
    if (limit) this.limit(limit, count);
    const left = this.end - this.position;
    if (count > left) this.fail(`unexpected end: ${count} items are announced and ${left} bytes are left`);
    return count;
  }

  vector<T>(item: (index: number) => T, limit?: SizeLimit): T[] {
    const items: T[] = [];
    for (let i = 0, count = this.count(limit); i < count; i++) items.push(item(i));
    return items;
  }

  name(): string {
    const bytes = this.sized();
    // Worklets and engine shells have no TextDecoder; URI decoding checks UTF-8 as strictly.
    let text = '';
    for (let i = 0; i < bytes.length; i += 4096) {
      text += String.fromCharCode.apply(null, bytes.subarray(i, i + 4096) as unknown as number[]);
    }
    if (!/[\x80-\xff]/.test(text)) return text;
    try {
      return decodeURIComponent(text.replace(/[%\x80-\xff]/g, (char) => `%${char.charCodeAt(0).toString(16)}`));
    } catch {
      return this.fail('malformed UTF-8 encoding in a name', this.position - bytes.length);
    }
  }

  heapType(): HeapType {
    return isAbstractHeap(this.peek()) ? this.byte() : concrete(this.typeIndex33());
  }

  valType(): ValType {
    const byte = this.byte();
    if (byte >= V128 && byte <= I32) return byte;
    if (isAbstractHeap(byte)) return refType(byte, true);
    if (byte === REF_NULL_PREFIX || byte === REF_PREFIX) return refType(this.heapType(), byte === REF_NULL_PREFIX);
    return this.fail(`malformed value type ${hex(byte)}`, this.position - 1);
  }

  refType(): RefType {
    const type = this.valType();
    return isRef(type) ? type : this.fail(`malformed reference type ${hex(type)}`, this.position - 1);
  }

  private badInteger(byte: number): never {
    return this.fail(byte & 0x80 ? 'integer representation too long' : 'integer too large', this.position - 1);
  }
}
