/** Debug information that is damaged, or in a form that we do not read. */
import { decodeUtf8 } from '@wasmport/binary/text';
export class DwarfError extends Error {}

const MAX_STRING_BYTES = 4096;

/** Reads DWARF's little-endian values. Numbers past 2^53 are rounded: none that large is of any use. */
export class Cursor {
  readonly bytes: Uint8Array;
  position: number;

  constructor(bytes: Uint8Array, position = 0) {
    this.bytes = bytes;
    this.position = position;
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  byte(): number {
    if (!(this.remaining > 0)) throw new DwarfError('unexpected end');
    return this.bytes[this.position++];
  }

  unsigned(size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value += this.byte() * 256 ** i;
    return value;
  }

  leb(signed = false): number {
    for (let value = 0, scale = 1; scale < 2 ** 70;) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      scale *= 128;
      if (byte < 0x80) return signed && byte & 0x40 ? value - scale : value;
    }
    throw new DwarfError('number too long');
  }

  /** A cursor over the next `size` bytes, which this one skips. */
  take(size: number): Cursor {
    if (size > this.remaining) throw new DwarfError('unexpected end');
    return new Cursor(this.bytes.subarray(this.position, (this.position += size)));
  }

  string(): string {
    const length = this.bytes.subarray(this.position, this.position + MAX_STRING_BYTES).indexOf(0);
    if (length < 0) throw new DwarfError('string without an end');
    return decodeUtf8(this.take(length + 1).bytes.slice(0, length));
  }
}
